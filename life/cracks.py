"""The state of a cracked part: the sizes that change as it grows.

The integrator needs a state as one row of numbers. Only the classes here know which number is
which. A state is that of one part, or of a batch with the parts along its first axis.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self, TypeVar

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field

from fitting.values import Flags, Floats, Value

MOST_CRACKS = 100
_SCALE_AS_WELDED = 0.1  # mm; a growth of 0 cannot measure its own change


@dataclass(frozen=True, eq=False, slots=True)
class CrackState(ABC):
    packed: Floats

    @classmethod
    def batch(cls, states: Sequence[Self]) -> Self:
        """Of single parts that have the same number of cracks."""
        return cls(np.array([state.packed for state in states]))

    def __getitem__(self, parts: Any) -> Self:
        return type(self)(self.packed[parts])

    @property
    @abstractmethod
    def count(self) -> int:
        """The number of cracks in each part."""

    @property
    @abstractmethod
    def scales(self) -> Floats:
        """For each packed number, the length in mm that its change is measured against."""

    @property
    def dimensions(self) -> dict[str, float]:
        """Of one part's greatest crack, in mm, by the names that a study gives them."""
        return {}


State = TypeVar("State", bound=CrackState)


class OneSize(CrackState):
    """A state of one number."""

    __slots__ = ()

    @classmethod
    def of(cls, size: ArrayLike) -> Self:
        return cls(np.asarray(size, dtype=float)[..., None])

    @property
    def size(self) -> Floats:
        return self.packed[..., 0]

    @property
    def count(self) -> int:
        return 1

    @property
    def scales(self) -> Floats:
        return self.packed


class ThroughSize(OneSize):
    """a of a crack through a plate: half the length of a centre crack, or all of an edge crack."""

    __slots__ = ()

    @property
    def dimensions(self) -> dict[str, float]:
        return {"crack": float(self.size)}


class RootGrowth(OneSize):
    """The cracks from a weld's unfused faces, which follow one solved path together."""

    __slots__ = ()

    @property
    def grown(self) -> Floats:
        """How far the fastest tip has come, from 0 as welded."""
        return self.size

    @property
    def scales(self) -> Floats:
        return self.packed + _SCALE_AS_WELDED

    @property
    def dimensions(self) -> dict[str, float]:
        return {"growth": float(self.grown)}


class InitialCrack(Value):
    """A semi-elliptical surface crack."""

    position: float = Field(0.0, description="Of its centre, from the middle of the width, mm")
    depth: float = Field(gt=0, description="a, mm")
    length: float = Field(gt=0, description="2c, on the surface, mm")


class CrackRow(CrackState):
    """Collinear surface cracks, in their order along the toe on the last axis.

    `left` and `right` are the positions of their ends, in mm from the middle of the width.
    A crack's outline is the semi-ellipse of its depth and length, a quarter ellipse at one edge of
    the plate, or a rectangle between both.
    """

    __slots__ = ()

    @classmethod
    def of(
        cls,
        depth: Floats,
        left: Floats,
        right: Floats,
        at_left_edge: ArrayLike = False,
        at_right_edge: ArrayLike = False,
        unfilled: Floats | None = None,
    ) -> Self:
        edges = np.empty((*depth.shape[:-1], 2))
        edges[..., 0], edges[..., 1] = at_left_edge, at_right_edge
        unfilled = np.zeros(depth.shape) if unfilled is None else unfilled
        return cls(np.concatenate([depth, left, right, unfilled, edges], axis=-1))

    def with_areas(self, areas: Floats) -> Self:
        """The same outlines, filled as far as these true areas go."""
        unfilled = np.maximum(1 - areas / self.outline_areas, 0.0)
        edges = self.at_left_edge, self.at_right_edge
        return self.of(self.depth, self.left, self.right, *edges, unfilled)

    @property
    def count(self) -> int:
        return self.packed.shape[-1] // 4

    @property
    def depth(self) -> Floats:
        return self.packed[..., : self.count]

    @property
    def left(self) -> Floats:
        return self.packed[..., self.count : 2 * self.count]

    @property
    def right(self) -> Floats:
        return self.packed[..., 2 * self.count : 3 * self.count]

    @property
    def unfilled(self) -> Floats:
        """The share of each outline that is not yet cracked, since cracks have joined in it."""
        return self.packed[..., 3 * self.count : -2]

    @property
    def at_left_edge(self) -> Flags:
        """Whether the first crack has reached the plate's edge."""
        return self.packed[..., -2] > 0

    @property
    def at_right_edge(self) -> Flags:
        """Whether the last crack has reached the plate's edge."""
        return self.packed[..., -1] > 0

    @property
    def is_straight(self) -> Flags:
        """Whether it is one crack from edge to edge."""
        return self.at_left_edge & self.at_right_edge & (self.count == 1)

    @property
    def scales(self) -> Floats:
        length = self.length
        return self.of(self.depth, length, length, 1, 1, np.ones(length.shape)).packed

    @property
    def dimensions(self) -> dict[str, float]:
        greatest = (self.depth * self.length).argmax()
        return {"depth": float(self.depth[greatest]), "length": float(self.length[greatest])}

    @property
    def length(self) -> Floats:
        return self.right - self.left

    @property
    def position(self) -> Floats:
        return (self.left + self.right) / 2

    @property
    def areas(self) -> Floats:
        return self.outline_areas * (1 - self.unfilled)

    @property
    def outline_areas(self) -> Floats:
        return self.depth * self.length * np.where(self.edges_reached == 2, 1.0, np.pi / 4)

    @property
    def gaps(self) -> Floats:
        """Between each crack and the next."""
        return self.left[..., 1:] - self.right[..., :-1]

    @property
    def edges_reached(self) -> Floats:
        """By each crack: one makes it a corner crack, and two a straight crack across the width."""
        reached = np.zeros(self.depth.shape)
        reached[..., 0] += self.at_left_edge
        reached[..., -1] += self.at_right_edge
        return reached


def row_of(positions: Floats, depths: Floats, lengths: Floats, width: float) -> CrackRow:
    """One weld's cracks, given in any order. Those that touch or overlap are one crack."""
    depth: list[float] = []
    left: list[float] = []
    right: list[float] = []
    boxes: list[float] = []  # the sum of depth × length over the cracks that make each one
    cracks = zip(positions - lengths / 2, positions + lengths / 2, depths, strict=True)
    for start, end, own_depth in sorted(cracks):
        if right and start <= right[-1]:
            depth[-1], right[-1] = max(depth[-1], own_depth), max(right[-1], end)
            boxes[-1] += own_depth * (end - start)
        else:
            depth.append(own_depth)
            left.append(start)
            right.append(end)
            boxes.append(own_depth * (end - start))
    edge = width / 2
    left[0], right[-1] = max(left[0], -edge), min(right[-1], edge)
    deepest, starts, ends = np.array(depth), np.array(left), np.array(right)
    unfilled = np.maximum(1 - np.array(boxes) / (deepest * (ends - starts)), 0.0)
    return CrackRow.of(deepest, starts, ends, left[0] == -edge, right[-1] == edge, unfilled)


def listed_row(cracks: Sequence[InitialCrack], width: float) -> CrackRow:
    positions = np.array([crack.position for crack in cracks])
    depths = np.array([crack.depth for crack in cracks])
    lengths = np.array([crack.length for crack in cracks])
    return row_of(positions, depths, lengths, width)
