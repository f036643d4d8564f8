"""Cracks from a weld's root on the diagram."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fitting.root import RootCurves
from fitting.values import Floats
from life.assessment.flawed import Flawed, FrontK
from life.cracks import RootGrowth
from life.diagram.primary import Primary
from life.intensity.drive import Intensity
from life.limits import Throats
from life.loads.spectrum import MEMBRANE


@dataclass(frozen=True, kw_only=True)
class RootFlaws(Flawed[RootGrowth]):
    """K is that which drives each tip along its path. What collapses is a weld's throat."""

    curves: RootCurves
    intensity: Callable[[Floats], Intensity]
    """At the tips after some growth, with the K of 1 MPa of residual stress."""

    @property
    def width(self) -> float:
        return self.curves.width

    def front_k(self, flaws: RootGrowth) -> FrontK:
        k = self.intensity(flaws.grown)
        assert k.residual is not None
        primary = np.sum([k.unit[load] * by for load, by in self.primary.by_load.items()], axis=0)
        tips = tuple(f"tip {number}" for number in range(1, primary.shape[1] + 1))
        secondary = [k.residual * tension for tension in self.greatest_tensions]
        return FrontK(tips, primary, k.unit[MEMBRANE], secondary, {})

    def reference_stress(self, flaws: RootGrowth, stress: Primary) -> Floats:
        along = self.curves.at(flaws.grown)
        return Throats(along.normal, along.shear).under(stress.by_load)

    def opening_stress(self, flaws: RootGrowth) -> Floats:
        """Bending closes one weld as it opens the other, so it relaxes nothing."""
        return self.reference_stress(flaws, Primary(max(self.primary.membrane, 0.0)))
