"""A measured residual stress, from its points or its file."""

from pydantic import ValidationError

from life.loads.residual import MeasuredStress
from weldlife.files.sheets import Dimension, Quantity, SheetSource
from weldlife.stages.life.crack_growth.entry import MeasuredEntry

POSITION = Quantity("position", Dimension.LENGTH, ("x", "z", "distance", "centre", "center"), "mm")
RESIDUAL = Quantity("stress", Dimension.STRESS, ("residual stress", "sigma", "sigma_res"), "MPa")


def read_residual(entry: MeasuredEntry) -> tuple[MeasuredStress, tuple[str, ...]]:
    """The profile, and the reader's warnings."""
    keys, warnings = dict(entry), tuple[str, ...]()
    if isinstance(entry.points, SheetSource):
        entry.points.check_names(POSITION, RESIDUAL)
        sheet = entry.points.read().in_order(POSITION, RESIDUAL)
        sheet.require(POSITION, RESIDUAL)
        keys["points"] = list(zip(sheet.numbers(POSITION), sheet.numbers(RESIDUAL), strict=True))
        warnings = sheet.warnings
    try:
        return MeasuredStress(**keys), warnings
    except ValidationError as error:
        raise ValueError(error.errors()[0]["msg"].removeprefix("Value error, ")) from None
