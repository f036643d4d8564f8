"""The C(T) and SE(B) specimens: outline, loading, gauges, and the formulas of ASTM E1820.

The crack runs along x in the plane y = 0, with its tip at x = a and the back face at x = W.
Each specimen describes its half y ≥ 0, under a unit force.
"""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from math import sqrt
from typing import Annotated, ClassVar, Literal, Self, TypeVar

import numpy as np
from pydantic import Field, model_validator

from fem.values import Floats, Value

Gauge = Literal["load_line", "mouth"]
X, Y, Z = range(3)
MM_PER_METRE = 1000.0
DepthT = TypeVar("DepthT", float, Floats)


def compact_tension_factor(x: DepthT) -> DepthT:
    """f(a/W) of a C(T) specimen, which ASTM E1820 and E647 share."""
    polynomial = 0.886 + 4.64 * x - 13.32 * x**2 + 14.72 * x**3 - 5.6 * x**4
    return (2 + x) * polynomial / (1 - x) ** 1.5


@dataclass(frozen=True)
class LineLoad:
    """A force spread over the line where coordinate `axis` is `at`, and over the thickness.

    It acts along `direction`; `profile` gives its shape against the other coordinate.
    """

    axis: int
    at: float
    direction: int
    force: float
    profile: Callable[[Floats], Floats]


@dataclass(frozen=True)
class GaugeTerm:
    """One term of a gauge: `factor` times the displacement along `direction` at (x, y)."""

    x: float
    y: float
    direction: int
    factor: float


class _Specimen(Value):
    crack_range: ClassVar[tuple[float, float]]
    standard_range: ClassVar[tuple[float, float]] = (0.45, 0.7)
    label: ClassVar[str]

    width: float = Field(gt=0, description="W, mm")
    thickness: float = Field(gt=0, description="B, mm")
    side_grooves: float = Field(
        0.0, ge=0, le=0.3, description="Both grooves' depth over B: 0.2 leaves a net 0.8 B"
    )

    @model_validator(mode="after")
    def _in_proportion(self) -> Self:
        if not 0.02 <= self.thickness / self.width <= 2:
            raise ValueError("thickness must be 0.02 to 2 times width; both are in mm")
        if 0 < self.side_grooves < 0.02:
            raise ValueError("side_grooves must be 0, or 0.02 to 0.3 of the thickness")
        return self

    @property
    def net_thickness(self) -> float:
        return self.thickness * (1 - self.side_grooves)

    def check_crack(self, a_over_w: float) -> None:
        low, high = self.crack_range
        if not low <= round(a_over_w, 9) <= high:
            raise ValueError(f"a/W = {a_over_w:g} is outside {low}–{high} for {self.label}")

    def stress_intensity(self, force: float, a_over_w: float) -> float:
        """K = P f(a/W) / √(B B_N W), in MPa√mm."""
        section = self.thickness * self.net_thickness * self.width
        return force * self.shape_factor(a_over_w) / sqrt(section)

    @abstractmethod
    def shape_factor(self, x: float) -> float:
        """f(a/W) of ASTM E1820."""


class CompactTension(_Specimen):
    """C(T), 1.25 W by 1.2 W, with x from the load line.

    The pin's force is spread over the load line and its hole is left out, which holds for the
    deep cracks allowed here.
    """

    crack_range = (0.4, 0.8)
    label = "C(T)"

    type: Literal["compact_tension"] = Field(description="C(T)")

    def lines(self) -> tuple[list[float], list[float]]:
        """The x and y at which the mesh needs a line, the outline included."""
        return [-0.25 * self.width, 0.0, self.width], [0.0, 0.6 * self.width]

    def loads(self) -> list[LineLoad]:
        height = 0.6 * self.width
        return [
            LineLoad(axis=X, at=0.0, direction=Y, force=1.0, profile=lambda y: y * (height - y))
        ]

    def gauges(self) -> dict[Gauge, list[GaugeTerm]]:
        """Both are openings of the crack's faces: on the load line, and at the front face."""
        return {
            "load_line": [GaugeTerm(0.0, 0.0, Y, factor=2.0)],
            "mouth": [GaugeTerm(-0.25 * self.width, 0.0, Y, factor=2.0)],
        }

    def shape_factor(self, x: float) -> float:
        return compact_tension_factor(x)

    def standard_eta(self, x: float, gauge: Gauge) -> float | None:
        """η of ASTM E1820, which has none for the front face."""
        return 2 + 0.522 * (1 - x) if gauge == "load_line" else None


class SingleEdgeBend(_Specimen):
    """SE(B) in three-point bending over a span S = 4 W, with x from the cracked face.

    The middle roller presses on a strip W/10 wide. Each support's force is spread over the
    section above it, and the overhang is left out.
    """

    crack_range = (0.1, 0.8)
    label = "SE(B)"

    type: Literal["single_edge_bend"] = Field(description="SE(B), with a span of 4 W")

    @property
    def _half_strip(self) -> float:
        return 0.05 * self.width

    @property
    def _support(self) -> float:
        return 2 * self.width

    def lines(self) -> tuple[list[float], list[float]]:
        """The x and y at which the mesh needs a line, the outline included."""
        return [0.0, self.width], [0.0, self._half_strip, self._support]

    def loads(self) -> list[LineLoad]:
        def on_strip(y: Floats) -> Floats:
            return np.where(y < self._half_strip, 1.0, 0.0)

        def parabolic(x: Floats) -> Floats:
            return x * (self.width - x)

        roller = LineLoad(axis=X, at=self.width, direction=X, force=-0.5, profile=on_strip)
        support = LineLoad(axis=Y, at=self._support, direction=X, force=0.5, profile=parabolic)
        return [roller, support]

    def gauges(self) -> dict[Gauge, list[GaugeTerm]]:
        """The deflection is read at the notch, so it holds no indentation by the roller."""
        return {
            "load_line": [
                GaugeTerm(0.0, self._support, X, factor=1.0),
                GaugeTerm(0.0, 0.0, X, factor=-1.0),
            ],
            "mouth": [GaugeTerm(0.0, 0.0, Y, factor=2.0)],
        }

    def shape_factor(self, x: float) -> float:
        bracket = 1.99 - x * (1 - x) * (2.15 - 3.93 * x + 2.7 * x**2)
        return 4 * 3 * sqrt(x) * bracket / (2 * (1 + 2 * x) * (1 - x) ** 1.5)

    def standard_eta(self, x: float, gauge: Gauge) -> float | None:
        """η of ASTM E1820."""
        return 1.9 if gauge == "load_line" else 3.667 - 2.199 * x + 0.437 * x**2


FractureSpecimen = Annotated[CompactTension | SingleEdgeBend, Field(discriminator="type")]


class FatigueCompactTension(Value):
    """ASTM E647's C(T) specimen."""

    type: Literal["compact_tension"] = Field(description="a is measured from the load line")
    width: float = Field(gt=0, description="W, from the load line, mm")
    thickness: float = Field(gt=0, description="B, mm")

    @property
    def area(self) -> float:
        return self.width * self.thickness

    @property
    def longest_crack(self) -> float:
        return 0.95 * self.width

    def unit_k(self, crack: Floats) -> Floats:
        """K in MPa√m for a force of 1 MPa times B W."""
        return compact_tension_factor(crack / self.width) * sqrt(self.width / MM_PER_METRE)
