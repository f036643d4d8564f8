"""The checks of a buried flaw against its joint and its table."""

from fem.joints.pipe import PipeJoint
from weldlife.stages.life.buried_flaw.entry import BuriedFlawEntry
from weldlife.stages.life.buried_flaw.steps import GrowBuriedFlaw
from weldlife.stages.life.crack_growth.plan import shared_fields
from weldlife.stages.life.depth.plan import Wall, check_against_joint
from weldlife.stages.life.load.records import is_quick_to_read, spectrum_of
from weldlife.stages.mk.embedded.plan import locate_buried
from weldlife.study.study import Study


def task_of(study: Study, name: str, entry: BuriedFlawEntry) -> GrowBuriedFlaw:
    if entry.joint:
        with study.at("life", name, "joint"):
            study.joint(entry.joint).buried_wall()  # refuses a joint that has no such site
    with study.at("life", name, "mk"):
        mk = locate_buried(study, entry.mk, entry.joint)
    section = mk.section
    with study.at("life", name, "flaw"):
        entry.flaw.state(section)  # refuses one that is not buried
    final_depth = entry.final_depth or section.height
    with study.at("life", name, "final_depth"):
        if final_depth > section.height * (1 + 1e-9):
            raise ValueError(f"is more than the {section.height:.4g} mm of metal at the flaw")
        if final_depth <= entry.flaw.height:
            raise ValueError(f"is not more than the flaw's height of {entry.flaw.height:g} mm")
    is_pipe = isinstance(mk.joint, PipeJoint)
    wall = Wall.round_buried_flaw(section, is_pipe)
    if entry.inspection:
        with study.at("life", name, "inspection", "missed"):
            if entry.inspection.missed.state(section).height >= final_depth:
                raise ValueError(f"its height is not below the final {final_depth:g} mm")
    shared = shared_fields(  # restraint is for the surface crack that the flaw becomes
        study, name, entry, entry.scatter, section.width, wall=wall, collapse_key="restraint"
    )
    task = GrowBuriedFlaw(
        **shared,
        inspection=entry.inspection,
        mk=mk,
        flaw=entry.flaw,
        break_ligament=entry.break_ligament,
        final_depth=final_depth,
    )
    check_against_joint(study, name, task.profiles, mk.joint, wall)
    with study.at("life", name, "load"):
        if is_quick_to_read(entry.load):
            task.check_loads(spectrum_of(entry.load, is_pipe))
    return task
