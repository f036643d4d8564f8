"""A specimen's load–displacement curve, its J, and the η that relates them."""

from dataclasses import dataclass

import numpy as np

from fem.plastic.model import SpecimenModel
from fem.plastic.newton import Equilibrium, solve, solve_elastic
from fem.plastic.specimens import Gauge
from fem.plastic.welded import WeldedSpecimen
from fem.values import Floats

STEPS = 4


@dataclass(frozen=True)
class LoadCurve:
    """One value a load step, in N, mm and N/mm (kJ/m²). `j` is (steps, domains), widest last.

    `compliance` is displacement over force, and `elastic_j` is J over force², both if elastic.
    """

    welded: WeldedSpecimen
    force: Floats
    displacement: dict[Gauge, Floats]
    plastic_area: dict[Gauge, Floats]
    compliance: dict[Gauge, float]
    energy: Floats
    j: Floats
    elastic_j: float
    unknowns: int

    @property
    def widest_j(self) -> Floats:
        """J on the widest domain, which is the one used."""
        return self.j[:, -1]

    def eta(self, gauge: Gauge) -> float:
        """The least-squares η of J_pl = η A_pl/(B_N b) over the steps."""
        work = self._work(gauge)
        return float(work @ self._plastic_j / (work @ work))

    def j_error(self, gauge: Gauge) -> float:
        """The greatest relative error in J, at any step, of using that one η."""
        misfit = self.eta(gauge) * self._work(gauge) - self._plastic_j
        return float(np.abs(misfit / self.widest_j).max())

    @property
    def domain_spread(self) -> float:
        return float((np.ptp(self.j, axis=1) / self.widest_j).max())

    @property
    def elastic_k_ratio(self) -> float:
        """K = √(E′ J) if elastic, over the standard's formula; E′ is plane strain's in 3D."""
        welded = self.welded
        modulus = welded.youngs_modulus
        if welded.idealisation != "plane_stress":
            modulus /= 1 - welded.poisson_ratio**2
        intensity = np.sqrt(self.elastic_j * modulus)
        return float(intensity / welded.specimen.stress_intensity(1, welded.a_over_w))

    @property
    def plastic_share(self) -> float:
        """J_pl/J at the last step."""
        return float(self._plastic_j[-1] / self.widest_j[-1])

    @property
    def _plastic_j(self) -> Floats:
        return self.widest_j - self.elastic_j * self.force**2

    def _work(self, gauge: Gauge) -> Floats:
        net_section = self.welded.specimen.net_thickness * self.welded.ligament
        return self.plastic_area[gauge] / net_section


def trace(welded: WeldedSpecimen, steps: int = STEPS) -> LoadCurve:
    """Solve at even steps over the specimen's displacement range.

    The law has no history, so a step's size costs no accuracy, and the area under force against
    the loads' travel is the stored energy. A gauge's plastic area follows from that one, each step
    scaled by the ratio of their plastic displacements, which barely changes along the curve.
    """
    model = SpecimenModel(welded)
    elastic = solve_elastic(model)
    state, states = elastic, []
    for target in np.linspace(*welded.displacement_over_w, steps) * welded.specimen.width:
        state = _reach(model, state, target)
        states.append(state)

    force, energy = np.array([(state.force, state.energy) for state in states]).T
    travel = np.array([model.load @ state.displacement for state in states])
    stiffness = elastic.force  # since its travel is 1 mm
    plastic_travel = travel - force / stiffness
    plastic_work = energy - force**2 / (2 * stiffness)
    mean_force = np.diff(plastic_work, prepend=0) / np.diff(plastic_travel, prepend=0)
    displacement, compliance, area = {}, {}, {}
    for name, gauge in model.gauges.items():
        displacement[name] = np.array([gauge @ state.displacement for state in states])
        compliance[name] = float(gauge @ elastic.displacement / elastic.force)
        plastic = displacement[name] - compliance[name] * force
        area[name] = np.cumsum(mean_force * np.diff(plastic, prepend=0))
    return LoadCurve(
        welded=welded,
        force=force,
        displacement=displacement,
        plastic_area=area,
        compliance=compliance,
        energy=energy,
        j=np.array([state.j for state in states]),
        elastic_j=float(elastic.j[-1] / elastic.force**2),
        unknowns=model.size,
    )


def _reach(model: SpecimenModel, state: Equilibrium, target: float) -> Equilibrium:
    """Move the loads until the load-line gauge reads the target, within 2 %."""
    gauge = model.gauges["load_line"]
    for _ in range(10):
        change = (target - gauge @ state.displacement) / (gauge @ state.rate)
        guess = state.displacement + change * state.rate
        state = solve(model, float(model.load @ guess), guess)
        if abs(gauge @ state.displacement / target - 1) < 0.02:
            return state
    raise RuntimeError(
        f"a load-line displacement of {target:.3g} mm was not reached: the specimen yields at its "
        "loads and not at the crack; use a deeper crack or less mismatch"
    )
