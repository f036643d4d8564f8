"""Crack fronts: where they run, which way they advance, and the stations at which K is read."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fem.site import Frame, Local
from fem.values import Flags, Floats

END_WINDOW = 5.0  # degrees
STATION_STEP = 7.5  # degrees
# The named points of a front. An ellipse has both, and a straight front only the first.
DEEP, END = "deep", "end"
DEEPEST_ANGLE = 90.0
# An ellipse's means of G have the weights sinⁿφ for its depth and cosⁿφ for its length. This is n.
MEAN_POWERS = {DEEP: 10, END: 10}
ACROSS_WINDOW = np.linspace(-1, 1, 41)  # places from one side of a station's window to the other


@dataclass(frozen=True)
class Front(ABC):
    """A curve in the plane of its frame. All that the domain integral knows of a crack's shape."""

    frame: Frame
    depth: float
    """Its greatest: the a of K/(σ√(πa))."""

    @property
    @abstractmethod
    def stations(self) -> Floats:
        """The positions along the front at which K is read."""

    @property
    @abstractmethod
    def named_stations(self) -> dict[str, tuple[float, ...]]:
        """Each name stands for the most loaded of its stations."""

    @abstractmethod
    def points(self, count: int) -> Floats:
        """(count, 3), in order along the whole front."""

    @abstractmethod
    def offset(self, at: Local[Floats]) -> Floats:
        """In its plane: 0 on the front, −1 in the middle of the mouth, and above 0 ahead."""

    @abstractmethod
    def normals(self, at: Local[Floats]) -> tuple[Floats, Floats]:
        """The parts in depth and along the site of the unit advance, continued off the front."""

    @abstractmethod
    def weights(self, at: Local[Floats], distance: Floats) -> Iterator[Floats]:
        """For each station, the share of its advance that each point takes, from 0 to 1.

        `distance` is the points' from the front.
        """

    def mean_weights(self, at: Local[Floats]) -> Iterator[tuple[str, Floats]]:
        """Like `weights`, for each mean of G that may stand for a named point, with that name."""
        return iter(())

    def window_bias(self) -> Floats:
        """For each station, the mean of G under its weights over G at the station itself."""
        return np.ones(len(self.stations))

    def relative_depths(self, at: Local[Floats]) -> Floats:
        """Of points on the crack's faces, from 0 at its top to 1 at its deepest."""
        # A crack from a rounded toe starts a little above its frame's origin.
        return np.clip(at.depth / self.depth, 0, 1)

    def holds(self, points: Floats) -> Flags:
        """Whether each of these points (n, dim) lies on the front."""
        at, tiny = self.frame.locate(points), 1e-6 * self.depth
        in_plane = (np.abs(at.across) < tiny) & (at.depth > -tiny)
        return in_plane & (np.abs(self.offset(at)) < 1e-6)

    def encloses(self, at: Local[Floats]) -> Flags:
        """Whether points of its plane lie on the crack's side of it, or straight above that."""
        return self.offset(at._replace(depth=np.maximum(at.depth, 0))) < 1e-6

    def on_faces(self, at: Local[Floats]) -> Flags:
        """Whether points lie in its plane, and on the crack's side of it."""
        return (np.abs(at.across) < 1e-6 * self.depth) & self.encloses(at)


