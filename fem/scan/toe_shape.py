"""The radius and angle of a weld toe in one cross-section."""

from dataclasses import astuple, dataclass

import numpy as np
from scipy.optimize import least_squares

from fem.scan.scatter import Scatter, deviation, scatter_of
from fem.values import Floats

SMALLEST_RADIUS = 0.01
LARGEST_RADIUS = 50.0


@dataclass(frozen=True)
class ToeShape:
    """A straight plate, a circular toe and a gently curved weld face, tangent to each other.

    The plate is at greater x than the weld, and the metal is below.
    """

    x: float
    """Where the tangents to the plate and to the weld's face meet."""
    y: float
    radius: float
    angle: float
    """Of the weld's face above the x axis, in radians."""
    tilt: float = 0.0
    """Of the plate's side above the x axis, in radians; an undercut makes it positive."""
    crown: float = 0.0
    """Curvature of the weld's face in 1/mm, positive when convex."""
    drift: float = 0.0
    """dx/dz of the toe line."""

    @property
    def tangent_length(self) -> float:
        return self.radius * float(np.tan((self.angle + self.tilt) / 2))

    @property
    def rounding(self) -> float:
        """How far the arc stands off the corner in which its tangents meet."""
        return float(np.hypot(self.radius, self.tangent_length)) - self.radius

    def across(self, points: Floats) -> Floats:
        """The way from the toe to points (n, 3), square to its bisector and towards the plate."""
        dx, dy = points[:, 0] - self.x, points[:, 1] - self.y
        return np.asarray(dx * np.cos(self.angle / 2) - dy * np.sin(self.angle / 2))

    def height(self, points: Floats) -> Floats:
        """Distance above the surface of points (n, 3), whose z is from the section's plane."""
        dx, dy = points[:, 0] - self.x - self.drift * points[:, 2], points[:, 1] - self.y
        along_plate = dx * np.cos(self.tilt) + dy * np.sin(self.tilt) - self.tangent_length
        above_plate = dy * np.cos(self.tilt) - dx * np.sin(self.tilt)
        along_face = dy * np.sin(self.angle) - dx * np.cos(self.angle) - self.tangent_length
        above_face = dy * np.cos(self.angle) + dx * np.sin(self.angle)
        above_arc = self.radius - np.hypot(along_plate, above_plate - self.radius)
        above_face = above_face + self.crown * along_face**2 / 2
        straight = np.where(along_plate > along_face, above_plate, above_face)
        return np.where(np.maximum(along_plate, along_face) > 0, straight, above_arc)

    def outline(self, reach: float) -> Floats:
        """Points (n, 2) from the weld to the plate, continued straight for `reach` either side."""
        turn = np.linspace(-self.angle, self.tilt, 60)
        plate = np.array([np.cos(self.tilt), np.sin(self.tilt)])
        face = np.array([-np.cos(self.angle), np.sin(self.angle)])
        centre = (self.x, self.y) + self.tangent_length * plate
        centre += self.radius * np.array([-plate[1], plate[0]])
        arc = centre + self.radius * np.column_stack([np.sin(turn), -np.cos(turn)])
        return np.vstack([arc[0] + reach * face, arc, arc[-1] + reach * plate])


@dataclass(frozen=True)
class ToeFit:
    shape: ToeShape
    scatter: Scatter
    radius_error: float
    """Standard error of the radius from the noise, over the radius."""


def fit_toe(points: Floats, guess: ToeShape, reach: float, texture: float = 0.0) -> ToeFit | None:
    """Robust least squares on the distance to the points (n, 3) around the toe.

    They are taken up to `reach` beyond each end of the arc. None when they are too few.
    `texture` is the misfit that even the plain plate shows.
    """
    # The face may turn by a radian within the reach. Were it as concave, it could pass for the arc.
    most_crown = max(0.5, 1 / reach)
    lower = ToeShape(
        -np.inf, -np.inf, SMALLEST_RADIUS, angle=0.05, tilt=-0.04, crown=-0.5, drift=-1
    )
    upper = ToeShape(
        np.inf, np.inf, LARGEST_RADIUS, angle=1.75, tilt=0.8, crown=most_crown, drift=1
    )
    usual_change = ToeShape(x=0.1, y=0.1, radius=1, angle=0.1, tilt=0.1, crown=0.1, drift=0.1)
    low, high = np.array(astuple(lower)), np.array(astuple(upper))
    shape, outlier_scale = guess, 0.05
    for _ in range(2):
        away = np.hypot(points[:, 0] - shape.x, points[:, 1] - shape.y)
        near = points[away < shape.tangent_length + reach]
        on_plate, on_weld = np.sum(near[:, 0] > shape.x), np.sum(near[:, 1] > shape.y)
        if len(near) < 8 or min(on_plate, on_weld) < 2:
            return None
        found = least_squares(
            _heights,
            np.clip(astuple(shape), low + 1e-6, high - 1e-6),
            args=(near,),
            bounds=(low, high),
            loss="soft_l1",
            f_scale=outlier_scale,
            x_scale=astuple(usual_change),
            ftol=1e-5,
            max_nfev=80,
        )
        shape = ToeShape(*map(float, found.x))
        outlier_scale = max(2 * deviation(found.fun), 1e-3)

    places = np.column_stack([shape.across(near), near[:, 2]])
    scatter = scatter_of(found.fun, places).beyond(texture)
    covariance = np.linalg.inv(found.jac.T @ found.jac + 1e-12 * np.eye(len(low)))
    variance = ToeShape(*np.abs(np.diag(covariance)))
    return ToeFit(shape, scatter, scatter.noise * float(np.sqrt(variance.radius)) / shape.radius)


def _heights(unknowns: Floats, points: Floats) -> Floats:
    return ToeShape(*unknowns).height(points)
