"""K and the ligaments' stress along a root's path, between the stations where it was solved."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fitting.values import Floats, Value

EQUATION = (
    "K = Σ σ_load k_load(s) at each tip, in MPa√m, where s is the growth of the fastest tip in mm. "
    "Each k is a monotone cubic in √s between the solved stations"
)
ByStationAndTip = tuple[tuple[float, ...], ...]


class AlongPath(NamedTuple):
    """For 1 MPa of each load, with the tips on the last axis."""

    k: dict[str, Floats]
    normal: dict[str, Floats]
    shear: dict[str, Floats]
    """The mean stresses on the ligament ahead."""
    touching: Floats
    """K if faces bear on each other, over K if they stay apart."""


class RootCurves(Value):
    """All that a life needs of a path."""

    grown: tuple[float, ...]
    """s at each station, from 0 for the faces as welded, mm."""
    k: dict[str, ByStationAndTip]
    normal: dict[str, ByStationAndTip]
    shear: dict[str, ByStationAndTip]
    touching: tuple[float, ...]
    start: float
    """The s at which a life starts: 0, or an assumed flaw where a face lies along the load."""
    reaches_surface: bool
    """Whether the path ends because a tip has all but cut its ligament."""
    stressed_length: float
    """The a of a residual stress's K = σ√(πa) as welded, mm."""
    width: float
    """The length of the weld, mm."""

    @property
    def length(self) -> float:
        return self.grown[-1]

    def at(self, grown: ArrayLike) -> AlongPath:
        """The ends' values are held beyond them."""
        values = self._curve(np.sqrt(np.clip(grown, 0, self.length)))
        k, normal, shear = (
            {load: part[..., index, :] for index, load in enumerate(self.k)}
            for part in np.split(values[..., :-1, :], 3, axis=-2)
        )
        return AlongPath(k, normal, shear, touching=values[..., -1, :])

    def cubic_pieces(self, load: str, tip: int) -> tuple[Floats, Floats]:
        """Of one K: the √s at which each piece starts, and its rising coefficients (pieces, 4)."""
        curve = _monotone_cubic(np.sqrt(self.grown), np.array(self.k[load])[:, tip])
        return curve.x[:-1], curve.c[::-1].T

    def greatest_k(self, grown: ArrayLike, mix: dict[str, float]) -> Floats:
        """Among the tips and of either sign, under these nominal stresses."""
        k = self.at(grown).k
        return np.abs(sum(stress * k[load] for load, stress in mix.items())).max(axis=-1)

    def slowness(self, mix: dict[str, float]) -> float:
        """∫ ds/K³ from the start, to which a weld's life is about proportional."""
        grown = self.start + (self.length - self.start) * np.linspace(0, 1, 2001) ** 2
        return float(np.trapezoid(self.greatest_k(grown, mix) ** -3, grown))

    def left_out_error(self, mix: dict[str, float]) -> float:
        """The greatest relative miss of K at a station, by the curve through all the others.

        The first two are kept: K jumps between them, as the root kinks.
        """
        grown, misses = np.array(self.grown), [0.0]
        k = self.greatest_k(grown, mix)
        for index in range(2, len(grown) - 1):
            curve = _monotone_cubic(np.sqrt(np.delete(grown, index)), np.delete(k, index))
            misses.append(abs(curve(np.sqrt(grown[index])) / k[index] - 1))
        return float(max(misses))

    @cached_property
    def _curve(self) -> Any:
        series = [part[load] for part in (self.k, self.normal, self.shear) for load in self.k]
        touching = np.broadcast_to(np.array(self.touching)[:, None], np.shape(series[0]))
        return _monotone_cubic(np.sqrt(self.grown), np.stack([*series, touching], axis=1))


def _monotone_cubic(x: Floats, y: Floats) -> Any:
    from scipy.interpolate import PchipInterpolator

    return PchipInterpolator(x, y)


def frank_fisher(thickness: float, leg: float, half_face: float) -> float:
    """K/(σ√(πa)) at the root of a load-carrying cruciform (Frank and Fisher, 1979).

    σ is in the plate, the welds are at 45°, and 2a is the unfused width. With h = leg/t and
    w = leg + t/2 it is (A1 + A2 a/w) √sec(πa/2w)/(1 + 2h).
    """
    h, share = leg / thickness, half_face / (leg + thickness / 2)
    first = np.polyval([0.415, -1.875, 3.696, -4.361, 3.287, 0.528], h)
    second = np.polyval([1.783, -7.755, 13.122, -10.171, 2.717, 0.218], h)
    return float((first + second * share) / np.sqrt(np.cos(np.pi * share / 2)) / (1 + 2 * h))
