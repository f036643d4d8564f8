"""Solving a sample of a stored η table again."""

from weldlife.engine.batches import solve_now
from weldlife.stages.drift import Drift, Recheck
from weldlife.stages.eta.grid import case_at
from weldlife.tables.eta import COLUMNS, EtaTable


def verify(table: EtaTable, recheck: Recheck) -> list[Drift]:
    points = recheck.sample(table.points)
    results = solve_now([case_at(table.inputs, point.place) for point in points], recheck.scratch)
    return [
        Drift(f"{column} at {point.place}", point.eta_on(gauge), result.eta[gauge])
        for point, result in zip(points, results, strict=True)
        for gauge, column in COLUMNS.items()
    ]
