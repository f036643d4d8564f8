"""The step that gives J and K_J along a record.

J = K² (1 − ν²)/E + η A_pl/(B_N b)        K_J = √(E J/(1 − ν²))
"""

from pathlib import Path

import numpy as np

from fem.material import Material
from fitting.eta_record import Record
from fitting.values import Floats
from weldlife.engine.tasks import Task
from weldlife.files.results import write_csv, write_json
from weldlife.stages.table_source import TableSource
from weldlife.stages.toughness import files
from weldlife.stages.toughness.doubts import compliance_ratio, record_doubts, table_doubts
from weldlife.stages.toughness.entry import ToughnessEntry
from weldlife.tables.eta import EtaTable

MM_PER_METRE = 1000.0
# ASTM E1921 takes constraint as lost beyond J = b σY/30.
DEFORMATION_LIMIT = 30.0


class Assess(Task):
    name: str
    entry: ToughnessEntry
    table: TableSource
    material: Material
    base_yield: float

    def run(self, out: Path) -> None:
        entry = self.entry
        table = self.table.read(out, EtaTable)
        point = entry.point_in(table.inputs)
        width = point.weld_width / table.inputs.specimen.width
        eta = table.evaluate(*point[:3], width, gauge=entry.gauge)
        standard = entry.specimen.standard_eta(entry.a_over_w, entry.gauge)
        record, warnings = entry.record()
        ratio = compliance_ratio(entry, self.material, record)

        j, elastic = self._j(record, eta), self._j(record, 0)
        columns = {
            "displacement": record.displacement,
            "force": record.force,
            "plastic_area": record.plastic_area,
            "j_elastic": elastic,
            "j": j,
            "k_j": self._k(j),
        }
        if standard:
            columns["j_standard"] = self._j(record, standard)
            columns["k_j_standard"] = self._k(columns["j_standard"])
        limit = self._k(entry.ligament * self.base_yield * point.weld_mismatch / DEFORMATION_LIMIT)
        summary = {
            **dict.fromkeys(("k_j", "j", "k_j_standard", "j_standard")),
            **{name: values[-1] for name, values in columns.items()},
            "eta": eta,
            "eta_standard": standard,
            "gauge": entry.gauge,
            "a_over_w": entry.a_over_w,
            "k_j_limit": limit,
            "compliance": record.line.compliance,
            "compliance_ratio": ratio,
            "warnings": [
                *warnings,
                *record_doubts(record, columns["k_j"], float(limit), ratio),
                *table_doubts(
                    entry, table, point, self.base_yield, record, 1 - elastic[-1] / j[-1]
                ),
            ],
        }
        rows = (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))
        write_csv(files.HISTORY.path(out, self.name), rows)
        write_json(files.SUMMARY.path(out, self.name), summary)

    @property
    def _modulus(self) -> float:
        return self.material.youngs_modulus / (1 - self.material.poisson_ratio**2)

    def _j(self, record: Record, eta: float) -> Floats:
        """In N/mm, which is kJ/m²."""
        specimen = self.entry.specimen
        intensity = record.force * specimen.stress_intensity(1, self.entry.a_over_w)
        work = record.plastic_area / (specimen.net_thickness * self.entry.ligament)
        return intensity**2 / self._modulus + eta * work

    def _k(self, j: Floats | float) -> Floats:
        """In MPa√m."""
        return np.sqrt(np.asarray(j) * self._modulus / MM_PER_METRE)
