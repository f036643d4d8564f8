"""A joint of any cross-section, given by the corners of its outline."""

from functools import lru_cache
from typing import Literal, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from fem.joints.drawn import PrismaticJoint
from fem.joints.joint import Joint
from fem.joints.offset import Offset, OffsetJoint
from fem.joints.outline import Corner, Grinding, arcs
from fem.joints.polygon import (
    anticlockwise,
    corners_only,
    first_crossing,
    heights_at,
    nearest_on_outline,
)
from fem.values import Flags, Floats

MOST_POINTS, MOST_CORNERS = 20_000, 200
TOE_TOLERANCE = 0.01  # mm
Coordinates = tuple[float, float]


class _Placed(NamedTuple):
    """An outline in the joints' frame."""

    points: Floats  # (n, 2), anticlockwise from the top of the near end
    toe: int  # its index among them


class Profile(PrismaticJoint, OffsetJoint):
    """Any cross-section, as a closed outline with the load along x.

    Its leftmost and rightmost sides are the loaded ends, and must be vertical. The nominal stress
    is that of the end whose surface is nearer the toe's level, and its height is t.
    """

    type: Literal["profile"] = "profile"
    points: tuple[Coordinates, ...] = Field(
        min_length=4,
        max_length=MOST_POINTS,
        description="[x, y] corners in order around the outline, mm; or a table with x and y",
    )
    toe: Coordinates = Field(description="[x, y] of the toe to assess, on the outline")
    width: float = Field(gt=0, description="Full width, along the toe, mm")
    toe_radius: float = Field(0.0, ge=0, description="Rounds the assessed toe, mm")
    grinding: Grinding | None = Field(None, description="A groove ground along the assessed toe")

    @property
    def depth(self) -> float:
        _, bottom_of_near_end = self._placed().points[-1]
        return float(-bottom_of_near_end)

    @property
    def breadth(self) -> float:
        return self.width

    @property
    def ligament(self) -> float:
        """Down from the crack's site to the next side of the outline."""
        points, toe = self._placed()
        levels = heights_at(points, x=0)
        below_toe = levels[levels < points[toe, 1] - 1e-9]
        return float(self.crack_site[1] - below_toe.max())

    def offset(self) -> Offset:
        points = self._placed().points
        near, far = (points[on_end, 1] for on_end in _on_ends(points))
        return Offset(float(far.mean() - near.mean()), self.depth, float(np.ptp(far)))

    def dimensions(self) -> dict[str, float]:
        # Their size is checked first, so they must not need the outline as the restraint does.
        given = Joint.settings(self)
        return {key: value for key, value in given.items() if isinstance(value, float)}

    def _toe(self) -> int:
        points, toe = self._placed()
        return [(corner.x, corner.y) for corner in self.outline()].index(tuple(points[toe]))

    def _placed(self) -> _Placed:
        return _in_frame(self.points, self.toe)

    def outline(self) -> list[Corner]:
        """The points in the joints' frame, with both ends drawn out to the usual length."""
        points, toe = self._placed()
        ends = points[:, 0].min(), points[:, 0].max()
        corners = []
        for index, (x, y) in enumerate(points.tolist()):
            if x in ends:
                before, after = points[index - 1], points[(index + 1) % len(points)]
                corners += self._drawn_out(Corner(x, y), before, after)
            elif index == toe:
                corners.append(Corner(x, y, self.toe_radius, self.grinding))
            else:
                corners.append(Corner(x, y))
        return corners

    def _drawn_out(self, corner: Corner, before: Floats, after: Floats) -> list[Corner]:
        """What takes the place of an end's corner, given its neighbours along the outline."""
        outer = Corner(corner.x + np.copysign(self.run_out, corner.x), corner.y)
        end_follows = after[0] == corner.x
        _, inner_y = before if end_follows else after
        if inner_y == corner.y:
            return [outer]
        # A side that slopes into the end keeps its corner.
        return [corner, outer] if end_follows else [outer, corner]

    @model_validator(mode="after")
    def _can_be_drawn(self) -> Self:
        arcs(self.outline())
        if self.grinding and (self.toe_radius or self.ligament < self.depth / 2):
            raise ValueError("grinding cannot go with toe_radius, or take half of the plate")
        return self


