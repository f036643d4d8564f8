"""The step that grows surface cracks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf
from pathlib import Path
from typing import Any

from fem.joints.joint import Joint
from fem.joints.pipe import PipeJoint
from fitting.mk import MkModel
from life.cracks import CrackRow, InitialCrack, listed_row
from life.forecast import Forecast
from life.growth.part import CrackedPart
from life.growth.pipe import PipeCracks, round_pipe
from life.growth.resistance import Resistance
from life.growth.surface import FrontDrive, SurfaceCracks
from life.intensity.along_toe import AlongToe
from life.intensity.interaction import SolvedInteraction
from life.intensity.pipe import PipeIntensity
from life.intensity.surface import PlateSolution, SurfaceIntensity
from life.loads.residual import DepthResidual
from life.loads.spectrum import GLOBAL_BENDING, Spectrum
from life.scatter.parts import RandomParts
from life.scatter.surface import RandomCracks, SurfaceScatter
from weldlife.files.results import read_json
from weldlife.stages.life import files
from weldlife.stages.life.assumptions import Assumption
from weldlife.stages.life.crack_growth.rows import limit_keys
from weldlife.stages.life.crack_growth.steps import CrackGrowthTask, Missed
from weldlife.stages.life.load.doubts import of_straightening
from weldlife.stages.life.steps import Prediction
from weldlife.stages.life.surface_cracks import assumptions, doubts
from weldlife.stages.life.surface_cracks.entry import SurfaceInspection
from weldlife.stages.life.surface_cracks.rows import crack_rows, history_rows
from weldlife.stages.mk.doubts import Extra
from weldlife.stages.mk.source import MkSource, wide_plate
from weldlife.stages.table_source import TableSource
from weldlife.tables.interaction import InteractionTable, Pair
from weldlife.tables.matching import match_joint
from weldlife.tables.mk import MkTable
from weldlife.tables.mk_points import MkInputs


class GrowSurfaceCracks(CrackGrowthTask):
    method = "surface_cracks"

    mk: MkSource
    takes_shipped_joint: bool
    """Whether the entry names no joint, and so has that of a shipped table."""
    plate_solution: PlateSolution
    front: FrontDrive
    solves_along_toe: bool
    cracks: tuple[InitialCrack, ...]
    final_depth: float
    interaction: float | TableSource
    scatter: SurfaceScatter | None
    inspection: SurfaceInspection | None

    @property
    def inputs(self) -> tuple[str, ...]:
        solved = self.interaction.inputs if isinstance(self.interaction, TableSource) else ()
        along_toe = (files.ALONG_TOE.of(self.name),) if self.solves_along_toe else ()
        return (*super().inputs, *self.mk.inputs, *solved, *along_toe)

    @property
    def joint(self) -> Joint:
        return self.mk.joint

    @property
    def extras_needed(self) -> tuple[Extra, ...]:
        """What it cannot do without in its Mk table."""
        varies_with_depth = bool(self.profiles) or isinstance(self.residual, DepthResidual)
        varies_with_depth |= bool(self.assessment and self.assessment.profile)
        needs: dict[Extra, bool] = {"influence": varies_with_depth, "means": self.front == "means"}
        return tuple(extra for extra, is_needed in needs.items() if is_needed)

    def seconds_a_part(self) -> float:
        random = self._random_cracks
        count = random.typical_count if random else len(self.cracks)
        return (1e-3 + 6e-5 * count**2) * (3 if self.front == "means" else 1)

    def predict(self, out: Path) -> Prediction:
        load, resistance, growth_sd, warnings = self.conditions(out)
        part, of_tables = self.part_under(out, load, resistance)
        joint, mk = self.joint, part.intensity.mk
        start = self.row_of(self.cracks) if self.cracks else None
        found, of_forecast = self.forecast(part, start, self._random_welds(start, growth_sd))
        solved = self.mk.table.read(out, MkTable).inputs if self.mk.table else None
        warnings += [*of_tables, *self._doubts_of_start(start, mk), *of_forecast]
        warnings += of_straightening(joint, load, self.material.youngs_modulus)

        trace = found.life.trace
        keys = {
            "thickness": joint.ligament,
            "width": part.width,
            "is_pipe": self.is_on_pipe,
            "front": self.front,
            "plate_solution": self.plate_solution,
            "limits": {"final_depth": self.final_depth} | limit_keys(resistance),
            "final_cracks": crack_rows(trace[-1].state),
            "events": [event._asdict() for event in part.events(trace)],
        }
        if part.along_toe:
            keys["along_toe"] = part.along_toe.model_dump()
        assumed = [*assumptions.of_interaction(part, found), *self._assumptions_of_mk(solved, mk)]
        if isinstance(part, PipeCracks):
            assumed += assumptions.of_pipe(part, is_bore=joint.site_name == "inside")
        history = history_rows(part.history(trace))
        missed = None
        if inspection := self.inspection:
            missed = Missed(self.row_of([inspection.missed]), inspection.factor)
        return self.prediction(part, found, warnings, history, keys, assumed, missed=missed)

    def part_under(
        self, out: Path, load: Spectrum, resistance: Resistance
    ) -> tuple[SurfaceCracks, list[str]]:
        """With the warnings of its tables."""
        mk, of_mk = self.mk.load(out, self.plate_solution == "table", self.extras_needed)
        self.check_table(mk, load)
        interaction, of_interaction = self._interaction(out)
        part = self._part(load, resistance, mk, interaction)
        if self.solves_along_toe:
            along_toe = AlongToe.model_validate(read_json(files.ALONG_TOE.path(out, self.name)))
            part = replace(part, along_toe=along_toe)
        return part, [*of_mk, *of_interaction]

    def _part(
        self,
        load: Spectrum,
        resistance: Resistance,
        mk: MkModel | None,
        interaction: float | SolvedInteraction,
    ) -> SurfaceCracks:
        joint = self.joint
        of_k = joint.depth, joint.breadth, mk, self.plate_solution, self.mk.missing_bending or 0.0
        shared: dict[str, Any] = {
            "load": load,
            "resistance": resistance,
            "residual": self.residual,
            "final_depth": self.final_depth,
            "ligament": joint.ligament,
            "interaction": interaction,
            "front": self.front,
            "misalignment": self.mk.misalignment,
        }
        if not isinstance(joint, PipeJoint):
            takes_tables_plate = self.front == "means" or self.plate_solution == "table"
            for_corners = wide_plate() if takes_tables_plate and self.mk.table else None
            intensity = SurfaceIntensity(*of_k, wide_plate=for_corners)
            return SurfaceCracks(intensity=intensity, **shared)
        return PipeCracks(
            intensity=PipeIntensity(*of_k),
            outer_diameter=joint.outer_diameter,
            circumference=joint.circumference,
            **shared,
        )

    def row_of(self, cracks: Sequence[InitialCrack]) -> CrackRow:
        joint = self.joint
        if isinstance(joint, PipeJoint):
            return round_pipe(listed_row(cracks, inf), joint.circumference)
        return listed_row(cracks, joint.breadth)

    def check_table(self, mk: MkModel | None, spectrum: Spectrum) -> None:
        """Refuse what the Mk table cannot give."""
        if self.plate_solution == "table" and not (mk and mk.has_plate):
            raise ValueError("plate_solution: table needs an Mk table that this pipeline solved")
        if mk is None:
            return
        if spectrum.has_bending and not mk.has_bending:
            self.refuse_bending()
        if GLOBAL_BENDING in spectrum.loads and not mk.has_global_bending:
            self.refuse_bending()
        if self.assessment and self.assessment.global_bending and not mk.has_global_bending:
            self.refuse_bending("assessment.stress")
        self.check_depths(mk.range.a_over_t[0])

    def refuse_bending(self, of: str = "the load") -> None:
        if self.mk.printed:
            cause = "mk: han_2004 is for tension only; use a solved or shipped table"
        elif self.mk.form == "paper":
            cause = "mk_form: paper is for tension only; use mk_form: accurate"
        else:
            cause = "a table with supports: held has none; use one with supports: free"
        raise ValueError(f"{of} has bending, and {cause}")

    def check_depths(self, least_a_over_t: float) -> None:
        shallowest = least_a_over_t * self.joint.depth
        named = {f"crack {number}": crack for number, crack in enumerate(self.cracks, 1)}
        if self.inspection:
            named["the missed crack"] = self.inspection.missed
        for name, crack in named.items():
            if crack.depth < shallowest * 0.999:
                raise ValueError(
                    f"{name} is {crack.depth:g} mm deep, and the Mk table starts at "
                    f"{shallowest:g} mm. Mk rises steeply there, so use a table with a smaller a/t"
                )

    @property
    def _random_cracks(self) -> RandomCracks | None:
        return self.scatter.cracks if self.scatter else None

    def _random_welds(
        self, listed: CrackRow | None, growth_sd: float
    ) -> RandomParts[CrackRow] | None:
        if not self.scatter:
            return None
        joint = self.joint
        toe_length = 2 * joint.toe_half_length
        if not isinstance(joint, PipeJoint):
            return self.scatter.welds(listed, growth_sd, toe_length, joint.breadth)
        welds = self.scatter.welds(listed, growth_sd, toe_length, inf)
        return replace(welds, starts=[round_pipe(row, toe_length) for row in welds.starts])

    def _interaction(self, out: Path) -> tuple[float | SolvedInteraction, list[str]]:
        """r_m, and the warnings of its table."""
        if not isinstance(self.interaction, TableSource):
            return self.interaction, []
        table = self.interaction.read(out, InteractionTable)
        try:
            _, of_joint = match_joint(self.joint, [table.inputs.joint], ())
        except ValueError as error:  # r_m of another type of joint may still be used
            of_joint = [str(error)]
        bounds = tuple(table.valid_range[name] for name in Pair._fields)
        warnings = [f"interaction: {text}" for text in (*of_joint, *table.warnings)]
        return SolvedInteraction(table.coefficients.r_m, bounds), warnings

    def _doubts_of_start(self, start: CrackRow | None, mk: MkModel | None) -> list[str]:
        warnings = []
        if start and start.count < len(self.cracks):
            warnings.append(doubts.JOINED_AT_START)
        if self._off_middle(mk) > self.joint.toe_half_length / 2:
            assert mk
            warnings += doubts.of_cracks_off_middle(self.front, bool(mk.step_c_over_t))
        return warnings

    def _shared_assumptions(
        self, part: CrackedPart, found: Forecast, level: float | None = None
    ) -> Iterator[Assumption]:
        yield from super()._shared_assumptions(part, found, level)
        if isinstance(part, SurfaceCracks) and part.front == "means":
            by_points = replace(part, front="points")
            if not self.mk.table and self.extras_needed == ("means",):  # it takes the handbook's K
                by_points = replace(by_points, intensity=replace(part.intensity, mk=None))
            yield assumptions.of_means(by_points, found)

    def _assumptions_of_mk(
        self, solved: MkInputs | None, mk: MkModel | None
    ) -> Iterator[Assumption]:
        yield from assumptions.of_profiles(self.profiles)
        if self.takes_shipped_joint:
            yield assumptions.of_shipped_joint(self.joint)
        if solved:
            yield from assumptions.of_table(solved, self.joint, self.front)
        if self._off_middle(mk):
            yield assumptions.AT_MIDDLE_OF_TOE

    def _off_middle(self, mk: MkModel | None) -> float:
        """How far a crack may start from the middle of the toe, and yet have the Mk of that."""
        is_at_toe = self.joint.has_toe and (self.mk.table or self.mk.printed)
        if not (mk and is_at_toe) or self.is_on_pipe or self.solves_along_toe:
            return 0.0
        positions = [crack.position for crack in self.cracks]
        if self.inspection:
            positions.append(self.inspection.missed.position)
        if random := self._random_cracks:
            positions += random.positions or [self.joint.toe_half_length]
        return max(map(abs, positions))
