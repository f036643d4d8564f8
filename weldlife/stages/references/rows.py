"""The numbers in a row of values.csv."""

import math

from weldlife.files.results import Row
from weldlife.stages.references.entry import Band


def compared(printed: float | Band, ours: float | None) -> Row:
    """`difference` is ours over the printed value, less 1. Of a band, its nearest value counts."""
    band = printed if isinstance(printed, Band) else Band(min=printed, max=printed)
    row: Row = dict.fromkeys(["printed", "printed_min", "printed_max", "ours", "difference"])
    if isinstance(printed, Band):
        row |= {"printed_min": band.min, "printed_max": band.max}
    else:
        row["printed"] = printed
    if ours is None:
        return row
    least = -math.inf if band.min is None else band.min
    greatest = math.inf if band.max is None else band.max
    nearest = min(max(ours, least), greatest)
    if nearest == ours:
        return row | {"ours": ours, "difference": 0.0}
    return row | {"ours": ours, "difference": ours / nearest - 1 if nearest else None}
