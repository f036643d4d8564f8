"""Whether a notch table gives a hot-spot life, and the class and exponent that its joint has."""

from pathlib import Path

from fem.joints.joint import Joint
from life.notch import hot_spot
from weldlife.stages.life.hot_spot.entry import HotSpotEntry
from weldlife.stages.life.hot_spot.steps import HotSpotTask
from weldlife.stages.life.notch.plan import check_metal, checked_notch
from weldlife.study.study import Study
from weldlife.tables.notch import NotchTable

OF_ANY_SHAPE = ("profile", "cad", "scan")  # whose welds may or may not carry the load


def task_of(study: Study, name: str, entry: HotSpotEntry) -> HotSpotTask:
    source, problem = checked_notch(study, name, entry)
    joint, has_own_class = problem.joint, "fat" in entry.curve.model_fields_set
    with study.at("life", name, "notch"):
        if not joint.has_toe:
            raise ValueError(f"the joint of {entry.notch!r} has no weld, and so no hot spot")
        warnings = check_metal(entry, entry.curve, problem.material, for_aluminium=40)
        if source.file:
            source.read(Path(), NotchTable).hot_spot(problem.settings.loads[0], entry.stress_by)
    with study.at("life", name, "stress_by"):
        if entry.stress_by == "linearisation" and joint.toe_is_on_edge:
            raise ValueError("a toe on a plate's edge has no thickness under it: use extrapolation")
    curve, exponent = entry.curve, entry.thickness_exponent
    exponent = _usual_exponent(joint) if exponent is None else exponent
    if not has_own_class and (joint.toe_is_on_edge or joint.type == "load_carrying_cruciform"):
        curve = curve.model_copy(update={"fat": hot_spot.LOWER_CLASS})
    return HotSpotTask(
        name=name,
        source=source,
        load=entry.load,
        curve=curve,
        stress_by=entry.stress_by,
        thickness_exponent=exponent,
        thickness_factor=hot_spot.thickness_factor(
            joint.breadth if joint.toe_is_on_edge else joint.depth, exponent
        ),
        is_class_open=not has_own_class and joint.type in OF_ANY_SHAPE,
        damage_sum=entry.damage_sum,
        parent_fat=entry.parent_fat,
        warnings=tuple(warnings),
    )


def _usual_exponent(joint: Joint) -> float:
    if joint.toe_is_on_edge:
        return hot_spot.EDGE_EXPONENT
    return hot_spot.BUTT_EXPONENT if joint.type == "butt" else hot_spot.FILLET_EXPONENT
