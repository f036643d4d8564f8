"""An equation as a workbook with live formulas, and a row for each point.

Each formula is stored with its value, for readers that do not recalculate.
"""

import io
import math
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from weldlife.tables.exports.cell_formulas import Cells, of_formula, of_step, of_text
from weldlife.tables.exports.equation import Equation
from weldlife.tables.exports.steps import CubicPieces, Formula, Polynomial, Step

CALCULATE, ABOUT, COEFFICIENTS = "Calculate", "About", "Coefficients"
HOW_TO_USE_ROW, HOLDS_FOR_ROW, WARNING_ROW = range(1, 4)
MEANING_ROW, NAME_ROW, LEAST_ROW, GREATEST_ROW, FIRST_ROW = range(4, 9)
TEXT_COLUMNS = 8  # that a paragraph above the headings spans
NARROWEST = 16  # characters in a column
READY_ROWS = 20
STATUS, NOTES, IN_RANGE = "status", "notes", "inputs_in_range"
GOOD, DOUBTFUL, REFUSED = "OK", "See notes", "Out of range"
HOW_TO_USE = (
    "Type one point a row into the yellow cells, and copy a whole row down for more. A result "
    "outside its range is #N/A, and the notes say why. "
    f"The sheet {ABOUT} has the definitions and the errors."
)
_BOX = {"border": 1, "border_color": "#BBBBBB"}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14},
    "heading": {"bold": True, "valign": "top"},
    "text": {"text_wrap": True, "valign": "top"},
    "meaning": {"text_wrap": True, "valign": "bottom", "align": "center"},
    "name": {"bold": True, "align": "center", "bg_color": "#E4E9F0", **_BOX},
    "limit": {"font_color": "#666666", "align": "center"},
    "input": {"bg_color": "#FFF8D0", "align": "center", **_BOX},
    "status": {"align": "center", **_BOX},
    "result": {"num_format": "0.0000", "align": "center", **_BOX},
    "small_result": {"num_format": "0.0000E+00", "align": "center", **_BOX},
    "notes": _BOX,
    "working": {"font_color": "#888888"},
    "alarm": {"font_color": "#B00020", "bold": True},
}


def as_spreadsheet(equation: Equation) -> bytes:
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        # A fixed date makes each export of a table the same.
        book.set_properties({"title": equation.title, "created": datetime(2000, 1, 1)})
        styles = {name: book.add_format(style) for name, style in _STYLES.items()}
        calculate, about, coefficients = map(book.add_worksheet, (CALCULATE, ABOUT, COEFFICIENTS))
        stored = _write_coefficients(coefficients, styles, equation)
        _Calculation(calculate, styles, equation, stored).write()
        _write_about(about, styles, equation)
    return content.getvalue()


