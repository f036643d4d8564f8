"""Splits the points' heights above a fitted shape into noise, and what the shape misses."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from fem.values import Floats

_MEDIAN_TO_DEVIATION = 1.4826  # from the median size of normal errors
_NEIGHBOURS = 4


@dataclass(frozen=True)
class Scatter:
    """Noise differs from each point to the next, while neighbours share a misfit. In mm."""

    noise: float
    misfit: float
    evidence: float
    """For the misfit, in standard deviations of what noise alone would show."""

    def beyond(self, texture: float) -> "Scatter":
        """With a misfit like the plain plate's own `texture` counted as noise."""
        noise = float(np.hypot(self.noise, min(self.misfit, texture)))
        # Short stretches of one texture differ, but seldom by a factor of two.
        if self.misfit < 2 * texture:
            return Scatter(noise, misfit=0.0, evidence=min(self.evidence, 0.0))
        return Scatter(noise, self.misfit, self.evidence)


def deviation(heights: Floats) -> float:
    """The standard deviation about zero, unmoved by outliers."""
    return _MEDIAN_TO_DEVIATION * float(np.median(np.abs(heights)))


def scatter_of(heights: Floats, places: Floats) -> Scatter:
    """`places` (n, 2) are where on the surface the heights are."""
    limit = max(8 * deviation(heights), 0.004)
    heights = heights.clip(-limit, limit)
    _, nearest = KDTree(places).query(places, k=_NEIGHBOURS + 1)
    beside = heights[nearest[:, 1:]].mean(axis=1)
    correlation = float(heights @ beside / (heights @ heights + 1e-30))
    shared = float(np.clip(correlation, 0, 1))
    return Scatter(
        noise=deviation(heights) * float(np.sqrt(1 - shared)),
        misfit=float(np.sqrt(shared * np.mean(heights**2))),
        evidence=correlation * float(np.sqrt(len(heights) * _NEIGHBOURS / 2)),
    )


def texture_of(plates: list[Floats]) -> float:
    """The usual misfit of a plane to 2 mm of plate, from each section's points (n, 3) on it.

    Rolling leaves some, and so does a scanner that smooths its noise.
    """
    misfits = []
    for plate in plates:
        stretch_of = plate[:, 0] // 2
        for stretch in np.unique(stretch_of)[:6]:
            x, y, z = plate[stretch_of == stretch].T
            if len(x) >= 12:
                design = np.column_stack([np.ones(len(x)), x, z])
                heights = y - design @ np.linalg.lstsq(design, y)[0]
                scatter = scatter_of(heights, np.column_stack([x, z]))
                misfits.append(scatter.misfit if scatter.evidence > 2 else 0.0)
    return float(np.median(misfits)) if misfits else 0.0
