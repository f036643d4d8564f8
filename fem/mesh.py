"""A mesh of 6-node triangles or 10-node tetrahedra."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from fem.values import Flags, Floats, Integers

# By dimension: the corners that each mid-side node lies between, and the nodes of each facet.
EDGES = {
    1: np.array([[0, 1]]),
    2: np.array([[0, 1], [1, 2], [0, 2]]),
    3: np.array([[0, 1], [1, 2], [0, 2], [0, 3], [1, 3], [2, 3]]),
}
FACETS = {
    2: np.array([[0, 1, 3], [1, 2, 4], [2, 0, 5]]),
    3: np.array([[0, 2, 1, 6, 5, 4], [0, 1, 3, 4, 8, 7], [1, 2, 3, 5, 9, 8], [0, 3, 2, 7, 9, 6]]),
}
CELL_TYPES = {2: "triangle6", 3: "tetra10"}


@dataclass(frozen=True)
class Mesh:
    """Points (n, dim) and cells (m, 6 or 10), in the node order of VTK, meshio and scikit-fem."""

    points: Floats
    cells: Integers

    @property
    def dim(self) -> int:
        return int(self.points.shape[1])

    @cached_property
    def edges(self) -> Integers:
        """(e, 3): the two corners of each edge, and its mid-side node."""
        middles = self.cells[:, self.dim + 1 :].ravel()
        last_use = np.full(len(self.points), -1)
        last_use[middles] = np.arange(len(middles))
        middles = np.flatnonzero(last_use >= 0)
        cell, edge = np.divmod(last_use[middles], len(EDGES[self.dim]))
        ends = self.cells.take(cell[:, None] * self.cells.shape[1] + EDGES[self.dim][edge])
        return np.column_stack([ends, middles])

    def edge_points(self) -> Floats:
        """(3, e, dim): the places of the nodes of `edges`."""
        return self.points.take(self.edges.T, axis=0)

    @cached_property
    def edge_positions(self) -> Floats:
        """(e,): how far along its edge each mid-side node lies; ¼ for a quarter point."""
        first, second, middle = self.edge_points()
        side = second - first
        return _dot(middle - first, side) / _dot(side, side)

    @property
    def linear_interpolation(self) -> tuple[Integers, Integers, Floats]:
        """The corner nodes; and for each node, two of them (n, 2) and their shares in its value.

        The two are given by their places among the corners. The shares follow the node's real
        position along its edge. A corner has itself, with the shares 1 and 0.
        """
        first, second, middle = self.edges.T
        corners, _ = renumbered(self.edges[:, :2])
        parents, shares = np.zeros((len(self.points), 2), np.int64), np.zeros((len(self.points), 2))
        parents[corners], shares[corners, 0] = np.arange(len(corners))[:, None], 1.0
        parents[middle, 0], parents[middle, 1] = parents[first, 0], parents[second, 0]
        shares[middle, 0], shares[middle, 1] = 1 - self.edge_positions, self.edge_positions
        return corners, parents, shares

    @cached_property
    def is_curved(self) -> Flags:
        """(m,): whether each cell has a mid-side node off the middle of its edge."""
        first, second, middle = self.edge_points()
        offset, side = first + second - 2 * middle, second - first
        moved = np.zeros(len(self.points), bool)
        moved[self.edges[:, 2]] = _dot(offset, offset) > 1e-16 * _dot(side, side)
        return np.asarray(moved[self.cells[:, self.dim + 1 :]].any(axis=1))

    @cached_property
    def size(self) -> float:
        """Its greatest extent along an axis."""
        return float(max(np.ptp(along_axis) for along_axis in self.points.T))

    @cached_property
    def wall(self) -> float:
        """A solid's typical thickness: twice its volume over its surface."""
        first, *others = self.points.take(self.cells[:, :4].T, axis=0)
        a, b, c = (corner - first for corner in others)
        volume = np.abs(_dot(np.cross(a, b), c)).sum() / 6
        first, second, third = self.points.take(self.boundary[:, :3].T, axis=0)
        surface = np.linalg.norm(np.cross(second - first, third - first), axis=1).sum() / 2
        return float(2 * volume / surface)

    @cached_property
    def boundary(self) -> Integers:
        """(f, 3 or 6): the facets that belong to one cell only, crack faces included."""
        cell, side = np.divmod(self._lone_facets, self.dim + 1)
        return self.cells[cell[:, None], FACETS[self.dim][side]]

    @property
    def boundary_cells(self) -> Integers:
        """(f,): the cell of each facet of `boundary`."""
        return self._lone_facets // (self.dim + 1)

    @cached_property
    def _lone_facets(self) -> Integers:
        """Their numbers, among all the cells' facets in order."""
        keys = self.facet_keys(self.cells[:, FACETS[self.dim]]).ravel()
        order = np.argsort(keys)
        is_new = np.r_[True, np.diff(keys[order]) > 0, True]
        return order[is_new[:-1] & is_new[1:]]

    def facet_keys(self, facets: Integers) -> Integers:
        """A number for each facet, equal for equal facets: its mid-side nodes settle it."""
        middles = np.moveaxis(facets[..., self.dim :], -1, 0).astype(np.int64, order="C")
        return middles.min(axis=0) * len(self.points) + middles.max(axis=0)

    def facets_with(self, nodes: Flags) -> Integers:
        """The boundary facets all of whose nodes are among these (n,)."""
        return self.boundary[nodes[self.boundary].all(axis=1)]

    def moved_to(self, points: Floats) -> "Mesh":
        """The same cells at other points. Their edges need not be found again."""
        moved = Mesh(points, self.cells)
        vars(moved)["edges"] = self.edges
        return moved

    def compacted(self) -> "Mesh":
        """Without the points that no cell uses."""
        used, cells = renumbered(self.cells)
        return Mesh(self.points[used], cells)

    def write(self, path: Path, fields: Mapping[str, Floats] | None = None) -> None:
        """Write a VTU file for ParaView, with values at the points in single precision."""
        import meshio

        def spatial(values: Floats) -> Floats:
            return np.pad(values, ((0, 0), (0, 1))) if values.shape[1:] == (2,) else values

        cells = [(CELL_TYPES[self.dim], self.cells.astype(np.int32))]
        data = {name: spatial(values).astype(np.float32) for name, values in (fields or {}).items()}
        # Compression would save two fifths of the file, and cost a tenth of the mesh's whole case.
        stored = meshio.Mesh(spatial(self.points), cells, point_data=data)
        meshio.vtu.write(path, stored, compression=None)

    @classmethod
    def read(cls, path: Path) -> tuple["Mesh", dict[str, Floats]]:
        """The mesh and the fields that `write` stored; a ValueError if the file is not whole."""
        import meshio

        try:
            stored = meshio.vtu.read(path)
        except Exception as error:  # a cut file fails in meshio, its XML parser or numpy
            raise ValueError(f"{path} is missing or damaged. Delete it, and run again") from error
        dim = 3 if stored.cells[0].type == CELL_TYPES[3] else 2
        points = np.ascontiguousarray(stored.points[:, :dim])
        return cls(points, stored.cells[0].data.astype(np.int64)), dict(stored.point_data)


def renumbered(cells: Integers) -> tuple[Integers, Integers]:
    """The nodes that these cells use, in order, and the cells in terms of that list."""
    is_used = np.zeros(cells.max() + 1, bool)
    is_used[cells] = True
    return np.flatnonzero(is_used), (np.cumsum(is_used) - 1)[cells]


def _dot(first: Floats, second: Floats) -> Floats:
    return np.einsum("ni,ni->n", first, second)


def rigid_motions(arms: Floats) -> Floats:
    """(3 or 6, n, dim), of points at `arms` (n, dim) from a centre."""
    x, y, z = np.pad(arms, ((0, 0), (0, 3 - arms.shape[1]))).T
    one, zero = np.ones_like(x), np.zeros_like(x)
    in_xy_plane = [[one, zero, zero], [zero, one, zero], [-y, x, zero]]
    out_of_it = [[zero, zero, one], [z, zero, -x], [zero, -z, y]]
    if arms.shape[1] == 2:
        return np.array(in_xy_plane).mT[..., :2]
    return np.array(in_xy_plane + out_of_it).mT
