"""The seven-coefficient Mk form of Han, Han, Shin and Kim (2004), and their printed values."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fitting.mk import MkModel, MkRange, Point
from fitting.values import Floats, Value

EQUATION = "Mk = (A + B exp(−C a/c)) (D + E a/t) / (1 + F a/t + G (a/t)²)"


class HanForm(Value):
    """Mk = (A + B exp(−C a/c)) (D + E a/t) / (1 + F a/t + G (a/t)²)."""

    coefficients: tuple[float, ...]  # A to G
    error: float | None = None  # the largest, over the points that it was fitted to

    def __call__(self, a_over_t: ArrayLike, a_over_c: ArrayLike) -> Floats:
        return _han(self.coefficients, np.asarray(a_over_t, float), np.asarray(a_over_c, float))


def _han(coefficients: tuple[float, ...], x: Floats, s: Floats) -> Floats:
    a, b, c, d, e, f, g = coefficients
    return (a + b * np.exp(-c * s)) * (d + e * x) / (1 + f * x + g * x**2)


def fit_han(a_over_t: Floats, a_over_c: Floats, mk: Floats) -> HanForm:
    """Least relative squares, with D = 1 since the form has one coefficient too many.

    F ≥ 0 and G ≥ −1 keep the denominator from vanishing inside the plate.
    """
    from scipy.optimize import least_squares

    def with_unit_d(free: Floats) -> tuple[float, ...]:
        a, b, c, e, f, g = free
        return a, b, c, 1.0, e, f, g

    def misses(free: Floats) -> Floats:
        return _han(with_unit_d(free), a_over_t, a_over_c) / mk - 1

    # Each lists A, B, C, E, F and G.
    bounds = ([-50, -50, 0.05, -1, 0, -1], [50, 50, 50, 1e4, 1e4, 1e4])
    starts = [[min(mk.max(), 40), 0.5, c, e, 60, 10] for c in (1, 5) for e in (20, 60)]
    trials = [least_squares(misses, start, bounds=bounds, x_scale="jac") for start in starts]
    best = min(trials, key=lambda trial: trial.cost).x
    rounded = np.array([float(f"{value:.6g}") for value in best])
    error = round(float(np.abs(misses(rounded)).max()), 5)
    return HanForm(coefficients=with_unit_d(rounded), error=error)


@dataclass(frozen=True)
class HanModel(MkModel):
    """In tension. The form knows no edge-crack limit, so a/c is held at its least."""

    forms: dict[Point, HanForm]
    range: MkRange

    def tension(self, point: Point, a_over_t: ArrayLike, a_over_c: ArrayLike) -> Floats:
        return self.forms[point](a_over_t, np.maximum(a_over_c, self.range.flattest(a_over_t)))


@dataclass(frozen=True)
class Published:
    angle: float  # of the modelled toe, degrees
    model: HanModel
    warning: str | None = None


def _published(
    angle: float, end: tuple[float, ...], deep: tuple[float, ...], warning: str | None = None
) -> Published:
    reach = MkRange((0.01, 0.7), {"deep": (0.2, 1.4), "end": (0.2, 1.4)}, 0.7 / 0.2)
    forms: dict[Point, HanForm] = {
        "end": HanForm(coefficients=end),
        "deep": HanForm(coefficients=deep),
    }
    return Published(angle, HanModel(forms, reach), warning)


PUBLISHED = {
    "cruciform": _published(
        36.9,
        end=(4.1604, 2.3039, 5.1875, 1.4521, 27.3836, 72.3167, 45.1885),
        deep=(2.0513, 0.0917, 1.3577, 2.8483, 49.0783, 60.0267, 4.8892),
        warning="The cruciform's deepest-point coefficients of Han et al. (2004) are misprinted. "
        "They give about twice the true Mk, so this life is far too short. Use mk: cruciform.",
    ),
    "cover_plate": _published(
        39.7,
        end=(4.9882, 2.6852, 5.0231, 1.4295, 28.8520, 71.1845, 49.0985),
        deep=(2.5226, 0.1405, 1.7642, 1.3335, 18.5551, 51.9361, 5.2475),
    ),
    "longitudinal_stiffener": _published(
        38.7,
        end=(4.9652, 3.1692, 6.0617, 1.3840, 21.8889, 60.1812, 20.2539),
        deep=(2.4705, 0.1899, 0.4521, 1.3757, 25.7221, 62.9703, 10.9013),
    ),
}
