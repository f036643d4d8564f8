"""Fitting a Ramberg–Osgood table's stored curve again."""

from fitting.ramberg_osgood.trend import HardeningTrend, fit_trend
from fitting.values import Value
from weldlife.stages.drift import Drift, Recheck
from weldlife.tables.ramberg_osgood import RambergOsgoodTable


def verify(table: RambergOsgoodTable, recheck: Recheck) -> list[Drift]:
    curve, stored = table.points.curve(), table.coefficients
    fresh: Value
    if isinstance(stored, HardeningTrend):
        fresh = fit_trend(curve, sorted(set(table.inputs["yields"]))).trend
    else:
        fresh = curve.fit()
    fitted = stored.model_dump(exclude={"yield_range", "yield_strength", "youngs_modulus"})
    return [Drift(name, value, getattr(fresh, name)) for name, value in fitted.items()]
