"""An entry's report as the plain data that the page is filled with."""

import re
from collections.abc import Iterable
from typing import Any

from latex2mathml.converter import convert

from weldlife.report.blocks import Block, EntryReport, Equation, Grid, Picture
from weldlife.report.figures import svg_of
from weldlife.report.numbers import cell_text
from weldlife.report.table_facts import table_blocks
from weldlife.report.words import capitalised

_NUMBER = re.compile(r"[−–+-]?[\d,.]*(·10\S+)?( ?%)?|endless|never|within")


def part_of(report: EntryReport) -> dict[str, Any]:
    figures, table = report.figures, report.table
    names = {id(figure): name for name, figure in figures.items()}

    def shown(blocks: Iterable[Block | None]) -> list[dict[str, Any]]:
        return [_plain(block, names) for block in blocks if block]

    method = report.method or ([table.equation] if table else [])
    return {
        "headline": report.headline,
        "answer": report.answer or f"{capitalised(report.headline)}.",
        "warnings": report.all_warnings,
        "opening": shown([*report.with_answer, report.drawing]),
        "assumptions": shown(report.assumptions),
        "stated_keys": list(report.stated_keys),
        "used": dict(report.used),
        "method": shown([*method, *table_blocks(table)]),
        "detail": shown(report.blocks),
        "figures": {name: svg_of(figure) for name, figure in figures.items()},
    }


def _plain(block: Block, figure_names: dict[int, str]) -> dict[str, Any]:
    match block:
        case Picture(figure, caption):
            name, inches = figure_names[id(figure)], float(figure.get_figwidth())
            return {"kind": "picture", "name": name, "caption": caption, "inches": inches}
        case Grid():
            return _plain_grid(block)
        case Equation(latex, legend):
            lines = [convert(each.strip(), display="block") for each in latex.split(r"\qquad")]
            return {"kind": "equation", "mathml": lines, "legend": legend}
    return {"kind": "text", "text": block}


def _plain_grid(grid: Grid) -> dict[str, Any]:
    rows = [[cell_text(value) for value in row] for row in grid.rows]
    columns = zip(*rows, strict=True) if rows else [()] * len(grid.header)
    return {
        "kind": "grid",
        "caption": grid.caption,
        "header": list(grid.header),
        "rows": rows,
        "is_number": [all(map(_NUMBER.fullmatch, column)) for column in columns],
    }
