"""The `toughness` stage."""

from collections.abc import Iterator
from pathlib import Path

from fem.material import Material
from fem.plastic.toughness import CrackedSpecimen
from weldlife.engine.jobs import Job
from weldlife.stages.eta import files as eta_files
from weldlife.stages.eta.source import grid_of, stated_material
from weldlife.stages.stage import Stage
from weldlife.stages.table_source import TableSource
from weldlife.stages.toughness.entry import ToughnessEntry
from weldlife.stages.toughness.records import read_fracture_test
from weldlife.stages.toughness.steps import AssessToughness
from weldlife.stages.toughness.tabulate import place_in
from weldlife.study.study import Study, StudySection
from weldlife.tables.eta import EtaTable

SECTION = "toughness"


def jobs(study: Study) -> Iterator[Job]:
    for name in study.entries(SECTION):
        yield _job(study, name)


def _job(study: Study, name: str) -> Job:
    entry: ToughnessEntry = study.entry(SECTION, name)
    with study.at(SECTION, name, "eta"):
        table = TableSource.locate(study, eta_files.TABLE, entry.eta)
        if table.file:
            grid = table.read(Path(), EtaTable).inputs
        else:
            grid, _ = grid_of(study, entry.eta)
    with study.at(SECTION, name, "material"):
        material = stated_material(study, entry.material) or Material(
            youngs_modulus=grid.youngs_modulus, poisson_ratio=grid.poisson_ratio
        )
    with study.at(SECTION, name):  # refuses an unusable table or file before any solve
        place_in(grid, entry)
        read_fracture_test(entry, CrackedSpecimen(entry.specimen, entry.crack, material))
    # An entry of this study was solved for the tested metal; another table may not have been.
    stated_yield = None if table.result and not entry.material else material.yield_strength
    base_yield = entry.base_yield or stated_yield or grid.base.yield_strength
    task = AssessToughness(
        name=name, entry=entry, table=table, material=material, base_yield=base_yield
    )
    return Job(SECTION, name, task, inputs=table.inputs)


STAGE = Stage(
    StudySection(
        "toughness", "J and K_J from a fracture test's record and an η table", ToughnessEntry
    ),
    jobs,
)
