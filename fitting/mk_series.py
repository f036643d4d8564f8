"""The accurate Mk form: Chebyshev series in the crack's depth and shape and the joint's sizes."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, replace
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from fitting.chebyshev import Series
from fitting.mk import MkModel, MkRange, Point
from fitting.series import LEAST_NOISE, FittedSeries, fit_series
from fitting.values import Flags, Floats, Integers, Value

EQUATION = (
    "Mk in tension = exp f(log_mk). Mk in bending = Mk in tension × f(bending)/f(plate_bending).\n"
    "Each f = Σ c Tᵢ(u) Tⱼ(v) Tₖ(w)…, with Chebyshev polynomials T of "
    "u = ln((a/t + 0.003)/(1.15 − a/t)), v = ln(a/c), w and any varied dimensions, each "
    "scaled to −1…1. With h the toe's half-length, w is c/h at the deepest point, "
    "−ln(1.03 − c/h) at an end on the toe, and ln(c/h − 0.97) at one beyond it."
)

# `edge` is the deepest point at a/c = 0. `end_beyond` is the end of a crack longer than the toe.
Part = Literal["deep", "edge", "end", "end_beyond"]
MkQuantity = Literal["log_mk", "bending", "log_plate", "plate_bending"]
EndScale = Literal["logarithmic", "linear"]  # of w for an end on the toe; format 1 has w = c/h
VARIABLES: dict[Part, str] = {"deep": "uvw", "edge": "u", "end": "uvw", "end_beyond": "uvw"}
POINT_OF: dict[Part, Point] = {"deep": "deep", "edge": "deep", "end": "end", "end_beyond": "end"}


@dataclass(frozen=True)
class Cracks:
    """Each value is (n,)."""

    a_over_t: Floats
    a_over_c: Floats
    parameters: Floats  # (n, the joint's varied dimensions)
    along_toe: Floats  # c over the toe's half-length

    def where(self, kept: Flags | Integers) -> "Cracks":
        return Cracks(**{name: values[kept] for name, values in vars(self).items()})

    def served_by(self, part: Part) -> Flags:
        is_curved, is_beyond = self.a_over_c > 0, self.along_toe > 1
        return {
            "deep": is_curved,
            "edge": ~is_curved,
            "end": is_curved & ~is_beyond,
            "end_beyond": is_curved & is_beyond,
        }[part]

    def variables(self, part: Part) -> Floats:
        """(n, d): those of the part's series."""
        of_crack = _crack_variables(part, self.a_over_t, self.a_over_c, self.along_toe)
        return np.column_stack([*of_crack, self.parameters])


