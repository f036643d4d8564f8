"""Assembly straight into LAPACK's band storage, for a pattern that is factorised many times."""

import numpy as np
from scipy.linalg import LinAlgError, solveh_banded
from scipy.sparse import coo_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from fem.values import Floats, Integers

LARGEST_BAND_BYTES = 3 * 2**30


class BandedSystem:
    """Solves K u = f with u = 0 on the fixed unknowns.

    element_dofs: (elements, unknowns of one). sweeps: (orderings, unknowns), keys to number by;
    the narrowest of these and reverse Cuthill–McKee is used.
    """

    def __init__(self, element_dofs: Integers, fixed: Integers, sweeps: Floats) -> None:
        size = sweeps.shape[1]
        order = _narrowest_order(element_dofs, sweeps)
        self._free = order[~np.isin(order, fixed)]
        rank = np.full(size, -1)  # of each unknown among the free ones
        rank[self._free] = np.arange(self._free.size)
        ranks = rank[element_dofs]
        row, column = np.broadcast_arrays(ranks[:, :, None], ranks[:, None, :])
        # Of all the element matrices' entries, those that are free and in the lower triangle.
        self._lower = np.flatnonzero((row >= column) & (column >= 0))
        row, column = row.ravel()[self._lower], column.ravel()[self._lower]
        self.width = int((row - column).max()) + 1
        if 8 * self.width * self._free.size > LARGEST_BAND_BYTES:
            raise ValueError(
                f"the matrix of {size} unknowns is over the limit of {LARGEST_BAND_BYTES >> 30} "
                "GB; lower the accuracy"
            )
        place_in_band = column * self.width + row - column
        self._slots, self._slot_of = np.unique(place_in_band, return_inverse=True)
        self._band = np.empty((self._free.size, self.width))

    def solve(self, matrices: Floats, forces: Floats) -> Floats:
        """matrices: (elements, k, k). forces and the result: (loads, unknowns)."""
        self._band.fill(0)
        self._band.ravel()[self._slots] = np.bincount(self._slot_of, matrices.ravel()[self._lower])
        solution = np.zeros_like(forces)
        try:
            solution[:, self._free] = solveh_banded(
                self._band.T,
                forces[:, self._free].T,
                overwrite_ab=True,
                lower=True,
                check_finite=False,
            ).T
        except LinAlgError as error:
            raise RuntimeError("the tangent stiffness is not positive definite") from error
        return solution

    def free_part(self, vector: Floats) -> Floats:
        return vector[self._free]


def _narrowest_order(element_dofs: Integers, sweeps: Floats) -> Integers:
    """The unknowns in the order that keeps those of any one element closest together."""
    element = np.repeat(np.arange(len(element_dofs)), element_dofs.shape[1])
    incidence = coo_array((np.ones(element.size), (element, element_dofs.ravel()))).tocsr()
    coupled = (incidence.T @ incidence).tocsr()
    orders = [reverse_cuthill_mckee(coupled, symmetric_mode=True)]
    orders += [np.argsort(key, kind="stable") for key in sweeps]

    def band_width(order: Integers) -> int:
        rank = np.argsort(order)
        return int(np.ptp(rank[element_dofs], axis=1).max())

    return min(orders, key=band_width)
