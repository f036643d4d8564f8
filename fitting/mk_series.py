"""The accurate Mk form: Chebyshev series in the crack's depth and shape and the joint's sizes."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from fitting.mk import MkModel, MkRange, Point
from fitting.series import Series, SeriesFit, fit_series
from fitting.values import Flags, Floats, Value

EQUATION = (
    "Mk in tension = exp f(log_mk). Mk in bending = Mk in tension × f(bending)/f(plate_bending).\n"
    "Each f = Σ c Tᵢ(u) Tⱼ(v) Tₖ(w)…, with Chebyshev polynomials T of "
    "u = ln((a/t + 0.003)/(1.15 − a/t)), v = ln(a/c), w = c/h (for an end beyond the toe's "
    "half-length h, ln(c/h − 0.97)) and any varied dimensions, each scaled to −1…1."
)

# `edge` is the deepest point at a/c = 0. `end_beyond` is the end of a crack longer than the toe.
Part = Literal["deep", "edge", "end", "end_beyond"]
Quantity = Literal["log_mk", "bending", "log_plate", "plate_bending"]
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

    def quantities(self) -> dict[Quantity, Floats]:
        y, plate = self.y, self.plate_y
        values: dict[Quantity, Floats] = {
            "log_mk": np.log(y["tension"] / plate["tension"]),
            "log_plate": np.log(plate["tension"]),
        }
        if "bending" in y:
            values["bending"] = y["bending"] / y["tension"]
            values["plate_bending"] = plate["bending"] / plate["tension"]
        return values


class MkSeries(Value):
    parts: dict[Part, dict[Quantity, Series]]


def fit_mk(samples: Mapping[Point, Samples]) -> tuple[MkSeries, dict[str, float]]:
    """The series, and its largest errors on points left out.

    Each point is left out alone, and so is each inner depth and joint with all its points. An error
    in bending is that of K, as a share of K in tension: the former may pass through zero.
    """
    deep, end = samples["deep"], samples["end"]
    chosen: dict[Part, tuple[Samples, Flags]] = {
        "deep": (deep, deep.a_over_c > 0),
        "edge": (deep, deep.a_over_c == 0),
        "end": (end, end.along_toe <= 1),
        "end_beyond": (end, end.along_toe > 1),
    }
    parts: dict[Part, dict[Quantity, Series]] = {}
    errors: dict[str, float] = {}
    for part, (source, rows) in chosen.items():
        if not rows.any():
            continue
        depths = source.a_over_t[rows]
        where = _variables(
            part, depths, source.a_over_c[rows], source.along_toe[rows], source.parameters[rows].T
        )
        values = {name: column[rows] for name, column in source.quantities().items()}
        fits = {
            name: _fit(np.column_stack(where), len(VARIABLES[part]), values[name])
            for name in values
        }
        parts[part] = {name: fit.series for name, fit in fits.items()}
        misses = {"tension": np.expm1(fits["log_mk"].left_out)}
        if "bending" in fits:
            misses["bending"] = fits["bending"].left_out + values["bending"] * misses["tension"]
        misses["plate"] = np.expm1(fits["log_plate"].left_out)
        errors |= {f"{part}_{k}": round(float(np.abs(miss).max()), 5) for k, miss in misses.items()}
    return MkSeries(parts=parts), errors


def _fit(variables: Floats, of_crack: int, values: Floats) -> SeriesFit:
    """The first `of_crack` variables describe the crack, and the rest the joint."""
    _, first, copy = np.unique(variables[:, :of_crack], True, True, axis=0)
    # Joints share their plain plate, whose copies would pass for many points free of noise.
    if len(first) < len(values) and (values == values[first][copy]).all():
        distinct = variables[first]
        distinct[:, of_crack:] = variables[0, of_crack:]
        fit = _fit(distinct, of_crack, values[first])
        return SeriesFit(fit.series, fit.left_out[copy])
    depths = variables[:, 0]
    groups = [np.flatnonzero(depths == depth) for depth in np.unique(depths)[1:-1]]
    joints, member = np.unique(variables[:, of_crack:], return_inverse=True, axis=0)
    inner = ((joints > joints.min(axis=0)) & (joints < joints.max(axis=0))).any(axis=1)
    groups += [np.flatnonzero(member == joint) for joint in np.flatnonzero(inner)]
    return fit_series(variables, values, groups)


def _variables(part: Part, x: Floats, s: Floats, along_toe: Floats, others: Floats) -> list[Floats]:
    """w adds no freedom, but Mk is far smoother in u, v and w than in u and v."""
    variables = [np.log((x + 0.003) / (1.15 - x))]
    if part != "edge":
        variables.append(np.log(s))
    if part in ("deep", "end"):
        variables.append(along_toe)
    if part == "end_beyond":
        variables.append(np.log(np.maximum(along_toe, 1) - 0.97))
    return [*variables, *others]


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

    def _short_of_edge(self, name: Quantity, x: Floats, asked: Floats, s: Floats) -> Floats:
        """From 1 at the flattest solved crack, of shape `s`, to 0 at the edge crack.

        A weld keeps the plate from curling across its width, which raises the bending stress in the
        middle. A plane section lacks that, so it stands only for cracks that span the width.
        """
        if not name.endswith("bending"):
            return asked / s
        half_length = x / np.maximum(asked, 1e-9)
        room = np.maximum(self.half_width_over_t - x / s, 0.05 * self.half_width_over_t)
        return 1 - np.clip((half_length - x / s) / room, 0, 1)

    def _value(
        self, name: Quantity, point: Point, a_over_t: ArrayLike, a_over_c: ArrayLike
    ) -> Floats:
        x, asked = np.broadcast_arrays(np.asarray(a_over_t, float), np.asarray(a_over_c, float))
        s = np.maximum(asked, self.range.flattest(x))
        parts = self.series.parts

        def of(part: Part) -> Floats:
            series = parts[part][name]
            variables = _variables(part, x, s, x / (s * self.toe_over_t), np.array(self.parameters))
            if part != "edge":  # right at the toe's end, the nearest solved crack stands in
                variables[2] = np.clip(variables[2], *series.bounds[2])
            return series(*variables)

        if point == "deep":
            edge = of("edge" if "edge" in parts else "deep")
            return edge + (of("deep") - edge) * self._short_of_edge(name, x, asked, s)
        if "end" not in parts or "end_beyond" not in parts:
            return of("end" if "end" in parts else "end_beyond")
        # The real length decides the side of the step, also for a crack that is held at `s`.
        return np.where(x > asked * self.toe_over_t, of("end_beyond"), of("end"))
