"""The equation of a table of buried flaws. It follows `life.intensity.buried` step by step."""

from fitting.buried import BURIED, END, LOWER, MODES, SHAPE_OFFSET, TIPS, UPPER, Tip
from life.intensity.buried import as_series, large_body
from life.intensity.buried.plain_wall import CLOSEST, SHARE_OF_OTHER_SURFACE, TOWARDS_SURFACE
from life.intensity.table import SLACK
from weldlife.tables.buried import BuriedTable
from weldlife.tables.exports.equation import Check, Equation, Result, identifier, percent, subscript
from weldlife.tables.exports.joints import hold_for_any_size, meaning_of_t

_PLACES = {
    "upper": "the upper tip",
    "lower": "the lower tip",
    "end": "the ends",
    "near": "the tip with the thinner ligament",
    "far": "the tip with the thicker ligament",
}
# What each of the two surfaces adds to K at a tip.
_OF_SURFACES: dict[Tip, tuple[str, str]] = {
    UPPER: ("(1 - other_share) * tip_above", "other_share * tip_below"),
    LOWER: ("other_share * tip_above", "(1 - other_share) * tip_below"),
    END: ("end_above / 2", "end_below / 2"),
}


def describe_buried(equation: Equation, table: BuriedTable) -> None:
    equation.title = "K of a buried flaw"
    equation.notes += [
        "y = K/(σ√(πa)) for an elliptical flaw of height 2a and length 2c, under the nominal "
        "stress σ.",
        "The solution for a large body is a series here, which is within 0.001 % of the table's. "
        "Flaws that have opened to a surface are not included.",
    ]
    hold_for_any_size(equation, table.inputs.joint)
    checks = _add_inputs(equation, table)
    _add_surfaces(equation)
    _add_large_body(equation, table)
    for load in table.coefficients.stresses:
        for mode, series in enumerate(as_series.amplitudes(table.coefficients, load)):
            name, symbol = _amplitude(load, mode), "S" + subscript(load, str(mode))
            equation.series(name, symbol, series, ["a_over_t", "centre_over_t"])
        _add_results(equation, table, load, checks)


def _add_inputs(equation: Equation, table: BuriedTable) -> tuple[Check, ...]:
    spans, section = table.coefficients.spans[BURIED], table.inputs.section
    over_t = f"over {meaning_of_t(table.inputs.joint)}"
    equation.input("a_over_t", "a/t", f"Half-height {over_t}", spans.a_over_t, 0.1)
    equation.input("a_over_c", "a/c", "Height over length", spans.a_over_c, 0.5)
    meaning = f"The centre's depth below the plate's surface, {over_t}"
    equation.input("centre_over_t", "z/t", meaning, spans.centre_over_t, 0.4)
    equation.constant("top", r"z_\mathrm{top}", section.top / section.thickness)
    equation.constant("bottom", r"z_\mathrm{bottom}", section.bottom / section.thickness)
    equation.step("ligament_above", r"p_\mathrm{above}", "centre_over_t - a_over_t - top")
    equation.step("ligament_below", r"p_\mathrm{below}", "bottom - centre_over_t - a_over_t")
    longest, thinnest = spans.greatest_c_over_t, spans.least_ligament_over_a
    ligament = "min(ligament_above, ligament_below)"
    return (  # as in the table, these two limits give way by a little
        Check(
            f"a_over_t / a_over_c <= {SLACK} * {longest:.12g}",
            f"c/t must be at most {longest:.4g}.",
            printed=f"a_over_t / a_over_c <= {longest:.4g}",
        ),
        Check(
            f"{SLACK} * {ligament} >= {thinnest:.12g} * a_over_t",
            f"Each ligament must be at least {thinnest:.4g} a.",
            printed=f"{ligament} >= {thinnest:.4g} * a_over_t",
        ),
    )


