"""Solving a sample of a stored η table again."""

from weldlife.engine.batches import solve_now
from weldlife.stages.drift import Drift, Recheck
from weldlife.stages.eta.cases import EtaCase
from weldlife.tables.eta import COLUMNS, EtaTable
from weldlife.tables.eta_grid import Point


def verify(table: EtaTable, recheck: Recheck) -> list[Drift]:
    stored = {Point(*(row[name] for name in Point._fields)): row for row in table.points}
    points = [point for point in table.inputs.sample(recheck.count) if point in stored]
    cases = [EtaCase(welded=table.inputs.case(point)) for point in points]
    return [
        Drift(f"{column} at {point}", stored[point][column], result["values"][column])
        for point, result in zip(points, solve_now(cases, recheck.scratch), strict=True)
        for column in COLUMNS.values()
    ]
