"""Solving a stored notch table again."""

from fem.notch.solve import solve_notch
from weldlife.stages.drift import Drift, Recheck
from weldlife.stages.notch.tabulate import greatest_points
from weldlife.tables.notch import NotchTable


def verify(table: NotchTable, recheck: Recheck) -> list[Drift]:
    """One solve gives every point, so the count only limits how many are compared."""
    settings = recheck.with_solver(table.inputs.settings)
    result = solve_notch(table.inputs.model_copy(update={"settings": settings})).result
    fresh = {(p.load, p.method, p.distance): p.factor for p in greatest_points(result)}
    evenly = table.points[:: max(len(table.points) // recheck.count, 1)]
    drifts = [
        Drift(f"{p.load}, {p.method} at {p.distance:.3g} mm", p.factor, fresh[key])
        for p in evenly
        if (key := (p.load, p.method, p.distance)) in fresh
    ]
    return drifts[: recheck.count]
