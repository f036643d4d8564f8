"""The cracks among which an entry with a tolerance chooses.

They lie on a lattice that depends on the ranges alone, so that entries share their plain plates,
and a tighter tolerance finds the cracks of a looser one already solved.
"""

import itertools
import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from fem.joints.family import JointFamily
from fem.joints.joint import Joint
from fitting.mk_series import depth_at, depth_variable
from fitting.values import Floats
from weldlife.stages.mk.grid import Place, flaw_at
from weldlife.tables.mk_points import WIDEST_CHOSEN, MkInputs

DEPTHS, SHAPES = 25, 17  # of the lattice. Every second one of each makes the coarse lattice.
OFF_COARSE_LATTICE = 0.8  # the preference for other cracks, whose plates are seldom shared
SPARE = 1.04  # the deepest crack must have room to be this many times its least length
# Mk at the end jumps where that passes the toe's end. Cracks keep clear of it by this share of c.
CLEARANCE = 0.005
NEAR_TOE_END = (0.9, 0.97, 1 - CLEARANCE, 1 + CLEARANCE, 1.015, 1.04, 1.1, 1.25)
JOINTS_PER_DIMENSION = 32
MOST_CANDIDATES = 4000


def longest_crack(inputs: MkInputs, joint: Joint) -> float:
    """The greatest c/t that the ranges ask for, and that this joint has room for."""
    return min(
        inputs.a_over_t[-1] / inputs.a_over_c[0], WIDEST_CHOSEN * joint.breadth / 2 / joint.depth
    )


def corner_places(inputs: MkInputs) -> list[Place]:
    """Of the ranges, in the first and last joints. Refuses ranges that a joint has no room for."""
    deepest, slimmest = inputs.a_over_t[-1], inputs.a_over_c[-1]
    for index, joint in enumerate(inputs.joints):
        if SPARE * deepest / slimmest > (longest := longest_crack(inputs, joint)):
            deepest_fitting = _rounded_down(longest * slimmest / SPARE)
            slim_enough = _rounded_down(SPARE * deepest / longest) + 0.001
            raise ValueError(
                f"the joint is too narrow for a_over_t up to {deepest:g}: a crack may span "
                f"{WIDEST_CHOSEN:.0%} of its {joint.breadth:g} mm, which is c/t = {longest:.3g}. "
                f"Keep a_over_t below {deepest_fitting:g}, let a_over_c reach "
                f"{slim_enough:g}, or widen the joint"
            )
        if reason := flaw_at(joint, Place(index, deepest, slimmest)).misfit(joint.site()):
            raise ValueError(f"a crack of a_over_t {deepest:g} does not fit the joint: {reason}")
    return [place for joint in {0, len(inputs.joints) - 1} for place in _corners(inputs, joint)]


def _rounded_down(value: float) -> float:
    return math.floor(1000 * value) / 1000


def _corners(inputs: MkInputs, joint: int) -> list[Place]:
    longest = longest_crack(inputs, inputs.joints[joint])
    ends = itertools.product(inputs.a_over_t, inputs.a_over_c)
    return [_shortened(Place(joint, depth, shape), longest) for depth, shape in ends]


def _shortened(place: Place, longest: float) -> Place:
    """To this c/t, if it is longer."""
    return place._replace(a_over_c=max(place.a_over_c, float(f"{place.a_over_t / longest:.6g}")))


