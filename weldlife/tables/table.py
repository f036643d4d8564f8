"""What every table offers."""

from typing import Any

from pydantic import Field

from fitting.values import Value
from weldlife.versions import versions

LARGE_ERROR = 0.02  # of a fit or a mesh, above which a table warns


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
