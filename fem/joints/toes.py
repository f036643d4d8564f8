"""Every toe of a joint that can be solved, and the places that cannot."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from fem.joints.attached import AttachedJoint
from fem.joints.butt import Butt
from fem.joints.drawn import DrawnJoint
from fem.joints.girth_weld import GirthWeld
from fem.joints.joint import Joint
from fem.joints.polygon import anticlockwise, corners_only, nearest_on_outline
from fem.joints.profile import TOE_TOLERANCE, Profile
from fem.values import Floats

LEAST_TOE_ANGLE = 10.0  # degrees, by which a profile's outline turns at a corner that counts
MOST_SHAPES = 6  # of a profile's toes, each of which needs a table


class Toe(NamedTuple):
    name: str
    where: str
    joint: Joint
    """Whose assessed site it is. Toes that mirror each other have the same one."""
    is_on_back: bool = False
    """Whether it lies on the face that the joint's bending compresses."""


class PassedOver(NamedTuple):
    where: str
    reason: str
    may_govern: bool
    """Whether such a place is often the first to crack."""


@dataclass
class Toes:
    found: list[Toe]
    passed_over: list[PassedOver] = field(default_factory=list)


def toes_of(joint: Joint) -> Toes:
    """The first is the joint's own. Mirror images on one face are listed once."""
    if isinstance(joint, GirthWeld):
        return _of_girth_weld(joint)
    if isinstance(joint, Profile):
        return _of_profile(joint)
    if isinstance(joint, DrawnJoint):
        return _of_drawn(joint)
    others = PassedOver(
        "any other toe of this solid, and any root",
        "only the toe that the study names is known. Give each its own joint and life",
        may_govern=True,
    )
    return Toes([Toe("toe", "the toe that the study names", joint)], [others])


def _of_drawn(joint: DrawnJoint) -> Toes:
    toes = Toes([Toe("toe", "the toes on the upper face", joint)])
    if joint.bottom():
        toes.found.append(Toe("back_toe", "the toes on the lower face", joint, is_on_back=True))
    elif isinstance(joint, Butt) and not joint.has_root:
        reason = "it is drawn flush and sound. Draw a root bead as a profile, or give a penetration"
        toes.passed_over.append(PassedOver("the weld's underside", reason, may_govern=True))
    if isinstance(joint, AttachedJoint):
        reason = "it is taken to carry no load of its own"
        toes.passed_over.append(PassedOver("the toes on the attachment", reason, may_govern=False))
        if not joint.prismatic:
            reason = "the crack is put at the middle of the toe that lies across the load"
            toes.passed_over.append(PassedOver("the weld's corners and sides", reason, False))
    return toes


def _of_girth_weld(joint: GirthWeld) -> Toes:
    toes = Toes([Toe("toe", "the toes of the cap", joint.at_site("toe"))])
    if joint.root:
        inside = joint.at_site("inside")
        toes.found.append(Toe("inside", "the toes of the root bead", inside, is_on_back=True))
    else:
        reason = "it is drawn flush and sound. Give the joint its root bead"
        toes.passed_over.append(PassedOver("the bore", reason, may_govern=True))
    return toes


class _Hollow(NamedTuple):
    """A corner of an outline that turns into the metal."""

    point: tuple[float, float]
    angle: float
    faces_up: bool

    def __str__(self) -> str:
        return f"[{self.point[0]:g}, {self.point[1]:g}]"


def _of_profile(joint: Profile) -> Toes:
    """Every hollow corner is taken for a toe, as sharp as it is drawn."""
    points = anticlockwise(corners_only(np.array(joint.points)))
    side, _ = nearest_on_outline(points, np.array(joint.toe))
    own_faces_up = points[(side + 1) % len(points), 0] < points[side, 0]
    hollows = [
        each for each in _hollows(points) if math.dist(each.point, joint.toe) > TOE_TOLERANCE
    ]

    toes = Toes([Toe("toe", "the toe that the study names", joint)])
    shapes, steep, beyond_limit = [joint], [], []
    for hollow in sorted(hollows, key=lambda each: -round(each.angle, 3)):
        if hollow.angle < LEAST_TOE_ANGLE:
            continue
        keys = {"toe": hollow.point, "toe_radius": 0.0, "grinding": None}
        try:
            other = Profile.model_validate(joint.model_dump() | keys)
        except ValueError:
            steep.append(hollow)
            continue
        other = next((shape for shape in shapes if _are_alike(shape, other)), other)
        if other not in shapes:
            if len(shapes) == MOST_SHAPES:
                beyond_limit.append(hollow)
                continue
            shapes.append(other)
        name, is_on_back = f"toe_{len(toes.found) + 1}", hollow.faces_up != own_faces_up
        toes.found.append(Toe(name, f"the corner at {hollow}", other, bool(is_on_back)))

    slight = [hollow for hollow in hollows if hollow.angle < LEAST_TOE_ANGLE]
    for corners, reason, may_govern in (
        (steep, "a side there stands across the load, or the load compresses it", False),
        (slight, f"the outline turns by under {LEAST_TOE_ANGLE:g}° there", len(slight) > 2),
        (beyond_limit, f"only {MOST_SHAPES} different toes are solved, the sharpest first", True),
    ):
        if corners:
            toes.passed_over.append(PassedOver(_listed(corners), reason, may_govern))
    reason = "a profile is solid metal"
    toes.passed_over.append(PassedOver("any unfused root", reason, may_govern=False))
    return toes


def _hollows(points: Floats) -> Iterator[_Hollow]:
    """Of an anticlockwise outline, whose upper surface runs towards −x."""
    at = points @ (1, 1j)  # as complex numbers, whose quotient holds the turn
    arriving, leaving = at - np.roll(at, 1), np.roll(at, -1) - at
    turns = np.degrees(np.angle(leaving / arriving))
    for (x, y), turn, run in zip(points.tolist(), turns, (arriving + leaving).real, strict=True):
        if turn < 0:
            yield _Hollow((x, y), float(-turn), faces_up=bool(run < 0))


def _are_alike(first: Profile, second: Profile) -> bool:
    """Whether they are one body under one load, once each is placed by its toe."""
    one, other = (
        np.array([(c.x, c.y, c.radius, bool(c.grinding)) for c in each.outline()])
        for each in (first, second)
    )
    return one.shape == other.shape and bool(np.allclose(one, other, atol=1e-6 * first.depth))


def _listed(corners: list[_Hollow], most: int = 6) -> str:
    more = f" and {len(corners) - most} more" if len(corners) > most else ""
    return f"the corner{'s' * (len(corners) > 1)} at {', '.join(map(str, corners[:most]))}{more}"
