"""The jobs of the `mk` section."""

from collections.abc import Iterator

from weldlife.engine.batcher import BatchRule
from weldlife.engine.jobs import Job
from weldlife.stages.cracks.plan import AddCases, check_count, refuse_misfit, sweep_jobs
from weldlife.stages.mk import files
from weldlife.stages.mk.cases import cases_at
from weldlife.stages.mk.entry import MkEntry
from weldlife.stages.mk.grid import CrackGrid, Place, can_fit
from weldlife.stages.mk.source import inputs_of
from weldlife.stages.mk.steps import FitMk, GatherPoints, StoreField
from weldlife.stages.stage import Stage
from weldlife.study.study import Study, StudySection
from weldlife.tables.mk_points import MkInputs

MESH, SOLVE = BatchRule("mk_mesh", files.MESHES), BatchRule("mk_solve", files.SOLUTIONS)
SPARE_FIELDS = 5  # cracks to choose the stored field from, if some may fail


def jobs(study: Study) -> Iterator[Job]:
    return sweep_jobs(study, "mk", MESH, SOLVE, _entry_jobs)


def _entry_jobs(study: Study, name: str, add: AddCases) -> Iterator[Job]:
    entry: MkEntry = study.entry("mk", name)
    inputs = inputs_of(study, name)
    grid = _checked_grid(inputs, entry)

    def batches_for(places: list[Place], finer: bool = False) -> tuple[str, ...]:
        # Plates get batches of their own, which other joints of the same plate then share.
        cases = [cases_at(inputs, place, finer) for place in places]
        batches = add([pair.plate for pair in cases]) + add([pair.joint for pair in cases])
        return tuple(dict.fromkeys(batches))

    batches = batches_for(grid.asked + grid.further())
    gather = GatherPoints(name=name, inputs=inputs, batches=batches)
    yield Job("mk_points", name, gather, batches, seconds=2 + 1e-3 * len(grid.asked))

    typical = grid.most_typical(SPARE_FIELDS if entry.skip_failed else 1)
    choices = tuple(cases_at(inputs, place).joint for place in typical)
    batches, material = add(choices), study.material(entry.material)
    field = StoreField(
        name=name, choices=choices, batches=batches, load_names=inputs.loads, material=material
    )
    yield Job("mk_field", name, field, batches, 2 + choices[0].seconds(), choices[0].memory_mb())

    if can_fit(grid.asked):
        finer = batches_for(grid.refined_sample(), finer=True)
        needs = (files.SOLVED.of(name), *finer)
        yield Job("mk_fit", name, FitMk(name=name, batches=finer), needs, seconds=4)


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
