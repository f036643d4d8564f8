"""Calls made in a child process, so that a crash or a hang costs one call and not the batch."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator, Sequence
from multiprocessing.connection import Connection

from weldlife.engine.errors import describe


def attempt_each(calls: Sequence[Callable[[], None]], timeout: float) -> Iterator[str | None]:
    """Make the calls in turn, and yield for each None or why it failed.

    An OSError, such as a full disk, would fail every call alike, so it is raised.
    """
    done = 0
    while done < len(calls):
        receiver, sender = multiprocessing.Pipe(duplex=False)
        child = multiprocessing.get_context("fork").Process(
            target=_work, args=(calls[done:], receiver, sender)
        )
        child.start()
        sender.close()
        try:
            while done < len(calls):
                done += 1
                if not receiver.poll(timeout):
                    yield f"it was stopped after {timeout:.0f} s"
                    break
                outcome = receiver.recv()
                if isinstance(outcome, OSError):
                    raise outcome
                yield outcome
        except EOFError:
            child.join()
            yield f"its process crashed ({_cause(child.exitcode or 0)})"
        finally:
            child.kill()
            child.join()
            receiver.close()


def _work(calls: Sequence[Callable[[], None]], receiver: Connection, sender: Connection) -> None:
    # With no reader left here, the next send ends this process if the parent was killed.
    receiver.close()
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    for call in calls:
        try:
            call()
            sender.send(None)
        except OSError as error:
            sender.send(error)
            break
        except Exception as error:
            sender.send(describe(error))
    os._exit(0)


def _cause(exit_code: int) -> str:
    if exit_code == -signal.SIGKILL:
        return "killed, most often for lack of memory"
    return signal.Signals(-exit_code).name if exit_code < 0 else f"exit code {exit_code}"
