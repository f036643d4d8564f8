"""Starting Snakemake on a study."""

import os
import re
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from subprocess import DEVNULL
from typing import Any
from urllib.parse import quote, unquote

from weldlife.engine.errors import ERROR_MARK
from weldlife.engine.events import EVENTS_VARIABLE
from weldlife.engine.following import MOST_LINES, Follower, shortened
from weldlife.engine.progress import Progress
from weldlife.engine.results_folder import cache_variables, check_room
from weldlife.engine.stopping import call
from weldlife.files.scratch import WORK

LOG = f"{WORK}/logs/snakemake.log"  # its standard error, which its jobs share
PRINTED = f"{WORK}/logs/snakemake.out"  # its standard output, such as a dry run's list
EVENTS = f"{WORK}/logs/events.jsonl"
# Jobs on a cluster inherit these, and users stay free to pass their own --config.
STUDY_VARIABLE, OUT_VARIABLE = "WELDLIFE_STUDY", "WELDLIFE_OUT"


def bundled(name: str) -> Path:
    """`workflow` or `config`: inside the package when installed, beside it in a checkout."""
    package = Path(__file__).parents[1]
    return package / name if (package / name).is_dir() else package.parent / name


def launched_with(variable: str) -> str:
    """Inside the workflow, the path that `run_workflow` gave; "" under plain Snakemake."""
    return unquote(os.environ.get(variable, ""))


@dataclass(frozen=True)
class Ending:
    """How Snakemake ended."""

    exit_code: int
    errors: list[str]
    jobs: int | None
    """How many had to run. None if it stopped before it knew, or was only asked a question."""
    is_complete: bool
    """Whether all the study's results are now current."""


def run_workflow(
    study: Path,
    out: Path,
    lock: int,
    options: Sequence[str],
    show: Callable[[Progress | None], None],
    is_verbose: bool = False,
) -> Ending:
    """Run Snakemake to the end, in a folder that is `reserved`. `show` is called at every tick.

    Snakemake's output goes to `LOG` and `PRINTED`, or if `is_verbose` to our own streams.
    """
    out = out.resolve()
    (out / LOG).parent.mkdir(exist_ok=True)
    for file in (LOG, PRINTED, EVENTS):
        (out / file).write_bytes(b"")
    follower = Follower(out, out / EVENTS, since=(out / EVENTS).stat().st_mtime)

    def follow() -> None:
        follower.catch_up()
        with suppress(OSError):  # a run outlives a terminal that was closed on it
            show(follower.progress)

    command = [sys.executable, "-P", "-m", "snakemake", "--nolock"]
    command += ["--snakefile", str(bundled("workflow") / "Snakefile"), *options]
    with _streams(out, is_verbose) as streams:
        environment = _environment(study, out, is_verbose)
        exit_code = call(command, follow, cwd=out, env=environment, pass_fds=[lock], **streams)
    follower.catch_up()
    errors = []
    if exit_code:
        check_room(out / WORK)  # a full disk leaves no message
        errors = follower.errors() or [_last_words(out, exit_code)]
    jobs = len(follower.progress.jobs) if follower.progress else None
    return Ending(exit_code, errors, jobs, follower.is_complete and not exit_code)


def read_log(out: Path, file: str) -> str:
    return (out / file).read_text(encoding="utf-8", errors="replace")


def _environment(study: Path, out: Path, is_verbose: bool) -> dict[str, str]:
    places = {STUDY_VARIABLE: study, OUT_VARIABLE: out}
    environment = os.environ | {name: quote(str(path.resolve())) for name, path in places.items()}
    environment.pop("MPLBACKEND", None)  # a notebook's, which our jobs may not find
    if not is_verbose:
        environment["PYTHONIOENCODING"] = "utf-8:backslashreplace"  # as `read_log` reads it
    return environment | {EVENTS_VARIABLE: str(out / EVENTS)} | cache_variables(out / WORK)


@contextmanager
def _streams(out: Path, is_verbose: bool) -> Iterator[dict[str, Any]]:
    if is_verbose:
        yield {}
        return
    with ExitStack() as files:
        printed, log = (files.enter_context((out / file).open("ab")) for file in (PRINTED, LOG))
        yield {"stdin": DEVNULL, "stdout": printed, "stderr": log}


def _last_words(out: Path, exit_code: int) -> str:
    """The cause of a failure that no event tells of, as one before the Snakefile is read.

    Of a traceback only the exception is given.
    """
    if exit_code < 0:
        return f"Snakemake was killed by {signal.Signals(-exit_code).name}"
    log = read_log(out, LOG) or read_log(out, PRINTED)
    log = re.sub(r"\A.*^Traceback .*?\n(?=\S)", "", log, flags=re.MULTILINE | re.DOTALL)
    if ours := re.search(rf"^{ERROR_MARK}(.*)", log, re.MULTILINE | re.DOTALL):
        return ours[1].strip()
    if of_an_option := re.search(r"^usage: .*: error: (.*)", log, re.MULTILINE | re.DOTALL):
        return f"Snakemake: {of_an_option[1].strip()}"  # without the pages of usage before it
    if lines := log.strip().splitlines()[-MOST_LINES:]:
        return "Snakemake: " + shortened("\n".join(lines))
    return f"Snakemake ended with exit code {exit_code}"