@dataclass(frozen=True)
class Samples:
    """Solved cracks at one point of the front. Each y is (n,), by its load."""

    cracks: Cracks
    y: Mapping[str, Floats]
    plate_y: Mapping[str, Floats]
    least_noise: float = LEAST_NOISE
    """In ln Mk, from remeshing. A few points could pass for free of it, and be followed blindly."""

    def where(self, kept: Flags) -> "Samples":
        return Samples(
            cracks=self.cracks.where(kept),
            y={load: y[kept] for load, y in self.y.items()},
            plate_y={load: y[kept] for load, y in self.plate_y.items()},
            least_noise=self.least_noise,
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
    end_scale: EndScale = "logarithmic"


PartFits = dict[MkQuantity, FittedSeries]


def fit_mk(samples: Mapping[Point, Samples]) -> tuple[MkSeries, dict[str, float]]:
    """The series, and its largest errors on points left out.

    Each point is left out alone, and so is each inner depth and joint with all its points.
    """
    parts: dict[Part, dict[MkQuantity, Series]] = {}
    errors: dict[str, float] = {}
    for part, own in by_part(samples).items():
        fits = fit_part(part, own)
        parts[part] = {name: fit.series for name, fit in fits.items()}
        left_out = {name: fit.left_out for name, fit in fits.items()}
        for name, misses in relative_misses(left_out, own).items():
            errors[f"{part}_{name}"] = round(float(np.abs(misses).max()), 5)
    return MkSeries(parts=parts), errors


def by_part(samples: Mapping[Point, Samples]) -> dict[Part, Samples]:
    """The samples of each part that has any."""
    parts = {}
    for part, point in POINT_OF.items():
        if point in samples and (served := samples[point].cracks.served_by(part)).any():
            parts[part] = samples[point].where(served)
    return parts


def fit_part(
    part: Part, samples: Samples, names: Container[MkQuantity] = get_args(MkQuantity)
) -> PartFits:
    cracks, joints = np.hsplit(samples.cracks.variables(part), [len(VARIABLES[part])])
    noises = {"log_mk": samples.least_noise}
    return {
        name: _fit_quantity(cracks, joints, values, noises.get(name, LEAST_NOISE))
        for name, values in samples.quantities().items()
        if name in names
    }


def _fit_quantity(
    cracks: Floats, joints: Floats, values: Floats, least_noise: float
) -> FittedSeries:
    """`cracks` and `joints` are the variables of each, (n, their number)."""
    _, first, copy_of = np.unique(cracks, return_index=True, return_inverse=True, axis=0)
    # Joints share their plain plate, whose copies would pass for many points free of noise.
    if len(first) < len(values) and (values == values[first][copy_of]).all():
        one_joint = np.tile(joints[0], (len(first), 1))
        fit = _fit_quantity(cracks[first], one_joint, values[first], least_noise)
        return replace(fit, left_out=fit.left_out[copy_of])
    groups = _inner_groups(cracks[:, :1]) + _inner_groups(joints)
    return fit_series(np.column_stack([cracks, joints]), values, groups, least_noise)


def _inner_groups(variables: Floats) -> list[Integers]:
    """The points that share their values of these variables, but for those at a corner."""
    distinct, member_of = np.unique(variables, return_inverse=True, axis=0)
    is_inner = (distinct > distinct.min(axis=0)) & (distinct < distinct.max(axis=0))
    return [np.flatnonzero(member_of == group) for group in np.flatnonzero(is_inner.any(axis=1))]


def relative_misses(misses: Mapping[MkQuantity, Floats], samples: Samples) -> dict[str, Floats]:
    """From those of the fitted quantities: in Mk in tension, K in bending and the plain plate's K.

    K in bending may pass through zero, so its miss is a share of K in tension where that is larger.
    """
    relative = {"tension": np.expm1(misses["log_mk"])}
    if "bending" in misses:
        bending_ratio = samples.quantities()["bending"]
        of_tension = misses["bending"] + bending_ratio * relative["tension"]
        relative["bending"] = of_tension / np.maximum(bending_ratio, 1)
    if "log_plate" in misses:
        relative["plate"] = np.expm1(misses["log_plate"])
    return relative


def depth_variable(a_over_t: Floats) -> Floats:
    """u of EQUATION."""
    return np.log((a_over_t + 0.003) / (1.15 - a_over_t))


def depth_at(u: Floats) -> Floats:
    """The inverse of `depth_variable`."""
    return (1.15 * np.exp(u) - 0.003) / (1 + np.exp(u))


def _crack_variables(
    part: Part,
    a_over_t: Floats,
    a_over_c: Floats,
    along_toe: Floats,
    end_scale: EndScale = "logarithmic",
) -> list[Floats]:
    """u, v and w of EQUATION. w adds no freedom, but Mk is far smoother with it than without."""
    u = depth_variable(a_over_t)
    if part == "edge":
        return [u]
    w = along_toe
    if part == "end_beyond":
        w = np.log(np.maximum(along_toe, 1) - 0.97)
    elif part == "end" and end_scale == "logarithmic":
        w = -np.log(1.03 - np.minimum(along_toe, 1))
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

    def mk(self, point: Point, load: str, a_over_t: ArrayLike, a_over_c: ArrayLike) -> Floats:
        where = (point, a_over_t, a_over_c)
        ratio = self.bending_ratio(*where) / self.plate_bending(*where) if load == "bending" else 1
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
        variables = _crack_variables(part, a_over_t, a_over_c, along_toe, self.series.end_scale)
        if part != "edge":  # right at the toe's end, the nearest solved crack stands in
            w = VARIABLES[part].index("w")
            variables[w] = np.clip(variables[w], *series.bounds[w])
        return series(*variables, *self.parameters)
