"""Exports against their tables: by LibreOffice, by a bare Python, and through pdflatex.

    python benchmarks/validate_exports.py [--short] [TABLE ...]

It takes all shipped tables and those of format 1, unless some are named. Each is tried at seeded
points, some on the limits of its range and some outside. An export must give the table's value
where the table gives one, and refuse where the table refuses. With --short, Mk tables' short
equations are compared with what they were measured as.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import numpy as np
import openpyxl
from openpyxl.formula.translate import Translator

from weldlife import load_table
from weldlife.tables.exports import as_spreadsheet
from weldlife.tables.exports.equation import identifier
from weldlife.tables.exports.export import WRITERS, equation_of
from weldlife.tables.exports.names import SUFFIXES
from weldlife.tables.storage import shipped_names

POINTS = 60
UNBOUNDED = {"k_range": (1.0, 60.0), "ratio": (-1.0, 1.1)}
IN_BARE_PYTHON = """
import json, runpy, sys
functions, (names, points) = runpy.run_path(sys.argv[1]), json.load(sys.stdin)
def value(name, point):
    try:
        return functions[name](**point)
    except ValueError:
        return float("nan")
print(json.dumps({name: [value(name, point) for point in points] for name in names}))
"""


def seeded_points(equation, count=POINTS):
    """Even in the square root, to favour small values. A tenth have an input out of range."""
    generator, points = np.random.default_rng(0), []
    for index in range(count):
        point = {}
        for name, own in equation.inputs.items():
            low, high = (own.low, own.high) if np.isfinite(own.high - own.low) else UNBOUNDED[name]
            share = np.clip(generator.uniform(-0.1, 1.1), 0, 1) ** 2
            point[name] = float(np.interp(share, (0, 1), (low, high - 1e-11 * high)))
        name = str(generator.choice(list(point)))
        if index % 10 == 9 and np.isfinite(high := equation.inputs[name].high):
            point[name] = 1.1 * high
        points.append(point)
    return points


def by_table(table, equation, points):
    """`table.evaluate` for each result, with NaN where it refuses."""

    def value(result, point):
        try:
            return float(_evaluate(table, result, fixed | point))
        except ValueError:
            return np.nan

    fixed = {name: equation.constants[name] for name in equation.fixed}
    with warnings.catch_warnings(action="ignore"):
        return {name: [value(name, point) for point in points] for name in equation.results}


def _evaluate(table, result, point):
    _, *words = result.split("_", 2)
    match table.kind:
        case "mk":
            return _evaluate_mk(table, result, point)
        case "buried":
            return table.evaluate(**point, point=words[0], load=words[1])
        case "notch":
            return table.evaluate(**point, method=words[0], load=words[1])
        case "root":
            return table.evaluate(**point, load="_".join(words))
        case "eta":
            return table.evaluate(**point, gauge="_".join(words))
        case "ramberg_osgood" if result != "strain":
            return table.evaluate(**point)[("alpha", "n").index(result)]
        case "growth_laws" if result == "surface_rate":
            table = table.model_copy(update={"coefficients": table.coefficients.along_surface()})
    return table.evaluate(**point)


def _evaluate_mk(table, result, point):
    joint, crack = table.inputs.joints[0], (point["a_over_t"], point["a_over_c"])
    given = {
        key: point[name] if name in point else point[f"{name}_over_t"] * joint.depth
        for key in table.inputs.varied
        for name in [identifier(key)]
    }
    if any(size > 1.001 * table.valid_range[key][1] for key, size in given.items()):
        return np.nan  # a table may stand in for such a joint, with a warning, but no export does
    joint = joint.with_dimensions(given)
    form, at, load = result.split("_", 2)
    if form == "bending":
        at, load = load, "bending"
    mk = table.evaluate(*crack, at, load, joint.model_dump() if given else None)
    if form == "mk":
        return mk
    model, _ = table.model(joint)
    if form == "bending":
        return model.bending_ratio(at, *crack)
    table.evaluate(*crack, "end")  # the paper's form is for curved cracks that stay open
    is_closed = load == "bending" and model.plate_bending(at, *crack) < 0.2
    return np.nan if is_closed else table.paper_form[load][at](*crack)


def by_python(path, equation, points):
    command = [sys.executable, "-I", "-S", "-W", "ignore", "-c", IN_BARE_PYTHON, path]
    request = json.dumps([list(equation.results), points])
    return json.loads(subprocess.check_output(command, input=request, text=True))


def fill_in(path, points):
    """As a user would: type each point into a row, copied down from the first.

    openpyxl drops the stored values, so whatever is read afterwards has been calculated.
    """
    book = openpyxl.load_workbook(path)
    sheet, first = book[as_spreadsheet.CALCULATE], as_spreadsheet.FIRST_ROW + 1
    names = [cell.value for cell in sheet[as_spreadsheet.NAME_ROW + 1]]
    for name, cell in list(zip(names, sheet[first], strict=True))[1:]:
        formula = None if name in points[0] else Translator(cell.value, cell.coordinate)
        for down, point in enumerate(points):
            value = formula.translate_formula(row_delta=down) if formula else point[name]
            sheet.cell(first + down, cell.column).value = value
    book.save(path)


def recalculated(paths, scratch):
    """The copies that LibreOffice saves, all in one run."""
    profile = f"-env:UserInstallation={(scratch / 'profile').as_uri()}"
    options = ["--headless", "--convert-to", "xlsx", "--outdir", scratch / "recalculated"]
    subprocess.run(["soffice", profile, *options, *paths], check=True, capture_output=True)
    return [scratch / "recalculated" / path.name for path in paths]


def read_columns(path, count):
    """The stored values of the first rows, by name, with NaN for #N/A."""
    sheet = openpyxl.load_workbook(path, data_only=True, read_only=True)[as_spreadsheet.CALCULATE]
    rows = list(sheet.iter_rows(values_only=True))
    columns = zip(*rows[as_spreadsheet.FIRST_ROW :][:count], strict=True)
    return {
        name: [np.nan if value == "#N/A" else value for value in column]
        for name, column in zip(rows[as_spreadsheet.NAME_ROW], columns, strict=True)
    }


