"""From the K that a unit stress gives to the K that each cycle of a spectrum gives."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from fitting.values import Floats
from life.loads.spectrum import Spectrum

UnitK = Mapping[str, Floats]
"""By load, K in MPa√m for 1 MPa of its nominal stress."""


def root_pi_a(crack: Floats) -> Floats:
    """√(πa) in √m, for a in mm."""
    return np.sqrt(np.pi / 1000 * crack)


@dataclass(frozen=True)
class Drive:
    """What drives growth, in MPa√m, with the spectrum's classes on the last axis."""

    k_range: Floats
    k_max: Floats
    """With the residual stress."""

    @property
    def ratio(self) -> Floats:
        """Reff = (Kmin + Kres)/(Kmax + Kres), and NaN where the crack stays closed."""
        return 1 - self.k_range / np.where(self.k_max > 0, self.k_max, np.nan)

    def greatest_cycle(self) -> "Drive":
        """Of (parts, classes). Among those of equal ΔK but for rounding, it has the most Kmax."""
        is_greatest = self.k_range >= (1 - 1e-9) * self.k_range.max(axis=1, keepdims=True)
        classes = np.where(is_greatest, self.k_max, -np.inf).argmax(axis=1)
        return self[np.arange(len(classes)), classes]

    def __getitem__(self, index: Any) -> "Drive":
        return Drive(self.k_range[index], self.k_max[index])


@dataclass(frozen=True)
class Intensity:
    """K at one point of the front, such as the deepest, for every crack of a batch."""

    unit: UnitK
    residual: Floats | None = None
    """The residual stress's K, in MPa√m."""

    def drive(self, spectrum: Spectrum) -> Drive:
        peak: Any = 0.0
        valley: Any = 0.0
        for load in spectrum.loads:
            k, stress = self.unit[load][..., None], spectrum.stresses[load]
            peak += k * stress.peak
            valley += k * stress.valley
        k_max = np.maximum(peak, valley)
        if self.residual is not None:
            k_max += self.residual[..., None]
        return Drive(np.abs(peak - valley), k_max)

    def __getitem__(self, parts: Any) -> "Intensity":
        unit = {load: k[parts] for load, k in self.unit.items()}
        return Intensity(unit, None if self.residual is None else self.residual[parts])
