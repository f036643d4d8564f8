"""The checks of a life against its notch table."""

from weldlife.stages.life.load.records import spectrum_of
from weldlife.stages.life.notch.entry import NotchLifeEntry
from weldlife.stages.notch.source import locate_notch
from weldlife.stages.table_source import TableSource
from weldlife.study.study import Study
from weldlife.tables.notch_problem import NotchProblem


def checked_notch(
    study: Study, name: str, entry: NotchLifeEntry
) -> tuple[TableSource, NotchProblem]:
    """The table's source and what it is made from, if it has every load that the life has."""
    with study.at("life", name, "notch"):
        source, problem = locate_notch(study, entry.notch)
    with study.at("life", name, "load"):
        for load, turns in spectrum_of(entry.load).stresses.items():
            if turns.ranges.any() and load not in problem.settings.loads:
                raise ValueError(f"the load has {load}; add it to the loads of {entry.notch!r}")
    return source, problem