class Candidates:
    def __init__(self, inputs: MkInputs) -> None:
        family = JointFamily(inputs.joints, inputs.varied)
        joints = family.filled(JOINTS_PER_DIMENSION * len(inputs.varied))
        self.inputs = inputs.model_copy(update={"joints": tuple(joints)})
        """With all the joints that places refer to."""
        self._longest = [longest_crack(inputs, joint) for joint in joints]
        self._sites = [joint.site() for joint in joints]
        self._toes = [site.half_length / site.thickness for site in self._sites]
        depths, shapes = np.array(inputs.a_over_t), np.array(inputs.a_over_c)  # the ranges' ends
        self._depths = _rounded(depth_at(_chebyshev(depth_variable(depths), DEPTHS)), depths)
        self._shapes = _rounded(np.exp(_chebyshev(np.log(shapes), SHAPES)), shapes)

    @cached_property
    def places(self) -> list[Place]:
        """Where many joints make too many, an even share of them."""
        every = [place for joint in range(len(self._toes)) for place in self._of_joint(joint)]
        count = min(len(every), MOST_CANDIDATES)
        # The golden ratio's multiples fall into step with no row of the lattice.
        order = np.argsort(np.arange(len(every)) * (5**0.5 - 1) / 2 % 1)
        shared_out = [every[index] for index in sorted(order[:count])]
        corners = [place for joint in range(self._corner_joints) for place in self._corners(joint)]
        return self._usable([*self.seeds(), *corners, *shared_out])

    def preference(self) -> Floats:
        depths, shapes = set(self._depths[::2]), {0.0, *self._shapes[::2]}
        is_coarse = [place.a_over_t in depths and place.a_over_c in shapes for place in self.places]
        return np.where(is_coarse, 1.0, OFF_COARSE_LATTICE)

    def seeds(self) -> list[Place]:
        """A first sample, in which every depth and shape of the coarse lattice takes part."""
        seeds = []
        for turn in range(max(4, self._corner_joints)):  # each corner of the ranges, in some joint
            seeds.append(self._corners(turn % self._corner_joints)[(turn + turn // 4) % 4])
        joints, depths, shapes = self._joints(), self._depths[::2], self._shapes[::2]
        for turn in range(1 + 2 * len(self.inputs.varied)):
            for row, depth in enumerate(depths):
                shape = shapes[(4 * row + 2 * turn + 2) % len(shapes)]
                seeds.append(self._fitted(next(joints), depth, shape))
        seeds += [Place(next(joints), depth, 0.0) for depth in depths[::3]]
        return self._usable(seeds)

    @property
    def _corner_joints(self) -> int:
        return min(2 ** len(self.inputs.varied), len(self._toes))

    def _joints(self) -> Iterator[int]:
        return itertools.cycle(range(len(self._toes)))

    def _corners(self, joint: int) -> list[Place]:
        return _corners(self.inputs, joint)

    def _of_joint(self, joint: int) -> Iterator[Place]:
        for depth in self._depths:
            yield Place(joint, depth, 0.0)
            yield from (self._fitted(joint, depth, shape) for shape in self._shapes)
        for share in NEAR_TOE_END:
            if (length := share * self._toes[joint]) < self._longest[joint]:
                shapes = {*self._shapes[::2], *(depth / length for depth in self.inputs.a_over_t)}
                for shape in sorted(shapes):
                    yield Place(joint, float(f"{length * shape:.6g}"), float(f"{shape:.6g}"))

    def _fitted(self, joint: int, a_over_t: float, a_over_c: float) -> Place:
        return _shortened(Place(joint, a_over_t, a_over_c), self._longest[joint])

    def _usable(self, places: list[Place]) -> list[Place]:
        return [place for place in dict.fromkeys(places) if self._is_usable(place)]

    def _is_usable(self, place: Place) -> bool:
        (least_depth, most_depth), (flattest, slimmest) = self.inputs.a_over_t, self.inputs.a_over_c
        if not least_depth <= place.a_over_t <= most_depth:
            return False
        if place.a_over_c:
            along_toe = place.a_over_t / place.a_over_c / self._toes[place.joint]
            if abs(along_toe - 1) < 0.99 * CLEARANCE or not flattest <= place.a_over_c <= slimmest:
                return False
        joint = self.inputs.joints[place.joint]
        return not flaw_at(joint, place).misfit(self._sites[place.joint])


def _chebyshev(ends: Floats, count: int) -> Floats:
    return ends[0] + (ends[1] - ends[0]) * np.sin(np.linspace(0, np.pi / 2, count)) ** 2


def _rounded(values: Floats, ends: Floats) -> list[float]:
    """To as few digits as keep them apart, and with the ends as they were written."""
    first, last = ends.tolist()
    for digits in itertools.count(3):
        rounded = [first, *(float(f"{value:.{digits}g}") for value in values[1:-1]), last]
        if (np.diff(rounded) > 0).all():
            break
    return rounded
