"""The equations of the kinds of table that need a few steps only."""

from collections.abc import Iterator

import numpy as np

from fitting.eta import LOGARITHMIC, VARIABLES
from fitting.ramberg_osgood.trend import HardeningTrend
from weldlife.tables.eta import COLUMNS, EtaTable
from weldlife.tables.exports.equation import (
    Check,
    Equation,
    Result,
    identifier,
    stated_errors,
    subscript,
)
from weldlife.tables.exports.formulas import number
from weldlife.tables.exports.joints import hold_for_any_size, hold_for_one_size, meaning_of_t
from weldlife.tables.exports.steps import CubicPieces
from weldlife.tables.interaction import InteractionTable
from weldlife.tables.notch import NotchTable
from weldlife.tables.ramberg_osgood import LAW, RambergOsgoodTable
from weldlife.tables.root import RootTable

_ETA_INPUTS = {
    "a_over_w": ("a/W", "Crack length over specimen width"),
    "weld_mismatch": (r"M_\mathrm{weld}", "Yield strength of the weld over the base metal's"),
    "haz_mismatch": (r"M_\mathrm{haz}", "Yield strength of the HAZ over the base metal's"),
    "weld_width_over_w": (r"w_\mathrm{weld}/W", "Weld width over specimen width"),
}
_GAUGES = {"load_line": "the load-line displacement", "mouth": "the mouth opening"}


def describe_interaction(equation: Equation, table: InteractionTable) -> None:
    equation.title = "Interaction of two equal surface cracks"
    equation.notes.append(
        "K at an end that faces the other crack is K alone times 1 + r_m (F2D − 1), where F2D is "
        "that factor for two collinear through cracks of the same length and gap. With their tips "
        "at ±p and ±q, and the complete elliptic integrals E and K of the parameter 1 − p²/q², "
        "F2D = (q² E/K − p²)/√(p c (q² − p²))."
    )
    ranges = table.valid_range
    hold_for_any_size(equation, table.inputs.joint)
    depth = f"Crack depth over {meaning_of_t(table.inputs.joint)}"
    equation.input("a_over_t", "a/t", depth, ranges["a_over_t"])
    equation.input("a_over_c", "a/c", "Crack depth over half-length", ranges["a_over_c"])
    equation.input(
        "gap_over_c", "g/c", "Gap between the ends over half-length", ranges["gap_over_c"]
    )
    variables = ["log(a_over_t / (1 - a_over_t))", "log(a_over_c)", "log(gap_over_c)"]
    equation.series("r_m", "r_m", table.coefficients.series, variables, held=variables)
    error = f"{stated_errors(table)} They are shares of K, not of r_m."
    equation.results["r_m"] = Result("Share of the interaction of two through cracks", error)


def describe_eta(equation: Equation, table: EtaTable) -> None:
    equation.title = "Plastic η factor of a welded specimen"
    equation.notes.append(
        "J = K² (1 − ν²)/E + η A/(B b), with the plastic work A on that gauge, the net thickness B "
        "and the ligament b."
    )
    for name in VARIABLES:
        equation.input(name, *_ETA_INPUTS[name], table.coefficients["load_line"].valid_range[name])
    variables = [f"log({name})" if name in LOGARITHMIC else name for name in VARIABLES]
    checks = tuple(_clear_of_failed_cases(table))
    for gauge, fit in table.coefficients.items():
        name, column = f"eta_{gauge}", COLUMNS[gauge]
        equation.series(name, r"\eta" + subscript(gauge), fit.series, variables, held=variables)
        error = stated_errors(
            table, column, f"{column}, fitted points", f"{column}, points left out"
        )
        equation.results[name] = Result(f"η on {_GAUGES[gauge]}", error, checks)


def _clear_of_failed_cases(table: EtaTable) -> Iterator[Check]:
    """As `EtaTable.eta_at`: in some variable, a solved level must be reached."""
    units = (1, 1, 1, table.inputs.specimen.width)
    for failed in table.failed:
        ways_clear = []
        for name, unit, value, levels in zip(
            VARIABLES, units, failed, table.inputs.levels, strict=True
        ):
            if below := [level for level in levels if level < value]:
                ways_clear.append(f"{name} <= {number(max(below) / unit)} + 1e-9")
            if above := [level for level in levels if level > value]:
                ways_clear.append(f"{name} >= {number(min(above) / unit)} - 1e-9")
        message = f"The table has no value here, since its case {failed} failed."
        yield Check(" or ".join(ways_clear), message)


