"""A table's equation, described once for all the formats that it is written in."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from fitting.chebyshev import Series
from fitting.values import Flags, Floats
from weldlife.tables.exports.formulas import names_in, number, parsed, signed_sum, value_of
from weldlife.tables.exports.steps import ChebyshevSum, Formula, Polynomial, Step
from weldlife.tables.table import Table

Ranges = Mapping[str, tuple[float, float]]
ROUNDING = 1e-9  # of a limit, by which a value may pass it


@dataclass(frozen=True)
class Input:
    """A limit may be infinite."""

    meaning: str
    low: float
    high: float
    example: float

    @property
    def limits(self) -> tuple[float, float]:
        return self.low - ROUNDING * abs(self.low), self.high + ROUNDING * abs(self.high)

    @property
    def span(self) -> str:
        if math.isinf(self.low):
            return "any number" if math.isinf(self.high) else f"at most {self.high:.7g}"
        if math.isinf(self.high):
            return f"at least {self.low:.7g}"
        return f"from {self.low:.7g} to {self.high:.7g}"


@dataclass(frozen=True)
class Check:
    """A condition beyond the inputs' own ranges, and what to say where it does not hold."""

    condition: str
    message: str
    refuses: bool = True
    """Or else it only warns."""
    printed: str = ""
    """The condition for a reader, if it differs by an allowance for rounding."""

    @classmethod
    def at_least(cls, greater: str, lesser: str, message: str) -> "Check":
        """For values that are positive."""
        condition = f"{greater} >= {1 - ROUNDING!r} * ({lesser})"
        return cls(condition, message, printed=f"{greater} >= {lesser}")


@dataclass(frozen=True)
class Result:
    meaning: str
    error: str
    checks: tuple[Check, ...] = ()


@dataclass
class Equation:
    """Inputs and constants, the steps from them in order, and those steps that are results.

    The methods that add a name return it, for use in later formulas.
    """

    title: str = ""
    narrowed: Ranges = field(default_factory=dict)
    """By input, a range that the user wants in place of the table's."""
    inputs: dict[str, Input] = field(default_factory=dict)
    fixed: dict[str, str] = field(default_factory=dict)
    """The meanings of the inputs that have one value only. They are among the constants."""
    constants: dict[str, float] = field(default_factory=dict)
    steps: dict[str, Step] = field(default_factory=dict)
    results: dict[str, Result] = field(default_factory=dict)
    symbols: dict[str, str] = field(default_factory=dict)
    """In LaTeX, by name."""
    meanings: dict[str, str] = field(default_factory=dict)
    """Of those steps that a reader needs to know."""
    holds_for: list[str] = field(default_factory=list)
    """Sentences on what the inputs do not show: the joint, and the values that are fixed."""
    warnings: tuple[str, ...] = ()
    """The table's."""
    notes: list[str] = field(default_factory=list)
    sources: dict[str, str] = field(default_factory=dict)
    """Where the table came from, by label."""

    def input(
        self, name: str, symbol: str, meaning: str, span: Sequence[float], example: float = math.nan
    ) -> str:
        low, high = (float(number(limit)) for limit in span)
        if name in self.narrowed:
            low, high = _within(name, self.narrowed[name], Input(meaning, low, high, example))
        if low == high:
            self.fixed[name] = meaning
            return self.constant(name, symbol, low)
        if not low <= example <= high:
            example = _round_value_between(low, high)
        self.inputs[name], self.symbols[name] = Input(meaning, low, high, example), symbol
        return name

    def constant(self, name: str, symbol: str, value: float) -> str:
        self.constants[name], self.symbols[name] = float(value), symbol
        return name

    def step(self, name: str, symbol: str, step: Step | str, meaning: str = "") -> str:
        self.steps[name] = Formula(step) if isinstance(step, str) else step
        self.symbols[name] = symbol
        if meaning:
            self.meanings[name] = meaning
        return name

    def result(self, name: str, symbol: str, step: Step | str, result: Result) -> str:
        self.results[name] = result
        return self.step(name, symbol, step)

    def series(
        self,
        name: str,
        symbol: str,
        series: Series,
        variables: Sequence[str],
        held: Iterable[str] = (),
    ) -> str:
        """Of these formulas. Those that are `held` stay within the series' bounds."""
        degrees, coefficients = series.basis.degrees, np.array(series.coefficients)
        used = np.flatnonzero(degrees.any(axis=0)).tolist()
        if not used:
            return self.step(name, symbol, number(coefficients.sum()))
        scaled = [self._scaled(variables[i], *series.bounds[i], variables[i] in held) for i in used]
        return self.step(name, symbol, ChebyshevSum(tuple(scaled), degrees[:, used], coefficients))

    def polynomial(self, variables: Sequence[str], degrees: ArrayLike, values: ArrayLike) -> Step:
        """A step without the variables that no term has."""
        powers, coefficients = np.asarray(degrees), np.asarray(values, float)
        used = np.flatnonzero(powers.any(axis=0)).tolist()
        if not used:
            return Formula(number(coefficients.sum()))
        return Polynomial(tuple(variables[i] for i in used), powers[:, used], coefficients)

    def _scaled(self, variable: str, low: float, high: float, is_held: bool) -> str:
        """The step that takes a variable from its bounds to −1…1, which series share."""
        middle = (low + high) / 2
        centred = signed_sum([variable, number(-middle)]) if middle else variable
        formula = f"({centred}) / {number((high - low) / 2)}"
        step = Formula(f"min(max({formula}, -1), 1)" if is_held else formula)
        known = {name: each for name, each in self.steps.items() if name.startswith("xi_")}
        for name, each in known.items():
            if each == step:
                return name
        return self.step(f"xi_{len(known) + 1}", rf"\xi_{{{len(known) + 1}}}", step)

    def preface(self) -> list[str]:
        """The paragraphs to read before using it."""
        warnings = [f"Warning of the table: {warning}" for warning in self.warnings]
        return [*self.holds_for, *warnings, *self.notes]

    def checks(self) -> list[Check]:
        """Of all results, each once."""
        return list(dict.fromkeys(c for result in self.results.values() for c in result.checks))

    def needed_for(self, results: Iterable[str]) -> set[str]:
        """The names behind these results and their checks."""
        needed = set()
        for result in results:
            needed |= {result}.union(*(names_in(c.condition) for c in self.results[result].checks))
        return self.behind(needed)

    def behind(self, names: Iterable[str]) -> set[str]:
        """These names, and all that they rest on."""
        needed = set(names)
        for name, step in reversed(self.steps.items()):
            if name in needed:
                needed |= step.uses
        return needed

    def values_at(self, points: Mapping[str, ArrayLike], names: Iterable[str]) -> dict[str, Floats]:
        """These names and all that they rest on, each (n,), with no check. Inputs are (n,) too."""
        values = {name: np.asarray(points[name], float) for name in self.inputs}
        count = len(next(iter(values.values())))
        values |= {name: np.full(count, value) for name, value in self.constants.items()}
        needed = self.behind(names)
        with np.errstate(all="ignore"):
            for name, step in self.steps.items():
                if name in needed:
                    values[name] = np.broadcast_to(step.at(values), count).astype(float)
        return values

    def holds(self, check: Check, points: Mapping[str, ArrayLike]) -> Flags:
        values = self.values_at(points, names_in(check.condition))
        return np.asarray(value_of(parsed(check.condition), values))

    def covers(self, result: str, points: Mapping[str, ArrayLike]) -> Flags:
        """Whether each point is in the range of a result."""
        inside = []
        for name, own in self.inputs.items():
            low, high = own.limits
            inside += [np.greater_equal(points[name], low), np.less_equal(points[name], high)]
        inside += [self.holds(c, points) for c in self.results[result].checks if c.refuses]
        return np.all(inside, axis=0)

    def examples(self) -> dict[str, list[float]]:
        return {name: [own.example] for name, own in self.inputs.items()}

    def span(self, name: str) -> tuple[float, float]:
        """Of an input, which may be fixed."""
        if name in self.fixed:
            return self.constants[name], self.constants[name]
        return self.inputs[name].low, self.inputs[name].high

    def check_narrowed(self) -> None:
        """Once all inputs are known."""
        names = [*self.inputs, *self.fixed]
        for name in self.narrowed:
            if name not in names:
                raise ValueError(f"this table has no input {name}, only {', '.join(names)}")
        if not self.inputs:
            raise ValueError("the ranges leave no input free to vary")

    def drop_unused(self) -> None:
        needed = self.needed_for(self.results) | set(self.fixed)
        self.steps = {name: step for name, step in self.steps.items() if name in needed}
        self.constants = {name: value for name, value in self.constants.items() if name in needed}


