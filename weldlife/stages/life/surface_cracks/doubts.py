"""The warnings of surface cracks."""

from collections.abc import Iterable, Iterator

from life.cracks import InitialCrack
from weldlife.study.unit_slips import CRACK_SIZE

JOINED_AT_START = "cracks that touch or overlap at the start were joined"
OFF_MIDDLE_OF_TOE = (
    "the weld is shorter than the plate is wide, and the Mk table is for a crack at the middle of "
    "its toe; cracks near its corners are given the same Mk, though the stress may be higher there"
)


def of_depths(file: str, cracks: Iterable[InitialCrack]) -> Iterator[str]:
    """Of the shallowest crack in a file, which the check of the study's own keys does not see."""
    if doubt := CRACK_SIZE.doubt(min(crack.depth for crack in cracks)):
        yield f"{file}: a depth of {doubt}"
