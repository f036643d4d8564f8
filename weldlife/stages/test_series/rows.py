"""A series' curves as the keys of its summary, and its specimens as rows."""

from dataclasses import asdict
from math import isfinite
from typing import NamedTuple

from fitting.sn import EQUATION, SnFit
from life.notch.series import SeriesCurves
from weldlife.files.results import Row
from weldlife.stages.test_series.records import FatigueTest


class NotchedTest(NamedTuple):
    """A specimen with its Kf, if it has one."""

    test: FatigueTest
    kf: float | None
    distance: float | None
    """At which Kf was read from a table."""
    toe: dict[str, float]
    """A scan's median radius and angle."""

    @property
    def effective_range(self) -> float | None:
        return self.kf and self.kf * self.test.stress_range


def specimen_row(notched: NotchedTest, predicted: float) -> Row:
    test = notched.test
    return {
        "specimen": test.name,
        "stress_range": test.stress_range,
        "cycles": test.cycles,
        "run_out": int(test.run_out),
        "kf": notched.kf,
        "distance": notched.distance,
        "effective_range": notched.effective_range,
        **{f"toe_{key}": value for key, value in notched.toe.items()},
        "predicted_cycles": predicted if isfinite(predicted) else None,
    }


def summary_keys(curves: SeriesCurves) -> Row:
    return {
        "equation": EQUATION,
        "nominal": _curve_keys(curves.nominal),
        "effective": curves.effective and _curve_keys(curves.effective),
        "prediction": {"basis": curves.basis, **asdict(curves.agreement)},
    }


def _curve_keys(curve: SnFit) -> Row:
    return curve.model_dump() | {
        "scatter_index": curve.scatter_index(0.975),
        "scatter_index_10_90": curve.scatter_index(0.9),
        "stress_range_97_5": curve.strength(0.975),
    }
