"""From the pairs of solves to the changes that a table states."""

from collections.abc import Iterator

from fem.loads import LoadName
from fitting.mk import POINTS
from weldlife.engine.batches import Outcomes
from weldlife.stages.mk.also_for.cases import probe_cases, probes
from weldlife.stages.mk.cases import point_at
from weldlife.tables.mk import Allowance, MkTable
from weldlife.tables.mk_points import MkInputs


def with_allowances(table: MkTable, outcomes: Outcomes) -> MkTable:
    inputs = table.inputs
    allowances = tuple(
        Allowance(key=key, value=value, change=_largest_changes(inputs, key, value, outcomes))
        for key, values in inputs.also_for.items()
        for value in values
    )
    warnings = (*table.warnings, *outcomes.warnings(probe_cases(inputs)))
    return table.model_copy(update={"allowances": allowances, "warnings": warnings})


def _largest_changes(
    inputs: MkInputs, key: str, value: float | None, outcomes: Outcomes
) -> dict[LoadName, float]:
    changes = list(_changes(inputs, key, value, outcomes))
    if 2 * len(changes) <= len(probes(inputs, key, value)):
        raise RuntimeError(f"too many cracks failed to check also_for at {key} = {value}")
    return {
        load: round(max(change[f"{at}_{load}"] for change in changes for at in POINTS), 5)
        for load in inputs.solved_loads
    }


def _changes(
    inputs: MkInputs, key: str, value: float | None, outcomes: Outcomes
) -> Iterator[dict[str, float]]:
    for probe in probes(inputs, key, value):
        solved = point_at(probe.inputs, probe.solved, outcomes)
        changed = point_at(probe.inputs, probe.changed, outcomes)
        if solved and changed:
            yield changed.changes_from(solved)
