"""An entry with its metals worked out: all that is needed to solve any point of its table."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from fem.accuracy import Accuracy
from fem.plastic.law import Metal
from fem.plastic.specimens import FractureSpecimen
from fem.plastic.welded import Idealisation, MetalBands, WeldedSpecimen
from fitting.eta import EtaVariables, check_range, points_of
from fitting.ramberg_osgood.law import RambergOsgood
from fitting.ramberg_osgood.trend import HardeningTrend
from fitting.values import Floats, Value


class EtaPlace(NamedTuple):
    """A specimen within a grid. The weld's width is in mm, at the grid's own W."""

    a_over_w: float
    weld_mismatch: float
    haz_mismatch: float
    weld_width: float

    def __str__(self) -> str:
        return ", ".join(f"{name} {value:g}" for name, value in self._asdict().items())


class EtaGrid(Value):
    """A metal that is None follows from its base metal, its mismatch and `hardening`."""

    specimen: FractureSpecimen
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
        return [getattr(self, name) for name in EtaPlace._fields]

    def places(self) -> list[EtaPlace]:
        return [EtaPlace(*values) for values in product(*self.levels)]

    def welded(self, place: EtaPlace, accuracy: Accuracy | None = None) -> WeldedSpecimen:
        def bands(base: RambergOsgood, haz: RambergOsgood | None) -> MetalBands:
            weld = self.weld or self.hardening.scaled(self.base, place.weld_mismatch)
            haz = haz or self.hardening.scaled(base, place.haz_mismatch)
            weld_metal, haz_metal, base_metal = map(self._metal, (weld, haz, base))
            return MetalBands.welded(
                weld_metal, haz_metal, base_metal, place.weld_width, self.haz_width
            )

        upper = bands(self.base, self.haz)
        return WeldedSpecimen(
            specimen=self.specimen,
            idealisation=self.model,
            a_over_w=place.a_over_w,
            upper=upper,
            lower=bands(self.second_base, self.second_haz) if self.second_base else upper,
            youngs_modulus=self.youngs_modulus,
            poisson_ratio=self.poisson_ratio,
            displacement_over_w=self.displacement_over_w,
            accuracy=accuracy or self.accuracy,
        )

    def variables(self, places: Sequence[EtaPlace]) -> Floats:
        """The fit's variables, (places, 4)."""
        return points_of(
            EtaVariables(
                a_over_w=place.a_over_w,
                weld_mismatch=place.weld_mismatch,
                haz_mismatch=place.haz_mismatch,
                weld_width_over_w=place.weld_width / self.specimen.width,
            )
            for place in places
        )

    def locate(
        self,
        a_over_w: float,
        weld_mismatch: float | None = None,
        haz_mismatch: float | None = None,
        weld_width_over_w: float | None = None,
    ) -> EtaPlace:
        """The place meant, refused if it is outside the grid.

        A variable may be left out if the grid has one value of it, and the width of a weld that
        matches its base metal does not matter.
        """
        a_over_w = _in_range("a_over_w", a_over_w, self.a_over_w)
        weld_mismatch = _in_range("weld_mismatch", weld_mismatch, self.weld_mismatch)
        haz_mismatch = _in_range("haz_mismatch", haz_mismatch, self.haz_mismatch)
        widths_over_w = [width / self.specimen.width for width in self.weld_width]
        has_other_metals = self.weld or self.haz or self.second_base
        if weld_mismatch == haz_mismatch == 1 and not has_other_metals:
            weld_width_over_w = widths_over_w[0]
        width_over_w = _in_range("weld_width_over_w", weld_width_over_w, widths_over_w)
        return EtaPlace(a_over_w, weld_mismatch, haz_mismatch, width_over_w * self.specimen.width)

    def _metal(self, law: RambergOsgood) -> Metal:
        """For the model's E. Equal metals share their cases."""
        law = law.restated(self.youngs_modulus)
        return Metal(yield_strength=law.yield_strength, alpha=law.alpha, n=law.n)


def _in_range(name: str, given: float | None, levels: Sequence[float]) -> float:
    """The value given, or else the only level."""
    least, greatest = levels[0], levels[-1]
    if given is None and least < greatest:
        raise ValueError(f"the η table varies with {name.removesuffix('_over_w')}: give it")
    value = float(least if given is None else given)
    check_range(name, np.array([value]), least, greatest)
    return value
