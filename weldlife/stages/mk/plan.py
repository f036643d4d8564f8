"""The jobs of the `mk` section, and the table that a life names."""

from collections.abc import Iterator
from pathlib import Path
from statistics import mean

from fem.joints.pipe import PipeJoint
from fitting.mk_han import PUBLISHED
from weldlife.engine.batcher import BatchRule
from weldlife.engine.jobs import Job
from weldlife.files.user_file import UserFile
from weldlife.stages.cracks.costs import check_size, mesh_cost, solve_cost, whole_seconds
from weldlife.stages.cracks.plan import AddCases, check_count, refuse_misfit, sweep_jobs
from weldlife.stages.mk import files
from weldlife.stages.mk.also_for.cases import probe_cases
from weldlife.stages.mk.cases import cases_at
from weldlife.stages.mk.embedded import plan as embedded
from weldlife.stages.mk.entry import EMBEDDED, MkEntry, values_of
from weldlife.stages.mk.grid import CrackGrid, Place, can_fit, most_typical, refined_sample
from weldlife.stages.mk.source import WIDE_PLATE, MkForm, MkSource
from weldlife.stages.mk.steps import FitMk, GatherPoints, StoreField
from weldlife.stages.mk.tolerance.candidates import corner_places
from weldlife.stages.mk.tolerance.steps import SampleMk
from weldlife.stages.mk.tolerance.survey import check_budget
from weldlife.stages.stage import Stage
from weldlife.stages.table_source import TableSource
from weldlife.study.study import Study, StudySection
from weldlife.tables.matching import compare_joint
from weldlife.tables.mk import MkTable
from weldlife.tables.mk_points import FEWEST_DEPTHS, FEWEST_SHAPES, MkInputs

MESH = BatchRule("mk_mesh", files.MESHES, mesh_cost)
SOLVE = BatchRule("mk_solve", files.SOLUTIONS, solve_cost)
USUAL_CRACKS = 70  # that a tolerance takes for one joint, with the cost of checking its mesh
PRINTED, PLAIN = "han_2004", "none"  # what a life may name in place of a table


def inputs_of(study: Study, name: str) -> MkInputs:
    """An entry, with the joint and the material that it names filled in."""
    entry: MkEntry = study.entry("mk", name)
    with study.at("mk", name, "joint"):
        family = study.family(entry.joint)
        if family.members[0].type == "scan":
            raise ValueError("a scanned joint serves notch entries only; draw it as a profile")
    with study.at("mk", name, "site"):
        joints = tuple(joint.at_site(entry.site) for joint in family.members)
    with study.at("mk", name, "supports"):
        joints[0].loads_on(entry.supports)  # refuses any that the joint cannot have
    with study.at("mk", name, "loads"):
        if lacking := sorted(set(entry.loads) - set(joints[0].load_names)):
            raise ValueError(f"a {joints[0].type} cannot take {lacking[0]}")
    with study.at("mk", name, "material"):
        material = study.material(entry.material)
    as_given = {"accuracy", "supports", "end_window", "solver", "modes", "also_for"}
    return MkInputs(
        joints=joints,
        varied=family.varied,
        a_over_t=values_of(entry.a_over_t),
        a_over_c=values_of(entry.a_over_c),
        aim=entry.aim(len(family.varied)),
        loads=tuple(dict.fromkeys(entry.loads)),
        poisson_ratio=material.poisson_ratio,
        **entry.model_dump(include=as_given),
    )


def locate_mk(
    study: Study, mk: str | None, form: MkForm, joint_name: str | None, site: str | None = None
) -> MkSource:
    """The Mk that a life names. A table that cannot serve its joint is refused before any solve.

    If no site is named, it is the table's.
    """
    joint = None if joint_name is None else study.joint(joint_name)
    if mk is None or (mk in (PRINTED, PLAIN) and mk not in study.entries("mk")):
        if joint is None:
            raise ValueError("the key joint is required when mk names no table")
        if isinstance(joint, PipeJoint):
            raise ValueError(
                f"a {joint.type} needs an Mk table of its own, as no plate's K holds for it. "
                "Add an entry of mk for it, and name that here"
            )
        if mk is None and joint.has_toe:
            raise ValueError(f"a {joint.type} needs an Mk table; write mk: none to go without")
        if mk == PRINTED and joint.type not in PUBLISHED:
            raise ValueError(f"{PRINTED} covers {', '.join(PUBLISHED)}, not a {joint.type}")
        joint = joint.at_site(site or joint.site_name)
        source = MkSource(joint=joint, printed=mk == PRINTED, has_bending=mk != PRINTED)
        return source.realigned(None)

    table = TableSource.locate(study, files.TABLE, mk, (PRINTED, PLAIN))
    if table.result and study.entry("mk", mk).site == EMBEDDED:
        raise ValueError(f"mk.{mk} is for buried flaws, and a surface crack needs another site")
    inputs = table.read(Path(), MkTable).inputs if table.file else inputs_of(study, mk)
    if table.result and not inputs.aim and not can_fit(CrackGrid(inputs).asked):
        raise ValueError(
            f"the grid of mk.{mk} is too small to fit: a life needs at least "
            f"{FEWEST_DEPTHS} values of a_over_t and {FEWEST_SHAPES} of a_over_c"
        )
    if inputs.varied and (joint is None or form == "paper"):
        raise ValueError(
            f"the table varies in {', '.join(inputs.varied)}, so the life must name its own "
            "joint, and use the accurate form"
        )
    solved_site = inputs.joints[0].site_name
    if site and site != solved_site:
        raise ValueError(f"the table is for the site {solved_site}, and this entry's is {site}")
    joint = joint or inputs.joints[0]
    parameters = compare_joint(joint, inputs.joints, inputs.varied, (), inputs.also_for).parameters
    solved = inputs.joints[0].with_dimensions(dict(zip(inputs.varied, parameters, strict=True)))
    joint = joint.at_site(solved_site)
    bending = form == "accurate" and "bending" in inputs.solved_loads
    return MkSource(joint=joint, table=table, form=form, has_bending=bending).realigned(solved)


