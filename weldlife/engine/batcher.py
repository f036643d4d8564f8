"""Dealing a stage's cases into jobs."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

from weldlife.engine.batches import Batch
from weldlife.engine.cases import Case
from weldlife.engine.digests import digest
from weldlife.engine.jobs import Job, ResultFile

START_UP_SECONDS = 2.0

CaseT = TypeVar("CaseT", bound=Case)


class Cost(NamedTuple):
    """Of a case on one core, roughly. The case does not know it, or a better guess would change the
    case's digest and throw its result away.
    """

    seconds: float
    memory_mb: int


@dataclass(frozen=True)
class BatchRule(Generic[CaseT]):
    """A rule that solves a batch of cases, and the file in which it gathers their results."""

    name: str
    results: ResultFile
    cost: Callable[[CaseT], Cost]

    def job(self, key: str, cases: Sequence[CaseT], skip_failed: bool = False) -> Job:
        costs = [self.cost(case) for case in cases]
        return Job(
            self.name,
            key,
            Batch.of(cases, self.results.of(key), skip_failed),
            seconds=START_UP_SECONDS + sum(cost.seconds for cost in costs),
            memory_mb=max(cost.memory_mb for cost in costs),
        )


@dataclass
class Batcher(Generic[CaseT]):
    """Deals cases into batches of about `seconds`, each distinct case once."""

    rule: BatchRule[CaseT]
    seconds: float
    batches: dict[str, tuple[CaseT, ...]] = field(default_factory=dict)
    _batch_of: dict[str, str] = field(default_factory=dict)
    _must_succeed: set[str] = field(default_factory=set)

    def add(self, cases: Iterable[CaseT], skip_failed: bool = False) -> tuple[str, ...]:
        """Returns the files that will hold these cases' results. Earlier batches do not change."""
        wanted = {case.identity(): case for case in cases}
        self._deal({name: case for name, case in wanted.items() if name not in self._batch_of})
        keys = dict.fromkeys(self._batch_of[identity] for identity in wanted)
        if not skip_failed:
            self._must_succeed.update(keys)
        return tuple(self.rule.results.of(key) for key in keys)

    def jobs(self) -> Iterator[Job]:
        for key, cases in self.batches.items():
            yield self.rule.job(key, cases, skip_failed=key not in self._must_succeed)

    def _deal(self, cases: dict[str, CaseT]) -> None:
        """As cards are dealt, from the dearest case down, so that the batches cost the same."""
        costs = {identity: self.rule.cost(case).seconds for identity, case in cases.items()}
        dearest_first = sorted(costs, key=lambda identity: -costs[identity])
        count = min(len(cases), max(1, round(sum(costs.values()) / self.seconds)))
        for first in range(count):
            members = dearest_first[first::count]
            key = digest(*members)
            self.batches[key] = tuple(cases[identity] for identity in members)
            self._batch_of.update(dict.fromkeys(members, key))
