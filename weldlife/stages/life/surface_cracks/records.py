"""Initial cracks from a file."""

from life.cracks import InitialCrack
from weldlife.files.sheets import Dimension, Quantity, SheetSource
from weldlife.stages.life.crack_growth.records import POSITION
from weldlife.stages.life.surface_cracks import doubts

DEPTH = Quantity("depth", Dimension.LENGTH, ("a", "crack depth"), "mm")
LENGTH = Quantity("length", Dimension.LENGTH, ("2c", "crack length", "surface length"), "mm")
HALF_LENGTH = Quantity("half_length", Dimension.LENGTH, ("c",), "mm")


def read_cracks(source: SheetSource) -> tuple[tuple[InitialCrack, ...], tuple[str, ...]]:
    """The cracks, and the reader's warnings."""
    source.check_names(POSITION, DEPTH, LENGTH, HALF_LENGTH)
    sheet = source.read().in_order(POSITION, DEPTH, LENGTH)
    sizes = sheet.named_first(LENGTH, HALF_LENGTH)
    sheet.require(POSITION, DEPTH, sizes)
    size = next(filter(sheet.has, sizes))
    lengths = sheet.numbers(size) * (2 if size is HALF_LENGTH else 1)
    rows = zip(sheet.rows, sheet.numbers(POSITION), sheet.numbers(DEPTH), lengths, strict=True)
    listed = []
    for row, position, depth, length in rows:
        if min(depth, length) <= 0:
            raise ValueError(f"{sheet.name}, row {row}: depth and length must be above zero")
        listed.append(InitialCrack(position=position, depth=depth, length=length))
    return tuple(listed), (*sheet.warnings, *doubts.of_depths(sheet.name, listed))
