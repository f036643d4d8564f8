"""The checks of surface cracks against their joint and their tables."""

from pathlib import Path

from fem.joints.joint import Joint
from fem.joints.pipe import PipeJoint
from fem.loads import Supports
from life.cracks import MOST_CRACKS, InitialCrack
from life.intensity.surface import PlateSolution
from weldlife.engine.jobs import Job
from weldlife.files.sheets import SheetSource
from weldlife.stages.cracks.costs import check_size, solve_cost, whole_seconds
from weldlife.stages.interaction import files as interaction_files
from weldlife.stages.life.crack_growth.plan import shared_fields
from weldlife.stages.life.depth.plan import Wall, check_against_joint
from weldlife.stages.life.diagram.plan import surface_collapse_key
from weldlife.stages.life.load.records import is_quick_to_read, spectrum_of
from weldlife.stages.life.surface_cracks.cases import SolveAlongToe, cases_along
from weldlife.stages.life.surface_cracks.entry import SurfaceCracksEntry
from weldlife.stages.life.surface_cracks.records import read_cracks
from weldlife.stages.life.surface_cracks.steps import GrowSurfaceCracks
from weldlife.stages.mk.plan import inputs_of, locate_mk
from weldlife.stages.mk.source import MkSource
from weldlife.stages.table_source import TableSource
from weldlife.study.study import Study
from weldlife.tables.interaction import FEWEST_PAIRS, InteractionTable
from weldlife.tables.mk import MkTable
from weldlife.tables.mk_points import MkInputs
from weldlife.tables.storage import shipped_names


def task_of(study: Study, name: str, entry: SurfaceCracksEntry) -> GrowSurfaceCracks:
    if entry.joint:
        with study.at("life", name, "joint"):
            study.joint(entry.joint)
    with study.at("life", name, "mk"):
        mk = locate_mk(study, entry.mk, entry.mk_form, entry.joint, entry.site)
    joint = mk.joint
    final_depth = entry.final_depth or joint.ligament
    with study.at("life", name, "final_depth"):
        if final_depth > joint.ligament:
            raise ValueError(f"is more than the plate's {joint.ligament:g} mm")
    cracks = _listed_cracks(study, name, entry, joint, final_depth)
    with study.at("life", name, "scatter", "cracks", "positions"):
        _check_random_positions(entry, joint)
    if entry.inspection:
        with study.at("life", name, "inspection", "missed"):
            _check_crack(entry.inspection.missed, joint, final_depth)
    wall = Wall.at_surface(joint, final_depth)
    key = surface_collapse_key(wall)
    task = GrowSurfaceCracks(
        **shared_fields(
            study, name, entry, entry.scatter, joint.breadth, wall=wall, collapse_key=key
        ),
        inspection=entry.inspection,
        mk=mk,
        takes_shipped_joint=entry.joint is None and _is_shipped(study, entry.mk),
        plate_solution=_plate_solution(entry, mk),
        front=entry.front,
        solves_along_toe=entry.along_toe == "solved",
        cracks=cracks,
        final_depth=final_depth,
        interaction=_interaction(study, name, entry.interaction),
    )
    check_against_joint(study, name, task.profiles, joint, wall)
    with study.at("life", name, "mk"):
        _check_mk(study, entry, task)
    return task


def table_jobs(study: Study, name: str, entry: SurfaceCracksEntry) -> tuple[Job, ...]:
    """The one that solves the stress along the toe, if the entry asks for that."""
    if entry.along_toe != "solved":
        return ()
    mk = locate_mk(study, entry.mk, entry.mk_form, entry.joint, entry.site)
    with study.at("life", name, "along_toe"):
        _check_has_toe_to_solve(mk)
        supports: Supports = "free"
        poisson_ratio = study.material(entry.material).poisson_ratio
        if solved := solved_inputs(study, entry.mk, mk):
            supports, poisson_ratio = solved.supports, solved.poisson_ratio
        cases = cases_along(mk.joint, supports, poisson_ratio)
        check_size(cases)
    task = SolveAlongToe(name=name, joint=mk.joint, supports=supports, poisson_ratio=poisson_ratio)
    memory_mb = max(solve_cost(case).memory_mb for case in cases)
    return (Job("life_along_toe", name, task, (), 2 + sum(map(whole_seconds, cases)), memory_mb),)


