"""The accurate Mk form, Chebyshev series in a crack's and a joint's sizes, and its fit."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, get_args

import numpy as np
from pydantic import Field

from fitting.chebyshev import Series
from fitting.influence import under_legendre
from fitting.mk import Point
from fitting.series import LEAST_NOISE, FittedSeries, fit_series
from fitting.values import Flags, Floats, Integers, Value

EQUATION = (
    "Mk in tension = exp f(log_mk). Mk in bending = Mk in tension × f(bending)/f(plate_bending).\n"
    "K under a uniform pressure on the faces = the plain plate's in tension × exp f(log_uniform), "
    "and under Legendre's Pₙ(2 depth/a − 1) it is f(legendre_n) times that. Under such a shear it "
    "is f(shear_n) times that.\n"
    "Each f = Σ c Tᵢ(u) Tⱼ(v) Tₖ(w)…, with Chebyshev polynomials T of "
    "u = ln((a/t + 0.003)/(1.15 − a/t)), v = ln(a/c), w and any varied dimensions, each "
    "scaled to −1…1. With h the toe's half-length, w is c/h at the deepest point, "
    "−ln(1.03 − c/h) at an end on the toe, and ln(c/h − 0.97) at one beyond it."
)

# `edge` is the deepest point at a/c = 0. `end_beyond` is the end of a crack longer than the toe.
Part = Literal["deep", "edge", "end", "end_beyond"]
RatioLoad = Literal["bending", "global_bending"]  # each is fitted as its K over K in tension
LegendreRatio = Literal["legendre_1", "legendre_2", "legendre_3"]
ShearRatio = Literal["shear_0", "shear_1"]
MkQuantity = Literal[
    "log_mk", RatioLoad, "log_plate", "plate_bending", "log_uniform", LegendreRatio, ShearRatio
]
RATIO_LOADS: tuple[RatioLoad, ...] = get_args(RatioLoad)
LEGENDRE_RATIOS: tuple[LegendreRatio, ...] = get_args(LegendreRatio)
SHEAR_RATIOS: tuple[ShearRatio, ...] = get_args(ShearRatio)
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
        of_crack = crack_variables(part, self.a_over_t, self.a_over_c, self.along_toe)
        return np.column_stack([*of_crack, self.parameters])


@dataclass(frozen=True)
class Samples:
    """Solved cracks at one point of the front. Each y is (n,), by its load."""

    cracks: Cracks
    y: Mapping[str, Floats]
    plate_y: Mapping[str, Floats]
    least_noise: float = LEAST_NOISE
    """In ln Mk, from remeshing. A few points could pass for free of it, and be followed blindly."""
    influence: Floats | None = None
    """(n, powers): y under the pressures on the faces."""
    shear: Floats | None = None
    """Likewise under the shears, with NaN for a crack that has none."""
    plate_base: Floats | None = None
    """What the plain plate's y in tension is fitted as a ratio to, if anything."""

    def where(self, kept: Flags) -> "Samples":
        return Samples(
            cracks=self.cracks.where(kept),
            y={load: y[kept] for load, y in self.y.items()},
            plate_y={load: y[kept] for load, y in self.plate_y.items()},
            least_noise=self.least_noise,
            influence=None if self.influence is None else self.influence[kept],
            shear=None if self.shear is None else self.shear[kept],
            plate_base=None if self.plate_base is None else self.plate_base[kept],
        )

    def quantities(self) -> dict[MkQuantity, Floats]:
        y, plate = self.y, self.plate_y
        base = 1.0 if self.plate_base is None else self.plate_base
        values: dict[MkQuantity, Floats] = {
            "log_mk": np.log(y["tension"] / plate["tension"]),
            "log_plate": np.log(plate["tension"] / base),
        }
        for load in RATIO_LOADS:
            if load in y:
                values[load] = y[load] / y["tension"]
        if "bending" in y:
            values["plate_bending"] = plate["bending"] / plate["tension"]
        if self.influence is not None:
            uniform, *others = under_legendre(self.influence).T
            values["log_uniform"] = np.log(uniform / plate["tension"])
            for name, other in zip(LEGENDRE_RATIOS, others, strict=True):
                values[name] = other / uniform
            if self.shear is not None and np.isfinite(self.shear).all():
                for of_shear, shear in zip(SHEAR_RATIOS, under_legendre(self.shear).T, strict=True):
                    values[of_shear] = shear / uniform
        return values


class MkSeries(Value):
    parts: dict[Part, dict[MkQuantity, Series]]
    means: dict[Part, dict[MkQuantity, Series]] = Field(default_factory=dict)
    """The same for K from the weighted means of G, where those were solved."""
    end_scale: EndScale = "logarithmic"


class MkFit(NamedTuple):
    """Errors are the largest on points left out, by part and by what is missed."""

    series: MkSeries
    errors: dict[str, float]
    """Under each load, and of the plain plate."""
    further_errors: dict[str, float]
    """Of the influence functions and the means, which only some lives use."""


PartFits = dict[MkQuantity, FittedSeries]


