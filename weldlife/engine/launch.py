"""Starting Snakemake on a study."""

import fcntl
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote, unquote

from weldlife.engine.errors import ERROR_MARK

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
    work = out.resolve() / "work"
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
    # Unlike Snakemake's lock, this one ends with the run, however that ends.
    with (work / "lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise ValueError(f"another run is writing to {out}") from None
        start = time.time()
        code = subprocess.call(
            command, cwd=out, env=os.environ | environment, pass_fds=[lock.fileno()]
        )
    if code == 0:
        return []
    logs = sorted(log for log in work.glob("logs/*/*.log") if log.stat().st_mtime >= start - 1)
    errors = [log.read_text(encoding="utf-8").partition(f"\n{ERROR_MARK}")[2] for log in logs]
    return [error.strip() for error in errors if error] or ["Snakemake stopped: see above"]