def _write_coefficients(sheet: Any, styles: Any, equation: Equation) -> dict[str, list[str]]:
    """Blocks side by side. It gives the addresses of the numbers of each constant and step."""
    stored: dict[str, list[str]] = {}
    left, top = 0, 2

    def address(row: int, column: int, count: int = 1) -> str:
        return f"{COEFFICIENTS}!{xl_range_abs(top + row, column, top + row + count - 1, column)}"

    def write_block(title: str, headings: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
        sheet.write_string(0, left, title, styles["heading"])
        sheet.write_row(1, left, headings, styles["name"])
        for index, row in enumerate(rows):
            sheet.write_row(top + index, left, row)

    if equation.constants:
        write_block("Constants", ["name", "value"], list(equation.constants.items()))
        stored |= {name: [address(row, 1)] for row, name in enumerate(equation.constants)}
        left += 3
    for name, step in equation.steps.items():
        if isinstance(step, Formula):
            continue
        headings, rows = _block_of(step)
        write_block(name, headings, rows)
        if isinstance(step, Polynomial):
            stored[name] = [address(row, left) for row in range(len(rows))]
        else:
            stored[name] = [address(0, left + own, len(rows)) for own in range(len(headings))]
        left += len(headings) + 1
    sheet.autofit()
    sheet.freeze_panes(top, 0)
    return stored


def _block_of(step: Step) -> tuple[list[str], Sequence[Sequence[Any]]]:
    """Its headings and its rows."""
    assert not isinstance(step, Formula)
    if isinstance(step, CubicPieces):
        return ["start", "c0", "c1", "c2", "c3"], step.rows
    if isinstance(step, Polynomial):
        return ["coefficient", "times"], [
            (coefficient, " × ".join(f"{name}^{n}" for name, n in step.factors(degrees)))
            for coefficient, degrees in step.rows
        ]
    headings = ["coefficient", *(f"degree of {name}" for name in step.variables)]
    return headings, [(coefficient, *degrees) for coefficient, degrees in step.rows]


class _Calculation:
    """The columns are a label, the inputs, the status, the results, the notes and the working."""

    def __init__(
        self, sheet: Any, styles: Any, equation: Equation, stored: dict[str, list[str]]
    ) -> None:
        self._sheet, self._styles, self._equation, self._stored = sheet, styles, equation, stored
        self._checks = {check: f"check_{n}" for n, check in enumerate(equation.checks(), 1)}
        steps = [name for name in equation.steps if name not in equation.results]
        names = [*equation.inputs, STATUS, *equation.results, NOTES, IN_RANGE]
        names += [*self._checks.values(), *steps]
        self._columns = {name: column for column, name in enumerate(names, 1)}

    def write(self) -> None:
        sheet, styles, examples = self._sheet, self._styles, self._example_values()
        self._write_headings()
        for row in range(FIRST_ROW, FIRST_ROW + READY_ROWS):
            values = examples if row == FIRST_ROW else {}
            for name in self._equation.inputs:
                sheet.write(row, self._columns[name], values.get(name), styles["input"])
            for name, formula in self._formulas(row).items():
                style = styles[self._style_of(name, examples[name])]
                sheet.write_formula(row, self._columns[name], formula, style, values.get(name, ""))
        status = self._columns[STATUS]
        alarm = {"type": "cell", "criteria": "!=", "value": f'"{GOOD}"', "format": styles["alarm"]}
        sheet.conditional_format(FIRST_ROW, status, FIRST_ROW + 9999, status, alarm)

    def _style_of(self, name: str, example: float | str) -> str:
        if name in self._equation.results:
            return "small_result" if isinstance(example, float) and abs(example) < 0.1 else "result"
        return name if name in (STATUS, NOTES) else "working"

    def _write_headings(self) -> None:
        sheet, styles, equation = self._sheet, self._styles, self._equation
        sheet.write_string(0, 0, equation.title, styles["title"])
        self._write_paragraph(HOW_TO_USE_ROW, HOW_TO_USE)
        self._write_paragraph(HOLDS_FOR_ROW, " ".join(equation.holds_for))
        if count := len(equation.warnings):
            warnings = "a warning" if count == 1 else f"{count} warnings"
            text = f"The table has {warnings}, even where the status is {GOOD}. See {ABOUT}."
            sheet.write_string(WARNING_ROW, 0, text, styles["alarm"])
        sheet.write_column(LEAST_ROW, 0, ["Least", "Greatest"], styles["limit"])
        meanings = {name: own.meaning for name, own in (equation.inputs | equation.results).items()}
        meanings |= {IN_RANGE: "Working, from here on", **equation.meanings}
        for name, column in self._columns.items():
            sheet.write_string(MEANING_ROW, column, meanings.get(name, ""), styles["meaning"])
            sheet.write_string(NAME_ROW, column, name, styles["name"])
            sheet.set_column(
                column, column, 130 if name == NOTES else max(NARROWEST, len(name) + 3)
            )
        for name, own in equation.inputs.items():
            for row, limit in ((LEAST_ROW, own.low), (GREATEST_ROW, own.high)):
                shown = limit if math.isfinite(limit) else "none"
                sheet.write(row, self._columns[name], shown, styles["limit"])
        sheet.set_row(MEANING_ROW, 92)
        sheet.freeze_panes(FIRST_ROW, 0)
        sheet.set_landscape()
        sheet.print_area(0, 0, FIRST_ROW + READY_ROWS - 1, self._columns[NOTES] - 1)
        sheet.fit_to_pages(1, 0)

    def _write_paragraph(self, row: int, text: str) -> None:
        """No wider than the part of the sheet that is printed."""
        columns = min(TEXT_COLUMNS, self._columns[NOTES])
        self._sheet.merge_range(row, 0, row, columns - 1, text, self._styles["text"])
        self._sheet.set_row(row, _height_of(text, NARROWEST * columns - NARROWEST // 2))

    def _formulas(self, row: int) -> dict[str, str]:
        """By name. All give empty text in a row that has no inputs."""
        cells = {name: xl_rowcol_to_cell(row, column) for name, column in self._columns.items()}
        cells |= {name: self._stored[name][0] for name in self._equation.constants}
        return self._formulas_of_checks(cells) | self._formulas_of_steps(cells)

    def _formulas_of_steps(self, cells: Cells) -> dict[str, str]:
        results, in_range, formulas = self._equation.results, cells[IN_RANGE], {}
        for name, step in self._equation.steps.items():
            formula = of_step(step, cells, self._stored.get(name, []))
            if name in results:
                checks = [self._checks[check] for check in results[name].checks if check.refuses]
                passes = ",".join([f"{in_range}=1", *(f'{cells[check]}=""' for check in checks)])
                formulas[name] = f'IF({in_range}="","",IF(AND({passes}),{formula},NA()))'
            else:
                formulas[name] = f'IF({in_range}=1,{formula},"")'
        return formulas

    def _formulas_of_checks(self, cells: Cells) -> dict[str, str]:
        """A check's cell holds its message, or empty text if it passes."""
        equation, in_range = self._equation, cells[IN_RANGE]
        formulas, conditions, notes = {}, [], []
        for name, own in equation.inputs.items():
            conditions.append(self._is_in_range(name, cells[name]))
            message = of_text(f"{name} must be a number, {own.span}. ")
            notes.append(f'IF({conditions[-1]},"",{message})')
        for check, name in self._checks.items():
            condition, message = of_formula(check.condition, cells), of_text(check.message + " ")
            formulas[name] = f'IF({in_range}=1,IF({condition},"",{message}),"")'
            notes.append(cells[name])

        inputs = ",".join(cells[name] for name in equation.inputs)
        results = ",".join(cells[name] for name in equation.results)
        of_notes = f'IF({cells[NOTES]}="","{GOOD}","{DOUBTFUL}")'
        return formulas | {
            IN_RANGE: f'IF(COUNTA({inputs})=0,"",IF(AND({",".join(conditions)}),1,0))',
            NOTES: f'IF({in_range}="","",{"&".join(notes)})',
            STATUS: f'IF({in_range}="","",IF(COUNT({results})>0,{of_notes},"{REFUSED}"))',
        }

    def _is_in_range(self, name: str, cell: str) -> str:
        """The limits are written into it, so that typing over the headings cannot widen them."""
        least, greatest = self._equation.inputs[name].limits
        limits = [(">=", least), ("<=", greatest)]
        within = [f"{cell}{sign}{limit:.15G}" for sign, limit in limits if math.isfinite(limit)]
        return f"IF(ISNUMBER({cell}),AND({','.join(within)}),FALSE)"

    def _example_values(self) -> dict[str, float | str]:
        """What the formulas give in the first row."""
        equation, example = self._equation, self._equation.examples()
        values: dict[str, float | str] = {
            name: float(value[0]) if math.isfinite(value[0]) else "#NUM!"
            for name, value in equation.values_at(example, equation.steps).items()
        }
        notes = {
            name: "" if equation.holds(check, example)[0] else check.message + " "
            for check, name in self._checks.items()
        }
        refused = {
            name: "#N/A" for name in equation.results if not equation.covers(name, example)[0]
        }
        status = DOUBTFUL if any(notes.values()) else GOOD
        if len(refused) == len(equation.results):
            status = REFUSED
        return (
            values | notes | refused | {IN_RANGE: 1, NOTES: "".join(notes.values()), STATUS: status}
        )


def _height_of(text: str, width: int) -> int:
    """In points, when it is wrapped to this many characters."""
    return 15 * math.ceil(len(text) / width) + 3


def _write_about(sheet: Any, styles: Any, equation: Equation) -> None:
    results = equation.results.items()
    sections = {
        "Notes": [("", note) for note in equation.preface()],
        "Inputs": [(name, f"{own.meaning}, {own.span}.") for name, own in equation.inputs.items()],
        "Results and errors": [(name, f"{own.meaning}. {own.error}") for name, own in results],
        "Source": list(equation.sources.items()),
    }
    width, row = 110, 0
    sheet.set_column(0, 0, 28)
    sheet.set_column(1, 1, width)
    sheet.write_string(row, 0, equation.title, styles["title"])
    for heading, lines in sections.items():
        row += 2
        sheet.write_string(row, 0, heading, styles["heading"])
        for label, text in lines:
            row += 1
            sheet.write_string(row, 0, label, styles["text"])
            sheet.write_string(row, 1, text, styles["text"])
            sheet.set_row(row, _height_of(text, width))
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
