"""Solving cracks in rounds within one job, which chooses each round from the results so far."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from weldlife.engine.batches import CASE_TIMEOUT, Outcomes, solve_all
from weldlife.engine.isolation import Workers, cores_given
from weldlife.engine.tally import Part
from weldlife.stages.cracks.cases import CrackCase
from weldlife.stages.cracks.costs import check_size, whole_seconds


@contextmanager
def solving_in_rounds(
    out: Path, outcomes: Outcomes, skip_failed: bool
) -> Iterator[Callable[[Sequence[CrackCase]], Outcomes]]:
    """A function that solves a round on all the job's cores, and adds it to the outcomes."""
    with Workers(cores_given(), CASE_TIMEOUT) as workers:

        def solve(cases: Sequence[CrackCase]) -> Outcomes:
            check_size(cases)
            dearest_first = sorted(cases, key=whole_seconds, reverse=True)
            outcomes.add(solve_all(dearest_first, out, workers, _part_of))
            if not skip_failed:
                outcomes.refuse_failures()
            return outcomes

        yield solve


def _part_of(case: CrackCase) -> Part:
    """How many rounds are to come is not known, so neither is the case's share of the job."""
    return Part(seconds=whole_seconds(case))
