"""Making the results folder ready for a run."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile

from weldlife.files.scratch import WORK

PROBE_BYTES = 1 << 20  # Snakemake's own records and the first tasks need about this much


@contextmanager
def reserved(out: Path) -> Iterator[int]:
    """Make the folder, see that it has room, and keep other runs out. Gives the lock."""
    work = out.resolve() / WORK
    work.mkdir(parents=True, exist_ok=True)
    with locked(work) as lock:
        check_room(work)
        yield lock


def check_room(folder: Path) -> None:
    """Raise the disk's own OSError if it is full. A quota shows only when something is written."""
    with TemporaryFile(dir=folder) as probe:
        probe.write(os.urandom(PROBE_BYTES))
        probe.flush()
        os.fsync(probe.fileno())


@contextmanager
def locked(work: Path) -> Iterator[int]:
    """Keep other runs out, and give the descriptor that holds the lock.

    Unlike Snakemake's lock, this one ends with the last process of the run, however that ends.
    """
    with (work / "lock").open("w") as lock:
        try:
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise ValueError(f"another run is writing to {work.parent}") from None
        except (ImportError, OSError):
            print(
                f"warning: the file system of {work.parent} has no locks. Start no other run "
                "there until this one ends, or the two would mix their results.",
                file=sys.stderr,
            )
        yield lock.fileno()


def cache_variables(work: Path) -> dict[str, str]:
    """The environment that moves our libraries' caches into `work`, if home cannot hold them."""
    variables = {}
    if not _is_writable("XDG_CACHE_HOME", ".cache"):
        variables["XDG_CACHE_HOME"] = str(work / "cache")  # numba's and Snakemake's
    if variables or not _is_writable("XDG_CONFIG_HOME", ".config"):
        variables["MPLCONFIGDIR"] = os.environ.get("MPLCONFIGDIR") or str(work / "cache/matplotlib")
    return variables


def _is_writable(variable: str, in_home: str) -> bool:
    try:
        folder = Path(os.environ.get(variable) or Path.home() / in_home)
        folder.mkdir(parents=True, exist_ok=True)
        TemporaryFile(dir=folder).close()
    except (OSError, RuntimeError):  # the second if there is no home folder at all
        return False
    return True
