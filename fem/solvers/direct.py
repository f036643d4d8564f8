"""A sparse direct solve."""

from collections.abc import Callable

from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from fem.values import Floats


def factorise(matrix: sparse.spmatrix) -> Callable[[Floats], Floats]:
    """The exact inverse of a positive definite matrix, on columns (unknowns, loads)."""
    solve: Callable[[Floats], Floats] = lu_factors(matrix).solve
    return solve


def lu_factors(matrix: sparse.spmatrix) -> SuperLU:
    """Of a positive definite matrix, which needs no pivoting: rows and columns get one order."""
    options = {"SymmetricMode": True}
    return splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options)
