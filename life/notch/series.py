"""A series of fatigue tests: its S-N curves, and how well its lives are predicted."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from fitting.sn import SnFit, fit_sn_curve
from fitting.values import Flags, Floats
from life.notch.critical_distance import PlainCurve

Basis = Literal["plain_curve", "effective_curve", "nominal_curve"]


@dataclass(frozen=True)
class Agreement:
    """Of predicted over measured life."""

    mean_ratio: float | None
    """The geometric mean, of the specimens that are predicted to fail."""
    within_factor_2: float
    within_factor_3: float


@dataclass(frozen=True)
class SeriesCurves:
    nominal: SnFit
    effective: SnFit | None
    basis: Basis
    """The curve that predicts the lives."""
    predicted: Floats
    """Infinite below a fatigue limit."""
    agreement: Agreement
    """Of the specimens that failed."""


def series_curves(
    nominal_ranges: Floats,
    effective_ranges: Floats | None,
    cycles: Floats,
    run_outs: Flags,
    slope: float | None = None,
    plain: PlainCurve | None = None,
) -> SeriesCurves:
    """Lives are predicted from the effective stress if it is known, and on `plain` if given."""
    nominal, effective = fit_sn_curve(nominal_ranges, cycles, run_outs, slope), None
    basis: Basis
    if effective_ranges is None:
        basis, predicted = "nominal_curve", nominal.life(nominal_ranges)
    else:
        effective = fit_sn_curve(effective_ranges, cycles, run_outs, slope)
        basis = "plain_curve" if plain else "effective_curve"
        predicted = (plain or effective).life(effective_ranges)
    ratios = (predicted / cycles)[~run_outs]
    return SeriesCurves(nominal, effective, basis, predicted, _agreement(ratios))


def _agreement(ratios: Floats) -> Agreement:
    logs = np.log(ratios)
    finite = logs[np.isfinite(logs)]
    return Agreement(
        mean_ratio=float(np.exp(finite.mean())) if finite.size else None,
        within_factor_2=float(np.mean(np.abs(logs) <= np.log(2))),
        within_factor_3=float(np.mean(np.abs(logs) <= np.log(3))),
    )
