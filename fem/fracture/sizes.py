"""How finely a cracked body is meshed at each accuracy."""

from dataclasses import dataclass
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
    growth: float

    def times(self, factor: float) -> "Sizes":
        return Sizes(*(factor * size for size in (self.front, self.end, self.toe, self.growth)))


SIZES: dict[Level, Sizes] = {
    "draft": Sizes(front=0.08, end=0.02, toe=0.25, growth=0.6),
    "standard": Sizes(front=0.04, end=0.01, toe=0.08, growth=0.45),
    "fine": Sizes(front=0.02, end=0.005, toe=0.04, growth=0.33),
    "finest": Sizes(front=0.012, end=0.003, toe=0.025, growth=0.26),
}
FINER: dict[Accuracy, Level] = {"draft": "standard", "standard": "fine", "fine": "finest"}
