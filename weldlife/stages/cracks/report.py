"""A front's three modes in the report."""

import math
from itertools import groupby
from pathlib import Path

from weldlife.files.results import Row, read_csv
from weldlife.report.blocks import Picture
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.words import in_words, words_for
from weldlife.stages.cracks.rows import MODE_COLUMNS

_ALONG_FRONT = {"angle", "y", "plate_y", *MODE_COLUMNS}


def mode_pictures(fronts_file: Path) -> list[Picture]:
    """Of the crack and load with the most sliding and tearing. None if the file has no modes."""
    rows = [row for row in read_csv(fronts_file) if row.get("y_1") is not None]
    fronts = [list(front) for _, front in groupby(rows, key=_labels)]
    if not fronts:
        return []
    front = max(fronts, key=lambda front: (len(front) > 1, _shear(front)))
    figure, (panel,) = fixed_panels(height=2.8)
    for column, label in MODE_COLUMNS.items():
        angles, values = ([row[key] for row in front] for key in ("angle", column))
        panel.plot(angles, values, ".-", label=label)
    panel.set(xlabel="Angle φ along the front (degrees)", ylabel="K/(σ√(πa))")
    panel.legend()
    crack = ", ".join(
        in_words(value) if key == "load" else f"{words_for(key.split('.')).name} {value}"
        for key, value in _labels(front[0]).items()
    )
    caption = f"The modes where sliding and tearing are greatest: {crack}"
    return [picture(figure, caption, name="modes")]


def _labels(row: Row) -> Row:
    return {key: value for key, value in row.items() if key not in _ALONG_FRONT}


def _shear(front: list[Row]) -> float:
    return max(math.hypot(row["y_2"], row["y_3"]) for row in front)
