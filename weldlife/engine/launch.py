"""Starting Snakemake on a study."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote, unquote

from weldlife.engine.errors import ERROR_MARK
from weldlife.engine.results_folder import cache_variables, check_room, locked
from weldlife.engine.stopping import call
from weldlife.files.scratch import WORK

DRY_RUN = {"-n", "--dry-run", "--dryrun"}
# Jobs on a cluster inherit these, and users stay free to pass their own --config.
STUDY_VARIABLE, OUT_VARIABLE = "WELDLIFE_STUDY", "WELDLIFE_OUT"


def bundled(name: str) -> Path:
    """`workflow` or `config`: inside the package when installed, beside it in a checkout."""
    package = Path(__file__).parents[1]
    return package / name if (package / name).is_dir() else package.parent / name


def launched_with(variable: str) -> str:
    """Inside the workflow, the path that `run_workflow` gave; "" under plain Snakemake."""
    return unquote(os.environ.get(variable, ""))


def run_workflow(study: Path, out: Path, cores: str, options: Sequence[str]) -> list[str]:
    """Run Snakemake to the end. Returns the errors of the jobs that failed, if any."""
    work = out.resolve() / WORK
    work.mkdir(parents=True, exist_ok=True)
    command = [
        *(sys.executable, "-P", "-m", "snakemake", "--nolock"),
        *("--snakefile", str(bundled("workflow") / "Snakefile")),
        *("--cores", cores),
        *options,
    ]
    if not (DRY_RUN | {"--verbose", "-q", "--quiet"}) & set(options):
        command += ["--quiet", "rules", "host"]
    places = {STUDY_VARIABLE: study, OUT_VARIABLE: out}
    environment = {name: quote(str(path.resolve())) for name, path in places.items()}
    with locked(work) as lock:
        check_room(work)
        start = (work / "lock").stat().st_mtime  # by the clock of the disk that holds the logs
        environment = os.environ | environment | cache_variables(work)
        if call(command, cwd=out, env=environment, pass_fds=[lock]) == 0:
            return []
    if errors := _errors_logged(work, since=start):
        return errors
    check_room(work)  # a full disk leaves no log
    return ["Snakemake stopped: see above"]


def _errors_logged(work: Path, since: float) -> list[str]:
    logs = sorted(log for log in work.glob("logs/*/*.log") if log.stat().st_mtime >= since)
    errors = [log.read_text(encoding="utf-8").partition(f"\n{ERROR_MARK}")[2] for log in logs]
    return [error.strip() for error in errors if error]
