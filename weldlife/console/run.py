"""`weldlife run`: the progress, then the results, then each warning once."""

import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from weldlife.console.progress import showing_progress
from weldlife.console.text import WARNING_MARK, complain, legible, say, warn, write
from weldlife.engine.launch import LOG, PRINTED, Ending, bundled, read_log, run_workflow
from weldlife.engine.plan import Plan
from weldlife.engine.results_folder import reserved
from weldlife.pipeline import load_study, plan_study
from weldlife.report.contents import read_contents, sources_of, write_sources
from weldlife.report.files import PAGE
from weldlife.report.folding import folded
from weldlife.stages.sweeps.launch import check_links, retry_options
from weldlife.study.study import Study

# Options that ask for Snakemake's own output as the run goes, and those that ask for no progress.
VERBOSE = {"--verbose", "--printshellcmds", "-p", "--debug", "--debug-dag", "--show-failed-logs"}
QUIET = {"--quiet", "-q"}
MOST_NOTES = 3  # warnings that are shown with the progress
BAD_INPUT = 2  # Snakemake's exit code for it, and ours
NOT_FINISHED = "The run did not finish. All that was computed is kept."


def run(study: Path, out: Path, cores: str, slurm: bool, options: Sequence[str]) -> int:
    loaded = load_study(study)
    plan = plan_study(loaded)  # refuses a faulty study before Snakemake starts
    given = {option.partition("=")[0] for option in options}
    is_verbose = bool(VERBOSE & given)
    options = ["--cores", cores, *(_slurm_options() if slurm else ()), *options]
    if is_verbose:
        warn(loaded.warnings)  # there is no bar to show them with
    with reserved(out) as lock:
        try:
            shows_progress = not (is_verbose or QUIET & given)
            ending = run_planned(loaded, plan, out, lock, options, shows_progress, is_verbose)
        except KeyboardInterrupt:
            warn(loaded.warnings)
            raise
        if ending.is_complete:
            _print_results(out, ending)
            return 0
    if ending.errors:
        warn(loaded.warnings)
        return _print_failure(study, out, ending, is_verbose)
    if ending.jobs is None:  # a question, such as --dry-run or --summary, and this is the answer
        write(legible(read_log(out, LOG), sys.stderr), sys.stderr)
        write(legible(read_log(out, PRINTED), sys.stdout), sys.stdout)
    else:
        say("What was asked for is done. Run the whole study to get its report.", sys.stderr)
    warn(loaded.warnings)
    return 0


def run_planned(
    study: Study,
    plan: Plan,
    out: Path,
    lock: int,
    options: Sequence[str],
    shows_progress: bool,
    is_verbose: bool = False,
) -> Ending:
    """Run a study whose file is `study.path`, into a folder that is `reserved`."""
    check_links(plan, out)
    options = [*retry_options(plan, out), *options]
    sources = sources_of(study)
    with showing_progress(_notes_on(study.warnings), shows_progress) as show:
        ending = run_workflow(study.path, out, lock, options, show, is_verbose)
    if ending.is_complete:
        write_sources(out, sources)
    return ending


def _notes_on(warnings: Sequence[str]) -> list[str]:
    """All come after the results, but a slip of units is better known before a long run ends."""
    texts = folded(warnings)
    notes = [f"{WARNING_MARK}{text}" for text in texts[:MOST_NOTES]]
    if more := texts[MOST_NOTES:]:
        notes.append(f"And {len(more)} more, which `weldlife check` shows.")
    return notes


def _slurm_options() -> list[str]:
    if not find_spec("snakemake_executor_plugin_slurm"):
        raise ValueError("--slurm needs: pip install snakemake-executor-plugin-slurm")
    return ["--profile", str(bundled("workflow") / "profiles/slurm")]


def _print_results(out: Path, ending: Ending) -> None:
    contents = read_contents(out)
    if not ending.jobs:
        say("Nothing has changed since the last run.", sys.stderr)
    for headline in contents["headlines"]:
        say(headline, sys.stdout)
    warn(contents["warnings"])
    write(legible(f"Report: {out / PAGE}\n", sys.stdout), sys.stdout)


def _print_failure(study: Path, out: Path, ending: Ending, is_verbose: bool) -> int:
    has_begun = ending.jobs is not None
    if has_begun:
        say(NOT_FINISHED, sys.stderr)
    for error in ending.errors:
        complain(f"{study.name}: {error}" if has_begun else error)
    if ending.exit_code == BAD_INPUT:
        return BAD_INPUT
    if not is_verbose:
        write(legible(f"Snakemake's log: {out / LOG}\n", sys.stderr), sys.stderr)
    return 1
