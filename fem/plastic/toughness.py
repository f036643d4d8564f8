"""J and K_J of a tested specimen, from its force and the plastic area under its record.

J = K² (1 − ν²)/E + η A_pl/(B_N b)        K_J = √(E J/(1 − ν²))
"""

from dataclasses import dataclass

import numpy as np

from fem.material import Material
from fem.plastic.law import Metal
from fem.plastic.specimens import MM_PER_METRE, FractureSpecimen, Gauge
from fem.plastic.welded import MetalBands, WeldedSpecimen
from fem.values import Floats

# ASTM E1921 takes constraint as lost beyond J = b σY/30.
DEFORMATION_LIMIT = 30.0


@dataclass(frozen=True)
class CrackedSpecimen:
    """A specimen as it was tested. J is in N/mm, which is kJ/m², and K_J in MPa√m."""

    specimen: FractureSpecimen
    crack: float
    material: Material

    @property
    def a_over_w(self) -> float:
        return self.crack / self.specimen.width

    @property
    def ligament(self) -> float:
        return self.specimen.width - self.crack

    def elastic_j(self, force: Floats) -> Floats:
        intensity = force * self.specimen.stress_intensity(1, self.a_over_w)
        return intensity**2 / self.material.plane_strain_modulus

    def j(self, force: Floats, plastic_area: Floats, eta: float) -> Floats:
        work = plastic_area / (self.specimen.net_thickness * self.ligament)
        return self.elastic_j(force) + eta * work

    def plastic_share(self, force: Floats, plastic_area: Floats, eta: float) -> float:
        """Of J at the last of these readings."""
        return float(1 - self.elastic_j(force)[-1] / self.j(force, plastic_area, eta)[-1])

    def load_line_over_w(self, displacement: float, eta: float, load_line_eta: float) -> float:
        """From a gauge with this η, roughly: at equal plastic work, displacement varies as 1/η."""
        return float(eta / load_line_eta * displacement / self.specimen.width)

    def k_j(self, j: Floats | float) -> Floats:
        return np.sqrt(np.asarray(j) * self.material.plane_strain_modulus / MM_PER_METRE)

    def capacity(self, yield_strength: float) -> float:
        """The greatest K_J that does not depend on the specimen's size."""
        return float(self.k_j(self.ligament * yield_strength / DEFORMATION_LIMIT))

    def compliance(self, gauge: Gauge) -> float:
        """Elastic, in plane stress, mm/N. Grooves enter by B_e = B − (B − B_N)²/B."""
        from fem.plastic.model import SpecimenModel
        from fem.plastic.newton import solve_elastic

        elastic = MetalBands(metals=(Metal(yield_strength=1, alpha=0, n=1),))
        ungrooved = WeldedSpecimen(
            specimen=self.specimen.model_copy(update={"side_grooves": 0.0}),
            idealisation="plane_stress",
            a_over_w=self.a_over_w,
            upper=elastic,
            lower=elastic,
            youngs_modulus=self.material.youngs_modulus,
            poisson_ratio=self.material.poisson_ratio,
        )
        model = SpecimenModel(ungrooved)
        state = solve_elastic(model)
        effective_share = 1 - self.specimen.side_grooves**2
        return float(model.gauges[gauge] @ state.displacement / state.force / effective_share)