def fit_mk(samples: Mapping[Point, Samples], means: Mapping[Point, Samples] | None = None) -> MkFit:
    """`means` are of the same cracks.

    Each point is left out alone, and so is each inner depth and joint with all its points.
    """
    of_means = by_part(means or {})
    parts: dict[Part, dict[MkQuantity, Series]] = {}
    mean_parts: dict[Part, dict[MkQuantity, Series]] = {}
    errors: dict[str, float] = {}
    further_errors: dict[str, float] = {}
    for part, own in by_part(samples).items():
        fits = fit_part(part, own)
        parts[part] = {name: fit.series for name, fit in fits.items()}
        errors |= {f"{part}_{name}": miss for name, miss in worst_misses(fits, own).items()}
        if own.influence is not None:
            further_errors[f"{part}_influence"] = _influence_error(fits)
        if part in of_means:
            fits = fit_part(part, of_means[part], like=fits)
            mean_parts[part] = {name: fit.series for name, fit in fits.items()}
            if part != "edge":  # whose mean is its point value
                further_errors[f"{part}_means"] = max(worst_misses(fits, of_means[part]).values())
    return MkFit(MkSeries(parts=parts, means=mean_parts), errors, further_errors)


def worst_misses(fits: PartFits, samples: Samples) -> dict[str, float]:
    left_out = {name: fit.left_out for name, fit in fits.items()}
    relative = relative_misses(left_out, samples)
    return {name: round(float(np.abs(misses).max()), 5) for name, misses in relative.items()}


def _influence_error(fits: PartFits) -> float:
    """Under any one of the polynomials, as a share of K under the uniform pressure."""
    names: tuple[MkQuantity, ...] = ("log_uniform", *LEGENDRE_RATIOS)
    return round(max(float(np.abs(fits[name].left_out).max()) for name in names), 5)


def mesh_error_of(part: Part, load: str, mesh_errors: Mapping[str, float]) -> float:
    """A part with none of its own, such as an edge crack that was not checked, has its point's."""
    of_point = mesh_errors.get(f"{POINT_OF[part]}_{load}", 0.0)
    return mesh_errors.get(f"{part}_{load}", of_point)


def by_part(samples: Mapping[Point, Samples]) -> dict[Part, Samples]:
    """The samples of each part that has any."""
    parts = {}
    for part, point in POINT_OF.items():
        if point in samples and (served := samples[point].cracks.served_by(part)).any():
            parts[part] = samples[point].where(served)
    return parts


def fit_part(
    part: Part,
    samples: Samples,
    names: Container[MkQuantity] = get_args(MkQuantity),
    like: PartFits | None = None,
) -> PartFits:
    """`like` are fits of similar values at the same cracks, whose scales are then taken over."""
    cracks, joints = np.hsplit(samples.cracks.variables(part), [len(VARIABLES[part])])
    noises = {"log_mk": samples.least_noise}
    fits: PartFits = {}
    for name, values in samples.quantities().items():
        if name not in names:
            continue
        similar = like[name] if like else None
        if name == "log_plate" and samples.plate_base is not None:
            similar = None  # over its base it is mostly noise, of which a mean has less
        if name in LEGENDRE_RATIOS and not similar:
            similar = fits.get(LEGENDRE_RATIOS[0])
        if name in SHEAR_RATIOS and not similar:
            similar = fits.get(SHEAR_RATIOS[0])
        fits[name] = _fit_quantity(cracks, joints, values, noises.get(name, LEAST_NOISE), similar)
    return fits


def _fit_quantity(
    cracks: Floats, joints: Floats, values: Floats, least_noise: float, like: FittedSeries | None
) -> FittedSeries:
    """`cracks` and `joints` are the variables of each, (n, their number)."""
    _, first, copy_of = np.unique(cracks, return_index=True, return_inverse=True, axis=0)
    # Joints share their plain plate, whose copies would pass for many points free of noise.
    if len(first) < len(values) and (values == values[first][copy_of]).all():
        one_joint = np.tile(joints[0], (len(first), 1))
        fit = _fit_quantity(cracks[first], one_joint, values[first], least_noise, like)
        return replace(fit, left_out=fit.left_out[copy_of])
    groups = _inner_groups(cracks[:, :1]) + _inner_groups(joints)
    return fit_series(np.column_stack([cracks, joints]), values, groups, least_noise, like)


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
    for load in RATIO_LOADS:
        if load in misses:
            ratio = samples.quantities()[load]
            relative[load] = (misses[load] + ratio * relative["tension"]) / np.maximum(ratio, 1)
    if "log_plate" in misses:
        relative["plate"] = np.expm1(misses["log_plate"])
    return relative


def depth_variable(a_over_t: Floats) -> Floats:
    """u of EQUATION."""
    return np.log((a_over_t + 0.003) / (1.15 - a_over_t))


def depth_at(u: Floats) -> Floats:
    """The inverse of `depth_variable`."""
    return (1.15 * np.exp(u) - 0.003) / (1 + np.exp(u))


def crack_variables(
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
