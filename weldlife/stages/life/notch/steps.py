"""What the steps for lives from a notch table share."""

from abc import abstractmethod
from collections.abc import Iterable
from functools import partial
from math import isinf
from pathlib import Path

from life.loads.spectrum import Spectrum
from life.notch.lives import ClassLives, LoadedNotch, NotchLife, Ranges
from weldlife.stages.life.assumptions import Assumption, assumption_rows, of_unstated
from weldlife.stages.life.load.entry import Loading
from weldlife.stages.life.load.records import read_load
from weldlife.stages.life.notch import assumptions, doubts
from weldlife.stages.life.notch.rows import class_rows, life_keys, sn_curve_rows
from weldlife.stages.life.rows import finite
from weldlife.stages.life.steps import LifeTask, Prediction
from weldlife.stages.table_source import TableSource
from weldlife.tables.notch import NotchTable


class NotchLifeTask(LifeTask):
    source: TableSource
    load: Loading
    damage_sum: float | None = None
    """Miner's sum at failure, if the entry gives one."""

    @abstractmethod
    def class_lives(self, table: NotchTable, spectrum: Spectrum, ranges: Ranges) -> ClassLives:
        """At these ranges, which are the spectrum's or a multiple of them."""

    @abstractmethod
    def own_doubts(self, table: NotchTable, life: NotchLife) -> Iterable[str]:
        """The warnings that only this method has."""

    @abstractmethod
    def own_assumptions(self, notch: LoadedNotch) -> Iterable[Assumption]:
        """Those that only this method makes."""

    @property
    def inputs(self) -> tuple[str, ...]:
        return self.source.inputs

    def further_tables(self) -> tuple[str, ...]:
        return ("sn_curve",)

    def predict(self, out: Path) -> Prediction:
        table = self.source.read(out, NotchTable)
        spectrum, warnings = read_load(self.load)
        lives_at = partial(self.class_lives, table, spectrum)
        notch = LoadedNotch(lives_at, table.peaks.keys(), spectrum, self.damage_sum or 1.0)
        life = notch.life()
        assumed = [*self.own_assumptions(notch), *assumptions.of_table(table.inputs)]
        strength = table.inputs.material.yield_strength
        warnings += [*table.inputs.notes(), *table.warnings, *self.own_doubts(table, life)]
        warnings += [*of_unstated(assumed, life.cycles), *doubts.of_stress(spectrum, strength)]
        warnings += doubts.of_life(life, table.valid_range["distance"])
        return Prediction(
            method=self.method,
            cycles=finite(life.cycles),
            stop_reason="fatigue_limit" if isinf(life.cycles) else "failure",
            warnings=warnings,
            history=class_rows(life),
            details=life_keys(life) | {"assumptions": assumption_rows(assumed)},
            tables={"sn_curve": sn_curve_rows(notch, strength)},
        )
