"""The weak forms of linear elasticity, as scikit-fem forms.

These state the problem. The fast solver, the fast domain integral and `FlatFace` compute the same
integrals in their own way, and are tested against them.
"""

from typing import Any

from skfem import BilinearForm, LinearForm
from skfem.helpers import ddot, eye, grad, mul, sym_grad, trace, transpose

Field = Any  # scikit-fem's values and gradients at the quadrature points


def stress(u: Field, w: Any) -> Field:
    """Hooke's law, σ = 2μ ε + λ tr(ε) I. In two dimensions that is plane strain."""
    strain = sym_grad(u)
    return 2 * w.shear * strain + w.lame * eye(trace(strain), len(strain))


@BilinearForm
def elasticity(u: Field, v: Field, w: Any) -> Field:
    """∫ σ(u) : ε(v) dV."""
    return ddot(stress(u, w), sym_grad(v))


@BilinearForm
def traction(t: Field, v: Field, w: Any) -> Field:
    """∫ t v dA over a face, for one component t of an end load or of a pressure."""
    return t * v


@LinearForm
def energy_release(q: Field, w: Any) -> Field:
    """∫ (∇uᵀ σ − W I) : ∇q dV, the energy set free when the crack advances by the field q.

    It is taken between the displacements `first` and `second`, with W = σ(first) : ∇second / 2.
    For one load, both are the same.
    """
    first, second = grad(w.first), grad(w.second)
    first_stress, second_stress = stress(w.first, w), stress(w.second, w)
    work = (mul(transpose(second), first_stress) + mul(transpose(first), second_stress)) / 2
    energy = ddot(first_stress, second) / 2
    return ddot(work - eye(energy, len(first)), grad(q))


@BilinearForm
def pressure_release(p: Field, q: Field, w: Any) -> Field:
    """∫ [u] ∂(p q)/∂x dA over a crack's face, which a pressure p on it adds to `energy_release`.

    [u] is the crack's `opening`, and q the advance along the face's coordinate x, named by `axis`.
    """
    return w.opening * (p * grad(q)[w.axis] + q * grad(p)[w.axis])
