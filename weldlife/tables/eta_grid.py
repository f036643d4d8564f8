"""An entry with its metals worked out: all that is needed to solve any point of its table."""

from itertools import product
from typing import NamedTuple

import numpy as np

from fem.accuracy import Accuracy
from fem.plastic.case import Case, Idealisation, Side
from fem.plastic.law import Metal
from fem.plastic.specimens import Specimen
from fitting.eta import VARIABLES, check_range
from fitting.ramberg_osgood import RambergOsgood
from fitting.ramberg_osgood_trend import HardeningTrend
from fitting.values import Floats, Value


class Point(NamedTuple):
    a_over_w: float
    weld_mismatch: float
    haz_mismatch: float
    weld_width: float

    def __str__(self) -> str:
        return ", ".join(f"{name} {value:g}" for name, value in self._asdict().items())


class EtaGrid(Value):
    """A metal that is None follows from its base metal, its mismatch and `hardening`."""

    specimen: Specimen
    model: Idealisation
    accuracy: Accuracy
    displacement_over_w: tuple[float, float]
    youngs_modulus: float
    poisson_ratio: float
    a_over_w: tuple[float, ...]
    weld_mismatch: tuple[float, ...]
    haz_mismatch: tuple[float, ...]
    weld_width: tuple[float, ...]
    haz_width: float
    hardening: HardeningTrend
    base: RambergOsgood
    weld: RambergOsgood | None = None
    haz: RambergOsgood | None = None
    second_base: RambergOsgood | None = None
    second_haz: RambergOsgood | None = None

    @property
    def levels(self) -> list[tuple[float, ...]]:
        return [getattr(self, name) for name in Point._fields]

    def points(self) -> list[Point]:
        return [Point(*values) for values in product(*self.levels)]

    def check_points(self) -> list[Point]:
        """Midpoints between the grid's, solved only to measure the fit's error."""
        middles = [np.convolve(v, [0.5, 0.5], "valid") if v[1:] else v for v in self.levels]
        between = [Point(*(round(float(x), 10) for x in p)) for p in product(*middles)]
        size = len(self.points())
        count = min(max(size // 10, 2), 40, len(between)) if size > 1 else 0
        chosen = np.random.default_rng(0).choice(len(between), count, replace=False)
        return [between[index] for index in sorted(chosen)]

    def sample(self, count: int) -> list[Point]:
        """Points spread over the grid, its first and last among them."""
        points = self.points()
        return [points[i] for i in np.unique(np.linspace(0, len(points) - 1, count).astype(int))]

    def mesh_points(self) -> list[Point]:
        return self.sample(2 if self.model == "3d" else 8)

    @property
    def other_accuracy(self) -> Accuracy:
        """The mesh that measures the mesh error: a finer one, unless that is out of proportion."""
        if self.accuracy != "standard":
            return "standard"
        return "draft" if self.model == "3d" else "fine"

    def case(self, point: Point, accuracy: Accuracy | None = None) -> Case:
        def side(base: RambergOsgood, haz: RambergOsgood | None) -> Side:
            weld = self.weld or self.hardening.scaled(self.base, point.weld_mismatch)
            haz = haz or self.hardening.scaled(base, point.haz_mismatch)
            weld_metal, haz_metal, base_metal = map(self._metal, (weld, haz, base))
            return Side.welded(weld_metal, haz_metal, base_metal, point.weld_width, self.haz_width)

        upper = side(self.base, self.haz)
        return Case(
            specimen=self.specimen,
            model=self.model,
            a_over_w=point.a_over_w,
            upper=upper,
            lower=side(self.second_base, self.second_haz) if self.second_base else upper,
            youngs_modulus=self.youngs_modulus,
            poisson_ratio=self.poisson_ratio,
            displacement_over_w=self.displacement_over_w,
            accuracy=accuracy or self.accuracy,
        )

    def variables(self, points: list[Point]) -> Floats:
        """The fit's variables, (points, 4)."""
        return np.array(points).reshape(-1, 4) / [1, 1, 1, self.specimen.width]

    def locate(
        self,
        a_over_w: float,
        weld_mismatch: float | None = None,
        haz_mismatch: float | None = None,
        weld_width_over_w: float | None = None,
    ) -> Point:
        """The point meant, refused if it is outside the grid.

        A variable may be left out if the grid has one value of it, and the width of a weld that
        matches its base metal does not matter.
        """
        low, high = self.variables([Point(*(v[end] for v in self.levels)) for end in (0, -1)])
        values: list[float] = []
        given = (a_over_w, weld_mismatch, haz_mismatch, weld_width_over_w)
        for name, value, least, most in zip(VARIABLES, given, low, high, strict=True):
            if values[1:] == [1, 1] and not (self.weld or self.haz or self.second_base):
                value = least
            if value is None and least < most:
                raise ValueError(f"the η table varies with {name.removesuffix('_over_w')}: give it")
            values.append(float(least if value is None else value))
            check_range(name, np.array(values[-1:]), least, most)
        return Point(values[0], values[1], values[2], values[3] * self.specimen.width)

    def _metal(self, law: RambergOsgood) -> Metal:
        """α is restated for the model's E, which keeps the law's plastic strain.

        Rounding makes a metal that is reached by two routes equal, so that its cases are shared.
        """
        alpha = law.alpha * self.youngs_modulus / law.youngs_modulus
        strength, alpha, n = (float(f"{x:.10g}") for x in (law.yield_strength, alpha, law.n))
        return Metal(yield_strength=strength, alpha=alpha, n=n)
