"""A joint of the same proportions at another size. Its Mk is the same."""

from typing import Any

from fem.joints.joint import Joint

DECIMALS = 5  # so that joints of the same proportions come to the very same numbers
# The types whose real numbers are all lengths or angles. A type that a user adds may have a ratio.
SCALABLE = {
    *("plate", "butt", "t_joint", "cruciform", "load_carrying_cruciform", "cover_plate"),
    *("longitudinal_stiffener", "edge_gusset", "profile", "scan", "pipe", "girth_weld"),
}


def scaled_to(joint: Joint, depth: float) -> Joint:
    """With this `depth`. A joint of any other type, or one that rounding would spoil, is kept."""
    if joint.type not in SCALABLE:
        return joint
    try:
        return joint.model_validate(_scaled(joint.model_dump(), depth / joint.depth))
    except ValueError:
        return joint


def _scaled(value: Any, factor: float) -> Any:
    """Every real number of a joint is a length, unless its key says that it is an angle."""
    if isinstance(value, dict):
        return {
            key: inner if key.endswith("angle") else _scaled(inner, factor)
            for key, inner in value.items()
        }
    if isinstance(value, tuple):
        return tuple(_scaled(inner, factor) for inner in value)
    return round(value * factor, DECIMALS) if isinstance(value, float) else value
