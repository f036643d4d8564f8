"""The full equation of an Mk table. It follows `fitting.mk_model.SeriesModel` step by step."""

from fem.loads import LoadName
from fitting.mk import POINTS, Point
from fitting.mk_series import VARIABLES, MkQuantity, Part
from weldlife.tables.exports.equation import Check, Equation, Result, percent, subscript
from weldlife.tables.exports.mk_inputs import (
    PLACES,
    MkInputSteps,
    add_inputs,
    add_shares_of_edge_crack,
    is_curved,
)
from weldlife.tables.mk import MkTable
from weldlife.tables.mk_points import WELL_DEFINED_BENDING

_LETTERS: dict[MkQuantity, str] = {
    "log_mk": "f",
    "bending": "B",
    "plate_bending": "H",
    "global_bending": "G",
}
BENDING_RATIO = "The joint's K in bending over its K in tension, at {place}"
OF_TENSION = " of K in bending or of K in tension, whichever is larger"
IN_BENDING = (
    "In bending, the plain plate's K passes through zero at the deepest point of a deep crack. "
    "Mk is unbounded there, although the joint's K is not. bending_ratio (ρ) stays finite: "
    "multiply the joint's K under the same nominal stress in tension by it."
)


def describe_mk(equation: Equation, table: MkTable) -> None:
    add_mk(equation, table)
    for load, forms in table.paper_form.items():
        for point in forms:
            _add_paper_form(equation, table, point, load)


def add_mk(equation: Equation, table: MkTable) -> None:
    """The results mk_POINT_LOAD and bending_ratio_POINT."""
    equation.title = "Weld magnification factor Mk"
    inputs = add_inputs(equation, table)
    add_shares_of_edge_crack(equation)
    is_linear = table.coefficients.end_scale == "linear"
    on_toe = "along_toe" if is_linear else "-log(1.03 - min(along_toe, 1))"
    equation.step("w_end", r"w_\mathrm{end}", on_toe)
    equation.step("w_end_beyond", r"w_\mathrm{end\,beyond}", "log(max(along_toe, 1) - 0.97)")
    for point in POINTS:
        for quantity in _LETTERS:
            if quantity in table.coefficients.parts["deep"]:
                _add_quantity(equation, table, inputs, point, quantity)
        for load in table.inputs.solved_loads:
            _add_results(equation, table, inputs, point, load)
    if "bending" in table.inputs.solved_loads:
        equation.notes.append(IN_BENDING)


def mk_symbol(point: Point, load: LoadName, *more: str) -> str:
    return "M" + subscript("k", point, load, *more)


def _add_quantity(
    equation: Equation, table: MkTable, inputs: MkInputSteps, point: Point, quantity: MkQuantity
) -> None:
    """The step QUANTITY_POINT, from the series of that point's parts."""
    parts, letter = table.coefficients.parts, _LETTERS[quantity]
    dimensions = [each.formula for each in inputs.dimensions]

    def series(part: Part, label: str = "") -> str:
        w = "along_toe" if part == "deep" else f"w_{part}"
        variables = [*["u", "v", w][: len(VARIABLES[part])], *dimensions]
        name = f"{quantity}_{label or point}"
        symbol = letter + subscript(label or point)
        return equation.series(name, symbol, parts[part][quantity], variables, held=[w])

    name, symbol = f"{quantity}_{point}", letter + subscript(point)
    if point == "deep" and quantity in parts.get("edge", ()):
        curved, edge = series("deep", "curved"), series("edge", "edge")
        share = "edge_share_in_bending" if letter in "BH" else "edge_share"
        equation.step(name, symbol, f"{curved} + ({edge} - {curved}) * {share}")
    elif point == "deep":
        series("deep")
    elif "end" in parts and "end_beyond" in parts:
        on_toe, beyond = series("end", "on_toe"), series("end_beyond", "beyond")
        equation.step(name, symbol, f"{beyond} if a_over_t > a_over_c * toe_over_t else {on_toe}")
    else:
        series("end" if "end" in parts else "end_beyond")


def _add_results(
    equation: Equation, table: MkTable, inputs: MkInputSteps, point: Point, load: LoadName
) -> None:
    place, checks = PLACES[point], inputs.checks[point]
    error = f"The fit and the mesh together: {percent(table.stated_error(point, load))}"
    error += "." if load == "tension" else f"{OF_TENSION}."
    formula = f"exp(log_mk_{point})"
    if load == "global_bending":
        formula += f" * global_bending_{point}"
    if load == "bending":
        formula += f" * bending_{point} / plate_bending_{point}"
        message = f"The plain plate's K in bending is near or below zero at {place}, so Mk means "
        checks += (Check(_is_open(point), message + "little there.", refuses=False),)
    meaning = f"Mk at {place}, in {load.replace('_', ' ')}"
    equation.result(
        f"mk_{point}_{load}", mk_symbol(point, load), formula, Result(meaning, error, checks)
    )
    if load == "bending":
        ratio = Result(BENDING_RATIO.format(place=place), error, inputs.checks[point])
        symbol = r"\rho" + subscript(point)
        equation.result(f"bending_ratio_{point}", symbol, f"bending_{point}", ratio)


def _add_paper_form(equation: Equation, table: MkTable, point: Point, load: LoadName) -> None:
    """It holds only where it was fitted: for curved cracks whose Mk is well defined."""
    form = table.paper_form[load][point]
    a, b, c, d, e, f, g = (
        equation.constant(
            f"paper_{letter}_{point}_{load}", letter.upper() + subscript(point[0], load[0]), value
        )
        for letter, value in zip("abcdefg", form.coefficients, strict=True)
    )
    checks = [is_curved(table, "The paper's form")]
    if load == "bending":
        message = f"The paper's form does not hold in bending at {PLACES[point]} of this crack."
        checks.append(Check(_is_open(point), message))
    of_shape = f"({a} + {b} * exp(-({c} * a_over_c)))"
    formula = f"{of_shape} * ({d} + {e} * a_over_t) / (1 + {f} * a_over_t + {g} * a_over_t**2)"
    meaning = equation.results[f"mk_{point}_{load}"].meaning + ", in the form of Han et al. (2004)"
    error = "Not known."
    if form.error is not None:  # it can be large, so it stands beside each value
        meaning += f": up to {percent(form.error)} off"
        error = f"{percent(form.error)} on the solved cracks that it was fitted to."
    result = Result(meaning, error, tuple(checks))
    equation.result(f"paper_{point}_{load}", mk_symbol(point, load, "paper"), formula, result)


def _is_open(point: Point) -> str:
    return f"plate_bending_{point} >= {WELL_DEFINED_BENDING}"
