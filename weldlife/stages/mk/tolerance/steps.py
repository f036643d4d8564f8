"""The job that solves an entry's cracks in rounds, until its table meets the tolerance."""

from collections.abc import Sequence
from pathlib import Path

from weldlife.engine.batches import CASE_TIMEOUT, Outcomes, solve_all
from weldlife.engine.isolation import Workers, cores_given
from weldlife.engine.tasks import Task
from weldlife.files.results import write_json
from weldlife.stages.cracks.cases import CrackCase
from weldlife.stages.cracks.costs import check_size, whole_seconds
from weldlife.stages.mk import files
from weldlife.stages.mk.tolerance.survey import sample
from weldlife.tables.mk_points import MkInputs


class SampleMk(Task):
    """The choice of cracks depends on their results alone. So a job that is run again goes the same
    way, and passes quickly over the cases that are kept.
    """

    name: str
    inputs: MkInputs
    skip_failed: bool

    def run(self, out: Path) -> None:
        outcomes = Outcomes()
        with Workers(cores_given(), CASE_TIMEOUT) as workers:

            def solve(cases: Sequence[CrackCase]) -> Outcomes:
                check_size(cases)
                dearest_first = sorted(cases, key=whole_seconds, reverse=True)
                outcomes.add(solve_all(dearest_first, out, workers))
                if not self.skip_failed:
                    outcomes.refuse_failures()
                return outcomes

            selection = sample(self.inputs, solve)
        write_json(files.SAMPLE_SOLUTIONS.path(out, self.name), vars(outcomes))
        write_json(files.SELECTION.path(out, self.name), selection)
