import numpy as np
import pytest
from scipy.special import ellipe, ellipk

from fitting.mk import POINTS
from life.intensity import handbook
from life.intensity.interaction import collinear_factors


@pytest.mark.parametrize(
    ("s", "expected"), [(0.5, (1.245, 1.045, 0.477, 0.839)), (2.0, (0.512, 0.828, 0.092, 0.704))]
)
def test_newman_raju_matches_its_hand_values(s, expected):
    """F and H F at a/t = 0.5, worked independently to three decimals."""
    x, s = np.array(0.5), np.array(s)
    root_q = np.sqrt(1 + 1.464 * min(s, 1 / s) ** 1.65)
    f = [handbook.tension(point, x, s) * root_q for point in POINTS]
    h = [handbook.bending_ratio(point, x, s) for point in POINTS]
    assert [*f, f[0] * h[0], f[1] * h[1]] == pytest.approx(expected, abs=6e-4)


def test_edge_crack_matches_brown_and_srawley():
    """Their polynomials hold to a/w = 0.6 and within 1 %; test_panels_fe.py is the close check."""
    x = np.linspace(0.01, 0.6, 30)
    tension = np.polyval([30.39, -21.72, 10.55, -0.231, 1.12], x)
    bending = np.polyval([14.0, -13.08, 7.33, -1.40, 1.122], x)
    assert handbook.edge_tension(x) == pytest.approx(tension, rel=0.01)
    assert handbook.edge_bending(x) == pytest.approx(bending, rel=0.01)


def test_a_flat_surface_crack_becomes_the_edge_crack():
    x, flat = np.linspace(0.01, 0.9, 10), np.zeros(10)
    tension = handbook.tension("deep", x, flat)
    assert tension == pytest.approx(handbook.edge_tension(x))
    assert tension * handbook.bending_ratio("deep", x, flat) == pytest.approx(
        handbook.edge_bending(x)
    )


def test_a_shallow_quarter_circle_is_the_same_at_both_free_surfaces():
    """By symmetry; the equations have it exactly at a/t = 0."""
    x, s = np.array(0.0), np.array(1.0)
    deep, end = (handbook.corner_factor(d, x, s) * handbook.newman_raju(d, x, s) for d in POINTS)
    assert deep == pytest.approx(end)
    assert deep == pytest.approx(1.05 * 1.08 / np.sqrt(2.464))


@pytest.mark.parametrize("gap", [0.005, 0.05, 0.2, 1.0, 30.0])
def test_two_equal_cracks_match_the_elliptic_integrals(gap):
    """Willmore's closed form. The tolerance is that of the 13-point rule at the narrowest gap."""
    near, far = gap / 2, gap / 2 + 2
    m = 1 - (near / far) ** 2
    square = far**2 * ellipe(m) / ellipk(m)
    inner = (square - near**2) / np.sqrt(near * (far**2 - near**2))
    outer = (far**2 - square) / np.sqrt(far * (far**2 - near**2))
    left, right = collinear_factors(np.ones((1, 2)), np.array([[gap]]))
    assert [*left[0], *right[0]] == pytest.approx([outer, inner, inner, outer], rel=5e-5)


def test_unequal_cracks_match_the_exact_values():
    """Given to five decimals."""
    left, right = collinear_factors(np.array([[1.0, 0.5]]), np.array([[0.5]]))
    assert left[0] == pytest.approx([1.03017, 1.25707], abs=1e-5)
    assert right[0] == pytest.approx([1.10011, 1.13236], abs=1e-5)


def test_the_middle_of_a_long_row_approaches_the_periodic_solution():
    """√(tan θ/θ) with θ = πc/pitch; 99 cracks lack the far ones, worth about 0.2 %."""
    left, _ = collinear_factors(np.ones((1, 99)), np.full((1, 98), 2.0))
    assert left[0, 49] == pytest.approx(np.sqrt(4 / np.pi), rel=3e-3)
