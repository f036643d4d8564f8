"""Linear least squares, and how far such a fit misses points that are left out of it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fitting.values import Floats, Integers


@dataclass(frozen=True)
class LinearFit:
    """A sum of terms whose coefficients are linear in the values that it was fitted to."""

    coefficients: Floats  # (m,)
    misses: Floats  # (n,): the fit less the value, at each point
    rank: int  # how many of the coefficients are determined
    hat_factors: tuple[Floats, Floats]
    """A and B, a row for each point. The hat matrix H = A Bᵀ takes the values to the fit."""

    def left_out(self, groups: Sequence[Integers] = ()) -> Floats:
        """For each point, the worst miss of the fits that leave it out, with its sign.

        Each point is left out alone, and each group of points together. That needs no refit: their
        misses grow by the inverse of their own block of I − H.
        """
        first, second = self.hat_factors
        leverage = (first * second).sum(axis=1)
        with np.errstate(divide="ignore", invalid="ignore"):  # a point that alone sets a term
            worst = self.misses / (1 - leverage)
        for group in groups:
            hat = first[group] @ second[group].T
            together = np.linalg.solve(np.eye(len(group)) - hat, self.misses[group])
            worst[group] = np.where(abs(together) > abs(worst[group]), together, worst[group])
        return worst


def fit_linear(terms: Floats, values: Floats, cutoff: float = 1e-14) -> LinearFit:
    """Least squares of values (n,) on terms (n, m).

    A singular value below `cutoff` times the greatest counts as zero.
    """
    left, singular, right = np.linalg.svd(terms, full_matrices=False)
    rank = int((singular > cutoff * singular[0]).sum())
    left, singular, right = left[:, :rank], singular[:rank], right[:rank]
    coefficients = (values @ left / singular) @ right
    return LinearFit(coefficients, terms @ coefficients - values, rank, (left, left))
