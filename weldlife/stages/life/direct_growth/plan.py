"""The checks of free cracks against their joint."""

from contextlib import suppress

from fem.joints.joint import Joint
from life.growth.free.part import BREAKTHROUGH
from life.growth.free.start import StartingCrack
from life.growth.free.steps import Resolution
from weldlife.engine.jobs import Job
from weldlife.files.sheets import SheetSource
from weldlife.stages.life import files
from weldlife.stages.life.crack_growth.entry import DepthEntry
from weldlife.stages.life.crack_growth.plan import shared_fields
from weldlife.stages.life.depth.plan import Wall, check_against_joint
from weldlife.stages.life.diagram.plan import surface_collapse_key
from weldlife.stages.life.direct_growth import doubts
from weldlife.stages.life.direct_growth.cases import JointModel
from weldlife.stages.life.direct_growth.entry import DirectGrowthEntry
from weldlife.stages.life.direct_growth.records import read_starting_cracks
from weldlife.stages.life.direct_growth.steps import GrowDirectly, WriteSeries
from weldlife.stages.life.load.records import is_quick_to_read, spectrum_of
from weldlife.stages.life.surface_cracks import plan as surface_cracks
from weldlife.stages.life.surface_cracks.entry import SurfaceCracksEntry
from weldlife.stages.life.surface_cracks.steps import GrowSurfaceCracks
from weldlife.study.study import Study
from weldlife.tables.buried_points import section_of

MOST_CRACKS = 20
SMALLEST = 1e-3  # depth of a crack, over the wall
SHORTEST, LONGEST = 0.2, 100  # length of a crack, over its depth


def task_of(study: Study, name: str, entry: DirectGrowthEntry) -> GrowDirectly:
    model = _model(study, name, entry)
    joint, site = model.joint, model.site()
    final_depth = entry.final_depth or site.ligament
    with study.at("life", name, "final_depth"):
        if final_depth > site.ligament * (1 + 1e-9):
            raise ValueError(f"is more than the wall's {site.ligament:g} mm")
    cracks = _cracks(study, name, entry, model, final_depth)
    missed = [entry.inspection.missed] if entry.inspection else []
    for crack in missed:
        with study.at("life", name, "inspection", "missed"):
            _check_size(crack, model, final_depth)
            _check_place(crack, model)
    has_buried = any(crack.centre_depth is not None for crack in (*cracks, *missed))
    # A buried flaw may open to either surface.
    wall = Wall.at_surface(joint, site.ligament if has_buried else final_depth)
    if model.is_embedded:
        wall = wall._replace(thickness=joint.depth, deepest=joint.depth, section=section_of(joint))
    key = surface_collapse_key(wall)
    fields = shared_fields(study, name, entry, None, site.width, wall=wall, collapse_key=key)
    with study.at("life", name, "residual_stress"):
        if residual := fields["residual"]:
            if residual.release:
                raise ValueError(
                    "release: true is for surface_cracks; here it acts on all the faces"
                )
            fields["residual"] = residual.model_copy(update={"release": False})
    task = GrowDirectly(
        **fields,
        model=model,
        cracks=cracks,
        final_depth=final_depth,
        resolution=Resolution(step=entry.step, spacing=entry.spacing),
        check=entry.check,
        inspection=entry.inspection,
        table=_table_task(study, name, entry, model, cracks),
    )
    check_against_joint(study, name, task.profiles, joint, wall)
    with study.at("life", name, "load"):
        if is_quick_to_read(entry.load):
            task.check_loads(spectrum_of(entry.load, model.is_pipe))
    return task


def series_job(name: str) -> Job:
    return Job("life_fronts", name, WriteSeries(name=name), (files.FURTHER_TABLES.of(name),))


def _model(study: Study, name: str, entry: DirectGrowthEntry) -> JointModel:
    with study.at("life", name, "joint"):
        joint: Joint = study.joint(entry.joint)
    with study.at("life", name, "site"):
        if entry.site == "embedded":
            joint.buried_wall()  # refuses a joint that has none
        else:
            joint = joint.at_site(entry.site)
    with study.at("life", name, "supports"):
        if entry.supports == "held" and joint.site().frame.curvature:
            raise ValueError("a pipe cannot be held: leave supports out")
    with study.at("life", name, "material"):
        material = study.material(entry.material)
    return JointModel(
        joint=joint,
        is_embedded=entry.site == "embedded",
        supports=entry.supports,
        poisson_ratio=material.poisson_ratio,
        accuracy=entry.accuracy,
    )


