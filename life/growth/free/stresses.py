"""Stresses that the cracks cut, whose K is that of a pressure on their faces."""

from typing import Literal

import numpy as np

from fitting.values import Floats, Value
from life.loads.depth import DepthStress
from life.loads.residual import DepthResidual, ResidualStress

UNIFORM = "uniform"
"""The name of the K for 1 MPa all over the faces, which every solve gives."""
RESIDUAL, FIXED = "residual", "fixed"

Axis = Literal["along", "depth"]


class FaceStress(Value):
    """Straight lines between points, along the site or through the depth. End values are held."""

    against: Axis
    positions: tuple[float, ...]
    stresses: tuple[float, ...]
    shear: tuple[float, ...] = ()
    """At the same points, if it is known."""

    def at(self, points: Floats) -> Floats:
        """At points (n, 2) of the section."""
        return self._at(points, self.stresses)

    def shear_at(self, points: Floats) -> Floats:
        return self._at(points, self.shear)

    def _at(self, points: Floats, values: tuple[float, ...]) -> Floats:
        position = points[:, 0] if self.against == "along" else points[:, 1]
        return np.interp(position, self.positions, values)

    def is_steep(self, crack_depth: float) -> bool:
        """Whether it bends so much under the surface that a crack's mouth needs a fine mesh."""
        depths = np.linspace(0, crack_depth / 3, 33)
        stresses = self.at(np.column_stack([np.zeros_like(depths), depths]))
        parabola = np.polynomial.Polynomial.fit(depths[::16], stresses[::16], 2)
        return bool(np.abs(parabola(depths) - stresses).max() > 0.02 * np.abs(stresses).max())

    @property
    def is_uniform(self) -> bool:
        return min(self.stresses) == max(self.stresses)

    @property
    def is_symmetric(self) -> bool:
        if self.against == "depth":
            return True
        mirrored = np.interp(np.negative(self.positions), self.positions, self.stresses)
        return bool(np.allclose(mirrored, self.stresses, atol=1e-6))


def through_depth(profile: DepthStress) -> FaceStress:
    positions, stresses = zip(*profile.points, strict=True)
    return FaceStress(against="depth", positions=positions, stresses=stresses, shear=profile.shear)


def of_residual(residual: ResidualStress, positions: Floats, stresses: Floats) -> FaceStress:
    """What is left of it, at its own `positions`."""
    against: Axis = "depth" if isinstance(residual, DepthResidual) else "along"
    return FaceStress(against=against, positions=positions.tolist(), stresses=stresses.tolist())
