"""The median and design lives of welds whose flaws and growth rates scatter, without sampling.

A life is inversely proportional to the factor on its rates. So the log of one flaw's life is normal
about its life at the median law, and the share of welds that have failed is a sum of normal
distributions over a lattice of flaws. A flaw that is arrested never fails, whatever its rate.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from math import exp, inf, log
from typing import Generic, Literal, NamedTuple

import numpy as np

from fitting.values import Floats
from life.cracks import State
from life.growth.integrator import Stepping
from life.growth.lives import grow
from life.growth.part import CrackedPart
from life.loads.spectrum import Spectrum
from life.scatter.code_law import lives_and_sds
from life.scatter.distributions import Size, quantile

MEDIAN = 0.5
DESIGN = 0.022750131948179195  # ndtr(-2), spelt out so that planning need not load SciPy
"""The share that fails before the design life: two standard deviations, as in codes' S-N curves."""
CLASS_CYCLES = 2e6
"""The design life at which a FAT class is the stress range."""
QUICK_STEPS = Stepping(tolerance=1e-2, largest=1.0)
"""For the many lives of toe flaws: within 1 % of the usual steps' life, in a third of the time."""

# In standard deviations. Depths are close together, as arrest divides them sharply.
_DEPTH_NODES = np.linspace(-3.25, 3.25, 27)
_SHAPE_NODES = 5
_LEAST_WEIGHT = 2e-5
_LEAST_SD = 1e-9
_STRENGTHS = 0.5, 5000.0  # MPa, between which one is sought
_STRENGTH_TOLERANCE = 2e-3


class FlawLattice(NamedTuple):
    """Surface flaws, and the share of welds that each stands for."""

    depths: Floats
    a_over_c: Floats
    weights: Floats


def flaw_lattice(depth: Size, a_over_c: Size) -> FlawLattice:
    """For a depth and a shape that are independent."""
    shape_nodes, shape_weights = np.polynomial.hermite_e.hermegauss(_SHAPE_NODES)
    depths, of_depths = _distinct(depth, _DEPTH_NODES, np.exp(-(_DEPTH_NODES**2) / 2))
    shapes, of_shapes = _distinct(a_over_c, shape_nodes, shape_weights)
    weights = np.outer(of_depths, of_shapes)
    rows, columns = np.nonzero(weights > _LEAST_WEIGHT)
    kept = weights[rows, columns]
    return FlawLattice(depths[rows], shapes[columns], kept / kept.sum())


def _distinct(size: Size, nodes: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """A size at these standard normal values. A fixed one is the same at all."""
    from scipy.special import ndtr

    values, index = np.unique(quantile(size, ndtr(nodes)), return_inverse=True)
    return values, np.bincount(index, weights) / weights.sum()


@dataclass(frozen=True)
class LifeSpread:
    """The lives of a population under one load. Each array has a value for each flaw."""

    weights: Floats
    cycles: Floats
    """At the median law."""
    sds: Floats
    """Of log10 of the life."""

    def share_failed(self, cycles: float) -> float:
        from scipy.special import ndtr

        with np.errstate(divide="ignore"):
            decades = np.log10(cycles) - np.log10(self.cycles)
        return float(self.weights @ ndtr(decades / np.maximum(self.sds, _LEAST_SD)))

    def life(self, share: float) -> float:
        """By which this share has failed. Infinite if no more than that ever fails."""
        from scipy.optimize import brentq

        lasting = self.cycles[np.isfinite(self.cycles) & (self.cycles > 0)]
        if self.weights[self.cycles == 0].sum() >= share:
            return 0.0
        if self.weights[np.isfinite(self.cycles)].sum() <= share * (1 + 1e-9):
            return inf
        reach = 1 + 8 * log(10) * self.sds.max()
        bounds = log(lasting.min()) - reach, log(lasting.max()) + reach
        return exp(brentq(lambda at: self.share_failed(exp(at)) - share, *bounds, xtol=1e-9))

    @property
    def median(self) -> float:
        return self.life(MEDIAN)

    @property
    def design(self) -> float:
        return self.life(DESIGN)

    @property
    def typical(self) -> int:
        """The likeliest flaw among those that fail, or among all if none does."""
        fails = np.isfinite(self.cycles)
        return int(np.argmax(self.weights * fails if fails.any() else self.weights))


@dataclass(frozen=True)
class Population(Generic[State]):
    """Welds that are alike but for their flaw and a factor on their growth rate."""

    part: CrackedPart[State]
    """With the median law."""
    starts: Sequence[State]
    weights: Floats
    growth_sd: float | Literal["code"]
    """Of log10 of the rate. A code's law has its own for each stage."""
    stepping: Stepping | None = None
    """In place of the part's own."""

    def under(self, load: Spectrum) -> LifeSpread:
        part = self.part.under(load)
        if self.growth_sd == "code":
            return LifeSpread(self.weights, *lives_and_sds(part, self.starts, self.stepping))
        cycles = grow(part, self.starts, stepping=self.stepping).cycles
        return LifeSpread(self.weights, cycles, np.full(len(cycles), self.growth_sd))


def strength(life_at: Callable[[float], float], cycles: float, guess: float = 80.0) -> float:
    """The stress range at which a life that falls with the range passes `cycles`.

    It is 0 or infinite if no range of any use gives that. The life may jump from or to either.
    """
    from scipy.optimize import brentq

    @cache
    def excess(log_range: float) -> float:
        """About the log of the strength over the range, on a slope of 3."""
        return log(np.clip(life_at(exp(log_range)) / cycles, 1e-2, 1e2)) / 3

    least, most = np.log(_STRENGTHS)
    here = log(guess)
    while least < here < most:
        if abs(excess(here)) < _STRENGTH_TOLERANCE:
            return exp(here)
        there = here + np.copysign(max(abs(excess(here)), 0.05), excess(here))
        if excess(here) * excess(there) <= 0:
            return exp(brentq(excess, here, there, xtol=_STRENGTH_TOLERANCE))
        here = there
    return inf if here >= most else 0.0
