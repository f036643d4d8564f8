import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fem.plastic.law import PlasticLaw

E, NU, YIELD, ALPHA = 2e5, 0.3, 400.0, 3.0


def law(n, plane_stress):
    return PlasticLaw(E, NU, np.array([YIELD]), np.array([ALPHA]), np.array([n]), plane_stress)


@pytest.mark.parametrize("plane_stress", [False, True])
@pytest.mark.parametrize("stress", [1.0, 400.0, 900.0, -600.0])
def test_uniaxial_strain_of_the_ramberg_osgood_equation_gives_its_stress(stress, plane_stress):
    plastic = ALPHA * stress / E * abs(stress / YIELD) ** 4
    along, across = stress / E + plastic, -NU * stress / E - plastic / 2
    strain = [along, across, 0] if plane_stress else [along, across, across, 0, 0, 0]
    state = law(5, plane_stress).respond(np.array([strain]))
    assert state.stress[0] == pytest.approx(stress * np.eye(len(strain))[0], abs=1e-7)
    assert state.energy[0] == pytest.approx(stress**2 / (2 * E) + 5 / 6 * stress * plastic)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.sampled_from([3, 4, 6]), st.floats(1, 60), st.floats(-5, 0), st.integers(0, 1000))
def test_stress_and_tangent_are_the_derivatives_of_the_energy(size, n, exponent, seed):
    """Against central differences, whose own error is about 1e-7 at this step."""
    metal = law(n, plane_stress=size == 3)
    strain = np.random.default_rng(seed).normal(size=(1, size)) * 10**exponent
    step = 1e-6 * 10**exponent
    state = metal.respond(strain)
    ahead, behind = (metal.respond(strain + sign * step * np.eye(size)) for sign in (1, -1))
    tangent = metal.tangent(state)[0]
    stress = (ahead.energy - behind.energy) / (2 * step)
    assert stress == pytest.approx(state.stress[0], abs=1e-5 * np.abs(state.stress).max())
    differences = (ahead.stress - behind.stress) / (2 * step)
    assert differences == pytest.approx(tangent, abs=1e-5 * np.abs(tangent).max())


def test_an_unstrained_point_has_hookes_tangent():
    metal = law(5, plane_stress=True)
    tangent = metal.tangent(metal.respond(np.zeros((1, 3))))[0]
    assert tangent == pytest.approx(
        E / (1 - NU**2) * np.array([[1, NU, 0], [NU, 1, 0], [0, 0, 1 - NU]])
    )
