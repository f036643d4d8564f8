"""A polynomial of few terms whose greatest miss is small, with coefficients short enough to print.

Terms are chosen from many candidates by least squares: the best is added, and then any is swapped
for a better one. Between such rounds, points that are missed badly gain weight (Lawson's method),
which leads from the least squares towards the least greatest miss. For speed, only some of the
points take part, and those of the others that are missed most join them after each round.
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fitting.values import Floats, Integers

MOST_CANDIDATES = 1200
TERMS_A_ROUND, FURTHER_ROUNDS = 5, 10
FIRST_POINTS, POINTS_A_ROUND = 1500, 80
FEWEST_FIGURES = 4
ROUNDING_COST = 3e-4  # that rounding the coefficients may add to the greatest miss
_INDEPENDENT = 1e-8  # the least share of a term's square that the chosen ones must leave


@dataclass(frozen=True)
class Variable:
    values: Floats  # (n,)
    highest: int  # power
    cost: float = 1.0
    """Of each power. The candidates are the cheapest products."""


@dataclass(frozen=True)
class ShortPolynomial:
    degrees: Integers  # (terms, variables)
    coefficients: Floats


def fit_short(
    variables: Sequence[Variable], values: Floats, scales: Floats, terms: int, close_enough: float
) -> ShortPolynomial:
    """With up to this many terms, and fewer if they are close enough. Misses are over `scales`.

    The points must be in no order, as the first of them stand for all.
    """
    candidates, target = _candidates(variables), values / scales
    powers = [each.values ** np.arange(each.highest + 1)[:, None] for each in variables]

    def columns(degrees: Integers, points: Integers | slice = slice(None)) -> Floats:
        """(terms, points)."""
        products = 1 / scales[points]
        for of_variable, own in zip(powers, degrees.T, strict=True):
            products = products * of_variable[:, points][own]
        return products

    taking_part = np.arange(min(FIRST_POINTS, len(values)))
    at_hand, weights = columns(candidates, taking_part), np.ones(len(taking_part))
    chosen, best, least_miss = [0], [0], np.inf
    for count in [*range(1, terms, TERMS_A_ROUND), *[terms] * FURTHER_ROUNDS]:
        chosen = _Choice(at_hand, target[taking_part], weights).improved(chosen, count)
        trial, own_weights = _least_greatest_miss(at_hand[chosen].T, target[taking_part], rounds=12)
        misses = np.abs(trial @ columns(candidates[chosen]) - target)
        if misses.max() < least_miss:
            best, least_miss = sorted(chosen), misses.max()
        if least_miss <= close_enough:
            break
        joining = np.setdiff1d(np.argsort(-misses, kind="stable")[:POINTS_A_ROUND], taking_part)
        taking_part = np.append(taking_part, joining)
        at_hand = np.hstack([at_hand, columns(candidates, joining)])
        weights = np.append(0.6 * weights + 0.4 * own_weights, np.full(len(joining), 2.0))

    degrees = candidates[best][np.lexsort(candidates[best].T)]  # in the order of reading
    at_all = columns(degrees).T
    coefficients, _ = _least_greatest_miss(at_all, target, rounds=30)
    return ShortPolynomial(degrees, _rounded(coefficients, at_all, target))


def _candidates(variables: Sequence[Variable]) -> Integers:
    """(terms, variables), with the constant first. A variable that has one value gets no power."""
    costs = np.array([variable.cost for variable in variables])
    terms: list[tuple[int, ...]] = [()]
    for known, variable in enumerate(variables, 1):
        powers = range(variable.highest + 1 if np.ptp(variable.values) > 0 else 1)
        terms = [(*term, power) for term, power in itertools.product(terms, powers)]
        cheapest_first = np.argsort(np.array(terms) @ costs[:known], kind="stable")
        terms = [terms[index] for index in cheapest_first[:MOST_CANDIDATES]]
    return np.array(terms)


class _Choice:
    """Of the terms that give the least weighted squares."""

    def __init__(self, columns: Floats, target: Floats, weights: Floats) -> None:
        """`columns` are (candidates, n)."""
        self._columns, self._weights = columns, weights
        squares = np.einsum("mn,mn,n->m", columns, columns, weights)
        self._lengths = np.sqrt(np.where(squares > 0, squares, np.inf))
        self._moments = columns @ (weights * target) / self._lengths
        self._is_empty = squares == 0
        self._negligible = 1e-12 * (weights @ target**2)
        self._products: dict[int, Floats] = {}

    def improved(self, start: list[int], count: int) -> list[int]:
        chosen = list(start)
        while len(chosen) < count:
            gains, _ = self._gains(chosen)
            if gains.max() <= self._negligible:
                break
            chosen.append(int(gains.argmax()))
        for _ in range(count):
            _, swaps = self._gains(chosen)
            if swaps.max() <= self._negligible:
                break
            place, candidate = np.unravel_index(swaps.argmax(), swaps.shape)
            chosen[place] = int(candidate)
        return chosen

    def _gains(self, chosen: list[int]) -> tuple[Floats, Floats]:
        """How far the squares fall by adding each candidate, and by swapping it for each term.

        They are (candidates,) and (chosen, candidates). All columns are scaled to a length of 1.
        """
        products = np.array([self._products_with(term) for term in chosen])
        inverse = np.linalg.inv(products[:, chosen])
        coefficients, through_chosen = inverse @ self._moments[chosen], inverse @ products
        left_over = 1 - (products * through_chosen).sum(axis=0)
        with_miss = self._moments - coefficients @ products
        is_usable = (left_over > _INDEPENDENT) & ~self._is_empty
        left_over = np.where(is_usable, left_over, np.inf)

        # Taking a term out gives back the part of it that the others do not explain.
        own_part = 1 / np.diag(inverse)[:, None]
        loss = coefficients[:, None] ** 2 * own_part
        freed_miss = with_miss + coefficients[:, None] * through_chosen * own_part
        freed_left_over = left_over + through_chosen**2 * own_part
        return with_miss**2 / left_over, freed_miss**2 / freed_left_over - loss

    def _products_with(self, term: int) -> Floats:
        if term not in self._products:
            weighted = self._weights * self._columns[term] / self._lengths[term]
            self._products[term] = self._columns @ weighted / self._lengths
        return self._products[term]


def _least_greatest_miss(terms: Floats, target: Floats, rounds: int) -> tuple[Floats, Floats]:
    """Lawson's method on terms (n, m): the coefficients, and the weights, whose mean is 1."""
    basis, triangle = np.linalg.qr(terms)
    weights, best, least_miss = np.ones(len(target)), basis.T @ target, np.inf
    for _ in range(rounds):
        weighted = basis.T * weights
        trial = np.linalg.solve(weighted @ basis, weighted @ target)
        misses = np.abs(basis @ trial - target)
        if misses.max() < least_miss:
            best, least_miss = trial, misses.max()
        if least_miss < 1e-12:
            break
        weights = weights * misses
        weights = weights / weights.mean() + 1e-6  # so that no point is forgotten
    return np.linalg.solve(triangle, best), weights


def _rounded(coefficients: Floats, terms: Floats, target: Floats) -> Floats:
    """To the fewest significant figures that cost next to nothing."""
    allowed = np.abs(terms @ coefficients - target).max() + ROUNDING_COST
    for figures in range(FEWEST_FIGURES, 13):
        rounded = np.array([float(f"{value:.{figures}g}") for value in coefficients])
        if np.abs(terms @ rounded - target).max() <= allowed:
            break
    return rounded
