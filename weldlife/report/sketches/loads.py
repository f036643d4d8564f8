"""The arrows of a part's loads."""

from collections.abc import Mapping, Sequence

from fem.values import Floats
from weldlife.report.sketches.view import ARROW_LENGTH, RIGHT, View

Loads = Sequence[str] | Mapping[str, float]
"""By name. The arrows of a load with a negative stress point the other way."""


def load_end(view: View, point: Floats, way: Floats, loads: Loads) -> None:
    """At an end that faces this way. Only those on the right are named."""
    stresses = loads if isinstance(loads, Mapping) else dict.fromkeys(loads, 1.0)
    is_named = way is RIGHT
    if membrane := stresses.get("tension"):
        name = "tension" if membrane > 0 else "compression"
        view.force(point, way, name * is_named, pushes=membrane < 0)
        point = point + ARROW_LENGTH * way / view.scale
    if bending := stresses.get("bending"):
        view.moment(point + 4 * way / view.scale, way, "bending" * is_named, pushes=bending < 0)
