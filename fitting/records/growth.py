"""From crack size against cycles to growth rates, by the two methods of ASTM E647."""

from typing import Literal, NamedTuple, Protocol

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from fitting.growth_fit import Rates
from fitting.values import Floats

Reduction = Literal["secant", "polynomial"]
WINDOW = 7  # readings in each of the polynomial method's parabolas
STEADY_LOAD = 0.01  # the change, over its greatest value, that still counts as none


class SpecimenShape(Protocol):
    @property
    def longest_crack(self) -> float: ...

    def unit_k(self, crack: Floats) -> Floats:
        """K in MPa√m for a gross stress of 1 MPa."""


class CrackReadings(NamedTuple):
    """One specimen's, a value for each row of its file. Other specimens' rows hold a NaN."""

    cycles: Floats
    cracks: Floats


class ReducedRates(NamedTuple):
    cracks: Floats
    rates: Floats
    cycles: Floats  # that each rate stands for


def reduce_growth_record(
    readings: CrackReadings,
    stress_range: Floats,
    ratio: Floats,
    shape: SpecimenShape,
    method: Reduction,
) -> Rates:
    """One specimen's rates against ΔK. The stress range and the ratio are given for every row."""
    known = np.isfinite(readings.cycles + readings.cracks)
    cycles, cracks = readings.cycles[known], readings.cracks[known]
    for load in (stress_range, 1 - ratio):
        if known.any() and np.ptp(load[known]) > STEADY_LOAD * np.abs(load).max():
            raise ValueError("changes its load; name each part as a specimen of its own")
    if ((cracks <= 0) | (cracks > shape.longest_crack)).any():
        raise ValueError(
            f"has a crack outside 0 to {shape.longest_crack:g} mm; check the unit, "
            "and that a centre crack's size is its half-length"
        )
    if (np.diff(cycles) < 0).any() and (np.diff(cycles) > 0).any():
        raise ValueError("has cycles that go back; is a specimen column missing?")
    reduced = growth_rates(cycles, cracks, method)
    return Rates(
        k_range=stress_range[known].mean() * shape.unit_k(reduced.cracks),
        ratio=np.full(len(reduced.rates), ratio[known].mean()),
        rate=reduced.rates,
        specimen=np.zeros(len(reduced.rates), int),
        cycles=reduced.cycles,
    )


def growth_rates(cycles: Floats, cracks: Floats, method: Reduction) -> ReducedRates:
    """One specimen's rates, in the record's units.

    A reading that is no longer than an earlier one is passed over, so its cycles count toward the
    next growth. Dropping the interval instead would bias the rates upward.
    """
    order = np.lexsort((cracks, cycles))
    cycles, cracks = cycles[order], cracks[order]
    last_at_its_cycle = np.diff(cycles, append=np.inf) > 0
    cycles, cracks = cycles[last_at_its_cycle], cracks[last_at_its_cycle]
    longer = np.diff(np.maximum.accumulate(cracks), prepend=-np.inf) > 0
    cycles, cracks = cycles[longer], cracks[longer]
    needed = 2 if method == "secant" else WINDOW
    if len(cracks) < needed:
        raise ValueError(
            f"has {len(cracks)} reading(s) of a growing crack, and the {method} method "
            f"needs {needed}"
        )
    if method == "secant":
        middles = (cracks[1:] + cracks[:-1]) / 2
        return ReducedRates(middles, np.diff(cracks) / np.diff(cycles), np.diff(cycles))
    return _incremental_polynomial(cycles, cracks)


def _incremental_polynomial(cycles: Floats, cracks: Floats) -> ReducedRates:
    """A parabola through each seven readings, and its value and slope at the middle one."""
    middle = WINDOW // 2
    cycle_windows = sliding_window_view(cycles, WINDOW)
    crack_windows = sliding_window_view(cracks, WINDOW)
    spans = cycle_windows[:, -1] - cycle_windows[:, 0]
    times = (cycle_windows - cycle_windows[:, [middle]]) / spans[:, None]
    powers = times[..., None] ** np.arange(3)  # (windows, readings, 3)
    parabolas = np.linalg.pinv(powers) @ crack_windows[..., None]
    sizes, slopes, _ = parabolas[..., 0].T
    spent = np.gradient(cycles)[middle:-middle]
    growing = slopes > 0
    return ReducedRates(sizes[growing], (slopes / spans)[growing], spent[growing])
