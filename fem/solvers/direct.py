"""A sparse direct solve."""

from collections.abc import Callable

from scipy import sparse
from scipy.sparse.linalg import splu

from fem.values import Floats


def factorise(matrix: sparse.spmatrix) -> Callable[[Floats], Floats]:
    """The exact inverse of a positive definite matrix, on columns (unknowns, loads)."""
    options = {"SymmetricMode": True}  # it needs no pivoting, so rows and columns get one order
    factors = splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options)
    solve: Callable[[Floats], Floats] = factors.solve
    return solve