def identifier(text: str) -> str:
    """A key or a load's name, as part of a name in a formula."""
    return re.sub(r"[^a-z0-9]+", "_", text.lower())


def subscript(*words: str) -> str:
    """In LaTeX."""
    text = ",".join(identifier(word).replace("_", r"\,") for word in words)
    return rf"_\mathrm{{{text}}}" if words else ""


def percent(share: float) -> str:
    """Rounded up, so that an error is never understated."""
    decimals = 2 if share < 0.005 else 1
    return f"{math.ceil(round(100 * share * 10**decimals, 6)) / 10**decimals:g} %"


def stated_errors(table: Table, *keys: str) -> str:
    """Those of the table's errors that have these keys, or all of them, in words."""
    sentences = []
    for label, errors in (("Fit", table.fit_error), ("Mesh", table.mesh_error or {})):
        own = [f"{percent(e)} ({key})" for key, e in errors.items() if key in keys or not keys]
        if own:
            sentences.append(f"{label}: {', '.join(own)}.".replace("_", " "))
    return " ".join(sentences) or "None is stated: the constants were given."


def _within(name: str, wanted: tuple[float, float], own: Input) -> tuple[float, float]:
    if np.shape(wanted) != (2,) or not np.issubdtype(np.asarray(wanted).dtype, np.number):
        raise ValueError(f"the range of {name} must be two numbers, not {wanted!r}")
    (low, high), (least, greatest) = wanted, own.limits
    if not least <= low <= high <= greatest:
        raise ValueError(
            f"the range of {name}, {low:g} to {high:g}, must rise and lie within the table's, "
            f"which is {own.span}"
        )
    return float(low), float(high)


def _round_value_between(low: float, high: float) -> float:
    if math.isinf(high - low):
        return low + 1 if math.isfinite(low) else min(high - 1, 0.0)
    middle = (low + high) / 2
    rounded = (float(f"{middle:.{figures}g}") for figures in range(2, 18))
    return next(value for value in rounded if low <= value <= high)
