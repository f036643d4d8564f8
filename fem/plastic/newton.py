"""Equilibrium at a given travel of the loads: the least stored energy, by Newton's method."""

from dataclasses import dataclass, replace

import numpy as np

from fem.plastic.law import PlasticLaw, Response
from fem.plastic.model import SpecimenModel
from fem.values import Floats

MOST_ITERATIONS = 60
ENERGY_TOLERANCE = 1e-8
FORCE_TOLERANCE = 1e-3


@dataclass(frozen=True)
class Equilibrium:
    """`rate` is the displacement's derivative by travel; `j` has one value a domain, in N/mm."""

    displacement: Floats
    rate: Floats
    force: float
    energy: float
    j: Floats
    iterations: int


def solve_elastic(model: SpecimenModel) -> Equilibrium:
    """The state at a travel of 1 mm if no metal yielded."""
    law = replace(model.law, alpha=np.zeros(1))
    return solve(model, 1.0, np.zeros(model.size), law)


def solve(
    model: SpecimenModel, travel: float, guess: Floats, law: PlasticLaw | None = None
) -> Equilibrium:
    """Minimise the energy subject to load · u = travel; the multiplier is the force.

    The guess must have that travel, unless the law is linear. Converged means that the next step
    would release a negligible share of the energy, and that the forces balance.
    """
    law, load, displacement = law or model.law, model.load, guess
    state = law.respond(model.strain(displacement))
    for iteration in range(1, MOST_ITERATIONS + 1):
        internal = model.internal_force(state.stress)
        relaxed, compliant = model.system.solve(
            model.stiffness(law.tangent(state)), np.stack([-internal, load])
        )
        force = (travel - load @ (displacement + relaxed)) / (load @ compliant)
        step = relaxed + force * compliant
        release = (force * load - internal) @ step
        length, state = _line_search(model, law, displacement, step, force, release)
        displacement = displacement + length * step
        energy = model.integrate(state.energy)
        if abs(release) < ENERGY_TOLERANCE * energy:
            residual = model.system.free_part(model.internal_force(state.stress) - force * load)
            if np.linalg.norm(residual) < FORCE_TOLERANCE * abs(force):
                j = model.j_integrals(displacement, state)
                rate = compliant / (load @ compliant)
                return Equilibrium(displacement, rate, float(force), energy, j, iteration)
    raise RuntimeError(
        f"Newton's method did not converge in {MOST_ITERATIONS} iterations at a displacement of "
        f"{travel:.3g} mm; lower displacement_over_w, or check the metals' alpha and n"
    )


def _line_search(
    model: SpecimenModel, law: PlasticLaw, start: Floats, step: Floats, force: float, release: float
) -> tuple[float, Response]:
    """A step length near the potential's minimum, by false position on its slope.

    The slope is −release at the start and rises all the way, since the energy is convex.
    """
    strain, change = model.strain(start), model.strain(step)
    work = force * float(model.load @ step)
    low, low_slope, length = 0.0, -release, 1.0
    high, high_slope = 1.0, 0.0
    for _ in range(12):
        tried, state = length, law.respond(strain + length * change)
        slope = model.integrate((state.stress * change).sum(-1)) - work
        if abs(slope) < 0.2 * release or release <= 0 or (slope <= 0 and length == 1):
            break
        if slope > 0:
            high, high_slope = length, slope
        else:
            low, low_slope = length, slope
        share = min(max(low_slope / (low_slope - high_slope), 0.1), 0.9)
        length = low + share * (high - low)
    return tried, state
