"""Gauss–Seidel sweeps on the quadratic mesh, around an approximate solve on fewer nodes."""

import numpy as np

from fem.compiled import compiled
from fem.material import Material
from fem.mesh import Mesh, rigid_motions
from fem.solvers.fast.aggregation import aggregated
from fem.solvers.fast.blocks import Blocks
from fem.solvers.fast.coarse_mesh import CoarseMesh
from fem.solvers.fast.levels import Level, SmoothedLevel
from fem.values import Flags, Floats


def multigrid(
    mesh: Mesh, material: Material, lower: Blocks, diagonal: Floats, fixed: Flags, wall: float
) -> Level:
    """An approximate inverse of the mesh's stiffness, which leaves the fixed unknowns at zero.

    `wall` is the body's thickness, roughly. It bears on the speed alone.
    """
    coarse = CoarseMesh(mesh, wall)
    motions = rigid_motions(coarse.points - coarse.points.mean(axis=0)) * ~fixed[coarse.nodes]
    motions = np.ascontiguousarray(motions.reshape(6, -1).T)
    coarser = aggregated(coarse.stiffness(material, fixed), motions, coarse.points, coarse.wall)
    inverses = _free_inverses(diagonal, fixed)
    return SmoothedLevel(lower, inverses, coarse.prolongation(fixed), coarser, cycles=1)


@compiled
def _free_inverses(diagonal: Floats, fixed: Flags) -> Floats:
    """Each block's inverse among its free unknowns, with zeros for the fixed ones."""
    inverses = np.zeros_like(diagonal)
    block = np.empty((3, 3))
    for node in range(len(diagonal)):
        for i in range(3):
            for j in range(3):
                is_cut = i != j and (fixed[node, i] or fixed[node, j])
                block[i, j] = 0.0 if is_cut else diagonal[node, i, j]
        determinant = 0.0
        for i in range(3):
            for j in range(3):
                # Counting backwards from each index runs round the other two.
                cofactor = block[i - 2, j - 2] * block[i - 1, j - 1]
                cofactor -= block[i - 2, j - 1] * block[i - 1, j - 2]
                inverses[node, j, i] = 0.0 if fixed[node, i] or fixed[node, j] else cofactor
                determinant += block[i, j] * cofactor / 3
        for i in range(3):
            for j in range(3):
                inverses[node, i, j] /= determinant
    return inverses