def _add_surfaces(equation: Equation) -> None:
    """What a surface adds to K in a large body, after Newman and Raju (1984)."""
    add = equation.step
    add("m_1", "M_1", "min(1, 1 / sqrt(a_over_c))")
    add("m_2", "M_2", "0.05 / (0.11 + a_over_c**1.5)")
    add("m_3", "M_3", "0.29 / (0.23 + a_over_c**1.5)")
    add("other_share", "o", f"{SHARE_OF_OTHER_SURFACE} / (1 + a_over_c**2)")
    for side in ("above", "below"):
        closeness = f"min(a_over_t / (a_over_t + ligament_{side}), {CLOSEST})"
        x = add(f"closeness_{side}", "x" + subscript(side), closeness)
        at_tip = f"(m_2 * {x}**2 + m_3 * {x}**4) / m_1"
        tip = add(f"tip_{side}", "g" + subscript("tip", side), at_tip)
        at_end = f"(1 + {tip}) * (1 - {x}**4 * sqrt(2.6 - 2 * {x}) / (1 + 4 * a_over_c)) - 1"
        add(f"end_{side}", "g" + subscript("end", side), at_end)
    for tip, (above, below) in _OF_SURFACES.items():
        add(f"surfaces_{tip}", "G" + subscript(tip), f"1 + {above} + {below}")
        add(f"tilt_{tip}", "D" + subscript(tip), f"{TOWARDS_SURFACE} * ({below} - {above})")


def _add_large_body(equation: Equation, table: BuriedTable) -> None:
    """The upper tip's y are the lower's, with the sign of the odd modes changed."""
    for tip in (LOWER, END):
        under_modes = as_series.y_under_modes(tip, *table.coefficients.spans[BURIED].a_over_c)
        for mode, series in enumerate(under_modes):
            symbol = "Y" + subscript(tip, str(mode))
            equation.series(f"large_{tip}_{mode}", symbol, series, ["log(a_over_c)"])


def _add_results(
    equation: Equation, table: BuriedTable, load: str, checks: tuple[Check, ...]
) -> None:
    error = (
        f"The fit and the mesh together: {percent(table.stated_error(load))} of K, or of K under "
        "a uniform stress if that is larger."
    )
    formulas: dict[str, str] = {tip: _add_tip(equation, table, tip, load) for tip in TIPS[BURIED]}
    upper, lower = (f"y_{tip}_{identifier(load)}" for tip in (UPPER, LOWER))
    is_nearer_upper = "ligament_above <= ligament_below + 1e-9"
    formulas["near"] = f"{upper} if {is_nearer_upper} else {lower}"
    formulas["far"] = f"{lower} if {is_nearer_upper} else {upper}"
    for point, formula in formulas.items():
        result = Result(f"y at {_PLACES[point]}, in {load.replace('_', ' ')}", error, checks)
        name = f"y_{point}_{identifier(load)}"
        equation.result(name, "y" + subscript(point, load), formula, result)


def _add_tip(equation: Equation, table: BuriedTable, tip: Tip, load: str) -> str:
    """The formula of y, from the steps that this adds."""
    corrections, own = table.coefficients.corrections[BURIED][tip], f"{tip}_{identifier(load)}"
    variables = ["closeness_above", "closeness_below", f"log(a_over_c + {SHAPE_OFFSET})"]
    terms = []
    for mode in range(MODES):
        name, symbol = f"delta_{tip}_{mode}", r"\delta" + subscript(tip, str(mode))
        equation.series(name, symbol, corrections.modes[mode], variables, held=variables)
        terms.append(f"{name} * {_amplitude(load, mode)}")
    symbol = r"\delta" + subscript(tip, load)
    terms.append(
        equation.series(f"delta_{own}", symbol, corrections.loads[load], variables, held=variables)
    )
    correction = equation.step(f"correction_{own}", "C" + subscript(tip, load), " + ".join(terms))

    large = f"large_{END if tip == END else LOWER}"
    mean, slope = _amplitude(load, 0), _amplitude(load, 1)
    higher = "".join(
        f" {'-' if tip == UPPER and mode % 2 else '+'} {large}_{mode} * {_amplitude(load, mode)}"
        for mode in range(1, large_body.MODES)
        if tip != END or mode % 2 == 0
    )
    uniform = f"surfaces_{tip} * ({mean} + {correction}) + tilt_{tip} * {slope}"
    return f"{large}_0 * ({uniform}){higher}"


def _amplitude(load: str, mode: int) -> str:
    return f"stress_{identifier(load)}_{mode}"
