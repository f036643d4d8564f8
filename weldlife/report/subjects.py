"""The drawing at the head of an entry: its joint, with its cracks and loads."""

from collections.abc import Mapping, Sequence
from typing import Any

from fem.joints.joint import Joint
from weldlife.report.blocks import Picture
from weldlife.report.figures import picture
from weldlife.report.sketches.flaws import SketchedFlaw
from weldlife.report.sketches.joints import joint_sketch
from weldlife.report.words import in_words

# The keys of a load, and of a peak stress, that put each load on a joint.
_KEYS_OF_LOAD = {
    "tension": ("stress_range", "membrane"),
    "bending": ("bending_range", "bending"),
    "global_bending": ("global_bending_range", "global_bending"),
}


def joint_picture(
    joint: Joint | None,
    loads: Sequence[str],
    flaws: Sequence[SketchedFlaw] = (),
    remark: str = "",
    **options: Any,
) -> Picture | None:
    """`remark` follows the joint's name in the caption. The options are those of its sketch."""
    if joint is None:
        return None
    figure = joint_sketch(joint, loads=loads, flaws=flaws, **options)
    return picture(figure, f"The {in_words(joint.type)}{remark}", name="joint")


def loads_in(load: Mapping[str, Any]) -> list[str]:
    """Those that a study's `load` or `stress` is known to have. A file's are not."""
    parts = [load, *(load["blocks"] if isinstance(load.get("blocks"), list) else ())]
    return [
        name
        for name, keys in _KEYS_OF_LOAD.items()
        if any(part.get(key) for part in parts for key in keys)
    ]
