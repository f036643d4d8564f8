"""The `toughness` stage."""

from collections.abc import Iterator
from pathlib import Path

from fem.material import Material
from weldlife.engine.jobs import Job
from weldlife.stages.eta import files as eta_files
from weldlife.stages.eta.source import grid_of, stated_material
from weldlife.stages.stage import Stage
from weldlife.stages.table_source import TableSource
from weldlife.stages.toughness.doubts import compliance_ratio
from weldlife.stages.toughness.entry import ToughnessEntry
from weldlife.stages.toughness.steps import Assess
from weldlife.study.study import Study, StudySection
from weldlife.tables.eta import EtaTable

SECTION = "toughness"


def jobs(study: Study) -> Iterator[Job]:
    for name, entry in study.entries(SECTION).items():
        with study.at(SECTION, name, "eta"):
            table = TableSource.locate(study, eta_files.TABLE, entry.eta)
            grid = (
                table.read(Path(), EtaTable).inputs if table.file else grid_of(study, entry.eta)[0]
            )
        with study.at(SECTION, name, "material"):
            material = stated_material(study, entry.material) or Material(
                youngs_modulus=grid.youngs_modulus, poisson_ratio=grid.poisson_ratio
            )
        with study.at(SECTION, name):
            entry.point_in(grid)
            compliance_ratio(entry, material, entry.record()[0])
        # An entry of this study was solved for the tested metal; another table may not have been.
        stated_yield = None if table.result and not entry.material else material.yield_strength
        base_yield = entry.base_yield or stated_yield or grid.base.yield_strength
        yield Job(
            SECTION,
            name,
            Assess(name=name, entry=entry, table=table, material=material, base_yield=base_yield),
            inputs=table.inputs,
        )


STAGE = Stage(
    StudySection(
        "toughness", "J and K_J from a fracture test's record and an η table", ToughnessEntry
    ),
    jobs,
)
