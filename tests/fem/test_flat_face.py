"""The integrals over a flat face, against scikit-fem's assembly of the same forms."""

import numpy as np
import pytest
import skfem
from hypothesis import given
from hypothesis import strategies as st

from fem import forms
from fem.elements import FACE_ORDER
from fem.flat_face import FlatFace


def bent_triangles(rng):
    mesh = skfem.MeshTri2.from_mesh(skfem.MeshTri().refined(1))
    mesh.doflocs[:] += 0.02 * rng.normal(size=mesh.doflocs.shape)
    return skfem.Basis(mesh, skfem.ElementTriP2(), intorder=FACE_ORDER)


def uneven_lines(rng):
    mesh = skfem.MeshLine(np.cumsum(0.1 + rng.random(5)))
    return skfem.Basis(mesh, skfem.ElementLineP2(), intorder=FACE_ORDER)


@pytest.mark.parametrize("random_basis", [bent_triangles, uneven_lines])
@given(seed=st.integers(0, 1000))
def test_forces_and_release_are_scikit_fems(random_basis, seed):
    rng = np.random.default_rng(seed)
    basis = random_basis(rng)
    face = FlatFace(basis.doflocs.T, basis.element_dofs.T)
    pressures, opening = rng.normal(size=(basis.N, 2)), rng.normal(size=basis.N)
    assert np.allclose(face.forces(pressures), forms.traction.assemble(basis) @ pressures)
    for axis in range(basis.mesh.dim()):
        form = forms.pressure_release.assemble(basis, opening=basis.interpolate(opening), axis=axis)
        assert np.allclose(face.pressure_release(pressures, opening, axis), form @ pressures)
