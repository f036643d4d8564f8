"""Rough costs of a solve, for planning. A factorisation's grow faster than its matrix does."""

from fem.solvers.choice import Solver


def solve_seconds(solver: Solver, unknowns: float) -> float:
    return 5e-6 * unknowns if solver == "fast" else 4e-4 * unknowns + 3e-9 * unknowns**2


def solve_megabytes(solver: Solver, unknowns: float) -> float:
    return (2e-3 if solver == "fast" else 3e-2) * unknowns
