"""What the steps for surface and through cracks share."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import inf
from pathlib import Path
from typing import Annotated, ClassVar, NamedTuple

from pydantic import Field

from fem.joints.joint import Joint
from fem.joints.misalignment import secondary_bending
from fem.joints.pipe import PipeJoint
from fem.material import Material
from fitting.growth import AnyGrowthLaw, Bs7910, GrowthLaw
from life.cracks import CrackState, State
from life.forecast import Forecast, forecast
from life.growth.lives import grow
from life.growth.part import CrackedPart
from life.growth.resistance import Resistance
from life.limits import DiagramLimit
from life.loads.depth import LoadProfiles
from life.loads.residual import DepthResidual, MeasuredStress, Terada, UniformStress, WeldStress
from life.loads.spectrum import Spectrum
from life.scatter.code_law import greatest_sd
from life.scatter.parts import RandomParts, Scatter
from weldlife.files.sheets import SheetSource
from weldlife.stages.growth_laws.doubts import of_units
from weldlife.stages.life.assumptions import Assumption, assumption_rows
from weldlife.stages.life.crack_growth import assumptions, doubts, rows
from weldlife.stages.life.crack_growth.entry import MeasuredLife, ResidualChoice
from weldlife.stages.life.diagram.source import DiagramSource
from weldlife.stages.life.load.block_file import blocks_at_high_ratio
from weldlife.stages.life.load.doubts import of_misaligned_yielding, of_yielding
from weldlife.stages.life.load.entry import Loading
from weldlife.stages.life.load.records import CrackedFaces, read_load, spectrum_of
from weldlife.stages.life.load.rows import load_keys
from weldlife.stages.life.rows import Row, Rows, finite
from weldlife.stages.life.steps import LifeTask, Prediction
from weldlife.stages.table_source import TableSource
from weldlife.stages.toughness.source import read_toughness, toughness_inputs
from weldlife.tables.growth_laws import GrowthTable, check_specimens

AnyResidual = Annotated[
    Terada | UniformStress | MeasuredStress | WeldStress | DepthResidual,
    Field(discriminator="type"),
]

# For the cost of a job.
_CLASSES_OF_A_RECORD = 500
_CLASSES_THAT_DOUBLE_IT = 15
_PARTS_LIKE_ONE_ALONE = 30


class Conditions(NamedTuple):
    """What the task's keys and files come to, whatever the kind of crack."""

    load: Spectrum
    resistance: Resistance
    growth_sd: float
    """Of log10 of the growth rate, between random parts."""
    warnings: list[str]


class Missed(NamedTuple):
    """The largest flaw that an inspection may miss, and the factor on its life."""

    flaw: CrackState
    factor: float
    part: CrackedPart | None = None
    """If it is not the life's own."""


