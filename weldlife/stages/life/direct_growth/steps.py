"""The step that grows free fronts, and the one that writes them for ParaView."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from fem.fracture.sizes import Level as MeshLevel
from fem.joints.joint import Joint
from life.cracks import OneSize
from life.forecast import Forecast, Level
from life.growth.free.events import events_of
from life.growth.free.growth import FreeLife, Interrupted
from life.growth.free.part import FreePart
from life.growth.free.retraced import START, NotRetraceable, Retraced
from life.growth.free.start import StartingCrack
from life.growth.free.steps import Resolution
from life.growth.lives import Lives, grow
from life.growth.part import CrackedPart
from life.loads.spectrum import Spectrum
from weldlife.engine.tasks import Task
from weldlife.files.results import read_json
from weldlife.files.series import write_series
from weldlife.stages.life import files
from weldlife.stages.life.crack_growth.doubts import of_forecast
from weldlife.stages.life.crack_growth.rows import limit_keys
from weldlife.stages.life.crack_growth.steps import CrackGrowthTask, Missed
from weldlife.stages.life.direct_growth import assumptions, doubts, rows
from weldlife.stages.life.direct_growth.cases import JointModel
from weldlife.stages.life.direct_growth.entry import DirectInspection
from weldlife.stages.life.direct_growth.source import SolveCase, grow_directly, keeping_cases
from weldlife.stages.life.load.doubts import of_straightening
from weldlife.stages.life.rows import Row, Rows, finite
from weldlife.stages.life.steps import Prediction
from weldlife.stages.life.surface_cracks.steps import GrowSurfaceCracks

# For the cost of a job: one solve of one crack in half of a joint, at the usual spacing.
_SECONDS = {"draft": 0.5, "standard": 1.2, "fine": 6.0, "finest": 20.0}
_MEGABYTES = {"draft": 200, "standard": 400, "fine": 1200, "finest": 3000}
_SOLVES = 45
COARSER: dict[MeshLevel, MeshLevel] = {
    "draft": "draft",
    "standard": "draft",
    "fine": "standard",
    "finest": "fine",
}


@dataclass(frozen=True)
class DirectForecast(Forecast[OneSize]):
    grow_anew: Callable[[FreePart], Lives[OneSize]]

    def life_of(self, other: CrackedPart[OneSize]) -> Lives[OneSize]:
        """Along the same fronts if that can be done."""
        assert isinstance(other, Retraced)
        try:
            other.check_shapes()
            return grow(other, [START])
        except NotRetraceable:
            return self.grow_anew(other.as_free)


class GrowDirectly(CrackGrowthTask):
    """Each front follows from the solves before it alone. So a job that is run again goes the same
    way, and passes quickly over the cases that are kept.
    """

    method = "direct_growth"

    model: JointModel
    cracks: tuple[StartingCrack, ...]
    final_depth: float
    resolution: Resolution
    check: bool
    inspection: DirectInspection | None
    table: GrowSurfaceCracks | None

    @property
    def inputs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*super().inputs, *(self.table.inputs if self.table else ()))))

    @property
    def joint(self) -> Joint:
        return self.model.joint

    def further_tables(self) -> tuple[str, ...]:
        beside = (files.TABLE_HISTORY,) if self.table else ()
        return (*super().further_tables(), files.FRONTS, *beside)

    def seconds(self) -> float:
        growths = 1 + len(self.stress_ranges) + len(self.measured) + bool(self.inspection)
        return super().seconds() + growths * self.seconds_a_growth()

    def seconds_a_part(self) -> float:
        return 0.0

    def seconds_a_growth(self) -> float:
        solves = _SOLVES * Resolution().step / self.resolution.step
        return solves * _SECONDS[self.model.accuracy] * self._size

    def megabytes(self) -> int:
        return super().megabytes() + round(_MEGABYTES[self.model.accuracy] * self._size)

    def check_loads(self, load: Spectrum) -> None:
        model = self.model
        of_peak = self.assessment.primary.by_load if self.assessment else {}
        if lacking := {*load.loads, *of_peak} - set(model.joint.loads_on(model.supports)):
            name = min(lacking)
            holder = "supports: held" if name in model.joint.load_names else f"a {model.joint.type}"
            raise ValueError(f"the load has {name}, and {holder} takes none")

    def predict(self, out: Path) -> Prediction:
        load, resistance, _, warnings = self.conditions(out)
        self.check_loads(load)
        joint, site = self.model.joint, self.model.site()
        free = FreePart(
            load=load,
            resistance=resistance,
            residual=self.residual,
            width=site.width,
            final_depth=self.final_depth,
            thinning=max(joint.depth / site.ligament, 1.0),
        )
        with keeping_cases(out) as solve_case:
            life = self._grown(free, solve_case)
            part = Retraced.of(free, life)
            found = self._forecast(part, solve_case)
            marks = part.marks_in(found.life)
            coarser = self._coarser(free, solve_case) if self.check else None
            of_table, table_history = self._table_prediction(out)
            keys = {
                "thickness": site.ligament,
                "width": site.width,
                "is_pipe": self.is_on_pipe,
                "limits": {"final_depth": self.final_depth} | limit_keys(resistance),
                "final_cracks": rows.crack_rows(marks[-1].solved.cracks),
                "events": [event._asdict() for event in events_of(marks)],
                **rows.solution_keys(life, coarser),
                "table": of_table,
            }
            tables = {files.FRONTS: rows.front_rows(marks, site.frame)}
            if self.table:
                tables[files.TABLE_HISTORY] = table_history
            warnings += [
                *joint.notes_on(self.model.supports),
                *of_straightening(joint, load, self.material.youngs_modulus),
                *of_forecast(found, None),
                *doubts.of_seam(found),
                *doubts.of_undecided(found),
                *self._doubts(free, life, coarser, of_table),
            ]
            assumed = assumptions.of_model(self.model, part)
            history = rows.history_rows(marks, free)
            missed = self._missed(free, solve_case)
            return self.prediction(part, found, warnings, history, keys, assumed, tables, missed)

    @property
    def _size(self) -> float:
        """Of a mesh, over that of one short crack in half of a joint."""
        fronts = sum(1 + crack.length / crack.depth / 10 for crack in self.cracks)
        halves = 1 if self.model.joint.symmetric and not any(c.position for c in self.cracks) else 2
        return halves * fronts * Resolution().spacing / self.resolution.spacing

    def _missed(self, part: FreePart, solve_case: SolveCase) -> Missed | None:
        if not (inspection := self.inspection):
            return None
        life = self._grown(part, solve_case, (inspection.missed,))
        return Missed(START, inspection.factor, Retraced.of(part, life))

    def _grown(
        self, part: FreePart, solve_case: SolveCase, others: tuple[StartingCrack, ...] = ()
    ) -> FreeLife:
        """From its own cracks, or from `others`."""
        try:
            return grow_directly(
                self.model, part, others or self.cracks, self.resolution, solve_case
            )
        except Interrupted as error:
            raise RuntimeError(f"{error}. {doubts.AFTER_INTERRUPTION}") from error

    def _forecast(self, part: Retraced, solve_case: SolveCase) -> DirectForecast:
        """Each level of an S-N curve has its own growth, which shares the solves that it can."""

        def grow_anew(other: FreePart) -> Lives[OneSize]:
            return grow(Retraced.of(other, self._grown(other, solve_case)), [START])

        levels = {}
        for level in sorted({*self.stress_ranges, *(test.stress_range for test in self.measured)}):
            loaded = part.under(part.load.with_greatest_range(level))
            levels[level] = Level(listed=grow_anew(loaded.as_free), random=None)
        return DirectForecast(
            life=grow(part, [START]),
            start=START,
            rate_factor=1.0,
            is_of_median=False,
            random_parts=None,
            random=None,
            levels=levels,
            grow_anew=grow_anew,
        )

    def _coarser(self, part: FreePart, solve_case: SolveCase) -> FreeLife | None:
        """None if it fails, which must not cost the life that it was to check."""
        model = self.model.model_copy(update={"accuracy": COARSER[self.model.accuracy]})
        try:
            return grow_directly(model, part, self.cracks, self.resolution.coarser(), solve_case)
        except RuntimeError:
            return None

    def _table_prediction(self, out: Path) -> tuple[Row | None, Rows]:
        if not self.table:
            return None, []
        try:
            predicted = self.table.predict(out)
        except (ValueError, RuntimeError) as error:
            return {"failure": str(error)}, []
        keys = {
            "source": "table" if self.table.mk.table or self.table.mk.printed else "handbook",
            "front": self.table.front,
            "cycles": finite(predicted.cycles),
            "stop_reason": predicted.stop_reason,
            "warnings": predicted.warnings,
        }
        return keys, predicted.history

    def _doubts(
        self, part: FreePart, life: FreeLife, coarser: FreeLife | None, of_table: Row | None
    ) -> Iterator[str]:
        if len(life.marks[0].solved.cracks.each) < len(self.cracks):
            yield doubts.JOINED_AT_START
        yield from doubts.of_opening(self.cracks, life)
        yield from doubts.of_arrest(life)
        yield from doubts.of_joining(life, part.resistance)
        if self.check:
            yield from doubts.of_check(life, coarser)
        if of_table and (failure := of_table.get("failure")):
            yield f"there is no table's prediction to set beside it: {failure}"


class WriteSeries(Task):
    name: str

    def run(self, out: Path) -> None:
        fronts = read_json(files.FURTHER_TABLES.path(out, self.name))[files.FRONTS]
        index, folder = (file.path(out, self.name) for file in (files.SERIES, files.SERIES_STEPS))
        write_series(index, folder, rows.series_of(fronts))
