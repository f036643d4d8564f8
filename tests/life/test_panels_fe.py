"""The plates' formulas against plane-stress finite elements, graded toward the crack's tip."""

import numpy as np
import pytest
import skfem
from skfem.models.elasticity import linear_elasticity

from life.intensity.panels import CentreCrack, EdgeCrack
from life.loads.residual import Terada

MODULUS, POISSON = 200_000.0, 0.3
GRADED = np.append(0, np.geomspace(1e-4, 1, 24))


def work(width, height, crack, mirrored, on_end=None, on_crack=None):
    """∫ σ v dx over the loaded edge of a model with the crack on y = 0, from x = 0."""
    x = np.union1d(crack * (1 - GRADED), crack + (width - crack) * GRADED)
    mesh = skfem.MeshTri.init_tensor(x, height * GRADED)
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementTriP2()))
    lame = MODULUS * POISSON / (1 - POISSON**2), MODULUS / (2 + 2 * POISSON)
    stiffness = linear_elasticity(*lame).assemble(basis)
    loaded = mesh.facets_satisfying(
        lambda p: p[1] == height if on_end else (p[1] == 0) & (p[0] < crack)
    )
    stress = on_end or on_crack
    force = skfem.LinearForm(lambda v, w: stress(w.x[0]) * v[1]).assemble(basis.boundary(loaded))
    ligament = basis.get_dofs(lambda p: (p[1] == 0) & (p[0] > crack))
    sideways = (
        basis.get_dofs(lambda p: p[0] == 0).all("u^1") if mirrored else ligament.all("u^1")[:1]
    )
    held = np.append(ligament.all("u^2"), sideways)
    return force @ skfem.solve(*skfem.condense(stiffness, force, D=held))


@pytest.mark.parametrize(
    ("kind", "crack"),
    [(CentreCrack, 10.0), (CentreCrack, 18.0), (CentreCrack, 28.0), (EdgeCrack, 28.0)],
)
def test_compliance(kind, crack):
    """The secant formula is good to 0.3 %; counting one tip of two would be 3 to 20 % off."""
    panel = kind(width=70, thickness=4, length=150)
    modelled = 70 / panel.tips
    extension = 2 * work(modelled, 75, crack, panel.tips == 2, on_end=np.ones_like) / modelled
    computed = panel.compliance_at(np.array([crack]), MODULUS, POISSON)[0]
    assert computed == pytest.approx(extension / panel.area, rel=3e-3)


@pytest.mark.parametrize(
    ("crack", "profile", "tolerance"),
    [
        (5.0, np.ones_like, 3e-3),
        (30.0, np.ones_like, 3e-3),
        (60.0, np.ones_like, 3e-3),
        (30.0, Terada(peak=175, half_width=13).stress, 0.015),
    ],
)
def test_edge_crack_k(crack, profile, tolerance):
    """K² = E dU/da, by a central difference. A varying stress also tests Fett's fit, to 1.5 %."""
    shorter, longer = (
        work(100, 200, crack * factor, False, on_crack=lambda x: profile(x - 50))
        for factor in (0.999, 1.001)
    )
    k = np.sqrt(MODULUS * (longer - shorter) / (0.002 * crack) / 1000)
    computed = EdgeCrack(width=100, thickness=1).profile_k(np.array([crack]), profile)[0, 0]
    assert abs(computed) == pytest.approx(k, rel=tolerance)