def describe_notch(equation: Equation, table: NotchTable) -> None:
    equation.title = "Fatigue notch factor Kf"
    equation.notes.append(
        "Kf is the mean stress over a region at the weld toe, over the nominal stress."
    )
    hold_for_one_size(equation, table.inputs.joint)
    span = table.valid_range["distance"]
    equation.input("distance", "d", "Size of the region, in mm", span)
    equation.step("log_distance", "x", "log(distance)")
    for load, curves in table.coefficients.items():
        for method, curve in curves.items():
            own, powers = f"{method}_{identifier(load)}", np.arange(len(curve.coefficients))
            polynomial = equation.polynomial(["log_distance"], powers[:, None], curve.coefficients)
            equation.step(f"log_kf_{own}", "f" + subscript(method, load), polynomial)
            checks: tuple[Check, ...] = ()
            if not curve.covers(span).all():
                ends = f"{curve.shortest:g} to {curve.longest:g} mm"
                message = f"The {method} method in {load} needs a distance from {ends}."
                checks = (
                    Check.at_least("distance", number(curve.shortest), message),
                    Check.at_least(number(curve.longest), "distance", message),
                )
            meaning = f"Kf by the {method} method, in {load}"
            result = Result(meaning, stated_errors(table, f"{load} {method}"), checks)
            equation.result(
                f"kf_{own}", "K" + subscript("f", method, load), f"exp(log_kf_{own})", result
            )


def describe_root(equation: Equation, table: RootTable) -> None:
    equation.title = "K of a crack from a weld's root"
    hold_for_one_size(equation, table.inputs.joint)
    curves = table.coefficients
    meaning = "Growth of the leading tip from the unfused face, in mm"
    equation.input("grown", "s", meaning, (0, curves.length))
    equation.step("root_of_grown", "x", "sqrt(grown)")
    for load in curves.k:
        pieces = CubicPieces("root_of_grown", *curves.cubic_pieces(load, table.points.leader))
        meaning = f"K at the leading tip, in MPa√m for 1 MPa of {load.replace('_', ' ')}"
        result = Result(meaning, stated_errors(table))
        equation.result(f"k_{identifier(load)}", "K" + subscript(load), pieces, result)


def describe_ramberg_osgood(equation: Equation, table: RambergOsgoodTable) -> None:
    fit, error = table.coefficients, stated_errors(table)
    equation.title = "Ramberg–Osgood law"
    equation.notes.append(f"{LAW}. E is {fit.youngs_modulus:g} MPa.")
    if isinstance(fit, HardeningTrend):
        equation.input("yield_strength", r"\sigma_0", "Yield strength, in MPa", fit.yield_range)
        equation.constant("n_slope", "n_1", fit.n_slope)
        equation.constant("n_intercept", "n_0", fit.n_intercept)
        equation.constant("alpha_factor", r"\alpha_0", fit.alpha_factor)
        equation.constant("alpha_exponent", "p", fit.alpha_exponent)
        alpha = "alpha_factor * yield_strength**alpha_exponent"
        equation.result("alpha", r"\alpha", alpha, Result("The law's α", error))
        n = "n_slope * yield_strength + n_intercept"
        equation.result("n", "n", n, Result("The hardening exponent", error))
        return
    equation.input("stress", r"\sigma", "True stress, in MPa", (0, table.valid_range["stress"][1]))
    equation.constant("youngs_modulus", "E", fit.youngs_modulus)
    equation.constant("yield_strength", r"\sigma_0", fit.yield_strength)
    equation.constant("alpha", r"\alpha", fit.alpha)
    equation.constant("n", "n", fit.n)
    strain = "(stress + alpha * yield_strength * (stress / yield_strength)**n) / youngs_modulus"
    equation.result("strain", r"\varepsilon", strain, Result("True strain", error))
