"""Errors as a user should read them."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

ERROR_MARK = "error: "


def describe(error: BaseException) -> str:
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "the disk is full. Free some space and run again: what is solved is kept"
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    if isinstance(error, MemoryError):
        return "out of memory. Use fewer cores or a lower accuracy"
    if isinstance(error, ValueError | RuntimeError | OSError):
        return str(error)
    return f"a fault in weldlife, please report it ({type(error).__name__}: {error})"


@contextmanager
def ending_the_workflow() -> Iterator[None]:
    """Inside Snakemake: a fault of the study or of the disk ends the run with its one message."""
    try:
        yield
    except (ValueError, OSError) as error:
        print(f"{ERROR_MARK}{describe(error)}", file=sys.stderr, flush=True)
        # Snakemake would print a traceback for any exception, SystemExit included.
        os._exit(2)
