"""The step that grows the cracks from a root along their solved path."""

from math import inf
from pathlib import Path

import numpy as np

from life.cracks import RootGrowth
from life.growth.lives import Moment
from life.growth.resistance import Resistance
from life.growth.root import RootCrack
from life.loads.spectrum import Spectrum
from weldlife.stages.life.crack_growth.rows import limit_keys
from weldlife.stages.life.crack_growth.steps import CrackGrowthTask, Missed
from weldlife.stages.life.load.doubts import of_straightening
from weldlife.stages.life.root_crack import assumptions, doubts
from weldlife.stages.life.root_crack.entry import Faces, RootInspection
from weldlife.stages.life.root_crack.rows import drawing_keys, history_rows
from weldlife.stages.life.rows import Row
from weldlife.stages.life.steps import Prediction
from weldlife.stages.table_source import TableSource
from weldlife.tables.root import RootTable


class GrowRootCrack(CrackGrowthTask):
    method = "root_crack"
    cracked_faces = "both"

    root: TableSource
    width: float
    initial_growth: float | None
    final_growth: float | None
    faces: Faces | None
    inspection: RootInspection | None

    @property
    def inputs(self) -> tuple[str, ...]:
        return (*super().inputs, *self.root.inputs)

    def seconds_a_part(self) -> float:
        return 1e-3

    def predict(self, out: Path) -> Prediction:
        load, resistance, growth_sd, warnings = self.conditions(out)
        table = self.root.read(out, RootTable)
        part, of_table = self.part_under(table, load, resistance)
        start = self._start(table)
        random = self.scatter.parts(lambda _: start, growth_sd) if self.scatter else None
        found, of_forecast = self.forecast(part, start, random)
        warnings += [*of_table, *of_forecast]
        warnings += doubts.of_start(float(start.grown), part.curves.start)
        warnings += of_straightening(table.inputs.joint, load, self.material.youngs_modulus)

        trace = found.life.trace
        if self.initial_growth is None and start.grown:  # an assumed flaw takes no cycles
            trace = [Moment(0.0, RootGrowth.of(0.0)), *trace]
        cycles = np.array([moment.cycles for moment in trace])
        grown = np.array([moment.state.grown for moment in trace])
        final_growth = min(part.final_growth, part.curves.length)
        keys: Row = {
            "limits": {"final_growth": final_growth} | limit_keys(resistance),
            "initial_growth": float(start.grown),
            "final_growth": grown[-1],
            "throat": table.points.throat,
            "root_table": self.root.file.name if self.root.file else self.root.result,
            "path_error": table.mesh_error,
            "drawing": drawing_keys(table.points, grown[-1]),
        }
        history = history_rows(cycles, grown, part.history(grown), table.points)
        assumed = [
            *assumptions.of_start(part, self.initial_growth is not None, found),
            *assumptions.of_faces(part, self.faces is not None, found),
        ]
        missed = self._missed(part.curves.start, final_growth)
        return self.prediction(part, found, warnings, history, keys, assumed, missed=missed)

    def part_under(
        self, table: RootTable, load: Spectrum, resistance: Resistance
    ) -> tuple[RootCrack, list[str]]:
        """With the warnings of its path."""
        part = RootCrack(
            load=load,
            resistance=resistance,
            residual=self.residual,
            curves=table.coefficients.model_copy(update={"width": self.width}),
            final_growth=self.final_growth or inf,
            faces_touch=self.faces == "touching",
        )
        warnings = [f"the root's path: {text}" for text in table.warnings]
        warnings += doubts.of_mix(load, table.inputs.settings.bending_share)
        return part, [*warnings, *doubts.of_misalignment(load, table)]

    def _missed(self, first: float, last: float) -> Missed | None:
        """None is smaller than the flaw that the path starts from."""
        if not (inspection := self.inspection):
            return None
        if inspection.missed >= last:
            raise ValueError(f"inspection.missed must be under the final growth of {last:.3g} mm")
        return Missed(RootGrowth.of(max(inspection.missed, first)), inspection.factor)

    def _start(self, table: RootTable) -> RootGrowth:
        given, length = self.initial_growth, table.coefficients.length
        grown = table.coefficients.start if given is None else given
        if grown >= length:
            raise ValueError(
                f"initial_growth is {grown:g} mm, and the root's path ends after {length:.3g} mm"
            )
        if self.final_growth and self.final_growth <= grown:
            raise ValueError(f"final_growth must be more than the first flaw of {grown:.3g} mm")
        return RootGrowth.of(grown)
