"""Integrals over a flat face of a mesh, for all its facets at once.

They are the forms `traction` and `pressure_release` of fem/forms.py.
"""

import numpy as np
from scipy import sparse

from fem.elements import FACE_ORDER, physical_gradients, rule
from fem.mesh import Mesh, renumbered
from fem.values import Floats, Integers


class FlatFace:
    """Values and forces are at its `nodes`, with a column for each load or component."""

    def __init__(self, in_plane: Floats, facets: Integers) -> None:
        """`in_plane` are all the mesh's points, in coordinates of the face's plane."""
        self.nodes, self._facets = renumbered(facets)
        flat = Mesh(in_plane[self.nodes], self._facets)
        self._values = rule(flat.dim, FACE_ORDER).values
        self._gradients, self._areas = physical_gradients(flat, self._facets, FACE_ORDER)
        self._traction_matrices = self._values.T @ (self._areas[..., None] * self._values)
        entries = np.ones(facets.size), self._facets.ravel(), np.arange(facets.size + 1)
        self._sum_at_nodes = sparse.csc_matrix(entries)

    def forces(self, tractions: Floats) -> Floats:
        return self._applied(self._traction_matrices, tractions)

    def pressure_release(self, pressures: Floats, opening: Floats, axis: int) -> Floats:
        """Their configurational forces along an axis of the plane, given the face's opening."""
        weights = self._areas * (opening[self._facets] @ self._values.T)
        one_way = self._values.T @ (weights[..., None] * self._gradients[..., axis])
        return self._applied(one_way + one_way.mT, pressures)

    def _applied(self, matrices: Floats, values: Floats) -> Floats:
        """The sum of each facet's matrix times its own values."""
        of_facets = matrices @ values[self._facets]
        return np.asarray(self._sum_at_nodes @ of_facets.reshape(-1, values.shape[1]))
