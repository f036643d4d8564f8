"""Integrals over a flat face of a mesh, for all its facets at once.

They are the forms `traction` and `pressure_release` of fem/forms.py.
"""

import numpy as np
from scipy import sparse

from fem.elements import FACE_ORDER, physical_gradients, rule
from fem.mesh import Mesh, renumbered
from fem.values import Floats, Integers


class FlatFace:
    """Its matrices have a row and a column for each of its `nodes`."""

    def __init__(self, in_plane: Floats, facets: Integers) -> None:
        """`in_plane` are all the mesh's points, in coordinates of the face's plane."""
        self.nodes, self._facets = renumbered(facets)
        flat = Mesh(in_plane[self.nodes], self._facets)
        self._values = rule(flat.dim, FACE_ORDER).values
        self._gradients, self._areas = physical_gradients(flat, self._facets, FACE_ORDER)

    def traction(self) -> sparse.csr_matrix:
        """From one component of a traction to the nodal forces."""
        return self._assembled(self._values.T @ (self._areas[..., None] * self._values))

    def pressure_release(self, opening: Floats, axis: int) -> sparse.csr_matrix:
        """From a pressure to its configurational forces along an axis, given the face's opening."""
        weights = self._areas * (opening[self._facets] @ self._values.T)
        one_way = self._values.T @ (weights[..., None] * self._gradients[..., axis])
        return self._assembled(one_way + one_way.mT)

    def _assembled(self, of_facets: Floats) -> sparse.csr_matrix:
        rows, columns = np.broadcast_arrays(self._facets[:, :, None], self._facets[:, None, :])
        return sparse.csr_matrix((of_facets.ravel(), (rows.ravel(), columns.ravel())))
