"""What surrounds the data: comments, ruled lines and footers."""

import re

import numpy as np
from numpy.typing import NDArray

from weldlife.files.sheets.grid import Grid, Indices
from weldlife.files.sheets.numerals import is_missing, is_number

_LONGEST_FOOTER = 200
_MARKS = ("#", "//", "---", "===", "___", "***", "```")
_RULE = re.compile(r"[-=_*+ ]*|```\w*")
_SUMMARY = re.compile(
    r"(grand )?(totals?|sum|summe|mean|average|avg|median|max(imum)?|min(imum)?|count|sd|std"
    r"|st(an)?d(ard)?\.? ?dev(iation)?|mittelwert|합계|평균)[.:]?",
    re.IGNORECASE,
)


def is_word(cell: str) -> bool:
    """Whether a cell is text, and neither a mistyped number nor a mark for a missing one."""
    return not (is_missing(cell) or is_number(cell) or re.match(r"[-+−<>~≈ ]*[.,]?\d", cell))


def comment_rows(grid: Grid) -> NDArray[np.bool_]:
    """Which rows are comments or ruled lines. '#1' is a name if every row of numbers has one."""
    firsts = grid.column(0, np.arange(len(grid)))
    comments = np.zeros(len(grid), dtype=bool)
    named = []
    for index in [index for index, cell in enumerate(firsts) if cell.lstrip().startswith(_MARKS)]:
        row = grid.row(index)
        has_numbers = any(map(is_number, row[1:]))
        if not row[0].startswith(("#", "//")):
            # Among numbers, three dashes stand for a missing value.
            is_value = row[0] == "---" and index > 0 and any(map(is_number, grid.row(index - 1)))
            comments[index] = bool(_RULE.fullmatch("".join(row))) and not is_value
        elif is_missing(row[0]):
            # A spreadsheet writes #N/A for an error, and #### for a number that is too wide.
            is_value = bool(row[0].strip("#")) or (has_numbers and grid.separator != " ")
            comments[index] = not is_value
        else:
            comments[index] = True
            if has_numbers and re.fullmatch(r"#\w[\w.-]*", row[0]):
                named.append(index)
    if named:
        others = np.flatnonzero(~comments)
        below = others[others > named[0]]
        earlier = others[others < named[0]][-1:]
        peers = [grid.row(index) for index in (*earlier, *below[:1])]
        peers = [row for row in peers if any(map(is_number, row))]
        if not peers:
            comments[named] = False
        elif len(grid.row(named[0])) == len(peers[-1]) and not is_number(peers[-1][0]):
            raise ValueError(
                f"row {grid.lines[named[0]]} starts with {firsts[named[0]]!r}, which may be a name "
                "or a comment; remove the # from a name, or put a space after it in a comment"
            )
    return comments


def uncommented(row: list[str], separator: str | None = None) -> list[str]:
    first = re.sub(r"^(#+|//) *", "", row[0])
    return row[1:] if separator == " " and not first else [first or row[0], *row[1:]]


def footer_length(grid: Grid, body: Indices, numeric: list[int]) -> int:
    """How many of the last rows are remarks or summaries such as 'End of test' and 'Mean'."""
    tail = body[-_LONGEST_FOOTER:]
    length = 0
    is_apart = True
    for count in range(1, len(tail)):
        index = tail[-count]
        row = grid.row(index)
        filled = [cell for cell in row if cell]
        if not is_word(filled[0]):
            break
        labels_numbers = row.index(filled[0]) in numeric
        follows_gap = grid.lines[index] > grid.lines[index - 1] + 1
        is_remark = not any(map(is_number, row)) and (
            labels_numbers or follows_gap or (len(filled) == 1 and " " in filled[0])
        )
        if is_remark or _SUMMARY.fullmatch(filled[0]) or filled[0].endswith((":", "=")):
            length = count if is_apart or follows_gap else length
        elif labels_numbers:
            # 'Peak load, 12' is a footer only in a block that an empty row sets apart.
            is_apart = follows_gap
            length = count if follows_gap else length
        else:
            break
    return length
