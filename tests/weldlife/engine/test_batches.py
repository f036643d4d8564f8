"""Batches keep what they solved, whatever happens to one case."""

import errno
import faulthandler
import os
import signal
import time
from contextlib import suppress
from functools import partial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fem.meshing.session import contained
from weldlife.engine.batcher import Batcher, BatchRule, Cost
from weldlife.engine.batches import Batch, Outcomes
from weldlife.engine.cases import Case
from weldlife.engine.errors import describe
from weldlife.engine.isolation import Workers
from weldlife.engine.jobs import ResultFile
from weldlife.files.results import read_csv, write_csv
from weldlife.files.scratch import replacing


class Square(Case):
    number: int

    def label(self):
        return f"square of {self.number}"

    def solve(self, out):
        with (out / "solved").open("a") as record:
            record.write(f"{self.number} ")
        if self.number == 2 and (out / "crash").exists():
            os.kill(os.getpid(), signal.SIGKILL)
        if self.number == 3 and (out / "crash").exists():
            raise RuntimeError("did not converge")
        if (out / "full").exists():
            raise OSError(errno.ENOSPC, "No space left on device")
        return {"square": self.number**2}


CASES = tuple(Square(number=number) for number in range(1, 5))


def test_a_crash_costs_one_case_and_the_next_run_solves_only_what_is_missing(tmp_path):
    (tmp_path / "crash").touch()
    batch = Batch.of(CASES, "batch.json")
    with pytest.raises(RuntimeError, match=r"(?s)2 of 4.*square of 2: .*crashed.*3: did not conv"):
        batch.run(tmp_path)
    assert not (tmp_path / "batch.json").exists()
    (tmp_path / "crash").unlink()
    batch.run(tmp_path)
    assert (tmp_path / "solved").read_text() == "1 2 3 4 2 3 "
    outcomes = Outcomes.read(tmp_path, ["batch.json"])
    assert [outcomes.result(case)["square"] for case in CASES] == [1, 4, 9, 16]


class CrashesAtFirst(Case):
    """Like a mesh whose first attempt brings gmsh down."""

    def label(self):
        return "a hard mesh"

    def solve(self, out):
        faulthandler.disable()
        with suppress(RuntimeError):
            return contained(lambda: os.kill(os.getpid(), signal.SIGSEGV))
        return contained(lambda: "second attempt")


def test_a_crash_of_the_mesher_leads_to_its_next_attempt(tmp_path):
    case = CrashesAtFirst()
    Batch.of([case], "batch.json").run(tmp_path)
    assert Outcomes.read(tmp_path, ["batch.json"]).result(case) == "second attempt"


def test_a_skipped_case_is_named(tmp_path):
    (tmp_path / "crash").touch()
    Batch.of(CASES, "batch.json", skip_failed=True).run(tmp_path)
    outcomes = Outcomes.read(tmp_path, ["batch.json"])
    assert outcomes.result(CASES[2]) is None
    assert outcomes.warnings(CASES[2:]) == ["Left out, as it failed: square of 3: did not converge"]


def test_a_long_list_of_failures_is_cut_short():
    cases = [Square(number=number) for number in range(13)]
    outcomes = Outcomes(failures={case.identity(): case.label() for case in cases})
    *listed, rest = outcomes.warnings(cases + cases)
    assert (len(listed), rest) == (10, "3 more cases failed too.")


def test_a_failure_is_forgotten_once_a_retry_has_mended_it(tmp_path):
    (tmp_path / "crash").touch()
    Batch.of(CASES[2:], "first.json", skip_failed=True).run(tmp_path)
    (tmp_path / "crash").unlink()
    Batch.of(CASES[2:], "retry.json").run(tmp_path)
    assert Outcomes.read(tmp_path, ["first.json"]).failures
    for order in (["first.json", "retry.json"], ["retry.json", "first.json"]):
        outcomes = Outcomes.read(tmp_path, order)
        assert (outcomes.result(CASES[2]), outcomes.failures) == ({"square": 9}, {})


def test_a_full_disk_stops_the_batch_and_is_never_a_skipped_case(tmp_path):
    (tmp_path / "full").touch()
    with pytest.raises(OSError, match="No space") as raised:
        Batch.of(CASES, "batch.json", skip_failed=True).run(tmp_path)
    assert describe(raised.value).startswith("the disk is full")
    assert (tmp_path / "solved").read_text() == "1 "


def test_a_hung_call_is_stopped_and_the_next_is_made():
    with Workers(1, timeout=1) as workers:
        outcomes = list(workers.attempt_each([partial(time.sleep, 600), dict]))
    assert outcomes == [(0, "it was stopped after 1 s"), (1, None)]


def meet(folder, own, other):
    (folder / own).write_text(str(os.getpid()))
    while not (folder / other).exists():
        time.sleep(0.01)


def test_workers_run_side_by_side_and_stay_for_the_next_calls(tmp_path):
    """Each call of a pair waits for the other, so one worker alone would hang."""
    with Workers(2, timeout=60) as workers:
        for first, second in ("ab", "cd"):
            calls = [partial(meet, tmp_path, first, second), partial(meet, tmp_path, second, first)]
            assert sorted(workers.attempt_each(calls)) == [(0, None), (1, None)]
    processes = {int(path.read_text()) for path in tmp_path.iterdir()}
    assert len(processes) == 2
    for process in processes:
        with pytest.raises(ProcessLookupError):
            os.kill(process, 0)


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    (tmp_path / "table").write_text("old")

    def write_half():
        with replacing(tmp_path / "table") as scratch:
            scratch.write_text("ha")
            raise OSError(errno.ENOSPC, "full")

    with pytest.raises(OSError, match="full"):
        write_half()
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@given(st.lists(st.lists(st.integers(0, 60)), max_size=4), st.floats(1, 100))
def test_each_case_is_in_one_batch_and_is_found_there(entries, seconds):
    rule = BatchRule("square", ResultFile("{batch}"), lambda case: Cost(1.0 + case.number % 5, 1))
    batcher = Batcher(rule, seconds)
    for numbers in entries:
        keys = batcher.add(Square(number=number) for number in numbers)
        assert set(numbers) <= {case.number for key in keys for case in batcher.batches[key]}
    dealt = [case.number for batch in batcher.batches.values() for case in batch]
    assert sorted(dealt) == sorted({number for numbers in entries for number in numbers})


def test_a_name_stays_text_in_a_spreadsheet(tmp_path):
    rows = [{"name": "=1+1", "value": -2.0}, {"name": '시편, "1"', "value": None}]
    write_csv(tmp_path / "names.csv", rows)
    assert "\n'=1+1,-2\n" in (tmp_path / "names.csv").read_text(encoding="utf-8")
    assert read_csv(tmp_path / "names.csv") == rows
