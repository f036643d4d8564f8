"""From a test's record and an η table to J along the record."""

from dataclasses import dataclass

from fem.plastic.specimens import Gauge
from fem.plastic.toughness import CrackedSpecimen
from fitting.records.fracture import FractureRecord
from fitting.values import Floats
from weldlife.stages.toughness.entry import ToughnessEntry
from weldlife.tables.eta import EtaTable
from weldlife.tables.eta_grid import EtaGrid, EtaPlace


def place_in(grid: EtaGrid, entry: ToughnessEntry) -> EtaPlace:
    """The tested specimen's place in a table, scaled to the table's W."""
    if grid.specimen.type != entry.specimen.type:
        raise ValueError(f"the η table is for {grid.specimen.label}, not {entry.specimen.label}")
    width_over_w = entry.weld_width / entry.specimen.width if entry.weld_width else None
    return grid.locate(entry.a_over_w, entry.weld_mismatch, entry.haz_mismatch, width_over_w)


@dataclass(frozen=True)
class AssessedTest:
    """A test at its place in a table. The record's last row is the point assessed."""

    tested: CrackedSpecimen
    record: FractureRecord
    gauge: Gauge
    table: EtaTable
    place: EtaPlace
    base_yield: float

    @property
    def eta(self) -> float:
        return self.table.eta_at(self.place, self.gauge)

    @property
    def standard_eta(self) -> float | None:
        return self.tested.specimen.standard_eta(self.tested.a_over_w, self.gauge)

    def j(self, eta: float) -> Floats:
        return self.tested.j(self.record.force, self.record.plastic_area, eta)

    def k_j(self, eta: float) -> Floats:
        return self.tested.k_j(self.j(eta))

    @property
    def elastic_j(self) -> Floats:
        return self.tested.elastic_j(self.record.force)

    @property
    def plastic_share(self) -> float:
        """Of J at the point assessed."""
        return self.tested.plastic_share(self.record.force, self.record.plastic_area, self.eta)

    @property
    def capacity(self) -> float:
        """With the weld's yield strength."""
        return self.tested.capacity(self.base_yield * self.place.weld_mismatch)

    @property
    def load_line_over_w(self) -> float:
        """At the point assessed, roughly."""
        load_line_eta = self.table.eta_at(self.place, "load_line")
        return self.tested.load_line_over_w(self.record.displacement[-1], self.eta, load_line_eta)
