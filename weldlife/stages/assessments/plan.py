"""The `assessments` stage: the checks of a flaw against its joint, its table and its metal."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from fem.joints.pipe import PipeJoint
from life.diagram.primary import Primary
from life.loads.residual import UniformStress
from weldlife.engine.jobs import Job
from weldlife.stages.assessments.cases import DEEPEST, BuriedCase, SurfaceCase, ThroughCase
from weldlife.stages.assessments.entry import AssessmentEntry
from weldlife.stages.assessments.steps import AssessFlaw
from weldlife.stages.life.crack_growth.entry import ResidualChoice
from weldlife.stages.life.crack_growth.plan import residual_of
from weldlife.stages.life.depth.plan import Wall
from weldlife.stages.life.diagram.plan import diagram_source, surface_collapse_key
from weldlife.stages.mk.embedded.plan import locate_buried
from weldlife.stages.mk.plan import PLAIN, locate_mk
from weldlife.stages.stage import Stage
from weldlife.study.study import Study, StudySection

SECTION = "assessments"


class _Placed(NamedTuple):
    """A flaw in its joint."""

    case: SurfaceCase | BuriedCase | ThroughCase
    wall: Wall
    width: float


def jobs(study: Study) -> Iterator[Job]:
    for name, entry in study.entries(SECTION).items():
        with study.at(SECTION, name):
            task = task_of(study, name, entry)
        yield Job(SECTION, name, task, task.inputs, seconds=3)


def task_of(study: Study, name: str, entry: AssessmentEntry) -> AssessFlaw:
    if entry.joint:
        with study.at(SECTION, name, "joint"):
            study.joint(entry.joint)
    with study.at(SECTION, name, "material"):
        material = study.material(entry.material)
    with study.at(SECTION, name, "toughness"):
        if isinstance(entry.toughness, str):
            study.entry("toughness", entry.toughness)
    place = {"surface": _surface, "buried": _buried}.get(entry.flaw.type, _through)
    case, wall, width = place(study, name, entry)
    collapse_key = surface_collapse_key(wall) if isinstance(case, SurfaceCase) else None
    diagram = diagram_source(study, (SECTION, name), entry, material, wall, collapse_key)

    given = entry.residual_stress
    given = UniformStress(value=given) if isinstance(given, float) else given
    with study.at(SECTION, name, "residual_stress"):
        # As in a life, a through flaw's profile relaxes only if it is told to.
        relaxes = not isinstance(case, ThroughCase)
        residual, warnings = residual_of(given, width, wall, diagram.strengths.at_yield, relaxes)
    for warning in warnings:
        study.warn(warning, SECTION, name, "residual_stress")
    task = AssessFlaw(
        name=name,
        case=case,
        diagram=diagram,
        toughness=entry.toughness,
        residual=residual,
        residual_choice=ResidualChoice.of(given),
    )
    with study.at(SECTION, name, "mk"):
        _check_table(task, diagram.primary)
    return task


def _surface(study: Study, name: str, entry: AssessmentEntry) -> _Placed:
    with study.at(SECTION, name, "mk"):
        mk = locate_mk(study, entry.mk, "accurate", entry.joint, entry.site)
    joint, flaw = mk.joint, entry.flaw
    width = joint.circumference if isinstance(joint, PipeJoint) else joint.breadth
    is_pipe = isinstance(joint, PipeJoint)
    assert flaw.depth
    with study.at(SECTION, name, "flaw"):
        if flaw.depth > DEEPEST * joint.ligament:
            raise ValueError(
                f"it is {flaw.depth:g} mm deep, over {DEEPEST:.0%} of the wall's "
                f"{joint.ligament:g} mm. Assess it as type: through"
            )
        if flaw.length > width * (1 + 1e-4):
            raise ValueError(
                f"it is {flaw.length:g} mm long, and the flawed surface only {width:.6g} mm"
            )
    case = SurfaceCase(
        size=flaw.depth,
        length=width if flaw.length > width * (1 - 1e-4) else flaw.length,
        mk=mk,
        plate_solution=entry.plate_solution or ("table" if is_pipe else "newman_raju"),
    )
    return _Placed(case, Wall.at_surface(joint, DEEPEST * joint.ligament), width)


def _buried(study: Study, name: str, entry: AssessmentEntry) -> _Placed:
    if entry.joint:
        with study.at(SECTION, name, "joint"):
            study.joint(entry.joint).buried_wall()  # refuses a joint that has no such site
    with study.at(SECTION, name, "mk"):
        mk = locate_buried(study, entry.mk, entry.joint)
    flaw, section = entry.flaw, mk.section
    assert flaw.height
    case = BuriedCase(size=flaw.height, length=flaw.length, centre_depth=flaw.centre_depth, mk=mk)
    with study.at(SECTION, name, "flaw"):
        case.ellipse.state(section)  # refuses one that is not buried
    wall = Wall.round_buried_flaw(section, isinstance(mk.joint, PipeJoint))
    return _Placed(case, wall, section.width)


def _through(study: Study, name: str, entry: AssessmentEntry) -> _Placed:
    flaw = entry.flaw
    if not entry.joint:
        raise ValueError(f"the key joint is required for a flaw of type: {flaw.type}")
    with study.at(SECTION, name, "mk"):
        if entry.mk not in (None, PLAIN):
            raise ValueError("a flaw through the wall takes no Mk table: leave mk out")
    joint = study.joint(entry.joint)
    is_pipe = isinstance(joint, PipeJoint)
    case = ThroughCase(type=flaw.type, size=flaw.length, length=flaw.length, joint=joint)
    with study.at(SECTION, name, "flaw"):
        if is_pipe and flaw.type == "edge":
            raise ValueError("a pipe has no edge: use type: through")
        if joint.toe_is_on_edge:
            raise ValueError(
                f"a {joint.type}'s toe is on the plate's edge, so a surface flaw that is as long "
                "as the plate is thick is already through it"
            )
        if flaw.length >= case.longest:
            raise ValueError(
                f"it is {flaw.length:g} mm long, and one of {case.longest:.4g} mm has all but cut "
                "the section"
            )
    return _Placed(case, Wall(joint.depth, joint.depth, is_pipe=is_pipe), joint.breadth)


def _check_table(task: AssessFlaw, primary: Primary) -> None:
    """Refuse now what the job would refuse, as far as is known before any solve."""
    case = task.case
    if isinstance(case, SurfaceCase):
        case.mk.check_form(case.needs(primary, task.residual))
        if primary.bending and not case.mk.has_bending:
            raise ValueError("the stress has bending, and this Mk is for tension only")
    if isinstance(case, BuriedCase) and (lacking := set(primary.by_load) - set(case.mk.loads)):
        raise ValueError(f"the stress has {min(lacking)}, and this table has none")
    if not case.inputs:
        task.load(Path())


STAGE = Stage(
    StudySection(SECTION, "Found flaws on the failure assessment diagram", AssessmentEntry), jobs
)
