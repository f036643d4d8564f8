"""A short equation for Mk, fitted to a table's full one, with its own measured error."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from fem.loads import LoadName
from fitting.mk import POINTS, Point
from fitting.mk_series import depth_at, depth_variable
from fitting.search import between_knots, climbed, covering, line_below
from fitting.short_polynomial import Variable, fit_short
from fitting.values import Flags, Floats
from weldlife.tables.exports.equation import Check, Equation, percent, subscript
from weldlife.tables.exports.formulas import number, signed_sum
from weldlife.tables.exports.mk import OF_TENSION, add_mk
from weldlife.tables.exports.mk_inputs import PLACES, add_inputs, add_shares_of_edge_crack
from weldlife.tables.mk import MkTable
from weldlife.tables.mk_points import WELL_DEFINED_BENDING

MOST_TERMS = 30
CLOSE_ENOUGH = 0.005  # half of a good table's own error, so more terms would gain nothing
FITTED_POINTS, MORE_FOR_A_DIMENSION = 8000, 5000
SEARCHED_FOR_A_DIMENSION = 25_000
SEARCH_MARGIN = 1.1  # on the greatest miss that is found, as a search may stop short of the peak
SHAPE_OFFSET = 0.02  # points are spread evenly in ln(a/c + this), as a/c may be 0
IN_BENDING = (
    "In bending, the plain plate's K passes through zero at the deepest point of a deep crack, so "
    "Mk is unbounded there and no equation can follow it. The equation for Mk in bending stops "
    "short of that, at the limit that is given with it. bending_ratio (ρ) holds over the whole "
    "range: multiply the joint's K under the same nominal stress in tension by it."
)
END_IS_OPEN = Check(
    "along_toe <= 0.33",
    "The crack spans over a third of the pipe's circumference. Its ends come near the "
    "neutral axis, where Mk passes through zero. Use the full equation.",
)

Points = dict[str, Floats]  # by input


@dataclass(frozen=True)
class ShortError:
    """The greatest misses of one result, with its coefficients as they are printed."""

    terms: int
    against_table: float
    against_solved: float | None
    """None if no solved crack lies in its range."""


def describe_short_mk(
    equation: Equation, table: MkTable, terms: int = MOST_TERMS
) -> dict[str, ShortError]:
    """With the errors that its results state."""
    fitter = _Fitter(equation, table, terms)
    for point in POINTS:
        for load in table.inputs.solved_loads:
            fitter.add(point, load)
    if not equation.results:
        raise ValueError("the ranges hold no crack that the table covers")
    equation.title = "Short equation for the weld magnification factor Mk"
    equation.notes.append(
        "The terms of an equation are all of its fitted coefficients, over its whole range. The "
        "few numbers in its variables are not fitted: they are fixed, or limits of the table."
    )
    if any(name.startswith("bending_ratio") for name in equation.results):
        equation.notes.append(IN_BENDING)
    return fitter.errors


@dataclass(frozen=True)
class _Target:
    """A result of the full equation."""

    point: Point
    load: LoadName
    is_ratio: bool = False

    @property
    def name(self) -> str:
        return f"bending_ratio_{self.point}" if self.is_ratio else f"mk_{self.point}_{self.load}"

    def scales(self, values: Floats) -> Floats:
        """What a miss is a share of."""
        return np.maximum(values, 1) if self.is_ratio else np.abs(values)


class _Fitter:
    """Its points are given as shares from 0 to 1 of each variable's range, (n, variables)."""

    def __init__(self, short: Equation, table: MkTable, terms: int) -> None:
        self._short, self._table, self._terms = short, table, terms
        self._full = Equation(narrowed=short.narrowed)
        add_mk(self._full, table)
        self._full.check_narrowed()
        self._inputs = add_inputs(short, table)
        add_shares_of_edge_crack(short)
        short.step(
            "beyond_toe", "b", "1 if a_over_t > a_over_c * toe_over_t else 0", "1 beyond the toe"
        )
        short.step("near_toe_end", "w", "log(abs(1 - along_toe) + 0.03)")
        self._of_joint = [self._add_variable(i) for i in range(len(self._inputs.dimensions))]
        varied = len(self._of_joint)
        self._shares = covering(2 + varied, FITTED_POINTS + MORE_FOR_A_DIMENSION * varied, seed=1)
        further = covering(2 + varied, SEARCHED_FOR_A_DIMENSION * varied, seed=2)
        self._searched = np.vstack([self._shares, further])
        self.errors: dict[str, ShortError] = {}

    def add(self, point: Point, load: LoadName) -> None:
        checks = self._inputs.checks[point]
        if (point, load) == ("end", "global_bending"):
            checks += (END_IS_OPEN,)
        limit = self._limit_in_bending(point) if load == "bending" else ()
        self._add_result(_Target(point, load), checks + limit)
        if limit:
            self._add_result(_Target(point, load, is_ratio=True), checks)

    def _add_variable(self, index: int) -> str:
        """For a dimension of the joint. It is 0 near the middle of its range."""
        name = self._inputs.dimensions[index].name
        low, high = self._short.span(name)
        if low > 0 and high < 10 * low:
            formula = f"log({name} / {math.sqrt(low * high):.2g})"
        else:
            centred = signed_sum([name, f"{-(low + high) / 2:.2g}"])
            formula = f"({centred}) / {(high - low) / 2 or 1:.2g}"
        return self._short.step(f"p_{index + 1}", f"p_{{{index + 1}}}", formula)

    def _variables(self, target: _Target) -> dict[str, tuple[int, float]]:
        """By step, its highest power and the cost of each power."""
        variables = {"u": (8, 1.0), "v": (5, 1.2), "along_toe": (3, 2.0)}
        if target.point == "deep":
            variables["edge_share"] = (1, 2.0)
            if target.load == "bending":
                variables["edge_share_in_bending"] = (1, 2.0)
        elif "end_beyond" in self._table.coefficients.parts:
            variables |= {"near_toe_end": (3, 1.5), "beyond_toe": (1, 1.0)}
        return variables | dict.fromkeys(self._of_joint, (3, 1.8))

    def _points(self, shares: Floats, point: Point) -> Points:
        """Even in u and in each dimension."""
        short, (of_depth, of_shape, *of_joint) = self._short, shares.T
        depths = short.span("a_over_t")
        first, last = depth_variable(np.array(depths))
        points = {"a_over_t": depth_at(first + of_depth * (last - first)).clip(*depths)}
        for dimension, share in zip(self._inputs.dimensions, of_joint, strict=True):
            points[dimension.name] = np.interp(share, (0, 1), short.span(dimension.name))
        low, high = short.span("a_over_c")
        knots = self._shapes_by_share(points | {"a_over_c": of_shape}, point)
        logarithms = {share: np.log(shape.clip(low, high) + SHAPE_OFFSET) for share, shape in knots}
        shapes = np.exp(between_knots(of_shape, logarithms)) - SHAPE_OFFSET
        return points | {"a_over_c": shapes.round(14).clip(low, high)}

    def _shapes_by_share(self, points: Points, point: Point) -> list[tuple[float, Floats]]:
        """Where Mk has a kink or a step, a/c stands still, so that many points lie just there."""
        lengths = ["flattest", "toe_over_t", "half_width_over_t"]
        values, depth = self._short.values_at(points, lengths), points["a_over_t"]
        flattest, slimmest = values["flattest"], np.full(len(depth), np.inf)
        if point == "deep" and self._inputs.has_edge_crack:
            full_width = np.minimum(depth / values["half_width_over_t"], flattest)
            towards_edge = [
                (0, 0 * depth),
                (0.06, full_width),
                (0.08, full_width),
                (0.17, flattest),
            ]
            return [*towards_edge, (0.2, flattest), (1, slimmest)]
        if point == "deep" or "end_beyond" not in self._table.coefficients.parts:
            return [(0, flattest), (1, slimmest)]
        at_toe_end = depth / values["toe_over_t"]
        beyond, on_toe = 1 - 1e-9, 1 + 1e-9
        factors = {0.15: 0.9, 0.26: beyond, 0.2999: beyond, 0.3: on_toe, 0.34: on_toe, 0.45: 1.1}
        near = [(share, np.maximum(by * at_toe_end, flattest)) for share, by in factors.items()]
        return [(0, flattest), *near, (1, slimmest)]

    def _limit_in_bending(self, point: Point) -> tuple[Check, ...]:
        """A straight line that keeps clear of the cracks that bending all but closes, if any."""
        points = self._points(self._shares, point)
        names = [f"plate_bending_{point}", f"bending_{point}"]
        values = self._full.values_at(points, names)
        plate, joint = (values[name] for name in names)
        closes: Flags = (plate < WELL_DEFINED_BENDING) | (joint < WELL_DEFINED_BENDING / 2)
        closes &= self._full.covers(f"mk_{point}_bending", points)
        if not closes.any():
            return ()
        intercept, slope = line_below(points["a_over_c"], points["a_over_t"], closes)
        limit = number(intercept) + (f" - {number(slope)} * a_over_c" if slope else "")
        message = (
            f"Bending all but closes this crack at {PLACES[point]}, so Mk in bending means "
            f"little. Use bending_ratio_{point}."
        )
        return (Check(f"a_over_t <= {limit}", message),)

    def _add_result(self, target: _Target, checks: tuple[Check, ...]) -> None:
        short, name = self._short, target.name
        short.results[name] = replace(self._full.results[name], checks=checks)
        shares = self._shares[short.covers(name, self._points(self._shares, target.point))]
        if not len(shares):
            del short.results[name]
            return
        points = self._points(shares, target.point)
        exact = self._exact(target, points)
        terms = self._fit(target, points, exact)

        # The greatest miss lies between the fitted points, so the search starts from others too.
        misses_at = partial(self._misses_at, target)
        _, peaks = climbed(misses_at, self._searched, misses_at(self._searched))
        solved, solved_values = self._solved(target)
        at_solved = self._misses(target, solved, self._exact(target, solved))
        against_table = SEARCH_MARGIN * max(peaks.max(), at_solved.max(initial=0))
        misses = self._misses(target, solved, solved_values)
        error = ShortError(
            terms, float(against_table), float(misses.max()) if misses.size else None
        )
        self.errors[name] = error
        short.results[name] = replace(short.results[name], error=self._in_words(target, error))

    def _fit(self, target: _Target, points: Points, exact: Floats) -> int:
        """Sets the result's steps, and gives the number of terms."""
        short, name, kinds = self._short, target.name, self._variables(target)
        values = short.values_at(points, kinds)
        variables = [Variable(values[step].round(12), *kind) for step, kind in kinds.items()]
        if target.is_ratio:
            fit = fit_short(variables, exact, target.scales(exact), self._terms, CLOSE_ENOUGH)
        else:
            fit = fit_short(
                variables, np.log(exact), np.ones(len(exact)), self._terms, CLOSE_ENOUGH
            )
        polynomial = short.polynomial(list(kinds), fit.degrees, fit.coefficients)
        if target.is_ratio:
            short.step(name, self._full.symbols[name], polynomial)
        else:
            logarithm = short.step(
                f"log_{name}", "f" + subscript(target.point, target.load), polynomial
            )
            short.step(name, self._full.symbols[name], f"exp({logarithm})")
        return len(fit.coefficients)

    def _exact(self, target: _Target, points: Points) -> Floats:
        return self._full.values_at(points, [target.name])[target.name]

    def _misses(self, target: _Target, points: Points, exact: Floats) -> Floats:
        short = self._short.values_at(points, [target.name])[target.name]
        return np.abs(short - exact) / target.scales(exact)

    def _misses_at(self, target: _Target, shares: Floats) -> Floats:
        """0 outside the result's range."""
        points = self._points(shares, target.point)
        misses = self._misses(target, points, self._exact(target, points))
        return np.where(self._short.covers(target.name, points), misses, 0.0)

    def _solved(self, target: _Target) -> tuple[Points, Floats]:
        """The solved cracks in the result's range, and their solved values."""
        names = ["a_over_t", "a_over_c", *(each.name for each in self._inputs.dimensions)]
        *columns, values = np.array(list(self._solved_rows(target))).T
        points = dict(zip(names, columns, strict=True))
        inside = self._short.covers(target.name, points)
        for name in self._short.fixed:
            inside &= np.isclose(points[name], self._short.constants[name], rtol=1e-9, atol=0)
        return {name: column[inside] for name, column in points.items()}, values[inside]

    def _solved_rows(self, target: _Target) -> Iterator[list[float]]:
        inputs = self._table.inputs
        joints = [inputs.parameters(index) for index in range(len(inputs.joints))]
        for crack in self._table.points:
            if y := crack.y.get(target.point):
                ratio = y[target.load] / y["tension"]
                value = ratio if target.is_ratio else crack.mk(target.point, target.load)
                own = [
                    joints[crack.joint][each.key] / each.scale for each in self._inputs.dimensions
                ]
                yield [crack.a_over_t, crack.a_over_c, *own, value]

    def _in_words(self, target: _Target, error: ShortError) -> str:
        text = f"{error.terms} term{'s' * (error.terms > 1)}. "
        text += f"Within {percent(error.against_table)} of the table over this range"
        if error.against_solved is not None:
            text += f", and {percent(error.against_solved)} of its solved cracks"
        if target.is_ratio:
            text += f", as a share{OF_TENSION}"
        own = percent(self._table.stated_error(target.point, target.load))
        return f"{text}. The table's own error is {own}{OF_TENSION * (target.load != 'tension')}."
