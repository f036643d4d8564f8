"""The solvers' names, for those who choose one without loading it."""

from typing import Literal

Solver = Literal["fast", "scikit_fem"]

DESCRIPTION = "scikit_fem is plain scikit-fem with a direct solve: the slow reference for fast"

MOST_UNKNOWNS: dict[Solver, float] = {"fast": 4e6, "scikit_fem": 3e5}
