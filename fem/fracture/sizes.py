"""How finely a cracked body is meshed at each accuracy."""

from dataclasses import astuple, dataclass
from typing import Literal

from fem.accuracy import Accuracy

Level = Literal[Accuracy, "finest"]  # the last serves only to measure the error of `fine`
FINE_TOE = 10  # thicknesses to each side of the middle, along which a toe is meshed finely


@dataclass(frozen=True)
class Sizes:
    """An element's size is the least of: a size at each feature + growth × the distance from it."""

    front: float  # over the crack's scale
    end: float  # likewise, where the front meets the surface
    toe: float  # along the whole toe, over the plate's thickness
    root: float  # along the rim of an unfused face, likewise
    growth: float

    def times(self, factor: float) -> "Sizes":
        return Sizes(*(factor * size for size in astuple(self)))


SIZES: dict[Level, Sizes] = {
    "draft": Sizes(front=0.07, end=0.015, toe=0.3, root=0.25, growth=0.46),
    "standard": Sizes(front=0.05, end=0.005, toe=0.14, root=0.08, growth=0.38),
    "fine": Sizes(front=0.025, end=0.0025, toe=0.07, root=0.04, growth=0.29),
    "finest": Sizes(front=0.015, end=0.0015, toe=0.04, root=0.025, growth=0.23),
}
FINER: dict[Accuracy, Level] = {"draft": "standard", "standard": "fine", "fine": "finest"}
