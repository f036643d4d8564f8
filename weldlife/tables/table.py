"""What every table offers."""

from collections.abc import Sized
from typing import Any

from pydantic import Field

from fitting.values import Value
from weldlife.versions import versions

LARGE_ERROR = 0.02  # of a fit or a mesh, above which a table warns


def warning_count(warnings: Sized) -> str:
    """For the end of a short `repr`."""
    count = len(warnings)
    return f"; {count} warning{'s' if count > 1 else ''}" if count else ""


class Table(Value):
    """A fit, with all that is needed to use, judge and reproduce it.

    A subclass fixes `kind` to its section's name, and adds typed `coefficients`, `inputs` and the
    solved `points`. Errors are fractions: 0.01 is 1 %. `storage` takes it to and from its file.
    """

    kind: str
    form: str
    equation: str
    valid_range: dict[str, tuple[float, float]]
    fit_error: dict[str, float]
    mesh_error: dict[str, float] | None = None
    warnings: tuple[str, ...] = ()
    versions: dict[str, str] = Field(default_factory=versions)

    def evaluate(self, *args: Any, **kwargs: Any) -> Any:
        """The fitted quantity at named arguments; a ValueError outside the valid range."""
        raise NotImplementedError

    def __repr__(self) -> str:
        ranges = (f"{key} {low:.3g} to {high:.3g}" for key, (low, high) in self.valid_range.items())
        return (
            f"<{self.kind} table: {', '.join(ranges) or self.form}{warning_count(self.warnings)}>"
        )

    __str__ = __repr__
