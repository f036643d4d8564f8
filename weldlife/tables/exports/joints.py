"""The joint that an export holds for, in words."""

from collections.abc import Sequence
from typing import Any

from fem.joints.joint import Joint
from weldlife.tables.exports.equation import Equation

LONGEST_SETTING = 40  # characters; a longer one is the content of a file


def meaning_of_t(joint: Joint) -> str:
    return "plate width" if joint.toe_is_on_edge else "plate thickness"


def hold_for_any_size(equation: Equation, joint: Joint, varied: Sequence[str] = ()) -> None:
    """For results that depend only on the joint's proportions."""
    lead = f"of any {meaning_of_t(joint)} t, with these proportions"
    _hold_for(equation, joint, lead, varied, "t", joint.depth)


def hold_for_one_size(equation: Equation, joint: Joint, varied: Sequence[str] = ()) -> None:
    _hold_for(equation, joint, "of this size", varied, "mm", 1.0)


def _hold_for(
    equation: Equation, joint: Joint, lead: str, varied: Sequence[str], unit: str, unit_in_mm: float
) -> None:
    def shown(key: str, value: Any) -> str:
        if key in varied:
            return "varied"
        if not isinstance(value, float):
            return str(value)
        return f"{value:.4g}°" if key.endswith("angle") else f"{value / unit_in_mm:.4g} {unit}"

    settings = {key: value for key, value in joint.settings().items() if key != "type"}
    listed = [f"{k} {shown(k, value)}" for k, value in settings.items() if _is_brief(k, value)]
    if len(listed) < len(settings):
        listed.append("the shape that is stored in the table")
    equation.holds_for.append(
        f"It holds only for a joint of the type {joint.type}, {lead}: {'; '.join(listed)}."
    )
    if joint.toe_is_on_edge:
        equation.holds_for.append(
            "The toe is on the plate's edge, so a crack deepens across the width, and bending is "
            "in the plate's plane."
        )


def _is_brief(key: str, value: Any) -> bool:
    """Not so for a coordinate of an outline, or for the text of a CAD file."""
    return not key.rpartition(".")[2].isdigit() and len(str(value)) <= LONGEST_SETTING
