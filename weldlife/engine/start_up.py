"""A quicker start and end for the short processes that a run is made of."""

import atexit
import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def loading() -> Iterator[None]:
    """For the imports of a process of our own, never of one that calls the Python API.

    They make many objects that all last. The garbage collector would search these again and again
    as they are made, and several times more at exit, which is a third of a short job's time.
    What is made after the block is collected as usual, until the exit.
    """
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
        atexit.register(gc.freeze)


def cancel_timers() -> None:
    """Stop the timers with which Snakemake paces new jobs, once it has no job left.

    Its process would wait for them: a second on a workstation, and ten with our profile for Slurm.
    """
    for thread in threading.enumerate():
        if isinstance(thread, threading.Timer):
            thread.cancel()
