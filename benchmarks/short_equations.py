"""The errors of the short equations for Mk.

    python benchmarks/short_equations.py [TABLE ...]

It takes all shipped Mk tables, unless some are named, and ends with the table that
docs/validation/exports.md holds. The stated errors come from a search. Beside them stands a check:
the table's own model on a regular grid of cracks, in joints at the corners of its range and inside.
"""

import itertools
import sys

import numpy as np

from weldlife import load_table
from weldlife.tables.exports.equation import Equation, percent
from weldlife.tables.exports.mk_short import describe_short_mk
from weldlife.tables.storage import shipped_names

CRACKS_A_SIDE, INNER_JOINTS = 70, 8
COLUMNS = {
    "mk_deep_tension": "Deep, tension",
    "mk_deep_bending": "Deep, bending",
    "bending_ratio_deep": "Deep, bending ratio",
    "mk_end_tension": "End, tension",
    "mk_end_bending": "End, bending",
}


def joints_of(table):
    spans = [table.valid_range[key] for key in table.inputs.varied]
    generator = np.random.default_rng(5)
    inner = [[generator.uniform(*span) for span in spans] for _ in range(INNER_JOINTS) if spans]
    for values in [*itertools.product(*spans), *inner]:
        yield table.inputs.joints[0].with_dimensions(
            dict(zip(table.inputs.varied, map(float, values), strict=True))
        )


def misses_on_a_grid(table, equation, side=CRACKS_A_SIDE):
    """The greatest of each result."""
    least, slimmest = table.valid_range["a_over_c_at_end"]
    shapes = np.append(np.linspace(0, least, 6), np.geomspace(least, slimmest, side))
    depths = np.geomspace(*table.valid_range["a_over_t"], side)
    depths = np.append(depths, np.linspace(*table.valid_range["a_over_t"], side // 2))
    a_over_t, a_over_c = (axis.ravel() for axis in np.meshgrid(depths, shapes))

    greatest = dict.fromkeys(equation.results, 0.0)
    for joint in joints_of(table):
        points = {"a_over_t": a_over_t, "a_over_c": a_over_c}
        for name, key in zip(list(equation.inputs)[2:], table.inputs.varied, strict=True):
            size = joint.dimensions()[key] / (joint.depth if name.endswith("_over_t") else 1)
            points[name] = np.full(len(a_over_t), size)
        model, values = table.model(joint)[0], equation.values_at(points, equation.results)
        for name in equation.results:
            inside = equation.covers(name, points)
            form, point, load = name.split("_", 2)
            if form == "mk":
                scale = exact = model.mk(point, load, a_over_t[inside], a_over_c[inside])
            else:
                exact = model.bending_ratio(load, a_over_t[inside], a_over_c[inside])
                scale = np.maximum(exact, 1)
            miss = np.abs((values[name][inside] - exact) / scale).max()
            greatest[name] = max(greatest[name], miss)
    return greatest


def main(names):
    summary, is_honest = [], True
    for name in names:
        if (table := load_table(name)).kind != "mk":
            continue
        equation = Equation()
        errors = describe_short_mk(equation, table)
        for result, miss in misses_on_a_grid(table, equation).items():
            error = errors[result]
            print(
                f"{name} {result}: {error.terms} terms, stated {error.against_table:.2%}, "
                f"on the grid {miss:.2%}, on solved cracks {error.against_solved:.2%}",
                flush=True,
            )
            is_honest &= miss <= error.against_table + 1e-6
        cells = [percent(errors[key].against_table) if key in errors else "" for key in COLUMNS]
        solved = percent(max(error.against_solved for error in errors.values()))
        summary.append(f"| `{name}` | {' | '.join(cells)} | {solved} |")
    print("", f"| Table | {' | '.join(COLUMNS.values())} | Solved cracks |", sep="\n")
    print("| --- " * (len(COLUMNS) + 2) + "|", *summary, sep="\n")
    if not is_honest:
        print("A miss on the grid is above the stated error.")
    return 0 if is_honest else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or shipped_names()))