def jobs(study: Study) -> Iterator[Job]:
    return sweep_jobs(study, "mk", MESH, SOLVE, _entry_jobs)


def _entry_jobs(study: Study, name: str, add: AddCases) -> Iterator[Job]:
    entry: MkEntry = study.entry("mk", name)
    if entry.site == EMBEDDED:
        yield from embedded.entry_jobs(study, name, add)
        return
    inputs = inputs_of(study, name)
    with study.at("mk", name, "also_for"):
        probes = add(probe_cases(inputs)) if inputs.also_for else ()
    if inputs.aim:
        places = corner_places(inputs)
        if entry.budget:
            check_budget(inputs)
        yield from _tolerance_jobs(name, inputs, places, entry.skip_failed, probes)
    else:
        grid = _checked_grid(inputs, entry)
        places = grid.asked
        yield from _grid_jobs(name, inputs, grid, add, probes)
    field = StoreField(name=name, material=study.material(entry.material))
    cost = solve_cost(cases_at(inputs, most_typical(places)).joint)
    yield Job("mk_field", name, field, (files.SOLVED.of(name),), 2 + cost.seconds, cost.memory_mb)


def _tolerance_jobs(
    name: str, inputs: MkInputs, corners: list[Place], skip_failed: bool, probes: tuple[str, ...]
) -> Iterator[Job]:
    yield _sample_job(SampleMk(name=name, inputs=inputs, skip_failed=skip_failed), corners)
    solutions = files.SAMPLE_SOLUTIONS.of(name)
    gather = GatherPoints(name=name, inputs=inputs, batches=(solutions,))
    yield Job("mk_points", name, gather, (solutions, files.SELECTION.of(name)))
    fit = FitMk(name=name, batches=probes, wide_plate=UserFile.model_validate(WIDE_PLATE))
    yield Job("mk_fit", name, fit, (files.SOLVED.of(name), *probes), seconds=4)


def _sample_job(task: SampleMk, corners: list[Place]) -> Job:
    """A cluster is asked for enough to spend the whole budget on fine meshes, on one thread."""
    inputs, fine = task.inputs, task.inputs.model_copy(update={"accuracy": "fine"})
    assert inputs.aim
    check_size([cases_at(inputs, place, finer=True).joint for place in corners])

    def seconds_a_crack(inputs: MkInputs) -> float:
        return mean(sum(map(whole_seconds, cases_at(inputs, place))) for place in corners)

    usual_cracks = min(USUAL_CRACKS * (1 + len(inputs.varied)), inputs.aim.budget)
    finest = [cases_at(fine, place, finer=True).joint for place in corners]
    return Job(
        "mk_sample",
        task.name,
        task,
        seconds=usual_cracks * seconds_a_crack(inputs),
        memory_mb=max(solve_cost(case).memory_mb for case in finest),
        longest_seconds=inputs.aim.budget * seconds_a_crack(fine),
    )


def _grid_jobs(
    name: str, inputs: MkInputs, grid: CrackGrid, add: AddCases, probes: tuple[str, ...]
) -> Iterator[Job]:
    def batches_for(places: list[Place], finer: bool = False) -> tuple[str, ...]:
        # Plates get batches of their own, which other joints of the same plate then share.
        cases = [cases_at(inputs, place, finer) for place in places]
        batches = add([pair.plate for pair in cases]) + add([pair.joint for pair in cases])
        return tuple(dict.fromkeys(batches))

    batches = batches_for(grid.asked + grid.further())
    gather = GatherPoints(name=name, inputs=inputs, batches=batches)
    yield Job("mk_points", name, gather, batches, seconds=2 + 1e-3 * len(grid.asked))
    if can_fit(grid.asked):
        finer = batches_for(refined_sample(grid.asked), finer=True)
        checks = tuple(dict.fromkeys(finer + probes))
        needs = (files.SOLVED.of(name), *checks)
        yield Job("mk_fit", name, FitMk(name=name, batches=checks), needs, seconds=4)


def _checked_grid(inputs: MkInputs, entry: MkEntry) -> CrackGrid:
    check_count(len(inputs.joints) * len(inputs.a_over_t) * len(inputs.a_over_c))
    grid = CrackGrid(inputs)
    if grid.misfits and not (entry.skip_oversize and grid.asked):
        place, reason = next(iter(grid.misfits.items()))
        crack = f"the crack with a_over_t {place.a_over_t:g} and a_over_c {place.a_over_c:g}"
        refuse_misfit(entry, crack, reason)
    return grid


STAGE = Stage(
    StudySection("mk", "Mk tables: K of toe cracks over K in the plain plate", MkEntry), jobs
)
