"""All the fronts of some free cracks, as the domain integral sees them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from fem.fracture.free.curve import Curve
from fem.fracture.fronts import Front, plateau
from fem.site import Local
from fem.values import Flags, Floats, Integers

REACH = 2.5  # of an advance into the metal, in spacings of the stations


class _Feet(NamedTuple):
    """For each of some points, the nearest place on any front."""

    curve: Integers
    parameter: Floats
    distance: Floats


@dataclass(frozen=True)
class FreeFront(Front):
    """Its stations are numbers, which count through the curves in their order."""

    curves: tuple[Curve, ...]
    section: shapely.Polygon
    is_whole: bool
    """If not, the body is mirrored, and only the side where `along` is positive is modelled."""

    @cached_property
    def places(self) -> Floats:
        """(n, 2): of all the curves' stations, modelled or not."""
        return np.vstack([curve.stations for curve in self.curves])

    @property
    def stations(self) -> Floats:
        return np.flatnonzero(self.is_whole | (self.places[:, 0] >= 0)).astype(float)

    @property
    def named_stations(self) -> dict[str, tuple[float, ...]]:
        return {}

    def points(self, count: int) -> Floats:
        along, depth = np.vstack([curve.at(curve.samples) for curve in self.curves]).T
        taken = np.linspace(0, len(along) - 1, count).astype(int)
        return self.frame.point(depth[taken], along[taken])

    def offset(self, at: Local[Floats]) -> Floats:
        """Only its size is meant: the distance from the nearest front, over the cracks' depth."""
        return self._feet(at).distance / self.depth

    def holds(self, points: Floats) -> Flags:
        at = self.frame.locate(points)
        holds = np.abs(at.across) < 1e-6 * self.depth
        in_plane = Local(*(coordinate[holds] for coordinate in at))
        finest = min(curve.spacings.min() for curve in self.curves)
        holds[holds] = self._feet(in_plane).distance < 1e-4 * finest
        return holds

    def encloses(self, at: Local[Floats]) -> Flags:
        """True all over the section: in there, only a crack has faces."""
        return shapely.contains_xy(self.section.buffer(1e-3 * self.depth), self._in_plane(at))

    def normals(self, at: Local[Floats]) -> tuple[Floats, Floats]:
        feet, normals = self._feet(at), np.zeros((len(at.depth), 2))
        for number, curve in enumerate(self.curves):
            own = feet.curve == number
            normals[own] = curve.normals(feet.parameter[own])
        return normals[:, 1], normals[:, 0]

    def weights(self, at: Local[Floats], distance: Floats) -> Iterator[Floats]:
        """Each falls linearly to the stations on either side, and with the distance."""
        feet, modelled, station = self._feet(at), set(self.stations), 0
        for number, curve in enumerate(self.curves):
            knots = curve.knots[: len(curve.stations)]
            period = curve.knots[-1] if curve.is_closed else None
            reach = REACH * np.interp(feet.parameter, knots, curve.spacings, period=period)
            fading = plateau(distance, reach) * (feet.curve == number)
            for peak in np.eye(len(knots)):
                if station in modelled:
                    yield fading * np.interp(feet.parameter, knots, peak, period=period)
                station += 1

    def along(self, at: Local[Floats]) -> Floats:
        """As the section counts it. Round a pipe, that need not start where the frame does."""
        if not self.is_whole:
            return np.abs(at.along)
        if not self.frame.curvature:
            return at.along
        start = self.section.bounds[0]
        return start + (at.along - start) % (2 * np.pi / abs(self.frame.curvature))

    def _in_plane(self, at: Local[Floats]) -> Floats:
        return np.column_stack([self.along(at), at.depth])

    def _feet(self, at: Local[Floats]) -> _Feet:
        points = self._in_plane(at)
        parameters, distances = np.stack([curve.nearest(points) for curve in self.curves], axis=1)
        nearest, each = distances.argmin(axis=0), np.arange(len(points))
        return _Feet(nearest, parameters[nearest, each], distances[nearest, each])
