"""Ramberg–Osgood deformation plasticity: stress, energy and consistent tangent.

    ε = ε_elastic(σ) + (3/2) φ s        φ = (α/E) (σe/σ0)ⁿ⁻¹

s is the stress deviator and σe the von Mises stress. Tensors are Mandel vectors: the normal
components, then the shears times √2. Split into a mean part and a deviator, each part's strain is
its stress times a secant compliance c = a + w φ, and σe² = Σ w |σ|². In 3D and plane strain the
mean part has w = 0. In plane stress, taken over the two in-plane normals, it has w = 1/2.
"""

from dataclasses import dataclass

import numpy as np
from pydantic import Field

from fem.values import Floats, Value


class Metal(Value):
    """ε/ε0 = σ/σ0 + α (σ/σ0)ⁿ, with σ0 the yield strength and ε0 = σ0/E."""

    yield_strength: float = Field(gt=0, description="σ0, MPa")
    alpha: float = Field(ge=0, description="α")
    n: float = Field(ge=1, description="The hardening exponent")


@dataclass(frozen=True)
class Response:
    """The state at each point: stress (..., components); energy density, σe and φ (...)."""

    stress: Floats
    energy: Floats
    mises: Floats
    fluidity: Floats


@dataclass(frozen=True)
class PlasticLaw:
    """The law at many points; the three plastic constants broadcast against the points."""

    youngs_modulus: float
    poisson_ratio: float
    yield_strength: Floats
    alpha: Floats
    n: Floats
    plane_stress: bool = False

    def respond(self, strain: Floats) -> Response:
        """The state at a strain (..., components)."""
        mean = strain @ self._mean_projector(strain.shape[-1])
        parts = np.stack([mean, strain - mean])
        squares = (parts**2).sum(-1)
        mises = self._mises(squares)
        fluidity = self._fluidity(mises)
        elastic, weight = self._compliance_terms(mises.ndim)
        secant = elastic + weight * fluidity
        energy = (elastic * squares / secant**2).sum(0) / 2
        energy += self.n / (self.n + 1) * fluidity * mises**2
        return Response((parts / secant[..., None]).sum(0), energy, mises, fluidity)

    def tangent(self, state: Response) -> Floats:
        """∂σ/∂ε (..., components, components): the secant stiffness less a rank-one term."""
        size = state.stress.shape[-1]
        projectors = np.stack([mean := self._mean_projector(size), np.eye(size) - mean])
        elastic, weight = self._compliance_terms(state.mises.ndim)
        stiffness = 1 / (elastic + weight * state.fluidity)
        parts = np.stack([state.stress @ projector for projector in projectors])
        normal = parts * (weight / state.mises)[..., None]
        flow = (normal * stiffness[..., None]).sum(0)
        softening = (self.n - 1) * state.fluidity
        softening = softening / (1 + softening * (flow * normal.sum(0)).sum(-1))
        secant = np.tensordot(stiffness, projectors, (0, 0))
        return secant - (softening[..., None] * flow)[..., :, None] * flow[..., None, :]

    def _mean_projector(self, size: int) -> Floats:
        normals = 2 if self.plane_stress else 3
        unit = (np.arange(size) < normals).astype(float)
        return np.outer(unit, unit) / normals

    def _compliance_terms(self, axes: int) -> tuple[Floats, Floats]:
        """a and w of the mean part and the deviator, shaped (2, 1, ...)."""
        nu, shape = self.poisson_ratio, (2,) + (1,) * axes
        mean, weight = (1 - nu, 0.5) if self.plane_stress else (1 - 2 * nu, 0.0)
        elastic = np.reshape([mean, 1 + nu], shape) / self.youngs_modulus
        return elastic, np.reshape([weight, 1.5], shape)

    def _fluidity(self, mises: Floats) -> Floats:
        return self.alpha / self.youngs_modulus * (mises / self.yield_strength) ** (self.n - 1)

    def _mises(self, squares: Floats) -> Floats:
        """The root of σe² = Σ w |ε|²/c², by Newton's method on ln σe from an upper bound."""
        elastic, weight = self._compliance_terms(squares.ndim - 1)
        # The floor keeps the logarithm finite at an unstrained point.
        squares = weight * (squares + 1e-60)
        if_elastic = np.sqrt((squares / elastic**2).sum(0))
        plastic_strain = np.sqrt((squares / np.maximum(weight, 0.5) ** 2).sum(0))
        unit_strain = np.maximum(self.alpha, 1e-200) * self.yield_strength / self.youngs_modulus
        if_plastic = self.yield_strength * (plastic_strain / unit_strain) ** (1 / self.n)
        mises = np.minimum(if_elastic, if_plastic)
        for _ in range(50):
            plastic = weight * self._fluidity(mises)
            terms = squares / (elastic + plastic) ** 2
            total = terms.sum(0)
            slope = 1 + (self.n - 1) * (terms * plastic / (elastic + plastic)).sum(0) / total
            step = np.log(np.sqrt(total) / mises) / slope
            mises = mises * np.exp(step)
            if np.abs(step).max() < 1e-8:
                return mises
        raise RuntimeError("the stress at a point did not converge")
