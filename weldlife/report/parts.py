"""An entry's report as the plain data that the page is filled with."""

from collections.abc import Iterable
from typing import Any

from weldlife.report.blocks import Block, EntryReport, Equation, Grid, Picture
from weldlife.report.figures import svg_of
from weldlife.report.numbers import cell_text
from weldlife.report.table_facts import table_blocks


def part_of(report: EntryReport) -> dict[str, Any]:
    figures = report.figures
    names = {id(figure): name for name, figure in figures.items()}

    def shown(blocks: Iterable[Block | None]) -> list[dict[str, Any]]:
        return [_plain(block, names) for block in blocks if block]

    return {
        "headline": report.headline,
        "answer": report.answer or report.headline,
        "warnings": report.all_warnings,
        "drawing": shown([report.drawing]),
        "assumptions": shown(report.assumptions),
        "method": shown([*report.method, *table_blocks(report.table)]),
        "detail": shown(report.blocks),
        "figures": {name: svg_of(figure) for name, figure in figures.items()},
    }


def _plain(block: Block, figure_names: dict[int, str]) -> dict[str, Any]:
    match block:
        case Picture(figure, caption):
            return {"kind": "picture", "name": figure_names[id(figure)], "caption": caption}
        case Grid(caption, header, rows):
            cells = [[cell_text(value) for value in row] for row in rows]
            return {"kind": "grid", "caption": caption, "header": list(header), "rows": cells}
        case Equation(latex, legend):
            return {"kind": "text", "text": f"{latex} {legend}"}
    return {"kind": "text", "text": block}
