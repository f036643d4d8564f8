"""Solving a batch of cases in one job, and reading what batches gave."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

from pydantic import SerializeAsAny, ValidationInfo, field_validator

from fem.meshing.session import containing_crashes
from weldlife.engine import tally
from weldlife.engine.cases import Case
from weldlife.engine.isolation import Fault, Workers
from weldlife.engine.tasks import Task, class_name, class_named
from weldlife.files.results import read_json, write_json

CASE_TIMEOUT = 3600.0
MOST_LISTED = 10  # failed cases, in a result's warnings


class Batch(Task):
    """Solve the cases that have no result yet, and gather all results in `output`.

    A failed case stops neither the others nor loses them. It then fails the job, or with
    `skip_failed` is recorded for the table to report.
    """

    kind: str
    """The name of the cases' class."""
    cases: tuple[SerializeAsAny[Case], ...]
    output: str
    skip_failed: bool = False
    timeout: ClassVar[float] = CASE_TIMEOUT

    @classmethod
    def of(cls, cases: Sequence[Case], output: str, skip_failed: bool = False) -> "Batch":
        kind = class_name(type(cases[0]))
        return cls(kind=kind, cases=tuple(cases), output=output, skip_failed=skip_failed)

    @field_validator("cases", mode="before")
    @classmethod
    def _of_their_kind(cls, cases: Sequence[Any], info: ValidationInfo) -> list[Case]:
        return [
            case if isinstance(case, Case) else class_named(info.data["kind"])(**case)
            for case in cases
        ]

    def run(self, out: Path) -> None:
        equal_part = tally.Part(share=1 / len(self.cases))
        with Workers(1, self.timeout) as workers:
            outcomes = solve_all(self.cases, out, workers, lambda _: equal_part)
        if not self.skip_failed:
            outcomes.refuse_failures()
        write_json(out / self.output, vars(outcomes))


def solve_all(
    cases: Sequence[Case],
    out: Path,
    workers: Workers,
    part_of: Callable[[Any], tally.Part] = lambda _: tally.Part(),
) -> "Outcomes":
    """Solve and keep each case that has no result yet, in this order.

    `part_of` says how much of the job's work a case is, for the progress bar.
    """
    outcomes = Outcomes()
    kept: list[Case] = []
    missing: list[Case] = []
    for identity, case in {case.identity(): case for case in cases}.items():
        try:
            outcomes.results[identity] = read_json(case.result_file(out))
            kept.append(case)
        except (FileNotFoundError, ValueError):  # a power cut can leave an empty file
            missing.append(case)
    tally.count(map(part_of, kept), were_kept=True)
    for kind in {type(case) for case in missing}:
        kind.prepare()
    for case, failure in _attempt_each(missing, out, workers):
        print(f"  {'FAILED' if failure else 'done'}: {case.label()}", file=sys.stderr)
        tally.count([part_of(case)])
        if failure:
            outcomes.failures[case.identity()] = f"{case.label()}: {failure}"
        else:
            outcomes.results[case.identity()] = read_json(case.result_file(out))
    return outcomes.in_order_of(cases)


def _attempt_each(
    cases: Sequence[Case], out: Path, workers: Workers
) -> Iterator[tuple[Case, str | None]]:
    """A case that crashes is tried again, so that the mesher can go on to its other attempts."""
    crashed = []
    for index, failure in workers.attempt_each([partial(_keep, case, out) for case in cases]):
        if isinstance(failure, Fault):
            crashed.append(cases[index])
        else:
            yield cases[index], failure
    again = [partial(_keep_past_crashes, case, out) for case in crashed]
    for index, failure in workers.attempt_each(again):
        yield crashed[index], failure


def _keep_past_crashes(case: Case, out: Path) -> None:
    with containing_crashes():
        _keep(case, out)


def solve_now(cases: Sequence[Case], out: Path) -> list[Any]:
    """The results of these cases, outside any workflow."""
    with Workers(1, CASE_TIMEOUT) as workers:
        outcomes = solve_all(cases, out, workers)
    if outcomes.failures:
        raise RuntimeError("; ".join(outcomes.failures.values()))
    return [outcomes.result(case) for case in cases]


def _keep(case: Case, out: Path) -> None:
    write_json(case.result_file(out), case.solve(out))


@dataclass(frozen=True)
class Outcomes:
    """What a set of batches gave, by each case's identity."""

    results: dict[str, Any] = field(default_factory=dict)
    failures: dict[str, str] = field(default_factory=dict)

    @classmethod
    def read(cls, out: Path, batch_files: Iterable[str]) -> "Outcomes":
        outcomes = cls()
        for name in batch_files:
            outcomes.add(cls(**read_json(out / name)))
        return outcomes

    def __contains__(self, case: Case) -> bool:
        """Whether it was solved, or failed."""
        identity = case.identity()
        return identity in self.results or identity in self.failures

    def in_order_of(self, cases: Sequence[Case]) -> "Outcomes":
        """So that what is written does not depend on which cases were kept, or ended first."""
        order = [case.identity() for case in cases]
        return Outcomes(
            results={each: self.results[each] for each in order if each in self.results},
            failures={each: self.failures[each] for each in order if each in self.failures},
        )

    def add(self, more: "Outcomes") -> None:
        self.results.update(more.results)
        self.failures.update(more.failures)
        for solved_since in self.failures.keys() & self.results.keys():
            del self.failures[solved_since]

    def refuse_failures(self) -> None:
        if failures := self.failures:
            raise RuntimeError(
                f"{len(failures)} of {len(failures) + len(self.results)} cases failed, and the "
                "others are kept. Run again to retry them, take them out of the study's lists or "
                "ranges, or set skip_failed: true.\n  " + "\n  ".join(failures.values())
            )

    def result(self, case: Case) -> Any:
        """The case's result, or None if it failed and was skipped."""
        identity = case.identity()
        return None if identity in self.failures else case.read_result(self.results[identity])

    def warnings(self, cases: Iterable[Case]) -> list[str]:
        """A line for each of the first few of these cases that failed, and one for the rest."""
        failed = dict.fromkeys(self.failures.get(case.identity()) for case in cases)
        lines = [f"Left out, as it failed: {reason}" for reason in failed if reason]
        if len(lines) <= MOST_LISTED:
            return lines
        return [*lines[:MOST_LISTED], f"{len(lines) - MOST_LISTED} more cases failed too."]
