"""What a run shows: its progress, its warnings and the cause of its failure."""

import io
import json
import re
import sys
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from weldlife.cli import main
from weldlife.console import progress as shown
from weldlife.console.text import say
from weldlife.engine.following import Follower
from weldlife.engine.progress import JobProgress, Progress
from weldlife.engine.tally import Part, count, tallying
from weldlife.report.folding import folded


def job(number, seconds, needs=(), threads=1):
    return JobProgress(number, f"job {number}", seconds, threads, f"{number}.log", list(needs))


def test_the_time_left_is_that_of_the_cores_or_of_the_longest_chain():
    """By hand: 240 s of work, of which 100 s and then 40 s must follow one another."""

    def seconds_left(cores):
        jobs = [job(1, 100), job(2, 100), job(3, 40, needs=[1, 2])]
        return Progress(jobs, cores).standing(0).seconds_left

    assert [seconds_left(cores) for cores in (1, 2, 8, None)] == [240, 140, 140, 140]


def test_the_time_left_follows_the_machines_pace_and_leaves_kept_cases_out():
    """Half of the batch was kept, and half of the rest has taken three times its estimate."""
    batch = job(1, 4000)
    batch.began = 0
    batch.add(were_kept=True, share=0.5, seconds=0)
    batch.add(were_kept=False, share=0.25, seconds=0)
    standing = Progress([batch], 1).standing(3000)
    assert standing.share == 0.5
    assert standing.seconds_left == pytest.approx(3000, rel=0.01)  # the plan's pace has some weight


@given(st.lists(st.tuples(st.floats(0.1, 100), st.floats(0, 500)), min_size=1, max_size=6))
def test_the_share_rises_to_one_however_wrong_the_estimates_are(estimated_and_real):
    progress = Progress([job(n, each[0]) for n, each in enumerate(estimated_and_real)], 1)
    now, shares = 0.0, []
    for number, (_, seconds) in enumerate(estimated_and_real):
        progress.jobs[number].began = now
        for step in range(5):
            standing = progress.standing(now + seconds * step / 4)
            assert standing.share < 1 and standing.seconds_left > 0
            shares.append(standing.share)
        progress.jobs[number].ended = now = now + seconds
    assert shares == sorted(shares)
    assert progress.standing(now).share == 1


@pytest.fixture
def told(tmp_path):
    """Gives events to a follower of three jobs, of which the third needs the first."""
    events = tmp_path / "events"
    follower = Follower(tmp_path, events, since=0)

    def tell(kind, **fields):
        with events.open("a") as stream:
            print(json.dumps({"kind": kind, **fields}), file=stream)
        follower.catch_up()
        return follower

    tell("planned", jobs=[vars(job(1, 60)), vars(job(2, 20)), vars(job(3, 20, [1]))], cores=1)
    return tell


def test_a_queued_job_begins_with_its_log_and_its_tally_moves_the_bar(told, tmp_path):
    follower = told("started", number=1)
    assert follower.progress.standing(1e9).share == 0
    with tallying(tmp_path / "1.log"):
        count([Part(share=0.25), Part(seconds=15)])
    follower.catch_up()
    assert follower.progress.standing(1e9).share == pytest.approx(0.3)


def test_each_failed_job_gives_its_own_message_or_else_snakemakes(told, tmp_path):
    (tmp_path / "1.log").write_text("Traceback\n\nerror: job 1: no fit\n")
    told("error", cause="exit status 1")
    told("failed", number=1, cause=None)
    told("failed", number=2, cause="SLURM status is: 'TIMEOUT'")
    follower = told("error", cause="At least one job did not complete")
    assert follower.errors() == ["job 1: no fit", "job 2: SLURM status is: 'TIMEOUT'"]
    assert follower.progress.standing(0).seconds_left == 0  # the third cannot run


def test_a_job_that_succeeds_at_its_second_try_has_not_failed(told):
    told("failed", number=2, cause="NODE_FAIL")
    told("started", number=2)
    assert told("finished", number=2).errors() == []


def test_a_log_is_short_and_yet_never_silent_for_long(capsys):
    lines, progress, times = shown.LogLines([], start=0), Progress([job(1, 100)], 1), [0]
    for now in range(0, 7200, 5):
        lines.show(progress, now)
        times += [now] * capsys.readouterr().err.count("\n")
    assert sum(0 < time <= 600 for time in times) <= 6
    assert max(later - earlier for earlier, later in pairwise(times)) <= 600


def test_a_long_runs_log_has_the_warnings_of_planning_early_and_once(capsys):
    lines = shown.LogLines(["warning: is it in mm?"], start=0)
    lines.show(None, 10)
    assert not capsys.readouterr().err
    for now in (20, 100):
        lines.show(None, now)
    assert capsys.readouterr().err.splitlines() == [
        "warning: is it in mm?",
        "After 20 s: Planning",
        "After 1 min 40 s: Planning",
    ]


class Terminal(io.TextIOWrapper):
    def isatty(self):
        return True


@pytest.mark.parametrize(("columns", "encoding"), [(100, "utf-8"), (24, "ascii")])
def test_the_bar_is_one_line_of_any_terminal(monkeypatch, columns, encoding):
    terminal = Terminal(io.BytesIO(), encoding=encoding)
    running = job(1, 100)
    running.name, running.began, running.solved = "life 십자 [red]" * 20, 0, 50
    monkeypatch.setattr(shown.time, "monotonic", lambda: 50)
    for name, value in {"TERM": "xterm", "COLUMNS": str(columns), "NO_COLOR": "1"}.items():
        monkeypatch.setenv(name, value)
    monkeypatch.setattr(sys, "stderr", terminal)
    with shown.showing_progress([], is_wanted=True) as show:
        show(Progress([running], 1))
        line = re.sub(r"\033\[.*?[a-zA-Z]|\r", "", terminal.buffer.getvalue().decode(encoding))
    assert "50%, 50 s left" in line
    assert "\n" not in line and len(line) <= columns


def test_symbols_are_spelt_out_where_they_cannot_be_shown():
    stream = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    say("α = 1, ΔK in MPa√m, 2 × 3, 십", stream)
    assert stream.buffer.getvalue() == b"alpha = 1, DeltaK in MPa sqrt m, 2 x 3, \\uc2ed\n"


def test_a_warning_is_said_once_with_all_that_give_it():
    warnings = [
        "mk.toe: coarse: by 3 %",
        "Two materials: plain steel is used.",
        "life.a 1.5: Mk table: coarse: by 3 %",
        "life.b: Mk table: narrow",
        "life.b: coarse: by 4 %",
        "mk.toe: coarse: by 3 %",
    ]
    assert folded(warnings) == [
        "mk.toe, life.a 1.5: coarse: by 3 %",
        "Two materials: plain steel is used.",
        "life.b: Mk table: narrow",
        "life.b: coarse: by 4 %",
    ]


def test_an_option_that_snakemake_refuses_is_named(tmp_path, capfd):
    study = tmp_path / "study.yaml"
    study.write_text("growth_laws: {steel: {type: paris, units: m, c: 1e-11, m: 3}}")
    assert main(["run", str(study), "--out", str(tmp_path / "out"), "--no-such"]) == 2
    assert capfd.readouterr() == ("", "error: Snakemake: unrecognized arguments: --no-such\n")
