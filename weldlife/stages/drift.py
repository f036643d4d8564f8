"""What `weldlife verify` asks of a stage's verify.py, and what it gets back."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import numpy as np
from pydantic import BaseModel

from fem.solvers.choice import Solver

T = TypeVar("T")
Inputs = TypeVar("Inputs", bound=BaseModel)


@dataclass(frozen=True)
class Recheck:
    """How to compute some of a table's points again, from the table alone."""

    count: int
    scratch: Path
    """An empty folder for meshes and results."""
    solver: Solver | None = None
    """For an elastic solve; the table's own if None."""

    def with_solver(self, inputs: Inputs) -> Inputs:
        """A table's inputs, with the solver that is asked for."""
        return inputs.model_copy(update={"solver": self.solver}) if self.solver else inputs

    def sample(self, points: Sequence[T]) -> list[T]:
        """The same ones every time, in the table's order."""
        chosen = np.random.default_rng(0).permutation(len(points))[: self.count]
        return [points[index] for index in sorted(chosen)]


@dataclass(frozen=True)
class Drift:
    """A value that a table stores, beside the same value computed afresh."""

    label: str
    stored: float
    fresh: float

    @property
    def relative(self) -> float:
        return (self.fresh - self.stored) / (abs(self.stored) or 1)
