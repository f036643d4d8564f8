"""The second level of the multigrid cycle: the corner nodes, and the middles of long edges.

Linear cells that are longer than the wall is thick can hardly bend. With corners alone, a plate in
bending would take twice the iterations of one in tension.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from fem.material import Material
from fem.mesh import Mesh, renumbered
from fem.solvers.fast.blocks import Blocks, rows_of, whole_matrix
from fem.solvers.fast.products import product
from fem.solvers.fast.stiffness import assemble_roughly
from fem.values import Flags, Integers

LONG_EDGE = 1.5  # in wall thicknesses; a longer edge keeps its mid-side node
MOST_LONG_EDGES = 4000  # bounds the coarsest level, whose factor grows with their number


class CoarseMesh:
    """Some of a mesh's `nodes`. Each of the others lies between two of them, and follows these."""

    def __init__(self, mesh: Mesh, wall: float) -> None:
        corners, self._parents, self._shares = mesh.linear_interpolation
        first, second, _ = mesh.edge_points()
        lengths = np.sqrt(np.einsum("ni,ni->n", second - first, second - first))
        if len(lengths) > MOST_LONG_EDGES:
            wall = max(wall, np.partition(lengths, -MOST_LONG_EDGES)[-MOST_LONG_EDGES] / LONG_EDGE)
        self.wall = wall
        """The thickness given, or a greater one where too many edges would count as long."""
        middles = mesh.edges[lengths > LONG_EDGE * wall, 2]
        self._mesh, self.nodes = mesh, np.concatenate([corners, middles])
        self.points = mesh.points[self.nodes]
        self._parents[middles, 0] = len(corners) + np.arange(len(middles))
        self._shares[middles] = 1, 0
        self._is_long = (self._parents[:, 0] >= len(corners))[mesh.cells].any(axis=1)

    def stiffness(self, material: Material, fixed: Flags) -> sparse.bsr_matrix:
        """With each fixed unknown uncoupled from all others."""
        linear_cells = self._parents[self._mesh.cells[~self._is_long, :4], 0]
        matrix = whole_matrix(assemble_roughly(self.points, linear_cells, material))
        if self._is_long.any():
            matrix += self._of_long_cells(material)
        return _held(matrix, ~fixed[self.nodes])

    def prolongation(self, fixed: Flags) -> Blocks:
        """To every free unknown of the mesh."""
        starts, columns, values = self._interpolation(np.arange(len(fixed)), np.float32)
        is_held = fixed.take(rows_of(starts), axis=0) | fixed.take(self.nodes[columns], axis=0)
        np.einsum("nii->ni", values)[is_held] = 0
        return Blocks(starts.astype(np.uint32), columns.astype(np.uint32), values)

    def _of_long_cells(self, material: Material) -> sparse.bsr_matrix:
        """Their short edges are made straight, so that a rigid turn still strains nothing."""
        nodes, cells = renumbered(self._mesh.cells[self._is_long])
        starts, columns, values = self._interpolation(nodes, np.float64)
        shape = 3 * len(nodes), self.points.size
        to_nodes = sparse.bsr_matrix((values, columns, starts), shape)
        points = (to_nodes @ self.points.ravel()).reshape(-1, 3)
        quadratic = whole_matrix(assemble_roughly(points, cells, material))
        return product(to_nodes.T, product(quadratic, to_nodes))

    def _interpolation(self, nodes: Integers, dtype: type) -> tuple[Integers, Integers, NDArray]:
        """The starts, columns and blocks of these nodes' rows."""
        shares = self._shares.take(nodes, axis=0).ravel()
        used = np.flatnonzero(shares)
        values: NDArray = np.zeros((len(used), 3, 3), dtype)
        np.einsum("nii->in", values)[:] = shares[used]
        starts = np.r_[0, np.cumsum(np.bincount(used // 2))]
        return starts, self._parents.take(nodes, axis=0).ravel()[used], values


def _held(matrix: sparse.bsr_matrix, free: Flags) -> sparse.bsr_matrix:
    """Clears, in place, the rows and columns of the fixed unknowns but for their diagonal."""
    rows, columns = rows_of(matrix.indptr), matrix.indices
    is_held = np.asarray(~free.all(axis=1))
    touched = np.flatnonzero(is_held[rows] | is_held[columns])
    rows, columns = rows[touched], columns[touched]
    on_diagonal = (rows == columns)[:, None, None] & np.eye(3, dtype=bool)
    matrix.data[touched] *= (free[rows, :, None] & free[columns, None, :]) | on_diagonal
    return matrix
