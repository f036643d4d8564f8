"""The accurate Mk form: Chebyshev series in the crack's depth and shape and the joint's sizes."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from fitting.chebyshev import Series
from fitting.mk import MkModel, MkRange, Point
from fitting.series import FittedSeries, fit_series
from fitting.values import Flags, Floats, Integers, Value

EQUATION = (
    "Mk in tension = exp f(log_mk). Mk in bending = Mk in tension × f(bending)/f(plate_bending).\n"
    "Each f = Σ c Tᵢ(u) Tⱼ(v) Tₖ(w)…, with Chebyshev polynomials T of "
    "u = ln((a/t + 0.003)/(1.15 − a/t)), v = ln(a/c), w = c/h (for an end beyond the toe's "
    "half-length h, ln(c/h − 0.97)) and any varied dimensions, each scaled to −1…1."
)

# `edge` is the deepest point at a/c = 0. `end_beyond` is the end of a crack longer than the toe.
Part = Literal["deep", "edge", "end", "end_beyond"]
MkQuantity = Literal["log_mk", "bending", "log_plate", "plate_bending"]
VARIABLES: dict[Part, str] = {"deep": "uvw", "edge": "u", "end": "uvw", "end_beyond": "uvw"}


@dataclass(frozen=True)
class Samples:
    """Solved cracks at one point of the front. Each y is (n,), by its load."""

    a_over_t: Floats
    a_over_c: Floats
    parameters: Floats  # (n, varied dimensions)
    along_toe: Floats  # c over the toe's half-length
    y: Mapping[str, Floats]
    plate_y: Mapping[str, Floats]

    def where(self, kept: Flags) -> "Samples":
        return Samples(
            a_over_t=self.a_over_t[kept],
            a_over_c=self.a_over_c[kept],
            parameters=self.parameters[kept],
            along_toe=self.along_toe[kept],
            y={load: y[kept] for load, y in self.y.items()},
            plate_y={load: y[kept] for load, y in self.plate_y.items()},
        )

    def quantities(self) -> dict[MkQuantity, Floats]:
        y, plate = self.y, self.plate_y
        values: dict[MkQuantity, Floats] = {
            "log_mk": np.log(y["tension"] / plate["tension"]),
            "log_plate": np.log(plate["tension"]),
        }
        if "bending" in y:
            values["bending"] = y["bending"] / y["tension"]
            values["plate_bending"] = plate["bending"] / plate["tension"]
        return values


class MkSeries(Value):
    parts: dict[Part, dict[MkQuantity, Series]]


def fit_mk(samples: Mapping[Point, Samples]) -> tuple[MkSeries, dict[str, float]]:
    """The series, and its largest errors on points left out.

    Each point is left out alone, and so is each inner depth and joint with all its points. An error
    in bending is that of K, as a share of K in tension: the former may pass through zero.
    """
    parts: dict[Part, dict[MkQuantity, Series]] = {}
    errors: dict[str, float] = {}
    for part, own in _by_part(samples).items():
        fits = _fit_part(part, own)
        parts[part] = {name: fit.series for name, fit in fits.items()}
        for name, misses in _left_out_misses(fits, own).items():
            errors[f"{part}_{name}"] = round(float(np.abs(misses).max()), 5)
    return MkSeries(parts=parts), errors


def _by_part(samples: Mapping[Point, Samples]) -> dict[Part, Samples]:
    """The samples of each part that has any."""
    deep, end = samples["deep"], samples["end"]
    parts: dict[Part, Samples] = {
        "deep": deep.where(deep.a_over_c > 0),
        "edge": deep.where(deep.a_over_c == 0),
        "end": end.where(end.along_toe <= 1),
        "end_beyond": end.where(end.along_toe > 1),
    }
    return {part: own for part, own in parts.items() if own.a_over_t.size}


def _fit_part(part: Part, samples: Samples) -> dict[MkQuantity, FittedSeries]:
    variables = _crack_variables(part, samples.a_over_t, samples.a_over_c, samples.along_toe)
    cracks = np.column_stack(variables)
    return {
        name: _fit_quantity(cracks, samples.parameters, values)
        for name, values in samples.quantities().items()
    }


def _fit_quantity(cracks: Floats, joints: Floats, values: Floats) -> FittedSeries:
    """`cracks` and `joints` are the variables of each, (n, their number)."""
    _, first, copy_of = np.unique(cracks, return_index=True, return_inverse=True, axis=0)
    # Joints share their plain plate, whose copies would pass for many points free of noise.
    if len(first) < len(values) and (values == values[first][copy_of]).all():
        one_joint = np.tile(joints[0], (len(first), 1))
        fit = _fit_quantity(cracks[first], one_joint, values[first])
        return FittedSeries(fit.series, fit.left_out[copy_of])
    groups = _inner_groups(cracks[:, :1]) + _inner_groups(joints)
    return fit_series(np.column_stack([cracks, joints]), values, groups)


def _inner_groups(variables: Floats) -> list[Integers]:
    """The points that share their values of these variables, but for those at a corner."""
    distinct, member_of = np.unique(variables, return_inverse=True, axis=0)
    is_inner = (distinct > distinct.min(axis=0)) & (distinct < distinct.max(axis=0))
    return [np.flatnonzero(member_of == group) for group in np.flatnonzero(is_inner.any(axis=1))]


def _left_out_misses(
    fits: Mapping[MkQuantity, FittedSeries], samples: Samples
) -> dict[str, Floats]:
    """Relative, at each point: in Mk in tension, in K in bending, and in the plain plate's K."""
    misses = {"tension": np.expm1(fits["log_mk"].left_out)}
    if "bending" in fits:
        bending_ratio = samples.quantities()["bending"]
        misses["bending"] = fits["bending"].left_out + bending_ratio * misses["tension"]
    misses["plate"] = np.expm1(fits["log_plate"].left_out)
    return misses


