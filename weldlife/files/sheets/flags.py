"""Columns of yes and no, such as the run-outs of a test series."""

import numpy as np
from numpy.typing import NDArray

from weldlife.files.sheets.headings import name_key
from weldlife.files.sheets.numerals import BadCell

_YES = "yes y true 1 1.0 1,0 x ja wahr oui 예 ✓ runout ro unbroken survived durchläufer 미파단"
_NO = (
    "no n false f 0 0.0 0,0 - – nein falsch non 아니오 아니요 failed failure fail broken bruch 파단"
)
_MEANINGS = {"": False} | dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)


def read_flags(cells: list[str]) -> NDArray[np.bool_]:
    words = [cell.casefold() if not cell[:1].isalpha() else name_key(cell) for cell in cells]
    for index, word in enumerate(words):
        if word not in _MEANINGS:
            raise BadCell(index, f"{cells[index][:40]!r} is neither yes nor no; write one of them")
    # A cross is a tick among empty cells, but in East Asia it means no, as the opposite of O.
    if "x" in words and any(_MEANINGS[word] for word in words if word != "x"):
        raise BadCell(words.index("x"), "a cross beside other marks is unclear; write yes or no")
    return np.array([_MEANINGS[word] for word in words], dtype=bool)
