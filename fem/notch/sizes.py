"""The element sizes that a body's notch stresses need."""

from dataclasses import dataclass

import numpy as np

from fem.accuracy import Accuracy
from fem.notch.notched import NotchedBody
from fem.values import Floats

SCALES: dict[Accuracy, float] = {"draft": 1.5, "standard": 1.0, "fine": 2 / 3}
SECTION_SCALE = 0.35  # a section is cheap, so it is meshed this much finer
SECTION_CELLS = 3000


@dataclass(frozen=True)
class Sizing:
    """Elements are `at_toe` in size up to `core` from the toe, and grow in proportion beyond.

    Stress varies slowly along a seam, so elements are longer that way. The body is meshed at
    the squeezed places `meshed` along its site, which are then moved out to `real`.
    """

    at_toe: float
    core: float
    growth: float
    real: Floats
    meshed: Floats
    cells: float
    """A rough count."""

    @classmethod
    def of(cls, notched: NotchedBody, scale: float, shortest_distance: float) -> "Sizing":
        """`scale` multiplies the sizes of the standard accuracy."""
        site, dim = notched.site, notched.body.dim
        radius = site.notch.radius if site.notch else 0.0
        scale *= 1 if dim == 3 else SECTION_SCALE
        to_resolve = 0.13 * radius if radius else 0.14 * shortest_distance
        size = scale * min(to_resolve, site.thickness / 25)
        growth, core = 0.35 * scale**0.7, 0.35 * min(radius, site.thickness / 4)

        first, last = notched.curve[[0, -1], 2]
        real = np.linspace(first, last, 200)
        stretch = _stretch(notched, real, scale / size)
        meshed = np.r_[0, np.cumsum(np.diff(real) / stretch[1:])] + real[0] / stretch[0]
        per_layer = 8 / growth**2 + 8 * (core / size + 1 / growth) * core / size
        cells = 2000 / growth + per_layer * np.ptp(meshed) / size if dim == 3 else SECTION_CELLS
        return cls(size, core, growth, real, meshed, cells)

    @property
    def is_stretched(self) -> bool:
        return bool(np.ptp(self.real) > 1.001 * np.ptp(self.meshed))


def _stretch(notched: NotchedBody, along: Floats, scale_over_size: float) -> Floats:
    """How many times longer than wide an element may be, at these places along the toe."""
    if notched.body.dim == 2 or not notched.can_be_squeezed:
        return np.ones_like(along)
    if notched.is_prismatic:  # the stress changes only near the plate's edge
        from_edge = along[-1] - along
        return np.minimum(1.5 + from_edge / min(1.5, notched.site.thickness / 6), 8)
    # A scanned bead changes over about half a millimetre.
    return np.full_like(along, np.clip(0.5 * scale_over_size, 1, 5))
