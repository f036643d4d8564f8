"""The warnings of surface cracks."""

from collections.abc import Iterable, Iterator

from life.cracks import InitialCrack

JOINED_AT_START = "cracks that touch or overlap at the start were joined"
OFF_MIDDLE_OF_TOE = (
    "the weld is shorter than the plate is wide, and the Mk table is for a crack at the middle of "
    "its toe; cracks near its corners are given the same Mk, though the stress may be higher there"
)
_LEAST_USUAL_DEPTH = 0.01  # mm


def of_depths(cracks: Iterable[InitialCrack]) -> Iterator[str]:
    for crack in cracks:
        if crack.depth < _LEAST_USUAL_DEPTH:
            yield f"a depth of {crack.depth:g} is read as mm. Is it in metres?"
