"""The levels of a multigrid cycle, each of which turns forces into approximate displacements."""

from typing import Protocol

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from fem.compiled import compiled
from fem.lanes import LaneArray, double, lane_zeros, load, store
from fem.solvers.direct import lu_factors
from fem.solvers.fast import sweeps
from fem.solvers.fast.blocks import Blocks
from fem.values import Floats, Integers


class Level(Protocol):
    nodes: int

    def solve(self, force: LaneArray) -> LaneArray:
        """The result is the level's own array, which its next solve overwrites."""


class SmoothedLevel:
    """Gauss–Seidel sweeps before and after a correction from the next coarser level."""

    def __init__(
        self,
        lower: Blocks,
        inverse_diagonal: NDArray[np.floating],
        prolongation: Blocks,
        coarser: Level,
        cycles: int,
    ) -> None:
        self.nodes = len(inverse_diagonal)
        self._lower, self._inverse = lower, inverse_diagonal.astype(np.float32)
        self._prolongation, self._coarser, self._cycles = prolongation, coarser, cycles
        self._u, self._rest = lane_zeros(self.nodes), lane_zeros(self.nodes)
        self._coarse_force = lane_zeros(coarser.nodes)

    def solve(self, force: LaneArray) -> LaneArray:
        u, rest = self._u, self._rest
        rest[:] = force
        for _ in range(self._cycles):
            sweeps.sweep_forward(self._lower, self._inverse, force, rest, u)
            sweeps.restrict(self._prolongation, rest, self._coarse_force)
            sweeps.add_prolonged(self._prolongation, self._coarser.solve(self._coarse_force), u)
            rest[:] = force
            sweeps.sweep_backward(self._lower, self._inverse, rest, u)
        return u


class ExactLevel:
    """The coarsest: K = L D Lᵀ, with its unknowns in SuperLU's order."""

    def __init__(self, stiffness: sparse.spmatrix) -> None:
        self.nodes = stiffness.shape[0] // 3
        factors = lu_factors(stiffness)
        below = factors.L
        self._factor = below.indptr, below.indices, below.data
        self._places, self._inverse_pivots = factors.perm_c, 1 / factors.U.diagonal()
        self._u, self._work = lane_zeros(self.nodes), lane_zeros(self.nodes, np.float64)

    def solve(self, force: LaneArray) -> LaneArray:
        _substitute(*self._factor, self._inverse_pivots, self._places, force, self._work, self._u)
        return self._u


@compiled
def _substitute(
    starts: Integers,
    rows: Integers,
    values: NDArray,
    inverse_pivots: Floats,
    places: Integers,
    force: LaneArray,
    work: LaneArray,
    u: LaneArray,
) -> None:
    """L is given by columns, with its diagonal of ones. Here `load(v, 0, k)` is v's kth unknown."""
    count = len(places)
    for unknown in range(count):
        store(work, 0, places[unknown], load(force, 0, unknown))
    for column in range(count):
        own = load(work, 0, column)
        for k in range(starts[column], starts[column + 1]):
            store(work, 0, rows[k], load(work, 0, rows[k]) - values[k] * own)
        store(work, 0, column, own * inverse_pivots[column])
    for column in range(count - 1, -1, -1):
        own = load(work, 0, column)
        store(work, 0, column, double(0))
        for k in range(starts[column], starts[column + 1]):
            own = own - values[k] * load(work, 0, rows[k])
        store(work, 0, column, own)
    for unknown in range(count):
        store(u, 0, unknown, load(work, 0, places[unknown]))
