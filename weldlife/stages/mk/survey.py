"""Solving cracks in rounds within one job, which chooses each round from the results so far."""

from collections.abc import Callable, Sequence
from pathlib import Path

from fitting.values import Value
from weldlife.engine.batches import CASE_TIMEOUT, Outcomes, solve_all
from weldlife.engine.isolation import Workers, cores_given
from weldlife.engine.tally import Part
from weldlife.engine.tasks import Task
from weldlife.files.results import write_json
from weldlife.stages.cracks.cases import CrackCase
from weldlife.stages.cracks.costs import check_size, whole_seconds
from weldlife.stages.mk import files

Solve = Callable[[Sequence[CrackCase]], Outcomes]
"""Solves one round on all the job's cores, and gives the outcomes of all rounds so far."""


class SampleInRounds(Task):
    """The choice of cracks depends on their results alone.

    So a job that is run again goes the same way, and passes quickly over the cases that are kept.
    """

    name: str
    skip_failed: bool

    def select(self, solve: Solve) -> Value:
        """The cracks of the entry's table."""
        raise NotImplementedError

    def run(self, out: Path) -> None:
        outcomes = Outcomes()
        with Workers(cores_given(), CASE_TIMEOUT) as workers:

            def solve(cases: Sequence[CrackCase]) -> Outcomes:
                check_size(cases)
                new = [case for case in cases if case not in outcomes]
                dearest_first = sorted(new, key=whole_seconds, reverse=True)
                outcomes.add(solve_all(dearest_first, out, workers, _part_of))
                if not self.skip_failed:
                    outcomes.refuse_failures()
                return outcomes

            selection = self.select(solve)
        write_json(files.SAMPLE_SOLUTIONS.path(out, self.name), vars(outcomes))
        write_json(files.SELECTION.path(out, self.name), selection)


def _part_of(case: CrackCase) -> Part:
    """How many rounds are to come is not known, so neither is the case's share of the job."""
    return Part(seconds=whole_seconds(case))
