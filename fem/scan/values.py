"""What is kept of a scan: its toe's measurements, and the surface to mesh."""

import base64
import zlib
from typing import Self

import numpy as np
from numpy.typing import NDArray

from fem.values import Floats, Value, Vector

SHARPEST_RADIUS = 0.05  # mm


class Packed(Value):
    """A large array as text, so that a table holds all that is needed to solve it again."""

    shape: tuple[int, ...]
    dtype: str
    data: str

    @classmethod
    def of(cls, array: NDArray, dtype: str = "<f4") -> Self:
        data = base64.b64encode(zlib.compress(array.astype(dtype).tobytes(), 1)).decode()
        return cls(shape=array.shape, dtype=dtype, data=data)

    def array(self) -> NDArray:
        flat = np.frombuffer(zlib.decompress(base64.b64decode(self.data)), self.dtype)
        return flat.reshape(self.shape).astype(float if flat.dtype.kind == "f" else int)


class ToeSurvey(Value):
    """The toe section by section, in the joint's frame; mm and degrees."""

    z: tuple[float, ...]
    x: tuple[float, ...]
    y: tuple[float, ...]
    radius: tuple[float, ...]
    angle: tuple[float, ...]
    undercut: tuple[float, ...]
    spacing: float
    """Between the scan's points, across the toe."""
    noise: float
    radius_error: float
    """Standard error of one section's radius, over the radius."""
    is_obscured: bool = False
    """Whether a hole or a ripple, which a remark names, spoils the radius."""
    origin: Vector = (0, 0, 0)
    """The middle of the toe in the file's coordinates, in mm."""
    axes: tuple[Vector, Vector, Vector] = ((1, 0, 0), (0, 1, 0), (0, 0, 1))
    """The joint's x, y and z in the file's coordinates."""
    remarks: tuple[str, ...] = ()

    def percentiles(self, quantity: str) -> Floats:
        """The 10, 50 and 90 % values of `radius`, `angle` or `undercut`."""
        return np.percentile(getattr(self, quantity), [10, 50, 90])

    @property
    def points_on_arc(self) -> float:
        """Point spacings across the median toe's arc."""
        arc = np.multiply(self.radius, np.radians(self.angle))
        return float(np.median(arc) / self.spacing)

    @property
    def is_sharp(self) -> bool:
        """Whether the scan cannot tell the toe from a corner."""
        return self.points_on_arc < 1 or float(np.median(self.radius)) < SHARPEST_RADIUS

    def warnings(self) -> list[str]:
        found = list(self.remarks)
        if self.is_obscured:  # the spacing and the noise are not to blame
            if self.is_sharp:
                found.append("The toe is taken as sharp, with no peak stress.")
            return found
        radius, angle = self.percentiles("radius")[0], np.radians(np.median(self.angle))
        if self.is_sharp and 3 * self.spacing <= SHARPEST_RADIUS * angle:
            found.append(
                f"The toe's radius is under {SHARPEST_RADIUS} mm, so it is taken as a sharp "
                "corner. No peak stress is given."
            )
        elif self.is_sharp:
            found.append(
                "The scan is too coarse to tell its toe from a sharp corner: its points are "
                f"{self.spacing:.2g} mm apart. No peak stress is given, and the radius is only an "
                "estimate."
            )
        elif radius * angle < 3 * self.spacing:
            found.append(
                f"The scan is too coarse for the toe radius found: its points are "
                f"{self.spacing:.2g} mm apart, and a radius of {radius:.2g} mm (the 10 % value) "
                f"needs {radius * angle / 3:.2g} mm. The true radius may be smaller; means over "
                f"more than {3 * self.spacing:.2g} mm hardly depend on it."
            )
        error_of_median = self.radius_error / np.sqrt(len(self.z))
        if (self.radius_error > 0.25 or error_of_median > 0.1) and not self.is_sharp:
            share = f"{self.radius_error:.0%}" if self.radius_error < 1 else "more than its size"
            found.append(
                f"The scan's noise of {self.noise:.2g} mm leaves each section's radius uncertain "
                f"by {share}, and the peak stress with it. A mean stress hardly depends on it."
            )
        return found


class Bead(Value):
    """A scanned surface from the plate up the weld, smoothed, on a grid."""

    profiles: Packed
    """(sections, points, 2): x and y from the plate's end to the weld's, both the same in all."""
    width: float
    """The sections are evenly spaced over this, with z = 0 in the middle."""


class ClosedSurface(Value):
    """A watertight surface in the joint's frame."""

    vertices: Packed
    faces: Packed

    def end_centroids(self) -> tuple[Floats, Floats]:
        """Of its flat ends: that at the greatest x, and that at the least."""
        triangles = self.vertices.array()[self.faces.array()]
        x = triangles[..., 0]
        near, far = (_centroid(triangles[(x == end).all(axis=1)]) for end in (x.max(), x.min()))
        return near, far


def _centroid(triangles: Floats) -> Floats:
    """Of the area of triangles (n, corners, 3)."""
    first, second, third = triangles.swapaxes(0, 1)
    areas = np.linalg.norm(np.cross(second - first, third - first), axis=1) / 2
    return np.average(triangles.mean(axis=1), axis=0, weights=areas)
