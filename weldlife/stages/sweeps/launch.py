"""What a run of a study with sweeps needs before Snakemake starts."""

from pathlib import Path

from weldlife.engine.plan import Plan
from weldlife.files.results import read_json
from weldlife.files.scratch import WORK
from weldlife.stages.sweeps import files
from weldlife.stages.sweeps.grid import SECTION

RULES_OF_POINTS = ("sweep_solve", "sweep_sample", "sweep_run")


def check_links(plan: Plan, out: Path) -> None:
    """A point reads its tables through symbolic links, and would fail only after their solves."""
    if not plan.jobs_of(SECTION):
        return
    probe = out / WORK / "link"
    probe.unlink(missing_ok=True)
    try:
        probe.symlink_to("lock")
    except OSError as error:
        raise ValueError(
            f"a sweep needs symbolic links, and none can be made in {out} ({error.strerror}). "
            "Run it into a folder on another disk. The finished results can be copied anywhere"
        ) from error
    probe.unlink()


def retry_options(plan: Plan, out: Path) -> list[str]:
    """Snakemake's options to try failed points again, as their jobs count as done.

    Those jobs keep every point that succeeded.
    """
    summaries = (files.SUMMARY.path(out, job.key) for job in plan.jobs_of(SECTION))
    return ["--forcerun", *RULES_OF_POINTS] if any(map(_has_failures, summaries)) else []


def _has_failures(summary: Path) -> bool:
    try:
        return bool(read_json(summary)["failed"])
    except (FileNotFoundError, ValueError):
        return False
