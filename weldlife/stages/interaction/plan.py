"""The jobs of the `interaction` section."""

from collections.abc import Iterator

from weldlife.engine.batcher import BatchRule
from weldlife.engine.jobs import Job
from weldlife.stages.cracks.costs import mesh_cost, solve_cost
from weldlife.stages.cracks.plan import AddCases, check_count, refuse_misfit, sweep_jobs
from weldlife.stages.interaction import files
from weldlife.stages.interaction.cases import cases_at
from weldlife.stages.interaction.entry import InteractionEntry
from weldlife.stages.interaction.grid import PairGrid
from weldlife.stages.interaction.steps import FitPairs, GatherPairs
from weldlife.stages.stage import Stage
from weldlife.study.study import Study, StudySection
from weldlife.tables.interaction import FEWEST_PAIRS, PairInputs

MESH = BatchRule("interaction_mesh", files.MESHES, mesh_cost)
SOLVE = BatchRule("interaction_solve", files.SOLUTIONS, solve_cost)


def jobs(study: Study) -> Iterator[Job]:
    return sweep_jobs(study, "interaction", MESH, SOLVE, _entry_jobs)


def _entry_jobs(study: Study, name: str, add: AddCases) -> Iterator[Job]:
    entry: InteractionEntry = study.entry("interaction", name)
    inputs = _inputs(study, entry)
    grid = _checked_grid(inputs, entry)
    batches = add([case for pair in grid.asked for case in cases_at(inputs, pair)])
    gather = GatherPairs(name=name, inputs=inputs, batches=batches)
    yield Job("interaction_points", name, gather, batches)
    if len(grid.asked) >= FEWEST_PAIRS:
        finer = add(cases_at(inputs, grid.refined_pair(), finer=True))
        needs = (files.SOLVED.of(name), *finer)
        yield Job("interaction_fit", name, FitPairs(name=name, batches=finer), needs)


def _inputs(study: Study, entry: InteractionEntry) -> PairInputs:
    joint = study.joint(entry.joint)
    if not joint.symmetric or joint.type == "scan":
        raise ValueError(f"a pair of cracks needs a joint with a mirror plane, not a {joint.type}")
    as_given = {"a_over_t", "a_over_c", "gap_over_c", "accuracy", "end_window", "solver"}
    poisson_ratio = study.material(entry.material).poisson_ratio
    return PairInputs(
        joint=joint, poisson_ratio=poisson_ratio, **entry.model_dump(include=as_given)
    )


def _checked_grid(inputs: PairInputs, entry: InteractionEntry) -> PairGrid:
    check_count(len(inputs.a_over_t) * len(inputs.a_over_c) * len(inputs.gap_over_c))
    grid = PairGrid(inputs)
    if grid.misfits and not (entry.skip_oversize and grid.asked):
        pair, reason = next(iter(grid.misfits.items()))
        sizes = ", ".join(f"{key} {value:g}" for key, value in pair._asdict().items())
        refuse_misfit(entry, f"the pair with {sizes}", reason)
    return grid


STAGE = Stage(
    StudySection(
        "interaction",
        "Two cracks side by side: the factor on K, and the r_m that it implies",
        InteractionEntry,
    ),
    jobs,
)
