"""Solving a stored notch table again."""

from fem.notch.solve import solve_notch
from weldlife.stages.drift import Drift, Recheck
from weldlife.stages.notch.tabulate import greatest_points
from weldlife.tables.notch import NotchTable


def verify(table: NotchTable, recheck: Recheck) -> list[Drift]:
    """One solve gives every point, so the count only limits how many are compared."""
    settings = recheck.with_solver(table.inputs.settings)
    result = solve_notch(table.inputs.notched(), table.inputs.material, settings).result
    fresh = {(p.load, p.method, p.distance): p.factor for p in greatest_points(result)}
    shared = [p for p in table.points if (p.load, p.method, p.distance) in fresh]
    return [
        Drift(
            f"{p.load}, {p.method} at {p.distance:.3g} mm",
            p.factor,
            fresh[p.load, p.method, p.distance],
        )
        for p in recheck.sample(shared)
    ]
