"""Solving a sample of a stored interaction table again."""

from weldlife.engine.batches import solve_now
from weldlife.stages.cracks.costs import check_size
from weldlife.stages.drift import Drift, Recheck
from weldlife.stages.interaction.cases import cases_at, point_from
from weldlife.tables.interaction import InteractionTable


def verify(table: InteractionTable, recheck: Recheck) -> list[Drift]:
    inputs, drifts = recheck.with_solver(table.inputs), []
    for stored in recheck.sample(table.points):
        cases = cases_at(inputs, stored.pair)
        check_size(cases)
        fresh = point_from(stored.pair, *solve_now(cases, recheck.scratch))
        drifts.append(Drift(f"{cases.together.label()}: inner end", stored.inner, fresh.inner))
    return drifts