class CrackGrowthTask(LifeTask):
    cracked_faces: ClassVar[CrackedFaces] = "front"

    law: AnyGrowthLaw | TableSource
    load: Loading
    load_at_high_ratio: Loading | None
    """If the study leaves a ratio out."""
    profiles: LoadProfiles
    material: Material
    toughness: float | str | None
    assessment: DiagramSource | None
    residual: AnyResidual | None
    residual_choice: ResidualChoice
    stress_ranges: tuple[float, ...]
    measured: tuple[MeasuredLife, ...]
    scatter: Scatter | None
    warnings: tuple[str, ...]
    """Found while planning."""

    @property
    def inputs(self) -> tuple[str, ...]:
        of_law = self.law.inputs if isinstance(self.law, TableSource) else ()
        return (*of_law, *toughness_inputs(self.toughness))

    @property
    def joint(self) -> Joint | None:
        """That in whose wall the cracks grow. A through crack and a root's have none."""
        return None

    @property
    def is_on_pipe(self) -> bool:
        """Whether its load may have global bending."""
        return isinstance(self.joint, PipeJoint)

    @property
    def secondary_bending(self) -> float:
        """km − 1 of its joint, which loads the section on a diagram."""
        return secondary_bending(self.joint) if self.joint else 0.0

    def further_tables(self) -> tuple[str, ...]:
        of_scatter = ("lives", "failure_probability") if self.scatter else ()
        return of_scatter + (("sn_curve",) if self.stress_ranges or self.measured else ())

    def seconds(self) -> float:
        blocks = self.load.blocks
        listed = len(blocks) if isinstance(blocks, tuple) else 1
        classes = _CLASSES_OF_A_RECORD if self.load.history or self.load.source else listed
        parts = _PARTS_LIKE_ONE_ALONE + (self.scatter.samples if self.scatter else 0)
        parts *= 3 if self.has_code_scatter else 1  # each also grows at the mean and design rates
        levels = 1 + len(self.stress_ranges) + len(self.measured)
        each = self.seconds_a_part() * (1 + classes / _CLASSES_THAT_DOUBLE_IT)
        each *= 3 if self.assessment else 1
        return super().seconds() + levels * parts * each

    @abstractmethod
    def seconds_a_part(self) -> float:
        """The rough cost of one random part at constant amplitude."""

    def conditions(self, out: Path) -> Conditions:
        load, of_load = read_load(self.load, self.cracked_faces, self.is_on_pipe)
        law, table, of_law = self._law(out)
        toughness, of_toughness = self._toughness(out)
        tested = table.valid_range if table else {}
        resistance = Resistance(
            law,
            toughness,
            self.material.yield_strength or inf,
            tested_ratios=tested.get("ratio"),
            tested_k_ranges=tested.get("k_range"),
            tensile_strength=self.material.tensile_strength,
            diagram=self._diagram_limit(toughness),
        )
        warnings = [*of_load, *self.warnings, *of_toughness, *of_law]
        if self.residual_choice.is_profile and not law.feels_ratio:
            is_open = law.grows_in_compression
            warnings.append(doubts.PROFILE_IN_WELD_LAW if is_open else doubts.PROFILE_WITHOUT_RATIO)
        growth_sd = self._growth_sd(law, table)
        if growth_sd and isinstance(law, Bs7910) and law.curve != "mean":
            warnings.append(doubts.SCATTER_ABOUT_DESIGN)
        return Conditions(replace(load, profiles=self.profiles), resistance, growth_sd, warnings)

    def forecast(
        self, part: CrackedPart[State], start: State | None, random: RandomParts[State] | None
    ) -> tuple[Forecast[State], list[str]]:
        """With its warnings."""
        stress_ranges = [*self.stress_ranges, *(test.stress_range for test in self.measured)]
        found = forecast(part, start, random, stress_ranges, self.has_code_scatter)
        return found, list(doubts.of_forecast(found, self.scatter))

    def prediction(
        self,
        part: CrackedPart,
        found: Forecast,
        warnings: list[str],
        history: Rows,
        own_keys: Row,
        own_assumptions: Iterable[Assumption],
        own_tables: dict[str, Rows] | None = None,
        missed: Missed | None = None,
    ) -> Prediction:
        """What a kind of crack has found, together with what all kinds give."""
        (cycles,), (stop_reason,) = found.life.cycles, found.life.reasons
        assumed = [*self._shared_assumptions(part, found), *own_assumptions]
        keys = rows.critical_keys(part, found.life)
        if self.assessment:
            assumed += assumptions.of_diagram(part, self.assessment, self.toughness, found)
            keys["assessment"] = rows.assessment_keys(part, found.life)
            warnings = [*warnings, *self.assessment.warnings, *doubts.of_diagram(part, found.life)]
        if missed:
            # Any delay is that of a repair, which a missed flaw has not had.
            holding = replace(missed.part or part, delay=0.0)
            unseen = grow(holding, [missed.flaw])
            keys["inspection"] = rows.inspection_keys(holding, unseen, missed.factor)
            of_interval = doubts.of_inspection(unseen, found.life, missed.factor, part.resistance)
            warnings = [*warnings, *of_interval]
        keys |= rows.forecast_keys(found, self.scatter, self.measured) | own_keys
        keys |= load_keys(part.load) | rows.pass_keys(part.load, finite(cycles))
        keys |= {
            "residual_stress": rows.residual_keys(part),
            "assumptions": assumption_rows(assumed),
        }
        return Prediction(
            method=self.method,
            cycles=finite(cycles),
            stop_reason=stop_reason,
            warnings=[
                *self._doubts_of_choices(part, found, assumed),
                *warnings,
                *self._doubts_of_yielding(part, found),
                *doubts.of_ending(cycles, stop_reason, part.resistance),
            ],
            history=history,
            details=keys,
            tables=rows.forecast_tables(found, self.scatter) | (own_tables or {}),
        )

    def _shared_assumptions(
        self, part: CrackedPart, found: Forecast, level: float | None = None
    ) -> Iterator[Assumption]:
        """`level` is the greatest range that the part's load has been scaled to, if it has."""
        yield from assumptions.of_residual(part, self.residual_choice, found)
        yield from assumptions.of_law(part, found)
        yield from assumptions.of_threshold(part, self.residual_choice, found)
        if high := self._at_high_ratio():
            high = replace(high, profiles=self.profiles)
            yield assumptions.of_ratio(
                part, high.with_greatest_range(level) if level else high, found
            )
        yield from assumptions.of_offset(self.load)

    def _at_high_ratio(self) -> Spectrum | None:
        """The load, if the study or its file of blocks leaves a ratio out."""
        if self.load_at_high_ratio:
            return spectrum_of(self.load_at_high_ratio, self.is_on_pipe)
        blocks = self.load.blocks
        return blocks_at_high_ratio(blocks) if isinstance(blocks, SheetSource) else None

    def _doubts_of_choices(
        self, part: CrackedPart, found: Forecast, assumed: list[Assumption]
    ) -> Iterator[str]:
        """Each open choice once: at the entry's load, or else at the lowest level where it tells.

        The S-N levels are tried up to the first that fails, since one below it may be endless
        under the alternative too.
        """
        told = set()
        for each in assumed:
            if warning := each.warning(found.life.cycles[0]):
                told.add(each.key)
                yield warning
        for stress_range, level in found.levels.items():
            loaded = part.under(part.load.with_greatest_range(stress_range))
            # Without listed cracks a level's life is a median, and a price is of one part.
            cycles = (level.listed or found.life_of(loaded)).cycles[0]
            for each in self._shared_assumptions(loaded, found, stress_range):
                if each.key not in told and (warning := each.warning(cycles)):
                    told.add(each.key)
                    yield f"at {stress_range:g} MPa, {warning}"
            if cycles < inf:
                return

    def _doubts_of_yielding(self, part: CrackedPart, found: Forecast) -> Iterator[str]:
        """Of the load or else the lowest S-N level that yields the plate, and yet has a life."""
        share, strength = part.membrane_share(found.start), self.material.yield_strength
        loads = {"": part.load} if found.life.cycles[0] else {}
        for stress_range, level in found.levels.items():
            if level.cycles:
                loads[f"at {stress_range:g} MPa, "] = part.load.with_greatest_range(stress_range)
        for lead, load in loads.items():
            doubt = of_yielding(load.greatest_stress(share), strength)
            if doubt := doubt or of_misaligned_yielding(load, self.secondary_bending, strength):
                yield lead + doubt
                return

    def _law(self, out: Path) -> tuple[GrowthLaw, GrowthTable | None, list[str]]:
        """The law, its table if it was fitted, and the warnings of both."""
        if isinstance(self.law, TableSource):
            table = self.law.read(out, GrowthTable)
            law, of_table = table.coefficients, table.warnings
        else:
            table, law, of_table = None, self.law, ()
        texts = (*of_table, *of_units(law))
        return law, table, [f"the growth law: {text}" for text in dict.fromkeys(texts)]

    def _toughness(self, out: Path) -> tuple[float, list[str]]:
        toughness, warnings = read_toughness(self.toughness or inf, out)
        return toughness or inf, warnings

    def _diagram_limit(self, toughness: float) -> DiagramLimit | None:
        if not (source := self.assessment):
            return None
        if toughness == inf:
            raise ValueError(f"toughness.{self.toughness} has found no K_J above zero")
        diagram = source.diagram(toughness)
        return DiagramLimit(diagram, source.primary, source.collapse, self.secondary_bending)

    @property
    def has_code_scatter(self) -> bool:
        return self.scatter is not None and self.scatter.growth_sd == "code"

    def _growth_sd(self, law: GrowthLaw, table: GrowthTable | None) -> float:
        growth_sd = self.scatter.growth_sd if self.scatter else 0.0
        if growth_sd == "code":
            return greatest_sd(law)
        if growth_sd != "fitted":
            return growth_sd
        check_specimens(table.points if table else ())
        if not table or table.specimen_sd is None:
            raise ValueError("growth_sd: fitted needs a table that has a specimen_sd")
        return table.specimen_sd
