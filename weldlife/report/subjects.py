"""The drawing at the head of an entry: its joint, with its cracks and loads."""

from collections.abc import Sequence
from typing import Any

from fem.joints.joint import Joint
from weldlife.report.blocks import Picture
from weldlife.report.figures import picture
from weldlife.report.sketches.flaws import SketchedFlaw
from weldlife.report.sketches.joints import joint_sketch
from weldlife.report.sketches.loads import Loads
from weldlife.report.words import in_words


def joint_picture(
    joint: Joint | None,
    loads: Loads,
    flaws: Sequence[SketchedFlaw] = (),
    remark: str = "",
    **options: Any,
) -> Picture | None:
    """`remark` follows the joint's name in the caption. The options are those of its sketch."""
    if joint is None:
        return None
    figure = joint_sketch(joint, loads=loads, flaws=flaws, **options)
    return picture(figure, f"The {in_words(joint.type)}{remark}", name="joint")
