"""The levels of a multigrid cycle, each of which turns forces into approximate displacements."""

from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from fem.lanes import LaneArray, lane_zeros
from fem.solvers.fast import sweeps
from fem.solvers.fast.blocks import Blocks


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
        for cycle in range(self._cycles):
            start = rest if cycle else force
            sweeps.sweep_forward(self._lower, self._inverse, force, start, rest, u)
            sweeps.restrict(self._prolongation, rest, self._coarse_force)
            sweeps.add_prolonged(self._prolongation, self._coarser.solve(self._coarse_force), u)
            rest[:] = force
            sweeps.sweep_backward(self._lower, self._inverse, rest, u)
        return u
