"""The step that grows surface cracks."""

from itertools import groupby, pairwise
from pathlib import Path
from typing import Any

import numpy as np

from fitting.mk import MkModel
from fitting.values import Floats
from life.driving import Drive
from life.interaction import SolvedInteraction
from life.loading import Spectrum
from life.scatter import Sample, SurfaceScatter
from life.surface import Crack, SurfaceCracks, split, weld_state
from life.surface_intensity import PlateSolution, SurfaceIntensity
from weldlife.stages.life.assessment import Assessment
from weldlife.stages.life.crack_task import CrackTask, limits
from weldlife.stages.life.prediction import Prediction, Rows
from weldlife.stages.mk.source import MkSource
from weldlife.stages.table_source import TableSource
from weldlife.tables.interaction import InteractionTable, Pair
from weldlife.tables.matching import match_joint

Trace = list[tuple[float, Floats]]


class SurfaceLife(CrackTask):
    mk: MkSource
    plate_solution: PlateSolution
    cracks: tuple[Crack, ...]
    final_depth: float
    interaction: float | TableSource
    scatter: SurfaceScatter | None

    @property
    def inputs(self) -> tuple[str, ...]:
        solved = self.interaction.inputs if isinstance(self.interaction, TableSource) else ()
        return (*super().inputs, *self.mk.inputs, *solved)

    def check_table(self, mk: MkModel | None, spectrum: Spectrum) -> None:
        """Refuse what the Mk table cannot give."""
        if self.plate_solution == "table" and not (mk and mk.has_plate):
            raise ValueError("plate_solution: table needs an Mk table that this pipeline solved")
        if mk is None:
            return
        if spectrum.has_bending and not mk.has_bending:
            self.refuse_bending()
        self.check_depths(mk.range.a_over_t[0])

    def refuse_bending(self) -> None:
        if self.mk.printed:
            cause = "mk: han_2004 is for tension only; use a solved or shipped table"
        elif self.mk.form == "paper":
            cause = "mk_form: paper is for tension only; use mk_form: accurate"
        else:
            cause = "a table with supports: held has none; use one with supports: free"
        raise ValueError(f"the load has bending, and {cause}")

    def check_depths(self, least_a_over_t: float) -> None:
        shallowest = least_a_over_t * self.mk.joint.depth
        for number, crack in enumerate(self.cracks, 1):
            if crack.depth < shallowest * 0.999:
                raise ValueError(
                    f"crack {number} is {crack.depth:g} mm deep, and the Mk table starts at "
                    f"{shallowest:g} mm. Mk rises steeply there, so use a table with a smaller a/t"
                )

    def predict(self, out: Path) -> Prediction:
        spectrum, resistance, growth_sd, warnings = self.conditions(out)
        mk, of_table = self.mk.load(out, with_plate=self.plate_solution == "table")
        self.check_table(mk, spectrum)
        joint = self.mk.joint
        intensity = SurfaceIntensity(joint.depth, joint.breadth, mk, self.plate_solution)
        warnings += of_table
        interaction = self._interaction(out, warnings)

        def model(load: Spectrum) -> SurfaceCracks:
            depths = self.final_depth, joint.ligament
            return SurfaceCracks(intensity, resistance, load, *depths, interaction, self.residual)

        start = None
        if self.cracks:
            sizes = np.array([(c.position, c.depth, c.length) for c in self.cracks])
            start = weld_state(sizes[:, 0], sizes[:, 1], sizes[:, 2], joint.breadth)
            if len(start) // 3 < len(self.cracks):
                warnings.append("cracks that touch or overlap at the start were joined")
        off_centre = len(self.cracks) != 1 or self.cracks[0].position or self._has_random_cracks
        if mk and mk.step_c_over_t and off_centre:
            warnings.append(
                "the weld is shorter than the plate is wide, and the Mk table is for a crack at "
                "the middle of its toe; cracks elsewhere on the toe are given the same Mk"
            )

        assessment = Assessment(model, spectrum, warnings, self.stress_ranges, self.measured)
        life = assessment.run(start, self._sample(start, growth_sd))
        history = _history(model(spectrum), life.trace)
        last = history[-(len(life.trace[-1][1]) // 3) :]
        assessment.details |= {
            "thickness": joint.ligament,
            "width": joint.breadth,
            "limits": {"final_depth": self.final_depth} | limits(resistance),
            "final_cracks": [{k: row[k] for k in ("position", "depth", "length")} for row in last],
            "events": _events(life.trace),
        }
        return assessment.prediction("surface_cracks", life, history)

    def _interaction(self, out: Path, warnings: list[str]) -> float | SolvedInteraction:
        if not isinstance(self.interaction, TableSource):
            return self.interaction
        table = self.interaction.read(out, InteractionTable)
        try:
            doubts = match_joint(self.mk.joint, [table.inputs.joint], ())[1]
        except ValueError as error:
            doubts = [str(error)]
        warnings += [f"interaction: {text}" for text in (*doubts, *table.warnings)]
        bounds = tuple(table.valid_range[name] for name in Pair._fields)
        return SolvedInteraction(table.coefficients.r_m, bounds)

    @property
    def _has_random_cracks(self) -> bool:
        return bool(self.scatter and self.scatter.cracks)

    def _sample(self, listed: Floats | None, growth_sd: float) -> Sample | None:
        if not self.scatter:
            return None
        cracks, joint = self.scatter.cracks, self.mk.joint

        def draw(random: np.random.Generator) -> Floats:
            if cracks:
                return cracks.draw(random, 2 * joint.toe_half_length, joint.breadth)
            assert listed is not None
            return listed

        return self.scatter.sample(draw, growth_sd)


def _history(model: SurfaceCracks, trace: Trace) -> Rows:
    """A row for each crack at each step, with the K of the load's greatest cycle."""
    rows: Rows = []
    step = 0
    for _, alike in groupby(trace, lambda entry: len(entry[1])):
        cycles, states = map(np.array, zip(*alike, strict=True))
        fronts = model.fronts(states, model.load.has_bending)
        depth, left, right, _ = split(states)
        for index, now in enumerate(cycles):
            one = [k if k is None else k[index] for k in (fronts.bending, fronts.residual)]
            drive = Drive.of(model.load, fronts.membrane[index], *one)
            k_range = drive.k_range.max(axis=1).reshape(3, -1)
            columns = {
                "position": (left[index] + right[index]) / 2,
                "depth": depth[index],
                "length": right[index] - left[index],
                "k_range_deep": k_range[0],
                "k_range_left": k_range[1],
                "k_range_right": k_range[2],
                "k_max": drive.k_max.max(axis=1).reshape(3, -1).max(axis=0),
            }
            rows += [
                {"step": step, "cycles": float(now), "crack": n + 1}
                | {name: float(values[n]) for name, values in columns.items()}
                for n in range(depth.shape[1])
            ]
            step += 1
    return rows


def _events(trace: Trace) -> list[dict[str, Any]]:
    """When and where cracks joined or reached an edge."""
    events = []
    for (_, before), (cycles, after) in pairwise(trace):
        (_, _, ends, was), (_, left, right, edges) = split(before), split(after)
        for position in np.setdiff1d(ends, right) if len(after) < len(before) else ():
            events.append({"cycles": cycles, "event": "joined", "position": float(position)})
        for position in np.array([left[0], right[-1]])[edges > was]:
            events.append({"cycles": cycles, "event": "edge", "position": float(position)})
    return events
