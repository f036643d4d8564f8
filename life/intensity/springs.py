"""A cracked plate and its patches as parallel springs (Han, 1992)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fitting.values import Floats
from life.intensity.panels import Panel


@dataclass(frozen=True)
class Springs:
    """How a plate shares its load with patches of a given total stiffness."""

    panel: Panel
    youngs_modulus: float
    poisson_ratio: float

    @cached_property
    def _compliance(self) -> tuple[Floats, Floats]:
        cracks = np.linspace(0, self.panel.longest_crack, 4001)
        return cracks, self.panel.compliance_at(cracks, self.youngs_modulus, self.poisson_ratio)

    def compliance(self, crack: Floats) -> Floats:
        """λ1, the plate's own extension per load in mm/N."""
        return np.interp(crack, *self._compliance)

    def plate_share(self, crack: Floats, stiffness: Floats | float) -> Floats:
        """P1/P = (1/λ1)/(1/λ1 + Σ kᵢ), with the patches' stiffness Σ kᵢ in N/mm."""
        return 1 / (1 + stiffness * self.compliance(crack))

    def stretch(self, crack: Floats, share: Floats) -> Floats:
        """The plate's extension in mm for 1 MPa of nominal stress, of which it takes `share`."""
        return self.panel.area * share * self.compliance(crack)
