"""A measured history of stress or strain, from a file."""

import re

import numpy as np

from fitting.values import Floats
from weldlife.files.sheets import Dimension, Quantity, Sheet
from weldlife.files.sheets.units import Unit
from weldlife.stages.life.load import doubts
from weldlife.stages.life.load.entry import CHANNELS, MEMBRANE_COLUMN, HistoryFile

_STRAIN = Quantity("strain", Dimension.STRAIN, ("microstrain", "ε", "eps", "Dehnung", "변형률"))
_NAMES_STRAIN = re.compile(
    r"strain(?!t|ed)|[εϵ]|\beps|dehnung|d[ée]formation|변형률", re.IGNORECASE
)
# The columns that a logger adds to its channels. A file may have several.
_CLOCKS = [
    Quantity(name)
    for name in ("time", "t", "timestamp", "X_Value", "record", "sample", "scan", "index", "no")
]


def read_history(history: HistoryFile) -> tuple[Floats, Floats, Floats, list[str]]:
    """Membrane, bending and global bending stress in MPa, and the reader's warnings."""
    sheet = _with_a_channel(history.read())
    channels = [each for each in CHANNELS if sheet.has(each)]
    sheet.require(*channels or [MEMBRANE_COLUMN])
    warnings = list(doubts.of_unused_columns(sheet.name, _unused(sheet)))

    strain_units = {_unit_of_strain(sheet, channel) for channel in channels}
    if len(strain_units) > 1:
        raise ValueError(
            f"{sheet.name}: one scale cannot serve both "
            f"{' and '.join(repr(sheet.header(each)) for each in channels)}; give them one unit"
        )
    scale = history.scale
    if strain_unit := strain_units.pop():
        if scale == 1:
            raise ValueError(f"{sheet.name}: {_ask_for_scale(sheet, channels[0], strain_unit)}")
        if sheet.unit(channels[0]):  # the scale is for the unit as written, not for a fraction
            scale /= strain_unit
            warnings += doubts.of_modulus(sheet.name, abs(scale))

    membrane, bending, global_bending = (
        scale * sheet.numbers(each) if each in channels else np.zeros(len(sheet))
        for each in CHANNELS
    )
    return membrane + history.offset, bending, global_bending, [*sheet.warnings, *warnings]


def _with_a_channel(sheet: Sheet) -> Sheet:
    """Without a column of stress, one of strain or a lone column is the membrane's."""
    bends = [each for each in CHANNELS[1:] if sheet.has(each)]
    if sheet.has(MEMBRANE_COLUMN) or (bends and not _unit_of_strain(sheet, bends[0])):
        return sheet
    if len(of_strain := sheet.matches(_STRAIN)) == 1:
        return sheet.with_columns({MEMBRANE_COLUMN.name: of_strain[0]})
    return sheet if bends else sheet.in_order(MEMBRANE_COLUMN)


def _unused(sheet: Sheet) -> list[str]:
    """The headers of the other channels."""
    clocks = {column for clock in _CLOCKS for column in sheet.matches(clock)}
    others = sheet.remaining(*CHANNELS, numeric=True)
    return [sheet.headers[n - 1] for n in others if n not in clocks and sheet.headers[n - 1]]


def _unit_of_strain(sheet: Sheet, channel: Quantity) -> float | None:
    """The channel's unit as a fraction, 1 if its header alone says strain, and None for stress."""
    unit = sheet.unit(channel)
    if unit is None:
        return 1.0 if _NAMES_STRAIN.search(sheet.header(channel)) else None
    is_strain = sheet.dimension(channel) is Dimension.STRAIN
    return Unit(unit).factor(Dimension.STRAIN) if is_strain else None


def _ask_for_scale(sheet: Sheet, channel: Quantity, strain_unit: float) -> str:
    start = f"{sheet.header(channel)!r} is a strain, so the history needs a scale"
    if unit := sheet.unit(channel):
        return f"{start}: the stress in MPa for 1 {unit}, which is E × {strain_unit:g}"
    return (
        f"{start}: the stress in MPa for one of its units. If it holds stress, add units: "
        f"{{{channel.name}: UNIT}} to the study"
    )