def difference(found, expected):
    """The greatest, over each result's value or a hundredth of its median if that is larger.

    It is infinite if one refuses a point and the other does not.
    """
    greatest = 0.0
    for name, values in expected.items():
        own, values = np.array(found[name], float), np.array(values)
        if (np.isnan(own) != np.isnan(values)).any():
            return np.inf
        scale = np.maximum(np.abs(values), max(np.nanmedian(np.abs(values)) / 100, 1e-300))
        greatest = max(greatest, np.nanmax(np.abs(own - values) / scale))
    return greatest


def compiled(path):
    """What pdflatex makes of it."""
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", path.name]
    if subprocess.run(command, cwd=path.parent, capture_output=True).returncode:
        return "FAILS"
    log = path.with_suffix(".log").read_text(errors="replace")
    return "too wide" if "Overfull \\hbox" in log else "compiles"


def main(tables, short, scratch):
    cases = []
    for index, name in enumerate(tables):
        table = load_table(name)
        if short and table.kind != "mk":
            continue
        equation, stem = equation_of(table, Path(name).stem, short), scratch / f"table_{index}"
        for format, suffix in SUFFIXES.items():
            stem.with_suffix(suffix).write_bytes(WRITERS[format](equation))
        points = seeded_points(equation)
        fill_in(stem.with_suffix(".xlsx"), points)
        expected = as_described(equation, points) if short else by_table(table, equation, points)
        cases.append((name, table.kind, stem, equation, points, expected))

    books = recalculated([stem.with_suffix(".xlsx") for _, _, stem, *_ in cases], scratch)
    print(
        f"{'kind':15}{'values':>7}{'refused':>8}{'Python':>9}{'LibreOffice':>12}  LaTeX     table"
    )
    passed = True
    for (name, kind, stem, equation, points, expected), book in zip(cases, books, strict=True):
        python = difference(by_python(stem.with_suffix(".py"), equation, points), expected)
        office = difference(read_columns(book, len(points)), expected)
        is_refused, latex = np.isnan(list(expected.values())), compiled(stem.with_suffix(".tex"))
        counts = f"{(~is_refused).sum():7}{is_refused.sum():8}"
        print(f"{kind:15}{counts}{python:9.0e}{office:12.0e}  {latex:10}{name}")
        passed &= max(python, office) < (1e-4 if kind == "buried" else 1e-7) and latex != "FAILS"
    return 0 if passed else 1


def as_described(equation, points):
    """The equation's own values, from which a short equation's errors are measured."""
    columns = {name: [point[name] for point in points] for name in equation.inputs}
    values = equation.values_at(columns, equation.results)
    return {
        name: np.where(equation.covers(name, columns), values[name], np.nan)
        for name in equation.results
    }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*")
    parser.add_argument("--short", action="store_true")
    options = parser.parse_args()
    old = sorted((Path(__file__).parents[1] / "tests/format_1").glob("*.json"))
    usual = [*shipped_names(), *(str(path) for path in old if path.stem != "joints")]
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(main(options.tables or usual, options.short, Path(folder)))
