"""The solvers' names, for those who choose one without loading it."""

from typing import Literal

Solver = Literal["fast", "scikit_fem"]

DESCRIPTION = "scikit_fem is plain scikit-fem with a direct solve: the slow reference for fast"

# Rough figures for planning. A factorisation's cost grows faster than its matrix does.
MOST_UNKNOWNS: dict[Solver, float] = {"fast": 4e6, "scikit_fem": 3e5}


def solve_seconds(solver: Solver, unknowns: float) -> float:
    return 14e-6 * unknowns if solver == "fast" else 4e-4 * unknowns + 3e-9 * unknowns**2


def solve_megabytes(solver: Solver, unknowns: float) -> float:
    return (2e-3 if solver == "fast" else 3e-2) * unknowns
