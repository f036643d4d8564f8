"""A fitted Mk series at one joint, for cracks of any shape."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from fitting.chebyshev import Series
from fitting.influence import under_powers
from fitting.mk import MkModel, MkRange, Point
from fitting.mk_series import (
    LEGENDRE_RATIOS,
    POINT_OF,
    SHEAR_RATIOS,
    VARIABLES,
    MkQuantity,
    MkSeries,
    Part,
    crack_variables,
)
from fitting.values import Floats

PlateBase = Callable[[Point, Floats, Floats, Floats], Floats]
"""A plain plate's y in tension, from a/t, a/c and its half-width over t."""

_at_one_joint = lru_cache(maxsize=512)(Series.with_last_fixed)


@dataclass(frozen=True)
class SeriesModel(MkModel):
    """The series at one joint's values of the varied dimensions."""

    series: MkSeries
    parameters: tuple[float, ...]
    range: MkRange
    toe_over_t: float  # the toe's half-length
    half_width_over_t: float
    has_bending: bool
    has_plate: bool = True
    edge_crack: Callable[[Floats], Floats] | None = None
    """The plain plate's y in tension against a/t. It is known exactly, so it replaces its fit."""
    plate_base: PlateBase | None = None
    """What the series of a curved crack's plain plate is a ratio to, if anything."""
    means_plate_base: PlateBase | None = None

    @property
    def step_c_over_t(self) -> float | None:
        return self.toe_over_t if self.toe_over_t < self.half_width_over_t else None

    @property
    def has_influence(self) -> bool:
        return self._has("log_uniform")

    @property
    def has_global_bending(self) -> bool:
        return self._has("global_bending")

    @property
    def means(self) -> Self | None:
        if not self.series.means:
            return None
        series = MkSeries(parts=self.series.means)
        return replace(self, series=series, plate_base=self.means_plate_base)

    def tension(self, point: Point, a_over_t: ArrayLike, a_over_c: ArrayLike) -> Floats:
        return np.exp(self._value("log_mk", point, a_over_t, a_over_c))

    def bending_ratio(self, point: Point, a_over_t: ArrayLike, a_over_c: ArrayLike) -> Floats:
        return self._value("bending", point, a_over_t, a_over_c)

    def global_bending_ratio(
        self, point: Point, a_over_t: ArrayLike, a_over_c: ArrayLike
    ) -> Floats:
        return self._value("global_bending", point, a_over_t, a_over_c)

    def uniform_pressure(self, point: Point, a_over_t: ArrayLike, a_over_c: ArrayLike) -> Floats:
        return np.exp(self._value("log_uniform", point, a_over_t, a_over_c))

    def influence_ratios(self, point: Point, a_over_t: ArrayLike, a_over_c: ArrayLike) -> Floats:
        ratios = [self._value(name, point, a_over_t, a_over_c) for name in LEGENDRE_RATIOS]
        pressures = np.stack([np.ones_like(ratios[0]), *ratios], axis=-1)
        shears = np.zeros((*ratios[0].shape, len(SHEAR_RATIOS)))
        for n, name in enumerate(SHEAR_RATIOS):
            if self._has(name):  # a plain surface has none
                shears[..., n] = self._value(name, point, a_over_t, a_over_c)
        return np.concatenate([under_powers(pressures), under_powers(shears)], axis=-1)

    def plate(self, point: Point, a_over_t: ArrayLike, a_over_c: ArrayLike) -> Floats:
        return np.exp(self._value("log_plate", point, a_over_t, a_over_c))

    def plate_bending(self, point: Point, a_over_t: ArrayLike, a_over_c: ArrayLike) -> Floats:
        return self._value("plate_bending", point, a_over_t, a_over_c)

    def mk(self, point: Point, load: str, a_over_t: ArrayLike, a_over_c: ArrayLike) -> Floats:
        where = (point, a_over_t, a_over_c)
        if load == "bending":
            return self.tension(*where) * self.bending_ratio(*where) / self.plate_bending(*where)
        if load == "global_bending":
            return self.tension(*where) * self.global_bending_ratio(*where)
        return self.tension(*where)

    def _has(self, name: MkQuantity) -> bool:
        return name in self.series.parts["deep"]

    def _value(
        self, name: MkQuantity, point: Point, a_over_t: ArrayLike, a_over_c: ArrayLike
    ) -> Floats:
        depth, shape = np.broadcast_arrays(np.asarray(a_over_t, float), np.asarray(a_over_c, float))
        if point == "deep":
            return self._at_deepest_point(name, depth, shape)
        return self._at_end(name, depth, shape)

    def _at_deepest_point(self, name: MkQuantity, a_over_t: Floats, a_over_c: Floats) -> Floats:
        covered = self._nearest_covered(a_over_t, a_over_c)
        curved = self._part("deep", name, a_over_t, covered)
        if name not in self.series.parts.get("edge", ()):
            return curved
        if name == "log_plate" and self.edge_crack:
            edge = np.log(self.edge_crack(a_over_t))
        else:
            edge = self._part("edge", name, a_over_t, covered)
        if name in ("bending", "plate_bending"):
            share = self._short_of_full_width(a_over_t, a_over_c, covered)
        else:
            share = a_over_c / covered
        return edge + (curved - edge) * share

    def _short_of_full_width(self, a_over_t: Floats, a_over_c: Floats, covered: Floats) -> Floats:
        """From 1 at the flattest solved crack, of shape `covered`, to 0 at the plate's width.

        A weld keeps the plate from curling across its width, which raises the bending stress in the
        middle. A plane section lacks that, so it stands only for cracks that span the width.
        """
        c_over_t, covered_c_over_t = a_over_t / np.maximum(a_over_c, 1e-9), a_over_t / covered
        room = np.maximum(self.half_width_over_t - covered_c_over_t, 0.05 * self.half_width_over_t)
        return 1 - np.clip((c_over_t - covered_c_over_t) / room, 0, 1)

    def _at_end(self, name: MkQuantity, a_over_t: Floats, a_over_c: Floats) -> Floats:
        covered = self._nearest_covered(a_over_t, a_over_c)
        if "end_beyond" not in self.series.parts:
            return self._part("end", name, a_over_t, covered)
        beyond = self._part("end_beyond", name, a_over_t, covered)
        if "end" not in self.series.parts:
            return beyond
        # The real length decides the side of the step, also for a crack that is held at `covered`.
        is_beyond = a_over_t > a_over_c * self.toe_over_t
        return np.where(is_beyond, beyond, self._part("end", name, a_over_t, covered))

    def _nearest_covered(self, a_over_t: Floats, a_over_c: Floats) -> Floats:
        """a/c, held at that of the flattest solved crack."""
        return np.maximum(a_over_c, self.range.flattest(a_over_t))

    def _part(self, part: Part, name: MkQuantity, a_over_t: Floats, a_over_c: Floats) -> Floats:
        series = self.series.parts[part][name]
        if self.parameters:
            series = _at_one_joint(series, self.parameters)
        along_toe = a_over_t / (a_over_c * self.toe_over_t)
        variables = crack_variables(part, a_over_t, a_over_c, along_toe, self.series.end_scale)
        if part != "edge":  # right at the toe's end, the nearest solved crack stands in
            w = VARIABLES[part].index("w")
            variables[w] = np.clip(variables[w], *series.bounds[w])
        value = series(*variables)
        if name == "log_plate" and part != "edge" and self.plate_base:
            half_width = np.asarray(self.half_width_over_t)
            return value + np.log(self.plate_base(POINT_OF[part], a_over_t, a_over_c, half_width))
        return value
