"""What surrounds the data: comments, ruled lines and footers."""

import re

import numpy as np

from fitting.values import Flags
from weldlife.files.sheets.grid import SPACES, CellGrid, Cells, Indices, filled
from weldlife.files.sheets.numerals import has_number, is_missing, is_number

_LONGEST_FOOTER = 200
_COMMENT_MARKS = ("#", "//")
_MARKS = (*_COMMENT_MARKS, "---", "===", "___", "***", "```")
_RULE = re.compile(r"[-=_*+ ]*|```\w*")
_SUMMARY = re.compile(
    r"(grand )?(totals?|sum|summe|mean|average|avg|median|max(imum)?|min(imum)?|count|sd|std"
    r"|st(an)?d(ard)?\.? ?dev(iation)?|mittelwert|somme|moyenne|écart.type|합계|평균)[.:]?",
    re.IGNORECASE,
)


def is_word(cell: str) -> bool:
    """Whether a cell is text, and neither a mistyped number nor a mark for a missing one."""
    return not (is_missing(cell) or is_number(cell) or re.match(r"[-+−<>≤≥~≈→ ]*[.,]?\d", cell))


def comment_rows(grid: CellGrid) -> Flags:
    """Which rows are comments or ruled lines."""
    firsts = grid.column(0, np.arange(len(grid)))
    marked = [index for index, cell in enumerate(firsts) if cell.lstrip().startswith(_MARKS)]
    comments = np.zeros(len(grid), dtype=bool)
    comments[marked] = [_is_comment(grid, index) for index in marked]
    named = [index for index in marked if comments[index] and _may_be_named(grid.row(index))]
    if named and _hash_starts_names(grid, named[0], np.flatnonzero(~comments)):
        comments[named] = False
    return comments


def _is_comment(grid: CellGrid, index: int) -> bool:
    """Whether a row that starts with one of the marks is no data."""
    row = grid.row(index)
    if not row[0].startswith(_COMMENT_MARKS):
        # Among numbers, three dashes stand for a missing value.
        is_value = row[0] == "---" and index > 0 and has_number(grid.row(index - 1))
        return bool(_RULE.fullmatch("".join(row))) and not is_value
    if is_missing(row[0]):
        # A spreadsheet writes #N/A for an error, and #### for a number that is too wide.
        is_error = bool(row[0].strip("#"))
        is_too_wide = has_number(row[1:]) and grid.separator != SPACES
        return not (is_error or is_too_wide)
    return True


def _may_be_named(row: Cells) -> bool:
    """Whether a comment reads like the data of a specimen called '#1'."""
    return bool(re.fullmatch(r"#\w[\w.-]*", row[0])) and has_number(row[1:])


def _hash_starts_names(grid: CellGrid, first: int, uncommented_rows: Indices) -> bool:
    """'#1' is a name if no row of numbers next to it lacks the #."""
    place = int(np.searchsorted(uncommented_rows, first))
    neighbours = [grid.row(index) for index in uncommented_rows[max(place - 1, 0) : place + 1]]
    data = [row for row in neighbours if has_number(row)]
    if not data:
        return True
    row, peer = grid.row(first), data[-1]
    if len(row) == len(peer) and not is_number(peer[0]):
        raise ValueError(
            f"row {grid.lines[first]} starts with {row[0]!r}, which may be a name "
            "or a comment; remove the # from a name, or put a space after it in a comment"
        )
    return False


def uncommented(row: Cells, separator: str | None) -> Cells:
    """A row without its comment mark. Between spaces, the mark may be a cell of its own."""
    first = re.sub(r"^(#+|//) *", "", row[0])
    if first:
        return [first, *row[1:]]
    return row[1:] if separator == SPACES else row


def footer_length(grid: CellGrid, body: Indices, numeric: list[int]) -> int:
    """How many of the last rows are remarks or summaries such as 'End of test' and 'Mean'.

    A row like 'Peak load, 12' may be spoilt data, so it counts only in a block that an empty row
    sets apart.
    """
    length = 0
    needs_gap = False
    for count in range(1, min(len(body), _LONGEST_FOOTER)):
        index = body[-count]
        row = grid.row(index)
        label = filled(row)[0]
        if not is_word(label):
            break
        displaces_number = row.index(label) in numeric
        follows_gap = grid.follows_gap(index)
        if not _is_closing_remark(row, is_out_of_place=displaces_number or follows_gap):
            if not displaces_number:
                break
            needs_gap = not follows_gap
        if follows_gap or not needs_gap:
            length = count
    return length


def _is_closing_remark(row: Cells, is_out_of_place: bool) -> bool:
    label, *others = filled(row)
    if _SUMMARY.fullmatch(label) or label.endswith((":", "=")):
        return True
    is_sentence = " " in label and not others
    return not has_number(row) and (is_out_of_place or is_sentence)
