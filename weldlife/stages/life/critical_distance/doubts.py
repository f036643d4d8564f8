"""The warnings of a life by critical distances."""

from collections.abc import Iterator
from math import inf

from life.notch.critical_distance import DistanceMethod
from weldlife.stages.life.load.entry import Loading

_RATIO_SLACK = 0.01
_FAR_BEYOND = 5  # times the plain curve's cycles
_SHORTEST_USUAL, _LONGEST_USUAL = 0.01, 5  # L, mm


def of_method(how: DistanceMethod, load: Loading, cycles: float) -> Iterator[str]:
    plain = how.plain_curve
    if load.blocks or load.history or abs(load.ratio - plain.ratio) > _RATIO_SLACK:
        yield (
            "no mean stress correction is made: every cycle is taken at the plain curve's ratio "
            f"of {plain.ratio:g}"
        )
    if not plain.endurance and _FAR_BEYOND * plain.cycles < cycles < inf:
        yield (
            f"the plain curve is continued below its {plain.stress_range:g} MPa; if that is a "
            "fatigue limit, set plain_curve.endurance: true"
        )
    length = float(how.length.at(plain.cycles, plain))
    if not _SHORTEST_USUAL < length < _LONGEST_USUAL:
        yield (
            f"L is {length:.3g} mm at {plain.cycles:g} cycles; give a in mm, or the threshold in "
            "MPa√m"
        )
