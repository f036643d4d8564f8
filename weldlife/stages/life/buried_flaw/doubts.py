"""The warnings of a buried flaw."""

from collections.abc import Iterator, Sequence

from fem.joints.joint import Joint
from fitting.buried import BURIED
from life.growth.buried import FlawEvent, GrowingFlaw

MISSED_IN_MIDDLE = (
    "inspection.missed has no centre_depth, so the interval is that of a flaw in the middle of the "
    "plate. One near a surface may fail much sooner, and the interval is then too long. Set "
    "centre_depth to the worst place at which a flaw may be missed"
)


def of_start(part: GrowingFlaw, events: Sequence[FlawEvent]) -> Iterator[str]:
    for cycles, before, after in events:
        if cycles == 0 and before.kind == BURIED and after.kind != BURIED:
            ligament = min(map(float, before.ligaments(part.section)))
            yield (
                f"the flaw's ligament of {ligament:.3g} mm is not more than break_ligament "
                f"({part.break_ligament:g}) times its half-height, so it starts as a surface crack "
                f"{after.height:.3g} mm deep and {2 * after.half_length:.3g} mm long"
            )


def of_lacking_load(load: str, joint: Joint) -> str:
    if load not in joint.load_names:
        return f"it has {load}, which a {joint.type} cannot take"
    return f"it has {load}, and a table with supports: held has none; use one with supports: free"
