"""What one solve gives: stresses along the toe, over the nominal stress.

Places are in the site's axes, which `NotchedBody` describes.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fem.loads import LoadName
from fem.mesh import Mesh
from fem.values import Floats, Value

Numbers = tuple[float, ...]


class ToeStresses(Value):
    """Of one load, at each station of the toe."""

    x: Numbers
    """Of the most stressed point."""
    y: Numbers
    peak: Numbers | None
    """None at a sharp toe."""
    means: dict[str, tuple[Numbers, ...]]
    """By method, (stations, distances)."""

    def greatest(self, method: str) -> Floats:
        """Kf at each distance."""
        return np.max(self.means[method], axis=0)


class StressMap(Value):
    """The largest principal stress of the first load in the most stressed cross-section."""

    x: Numbers
    y: Numbers
    z: float
    stress: tuple[tuple[float | None, ...], ...]
    """(y, x), with None in the air."""
    centre: tuple[float, float]
    inward: tuple[float, float]
    radius: float


class AlongToe(NamedTuple):
    """One mean, or the peak, at each station."""

    load: LoadName
    method: str
    distance: float
    factors: Floats


class NotchResult(Value):
    z: Numbers
    distances: Numbers
    loads: dict[LoadName, ToeStresses]
    around: StressMap
    unknowns: int
    size_at_toe: float

    def along_toe(self) -> Iterator[AlongToe]:
        """For each load: the peak, if there is one, at distance 0, and then every mean."""
        for load, stresses in self.loads.items():
            if stresses.peak is not None:
                yield AlongToe(load, "peak", 0.0, np.array(stresses.peak))
            for method, means in stresses.means.items():
                for distance, factors in zip(self.distances, np.transpose(means), strict=True):
                    yield AlongToe(load, method, distance, factors)


@dataclass(frozen=True)
class NotchSolution:
    result: NotchResult
    mesh: Mesh
    fields: dict[str, Floats]
    """At the mesh's points, for viewing. These and the mesh are in the body's own coordinates."""
