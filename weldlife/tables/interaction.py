"""The interaction table."""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fem.accuracy import Accuracy
from fem.joints.registry import AnyJoint
from fem.solvers.choice import Solver
from fitting.interaction import InteractionFit
from fitting.values import Floats, Value
from weldlife.tables.table import Table

FEWEST_PAIRS = 3


class Pair(NamedTuple):
    a_over_t: float
    a_over_c: float
    gap_over_c: float


class PairPoint(Value):
    """K with the neighbour over K without, in tension, at three points of the front."""

    a_over_t: float
    a_over_c: float
    gap_over_c: float
    inner: float
    deep: float
    outer: float

    @property
    def pair(self) -> Pair:
        return Pair(self.a_over_t, self.a_over_c, self.gap_over_c)


class PairInputs(Value):
    joint: AnyJoint
    a_over_t: tuple[float, ...]
    a_over_c: tuple[float, ...]
    gap_over_c: tuple[float, ...]
    accuracy: Accuracy
    poisson_ratio: float
    end_window: float
    solver: Solver


class InteractionTable(Table):
    kind: Literal["interaction"] = "interaction"
    coefficients: InteractionFit
    inputs: PairInputs
    points: tuple[PairPoint, ...]

    def evaluate(self, a_over_t: ArrayLike, a_over_c: ArrayLike, gap_over_c: ArrayLike) -> Floats:
        """r_m."""
        for name, values in zip(Pair._fields, (a_over_t, a_over_c, gap_over_c), strict=True):
            low, high = self.valid_range[name]
            if not (np.greater_equal(values, low) & np.less_equal(values, high)).all():
                raise ValueError(f"{name} is outside the table's {low:g} to {high:g}")
        return self.coefficients.r_m(a_over_t, a_over_c, gap_over_c)
