"""The Chebyshev series that every polynomial model here is made of."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Self

import numpy as np
from numpy.polynomial.chebyshev import chebvander
from numpy.typing import ArrayLike

from fitting.values import Floats, Integers, Value


@dataclass(frozen=True)
class ChebyshevBasis:
    """The terms T_i(ξ₁) T_j(ξ₂)…, where each ξ is its variable scaled from its bounds to −1…1."""

    bounds: Floats  # (variables, 2): the least and the greatest value
    degrees: Integers  # (terms, variables)

    @classmethod
    def spanning(cls, variables: Floats, degrees: ArrayLike) -> Self:
        """With the bounds of these points (n, variables)."""
        bounds = np.column_stack([variables.min(axis=0), variables.max(axis=0)])
        return cls(bounds, np.asarray(degrees))

    def at(self, variables: Floats) -> Floats:
        """Each term at each point, (n, terms). A variable that has one value is scaled to 0."""
        low, high = self.bounds.T
        scaled = (2 * variables - low - high) / np.where(high > low, high - low, 1)
        terms = np.ones((len(variables), len(self.degrees)))
        polynomials = chebvander(scaled.T, self.degrees.max(initial=0))
        for of_variable, degrees in zip(polynomials, self.degrees.T, strict=True):
            terms *= of_variable[:, degrees]
        return terms


class Series(Value):
    """Σ c T_i(ξ₁) T_j(ξ₂)…, where each ξ is its variable scaled from `bounds` to −1…1."""

    bounds: tuple[tuple[float, float], ...]
    degrees: tuple[str, ...]  # of each term, such as "2 0 1"
    coefficients: tuple[float, ...]

    @classmethod
    def of(cls, basis: ChebyshevBasis, coefficients: Floats) -> Self:
        return cls(
            bounds=tuple(map(tuple, basis.bounds.tolist())),
            degrees=tuple(" ".join(map(str, term)) for term in basis.degrees),
            coefficients=tuple(coefficients.tolist()),
        )

    @property
    def basis(self) -> ChebyshevBasis:
        return ChebyshevBasis(np.array(self.bounds), _parsed(self.degrees))

    def __call__(self, *variables: ArrayLike) -> Floats:
        """Arguments broadcast. Beyond the bounds it extrapolates: the caller must check them."""
        arrays = np.broadcast_arrays(*variables)
        points = np.column_stack([array.ravel() for array in arrays])
        return (self.basis.at(points) @ self.coefficients).reshape(arrays[0].shape)

    def held(self, *variables: ArrayLike) -> Floats:
        """The series with each variable held within its bounds."""
        bounded = zip(variables, self.bounds, strict=True)
        return self(*(np.clip(values, *bounds) for values, bounds in bounded))

    def with_last_fixed(self, values: Sequence[float]) -> "Series":
        """In its other variables alone, which takes far fewer terms."""
        basis, kept = self.basis, len(self.bounds) - len(values)
        of_fixed = ChebyshevBasis(basis.bounds[kept:], basis.degrees[:, kept:])
        shares = of_fixed.at(np.array([values]))[0] * self.coefficients
        degrees, term_of = np.unique(basis.degrees[:, :kept], axis=0, return_inverse=True)
        coefficients = np.bincount(term_of.ravel(), shares).astype(float)
        return Series.of(ChebyshevBasis(basis.bounds[:kept], degrees), coefficients)

    def listing(self, names: Sequence[str]) -> Iterator[tuple[str, float]]:
        """The bounds and the terms in words, given the variables' names."""
        for name, (low, high) in zip(names, self.bounds, strict=True):
            yield f"least {name}", low
            yield f"greatest {name}", high
        for term, value in zip(self.degrees, self.coefficients, strict=True):
            factors = zip(term.split(), names, strict=True)
            yield " ".join(f"T{degree}({name})" for degree, name in factors), value


@lru_cache(maxsize=256)
def _parsed(degrees: tuple[str, ...]) -> Integers:
    return np.array([term.split() for term in degrees], int)
