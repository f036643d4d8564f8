"""Where a life entry's growth law comes from."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, Self

from fitting.growth import AnyGrowthLaw, GrowthLaw
from fitting.values import Value
from weldlife.stages.growth_laws import files
from weldlife.stages.growth_laws.records import read_rates
from weldlife.stages.table_source import TableSource
from weldlife.study.study import Study
from weldlife.tables.growth_laws import GrowthPoint, GrowthTable


class LawSource(Value):
    """The law itself, or the table of a fitted one."""

    law: AnyGrowthLaw | None = None
    table: TableSource | None = None

    @classmethod
    def locate(cls, study: Study, name: str) -> Self:
        if name in study.entries("growth_laws") or not name.lower().endswith(".json"):
            entry: Any = study.entry("growth_laws", name)
            if isinstance(entry, GrowthLaw):
                return cls(law=entry)
        table = TableSource.locate(study, files.TABLE, name)
        if table.file:
            table.read(Path(), GrowthTable)
        return cls(table=table)

    @property
    def inputs(self) -> tuple[str, ...]:
        return self.table.inputs if self.table else ()

    def points(self, study: Study, name: str) -> Sequence[GrowthPoint]:
        """The tests behind the law, without fitting it. A given law has none."""
        if not self.table:
            return ()
        if self.table.file:
            return self.table.read(Path(), GrowthTable).points
        return read_rates(study.entry("growth_laws", name)).points

    def load(self, out: Path) -> tuple[GrowthLaw, GrowthTable | None]:
        if not self.table:
            assert self.law
            return self.law, None
        table = self.table.read(out, GrowthTable)
        return table.coefficients, table
