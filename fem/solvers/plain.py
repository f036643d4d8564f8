"""Elasticity as scikit-fem's manual would solve it: assemble the form, and factorise.

It solves every section, and is the reference for the fast solver of solids.
"""

import numpy as np

from fem import forms
from fem.elements import CELL_ORDERS, jacobians, vector_basis
from fem.material import Material
from fem.mesh import Mesh
from fem.solvers.direct import factorise
from fem.values import Flags, Floats


def solve(mesh: Mesh, material: Material, fixed: Flags, forces: Floats) -> Floats:
    """Displacements (loads, n, dim) under forces of that shape, with `fixed` (n, dim) held at 0."""
    _refuse_tangled(mesh)
    basis, numbers = vector_basis(mesh)
    lame, shear = material.lame_constants
    stiffness = forms.elasticity.assemble(basis, lame=lame, shear=shear)

    free = numbers[~fixed]
    matrix, loads = stiffness[free][:, free], forces[:, ~fixed].T
    solution = factorise(matrix)(loads)
    if not np.abs(matrix @ solution - loads).max() <= 1e-6 * np.abs(loads).max():
        raise RuntimeError("the elastic solve left a residual: is the model held in place?")
    displacements = np.zeros_like(forces)
    displacements[:, ~fixed] = solution.T
    return displacements


def _refuse_tangled(mesh: Mesh) -> None:
    """scikit-fem takes |det J|, and would let a tangled element pass."""
    signs = np.sign(jacobians(mesh, mesh.cells, CELL_ORDERS[mesh.dim]))
    if tangled := np.count_nonzero(np.abs(signs.mean(axis=1)) < 1):
        raise RuntimeError(f"the mesh has {tangled} tangled elements")