def _cracks(
    study: Study, name: str, entry: DirectGrowthEntry, model: JointModel, final_depth: float
) -> tuple[StartingCrack, ...]:
    with study.at("life", name, "cracks"):
        if isinstance(entry.cracks, SheetSource):
            cracks, of_reader = read_starting_cracks(entry.cracks)
        else:
            cracks, of_reader = entry.cracks, ()
        if len(cracks) > MOST_CRACKS:
            raise ValueError(f"there are {len(cracks)}, and the limit is {MOST_CRACKS}")
    for index, crack in enumerate(cracks):
        with study.at("life", name, "cracks", index):
            _check_size(crack, model, final_depth)
            _check_place(crack, model)
    for warning in of_reader:
        study.warn(warning, "life", name, "cracks")
    return cracks


def _check_size(crack: StartingCrack, model: JointModel, final_depth: float) -> None:
    wall = model.site().ligament
    if crack.depth >= (final := min(final_depth, BREAKTHROUGH * wall)):
        raise ValueError(f"its depth {crack.depth:g} is not below the final {final:g} mm")
    if crack.depth < SMALLEST * wall:
        raise ValueError(
            f"it is {crack.depth:g} mm deep, and the least is {SMALLEST * wall:g} mm. Is it in mm?"
        )
    if not SHORTEST <= crack.length / crack.depth <= LONGEST:
        raise ValueError(
            f"its length is {crack.length / crack.depth:.3g} times its depth, and must be "
            f"{SHORTEST:g} to {LONGEST:g} times it"
        )


def _check_place(crack: StartingCrack, model: JointModel) -> None:
    """Its centre must lie on or in the metal. What of it passes an edge is cut off."""
    joint = model.joint
    round_pipe = model.site().width
    low, high = (-round_pipe, round_pipe) if model.is_pipe else joint.side_positions
    if not low <= crack.position <= high:
        raise ValueError(
            f"its centre is off the joint, which runs from {low:.4g} to {high:.4g} mm; position "
            "is that of its centre, from the middle of the toe"
        )
    top, bottom = 0.0, joint.ligament
    if model.is_embedded:
        if crack.centre_depth is None:
            raise ValueError("a flaw at site: embedded needs its centre_depth")
        wall = joint.buried_wall()
        top, bottom = 0.0 - wall.top, -wall.bottom  # -wall.top may print as -0
    if crack.centre_depth is not None and not top <= crack.centre_depth <= bottom:
        raise ValueError(
            f"its centre_depth is outside the metal, which runs from {top:.4g} to {bottom:.4g} mm"
        )


def _table_task(
    study: Study,
    name: str,
    entry: DirectGrowthEntry,
    model: JointModel,
    cracks: tuple[StartingCrack, ...],
) -> GrowSurfaceCracks | None:
    """The same entry as one of surface cracks: with its table, or in a plain plate without one."""
    if any(crack.centre_depth is not None for crack in cracks):
        with study.at("life", name, "mk"):
            if entry.mk:
                raise ValueError("a table's prediction is set beside surface cracks only")
        return None
    keys = {key: getattr(entry, key) for key in DepthEntry.model_fields}
    keys |= {"stress_ranges": (), "measured": (), "assessment": entry.assessment}
    as_ellipses = SurfaceCracksEntry.model_construct(
        **keys,
        method="surface_cracks",
        joint=entry.joint,
        site="inside" if entry.site == "inside" else "toe",
        mk=entry.mk,
        front=entry.front,
        cracks=tuple(crack.at_surface() for crack in cracks),
        final_depth=entry.final_depth,
    )
    task = None
    if entry.mk:
        task = surface_cracks.task_of(study, name, as_ellipses)
        inputs = surface_cracks.solved_inputs(study, entry.mk, task.mk)
        if (solved := inputs.supports if inputs else "free") != entry.supports:
            study.warn(doubts.of_other_supports(solved, entry.supports), "life", name, "mk")
    elif model.joint.type == "plate" and entry.supports == "free":
        with suppress(ValueError):  # the handbook was not asked for, and need not cover it
            task = surface_cracks.task_of(study, name, as_ellipses)
    if task and task.residual:
        unreleased = task.residual.model_copy(update={"release": False})
        return task.model_copy(update={"residual": unreleased})
    return task
