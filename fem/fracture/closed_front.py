"""The front of a buried flaw: a whole ellipse, which meets no surface."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fem.fracture.fronts import (
    ACROSS_WINDOW,
    END,
    STATION_STEP,
    Front,
    ellipse_normals,
    ellipse_window_bias,
    plateau,
)
from fem.site import Local
from fem.values import Floats

# The two tips, by their place in the wall. The site's own surface is above.
UPPER, LOWER = "upper", "lower"
TIP_ANGLES = {UPPER: -90.0, LOWER: 90.0}
# Beside a ligament p, G peaks over an angle of about √(p/a). A window may be this share of that.
SHARE_OF_PEAK = 0.25
DOMAIN_IN_LIGAMENT = 0.8  # how far towards a surface an advance reaches


@dataclass(frozen=True)
class ClosedFront(Front):
    """depth = centre_depth + a sin φ and along = c cos φ, where a is the field `depth`.

    Its stations are angles φ in degrees, from −90 at the upper tip, through 0 at an end.
    """

    half_length: float
    centre_depth: float
    wall: float
    """The depth of the surface below."""
    is_whole: bool = True
    """If not, a mirror plane ends it at both tips."""

    @property
    def stations(self) -> Floats:
        last = 270 - STATION_STEP if self.is_whole else 90
        return np.arange(-90, last + STATION_STEP / 2, STATION_STEP)

    @property
    def named_stations(self) -> dict[str, tuple[float, ...]]:
        tips = {name: (angle,) for name, angle in TIP_ANGLES.items()}
        return {**tips, END: (0.0, 180.0) if self.is_whole else (0.0,)}

    def points(self, count: int) -> Floats:
        angle = np.linspace(0, 2 * np.pi, count)
        depth = self.centre_depth + self.depth * np.sin(angle)
        return self.frame.point(depth, self.half_length * np.cos(angle))

    def offset(self, at: Local[Floats]) -> Floats:
        return np.hypot(*self._on_unit_circle(at)) - 1

    def relative_depths(self, at: Local[Floats]) -> Floats:
        """From 0 at the upper tip to 1 at the lower."""
        down, _ = self._on_unit_circle(at)
        return np.clip((1 + down) / 2, 0, 1)

    def normals(self, at: Local[Floats]) -> tuple[Floats, Floats]:
        angle = np.arctan2(*self._on_unit_circle(at))
        return ellipse_normals(angle, self.depth, self.half_length)

    def weights(self, at: Local[Floats], distance: Floats) -> Iterator[Floats]:
        """They fall linearly with φ, and die away before they reach a surface."""
        angle = np.arctan2(*self._on_unit_circle(at))
        fading = plateau(distance, reach=DOMAIN_IN_LIGAMENT * self._ligaments(angle))
        # Windows widen away from the front, where the elements are too large for a narrow one.
        widening = distance / min(self.depth, self.half_length) / 2
        for station, window in zip(np.radians(self.stations), self._windows(), strict=True):
            turn = (angle - station + math.pi) % (2 * math.pi) - math.pi
            yield fading * np.maximum(1 - np.abs(turn) / np.hypot(window, widening), 0)

    def window_bias(self) -> Floats:
        angles = np.radians(self.stations)[:, None] + self._windows()[:, None] * ACROSS_WINDOW
        return ellipse_window_bias(angles, self.depth / self.half_length)

    def _windows(self) -> Floats:
        """For each station, the angle to either side over which G is averaged, in radians."""
        peaks = np.sqrt(self._ligaments(np.radians(self.stations)) / self.depth)
        return np.minimum(math.radians(STATION_STEP), SHARE_OF_PEAK * peaks)

    def _ligaments(self, angle: Floats) -> Floats:
        """From the front at these angles to the nearer surface."""
        depth = self.centre_depth + self.depth * np.sin(angle)
        return np.minimum(depth, self.wall - depth)

    def _on_unit_circle(self, at: Local[Floats]) -> tuple[Floats, Floats]:
        """Depth and distance along the site from its centre, over its two half-axes."""
        return (at.depth - self.centre_depth) / self.depth, at.along / self.half_length
