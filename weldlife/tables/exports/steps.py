"""The steps of an equation. Each gives one named value from the values that it `uses`."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from fitting.chebyshev import ChebyshevBasis
from fitting.values import Floats, Integers
from weldlife.tables.exports.formulas import names_in, parsed, value_of

Values = Mapping[str, Floats]


@dataclass(frozen=True)
class Formula:
    formula: str

    @property
    def uses(self) -> set[str]:
        return names_in(self.formula)

    def at(self, values: Values) -> Floats:
        return value_of(parsed(self.formula), values)


@dataclass(frozen=True)
class Terms:
    variables: tuple[str, ...]
    degrees: Integers  # (terms, variables)
    coefficients: Floats  # (terms,)

    @property
    def uses(self) -> set[str]:
        return set(self.variables)

    @property
    def rows(self) -> list[tuple[float, list[int]]]:
        """Each term's coefficient and degrees."""
        return list(zip(self.coefficients.tolist(), self.degrees.tolist(), strict=True))


class ChebyshevSum(Terms):
    """Σ c Tᵢ(x) Tⱼ(y)…, of variables that are already scaled to −1…1."""

    def at(self, values: Values) -> Floats:
        points = np.column_stack([values[name] for name in self.variables])
        bounds = np.tile([-1.0, 1.0], (len(self.variables), 1))
        return ChebyshevBasis(bounds, self.degrees).at(points) @ self.coefficients


class Polynomial(Terms):
    """Σ c xⁱ yʲ…, which is written out term by term."""

    def factors(self, degrees: list[int]) -> list[tuple[str, int]]:
        """The variables of one term, with their powers."""
        return [(name, power) for name, power in zip(self.variables, degrees, strict=True) if power]

    def at(self, values: Values) -> Floats:
        total = np.float64(0)
        for term, degrees in self.rows:
            for name, power in self.factors(degrees):
                term = term * values[name] ** power  # type: ignore[assignment]
            total = total + term
        return np.asarray(total)


@dataclass(frozen=True)
class CubicPieces:
    """c₀ + c₁ d + c₂ d² + c₃ d³, where d is the variable less the last start that it reaches."""

    variable: str
    starts: Floats  # (pieces,), rising
    coefficients: Floats  # (pieces, 4)

    @property
    def uses(self) -> set[str]:
        return {self.variable}

    @property
    def rows(self) -> list[list[float]]:
        """Each piece's start and coefficients."""
        return np.column_stack([self.starts, self.coefficients]).tolist()

    def at(self, values: Values) -> Floats:
        piece = np.searchsorted(self.starts, values[self.variable], side="right") - 1
        beyond = values[self.variable] - self.starts[piece]
        return (self.coefficients[piece] * beyond[:, None] ** np.arange(4)).sum(axis=1)


Step = Formula | ChebyshevSum | Polynomial | CubicPieces