def _crack_variables(
    part: Part, a_over_t: Floats, a_over_c: Floats, along_toe: Floats
) -> list[Floats]:
    """u, v and w of EQUATION. w adds no freedom, but Mk is far smoother with it than without."""
    u = np.log((a_over_t + 0.003) / (1.15 - a_over_t))
    if part == "edge":
        return [u]
    w = np.log(np.maximum(along_toe, 1) - 0.97) if part == "end_beyond" else along_toe
    return [u, np.log(a_over_c), w]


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

    @property
    def step_c_over_t(self) -> float | None:
        return self.toe_over_t if self.toe_over_t < self.half_width_over_t else None

    def tension(self, point: Point, a_over_t: ArrayLike, a_over_c: ArrayLike) -> Floats:
        return np.exp(self._value("log_mk", point, a_over_t, a_over_c))

    def bending_ratio(self, point: Point, a_over_t: ArrayLike, a_over_c: ArrayLike) -> Floats:
        return self._value("bending", point, a_over_t, a_over_c)

    def plate(self, point: Point, a_over_t: ArrayLike, a_over_c: ArrayLike) -> Floats:
        return np.exp(self._value("log_plate", point, a_over_t, a_over_c))

    def plate_bending(self, point: Point, a_over_t: ArrayLike, a_over_c: ArrayLike) -> Floats:
        return self._value("plate_bending", point, a_over_t, a_over_c)

    def mk(self, point: Point, bending: bool, a_over_t: ArrayLike, a_over_c: ArrayLike) -> Floats:
        where = (point, a_over_t, a_over_c)
        ratio = self.bending_ratio(*where) / self.plate_bending(*where) if bending else 1
        return self.tension(*where) * ratio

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
        if "edge" not in self.series.parts:
            return curved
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
        along_toe = a_over_t / (a_over_c * self.toe_over_t)
        variables = _crack_variables(part, a_over_t, a_over_c, along_toe)
        if part != "edge":  # right at the toe's end, the nearest solved crack stands in
            w = VARIABLES[part].index("w")
            variables[w] = np.clip(variables[w], *series.bounds[w])
        return series(*variables, *self.parameters)
