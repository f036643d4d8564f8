"""How a long job says how far it has come: by lines of JSON in its log, which a cluster shares."""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

_log: Path | None = None


class Part(NamedTuple):
    """Of a job's work: a share of it, or seconds as the plan reckons them if the whole is open."""

    share: float = 0.0
    seconds: float = 0.0


@contextmanager
def tallying(log: Path) -> Iterator[None]:
    """Outside this block nobody follows the work, and `count` does nothing."""
    global _log
    _log = log
    try:
        yield
    finally:
        _log = None


def count(parts: Iterable[Part], were_kept: bool = False) -> None:
    """These parts are done: just now, or by an earlier job whose results were kept."""
    if _log is None:
        return
    parts = list(parts)
    total = Part(sum(part.share for part in parts), sum(part.seconds for part in parts))
    if any(total):
        with suppress(OSError), _log.open("a", encoding="utf-8") as stream:
            print(json.dumps({"were_kept": were_kept, **total._asdict()}), file=stream)
