"""The notch table: Kf against the size of a region."""

from typing import Literal

from numpy.typing import ArrayLike

from fitting.notch import Method, NotchCurve
from fitting.values import Floats, Value
from weldlife.tables.notch_problem import NotchProblem
from weldlife.tables.table import Table


class NotchPoint(Value):
    load: str
    method: Method | Literal["peak"]
    distance: float
    factor: float
    """The greatest along the toe, over the nominal stress."""
    position: float
    """The z at which it is greatest."""
    mesh_error: float | None = None


class NotchTable(Table):
    kind: Literal["notch"] = "notch"
    coefficients: dict[str, dict[Method, NotchCurve]]
    """By load and method."""
    peaks: dict[str, float | None]
    inputs: NotchProblem
    points: tuple[NotchPoint, ...]

    def curve(self, load: str, method: Method) -> NotchCurve:
        if method not in self.coefficients.get(load, {}):
            raise ValueError(f"the notch table has no curve of the {method} method in {load}")
        return self.coefficients[load][method]

    def evaluate(
        self, distance: ArrayLike, method: Method = "volume", load: str = "tension"
    ) -> Floats:
        """Kf over a region of this size in mm."""
        return self.curve(load, method).factor(distance)
