"""Running a command so that it ends, with all that it started, when we are told to end."""

import signal
import subprocess
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from types import FrameType
from typing import Any

import psutil

# Snakemake needs a while to cancel the jobs in a cluster's queue.
GRACE_SECONDS = 30
TICK_SECONDS = 0.2


class Terminated(KeyboardInterrupt):
    """SIGTERM or SIGHUP, which stop a run as Ctrl-C does."""

    def __init__(self, number: int) -> None:
        self.number, self.exit_code = number, 128 + number


def call(command: Sequence[str], meanwhile: Callable[[], None], **options: Any) -> int:
    """The command's exit code. `meanwhile` is called at every tick while it runs.

    The options are those of `subprocess.Popen`.
    """
    with _signals_as_exceptions():
        child = subprocess.Popen(command, **options)
        try:
            while True:
                with suppress(subprocess.TimeoutExpired):
                    return child.wait(TICK_SECONDS)
                meanwhile()
        except BaseException:
            with suppress(psutil.NoSuchProcess):
                _stop(psutil.Process(child.pid))
            raise


@contextmanager
def _signals_as_exceptions() -> Iterator[None]:
    def interrupt(number: int, _: FrameType | None) -> None:
        raise Terminated(number)

    replaced = []
    if threading.current_thread() is threading.main_thread():  # no other may set a handler
        # One that is ignored, as nohup ignores SIGHUP, stays so.
        replaced = [
            n for n in (signal.SIGTERM, signal.SIGHUP) if signal.getsignal(n) == signal.SIG_DFL
        ]
    for number in replaced:
        signal.signal(number, interrupt)
    try:
        yield
    finally:
        for number in replaced:
            signal.signal(number, signal.SIG_DFL)


def _stop(scheduler: psutil.Process) -> None:
    """On SIGTERM Snakemake starts no more jobs, and on SIGINT it cancels those in a queue.

    It leaves local jobs to end by themselves, so those are stopped here.
    """
    jobs = scheduler.children(recursive=True)
    _send(signal.SIGTERM, [scheduler])
    _send(signal.SIGINT, [scheduler])
    _send(signal.SIGTERM, jobs)
    try:
        psutil.wait_procs([scheduler], GRACE_SECONDS)
    finally:
        with suppress(psutil.NoSuchProcess):
            jobs += scheduler.children(recursive=True)
        _send(signal.SIGKILL, [scheduler, *jobs])


def _send(number: int, processes: Sequence[psutil.Process]) -> None:
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.send_signal(number)