@lru_cache(maxsize=64)
def _in_frame(given: tuple[Coordinates, ...], toe: Coordinates) -> _Placed:
    points = _anticlockwise_corners(np.array(given))
    points = _starting_at_toe(points, np.array(toe))
    points = _with_toe_uppermost(points)
    if _plate_is_on_left(points):
        points = np.roll(points[::-1], 1, axis=0) * (-1, 1)  # still anticlockwise from the toe
    points = _with_vertical_ends(points)
    x, y = points.T
    top = int(np.argmax(np.where(x == x.max(), y, -np.inf)))  # of the near end
    return _Placed(np.roll(points - (0, y[top]), -top, axis=0), toe=-top % len(points))


def _anticlockwise_corners(given: Floats) -> Floats:
    points = corners_only(given)
    if not 4 <= len(points) <= MOST_CORNERS:
        raise ValueError(
            f"the outline has {len(points)} corners, and must have 4 to {MOST_CORNERS}. "
            "A measured bead is a joint of type scan"
        )
    if crossing := first_crossing(points):
        first, second = (f"({points[i, 0]:g}, {points[i, 1]:g})" for i in crossing)
        raise ValueError(
            f"the outline crosses itself: see the sides from {first} and from {second}"
        )
    return anticlockwise(points)


def _starting_at_toe(points: Floats, toe: Floats) -> Floats:
    """With the toe as the first point and as the origin. It is added if it is no corner."""
    side, foot = nearest_on_outline(points, toe)
    if (miss := np.linalg.norm(foot - toe)) > TOE_TOLERANCE:
        raise ValueError(
            f"the toe is {miss:.3g} mm off the outline; "
            f"the nearest point on it is [{foot[0]:.6g}, {foot[1]:.6g}]"
        )
    index = int(np.linalg.norm(points - foot, axis=1).argmin())
    if np.linalg.norm(points[index] - foot) > TOE_TOLERANCE:
        index = side + 1
        points = np.insert(points, index, foot, axis=0)
    return np.roll(points - points[index], -index, axis=0)


def _with_toe_uppermost(points: Floats) -> Floats:
    """Turned over if need be. Going anticlockwise, an upper surface runs towards −x."""
    back, ahead = _sides_at_toe(points)
    if ahead[0] > back[0]:
        points, back, ahead = -points, -back, -ahead
    if min(back[0], -ahead[0]) < 0.1:
        raise ValueError("the toe must lie between sides that slope at most 84° from the load")
    return points


def _plate_is_on_left(points: Floats) -> bool:
    """The toe's plate is the end nearer its level, or else lies on the side where it is flatter."""
    right_step, left_step = (abs(points[on_end, 1].max()) for on_end in _on_ends(points))
    if abs(left_step - right_step) > TOE_TOLERANCE:
        return bool(left_step < right_step)
    rightward, leftward = _sides_at_toe(points)
    return bool(abs(rightward[1]) > abs(leftward[1]) + 1e-9)


def _with_vertical_ends(points: Floats) -> Floats:
    """With the two corners of each end at exactly the same x."""
    points = points.copy()
    right, left = _on_ends(points)
    for on_end in (right, left):
        are_neighbours = (on_end & np.roll(on_end, 1)).any()
        if on_end.sum() != 2 or not are_neighbours:
            raise ValueError("the leftmost and the rightmost side must each be one vertical side")
    points[right, 0], points[left, 0] = points[:, 0].max(), points[:, 0].min()
    return points


def _sides_at_toe(points: Floats) -> tuple[Floats, Floats]:
    """Unit vectors from the toe, which is first and the origin, to the last point and the next."""
    back, ahead = points[-1], points[1]
    return back / np.linalg.norm(back), ahead / np.linalg.norm(ahead)


def _on_ends(points: Floats) -> tuple[Flags, Flags]:
    """Which points lie on the right end, and which on the left."""
    x = points[:, 0]
    return x.max() - x < 1e-6, x - x.min() < 1e-6