@dataclass(frozen=True)
class EllipticalFront(Front):
    """depth = a sin φ and along = centre + c cos φ. Its stations are angles φ, in degrees."""

    half_length: float
    centre: float
    is_whole: bool = True
    """If not, a mirror plane ends it at the deepest point."""
    end_window: float = END_WINDOW
    """The angle over which G is averaged at an end, where K has no point value."""

    @property
    def stations(self) -> Floats:
        last = 180 if self.is_whole else DEEPEST_ANGLE
        return np.arange(0, last + STATION_STEP / 2, STATION_STEP)

    @property
    def named_stations(self) -> dict[str, tuple[float, ...]]:
        return {DEEP: (DEEPEST_ANGLE,), END: (0.0, 180.0) if self.is_whole else (0.0,)}

    def points(self, count: int) -> Floats:
        angle = np.linspace(0, np.pi, count)
        along = self.centre + self.half_length * np.cos(angle)
        return self.frame.point(self.depth * np.sin(angle), along)

    def offset(self, at: Local[Floats]) -> Floats:
        radius = np.hypot(at.depth / self.depth, (at.along - self.centre) / self.half_length)
        return radius - 1

    def normals(self, at: Local[Floats]) -> tuple[Floats, Floats]:
        return ellipse_normals(self._angle(at), self.depth, self.half_length)

    def weights(self, at: Local[Floats], distance: Floats) -> Iterator[Floats]:
        """They fall linearly with φ: over the end window at an end, and elsewhere over one step."""
        angle = np.degrees(self._angle(at))
        # Windows widen away from the front, where the elements are too large for a narrow one.
        widening = np.degrees(distance / min(self.depth, self.half_length)) / 2
        for station in self.stations:
            window = self.end_window if station in (0, 180) else STATION_STEP
            yield _hat((angle - station) / np.hypot(window, widening))

    def mean_weights(self, at: Local[Floats]) -> Iterator[tuple[str, Floats]]:
        """The means are over φ, so each advance is divided by the front's length per angle."""
        angle = self._angle(at)
        sine, cosine = np.sin(angle), np.cos(angle)
        per_length = 1 / np.hypot(sine, self.depth / self.half_length * cosine)
        yield DEEP, sine ** MEAN_POWERS[DEEP] * per_length
        for side in (1, -1) if self.is_whole else (1,):
            yield END, np.maximum(side * cosine, 0) ** MEAN_POWERS[END] * per_length

    def window_bias(self) -> Floats:
        angles = np.radians(self.stations[:, None] + STATION_STEP * ACROSS_WINDOW)
        bias = ellipse_window_bias(angles, self.depth / self.half_length)
        # An end is defined by its mean, and the deepest point is level.
        return np.where(self.stations % 90 == 0, 1.0, bias)

    def _angle(self, at: Local[Floats]) -> Floats:
        """φ of the ray from the centre through each point, in radians; 0 or π above the mouth."""
        sine = np.maximum(at.depth, 0) / self.depth
        return np.arctan2(sine, (at.along - self.centre) / self.half_length)


@dataclass(frozen=True)
class StraightFront(Front):
    """At one depth, and read at its middle alone, which counts as an ellipse's deepest point."""

    half_length: float
    window: float
    """How far along the front G is averaged."""

    @property
    def stations(self) -> Floats:
        return np.array([DEEPEST_ANGLE])

    @property
    def named_stations(self) -> dict[str, tuple[float, ...]]:
        return {DEEP: (DEEPEST_ANGLE,)}

    def points(self, count: int) -> Floats:
        along = np.linspace(-self.half_length, self.half_length, count)
        return self.frame.point(np.full(count, self.depth), along)

    def offset(self, at: Local[Floats]) -> Floats:
        return at.depth / self.depth - 1

    def normals(self, at: Local[Floats]) -> tuple[Floats, Floats]:
        return np.ones_like(at.depth), np.zeros_like(at.depth)

    def weights(self, at: Local[Floats], distance: Floats) -> Iterator[Floats]:
        yield _hat(at.along / self.window)

    def mean_weights(self, at: Local[Floats]) -> Iterator[tuple[str, Floats]]:
        yield DEEP, _hat(at.along / self.window)


def ellipse_normals(angle: Floats, depth: float, half_length: float) -> tuple[Floats, Floats]:
    """The parts in depth and along the site of the unit normals at angles φ, in radians."""
    deeper, longer = half_length * np.sin(angle), depth * np.cos(angle)
    size = np.sqrt(deeper**2 + longer**2)
    return deeper / size, longer / size


def ellipse_window_bias(angles: Floats, a_over_c: float) -> Floats:
    """`Front.window_bias` if G follows the ellipse's own shape, √(sin²φ + (a/c)² cos²φ).

    That is the front's length per angle too, and it bends sharply near a flat crack's end.
    `angles` has a row for each station: φ in radians at the places `ACROSS_WINDOW`.
    """
    shape = np.hypot(np.sin(angles), a_over_c * np.cos(angles))
    mean = np.average(shape, axis=1, weights=_hat(ACROSS_WINDOW) * shape)
    return mean / shape[:, len(ACROSS_WINDOW) // 2]


def plateau(distance: Floats, reach: Floats | float) -> Floats:
    """A weight that is 1 up to a third of the reach from a front, and falls to 0 at the reach.

    The elements at the front are the least accurate. They then move rigidly, and add nothing.
    """
    return np.clip(1.5 * (1 - distance / reach), 0, 1)


def _hat(offset: Floats) -> Floats:
    return np.maximum(1 - np.abs(offset), 0)
