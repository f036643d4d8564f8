"""What a sweep's plan hands to the job that gathers its points."""

from collections.abc import Iterator

from fitting.values import Value
from weldlife.stages.sweeps.entry import Setting


class Axis(Value):
    """A varied key, or several that move together."""

    keys: tuple[str, ...]
    values: tuple[tuple[Setting, ...], ...]
    """At each step, one for each key."""
    is_log: bool = False

    def settings(self) -> Iterator[dict[str, Setting]]:
        for values in self.values:
            yield dict(zip(self.keys, values, strict=True))


class Part(Value):
    """An entry that a point works out: the swept one, or one that it needs."""

    label: str
    identity: str
    """Of its case."""
    is_named: bool
    """False for a table that a life makes for itself, and whose warnings that life passes on."""


class PlannedPoint(Value):
    settings: dict[str, Setting]
    refusal: str | None = None
    """Why planning found it impossible."""
    parts: tuple[Part, ...] = ()
    """Each after those that it needs, so the swept entry is last."""
    warnings: tuple[str, ...] = ()