def _check_has_toe_to_solve(mk: MkSource) -> None:
    joint = mk.joint
    if isinstance(joint, PipeJoint) or not joint.has_toe:
        raise ValueError(f"the stress does not change along a {joint.type}; leave this key out")
    if not (mk.table or mk.printed):
        raise ValueError("it corrects the Mk of a table, and mk: none has none")
    if not joint.symmetric:
        raise ValueError(
            f"it needs a joint with a mirror plane, and this {joint.type} has none; "
            "method: direct_growth solves a crack anywhere on its toe"
        )


def solved_inputs(study: Study, name: str | None, mk: MkSource) -> MkInputs | None:
    """What the Mk that an entry names is solved from. None if it is no table."""
    if not (name and mk.table):
        return None
    return mk.table.read(Path(), MkTable).inputs if mk.table.file else inputs_of(study, name)


def _plate_solution(entry: SurfaceCracksEntry, mk: MkSource) -> PlateSolution:
    """A pipe's K owes nothing to a plate's edges, so the handbook's error there must not enter."""
    is_open = "plate_solution" not in entry.model_fields_set and mk.form == "accurate"
    return "table" if is_open and isinstance(mk.joint, PipeJoint) else entry.plate_solution


def _is_shipped(study: Study, mk: str | None) -> bool:
    return mk in shipped_names() and mk not in study.entries("mk")


def _listed_cracks(
    study: Study, name: str, entry: SurfaceCracksEntry, joint: Joint, final_depth: float
) -> tuple[InitialCrack, ...]:
    with study.at("life", name, "cracks"):
        given = entry.cracks
        cracks, of_reader = read_cracks(given) if isinstance(given, SheetSource) else (given, ())
        if len(cracks) > MOST_CRACKS:
            raise ValueError(f"there are {len(cracks)}, and the limit is {MOST_CRACKS}")
    for index, crack in enumerate(cracks):
        with study.at("life", name, "cracks", index):
            _check_crack(crack, joint, final_depth)
    for warning in of_reader:
        study.warn(warning, "life", name, "cracks")
    return cracks


def _check_crack(crack: InitialCrack, joint: Joint, final_depth: float) -> None:
    if crack.depth >= final_depth:
        raise ValueError(f"its depth {crack.depth:g} is not below the final {final_depth:g} mm")
    if isinstance(joint, PipeJoint):
        if crack.length > joint.circumference:
            raise ValueError(
                f"it is {crack.length:g} mm long, and the cracked surface is only "
                f"{joint.circumference:.6g} mm round"
            )
    elif abs(crack.position) + crack.length / 2 > joint.breadth / 2 * (1 + 1e-9):
        raise ValueError(
            f"it passes the plate's edge at ±{joint.breadth / 2:g} mm; position is that of its "
            "centre, from the middle of the width"
        )
    if abs(crack.position) > joint.toe_half_length:
        raise ValueError(f"its centre is off the toe, which runs to ±{joint.toe_half_length:g} mm")


def _check_random_positions(entry: SurfaceCracksEntry, joint: Joint) -> None:
    random = entry.scatter and entry.scatter.cracks
    if random and any(abs(bound) > joint.toe_half_length for bound in random.positions or ()):
        raise ValueError(f"must lie on the toe, within ±{joint.toe_half_length:g} mm")


def _interaction(study: Study, name: str, interaction: float | str) -> float | TableSource:
    if not isinstance(interaction, str):
        return interaction
    with study.at("life", name, "interaction"):
        source = TableSource.locate(study, interaction_files.TABLE, interaction)
        if source.file:
            source.read(Path(), InteractionTable)
        else:
            grid = study.entry("interaction", interaction)
            if len(grid.a_over_t) * len(grid.a_over_c) * len(grid.gap_over_c) < FEWEST_PAIRS:
                raise ValueError(f"its grid is too small to fit: it needs {FEWEST_PAIRS} pairs")
    return source


def _check_mk(study: Study, entry: SurfaceCracksEntry, task: GrowSurfaceCracks) -> None:
    """Refuse now what the job would refuse, as far as is known before any solve."""
    is_still_to_solve = bool(task.mk.inputs)
    task.mk.check_form(task.extras_needed)
    if task.assessment and task.assessment.bending and not task.mk.has_bending:
        task.refuse_bending("assessment.stress")
    if is_still_to_solve:
        if not task.mk.has_bending and spectrum_of(entry.load, task.is_on_pipe).has_bending:
            task.refuse_bending()
        task.check_depths(min(inputs_of(study, str(entry.mk)).a_over_t))
    elif is_quick_to_read(entry.load):
        model, _ = task.mk.load(Path(), needs=task.extras_needed)
        task.check_table(model, spectrum_of(entry.load, task.is_on_pipe))
