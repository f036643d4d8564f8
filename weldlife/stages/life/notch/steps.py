"""What the steps for lives from a notch table share."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from functools import partial
from math import isinf
from pathlib import Path
from typing import Any

from fem.joints.misalignment import secondary_bending
from life.loads.spectrum import Spectrum
from life.notch.lives import ClassLives, LoadedNotch, NotchLife, Ranges
from weldlife.stages.life.assumptions import Assumption, assumption_rows, of_unstated
from weldlife.stages.life.load.doubts import of_straightening
from weldlife.stages.life.load.entry import Loading
from weldlife.stages.life.load.records import read_load
from weldlife.stages.life.load.rows import load_keys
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
    def own_assumptions(self, table: NotchTable, notch: LoadedNotch) -> Iterable[Assumption]:
        """Those that only this method makes."""

    def own_keys(self, table: NotchTable) -> dict[str, Any]:
        """The keys of the summary that only this method has."""
        return {}

    def table_doubts(self, table: NotchTable) -> list[str]:
        """The table's warnings that bear on this method."""
        return list(table.warnings)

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
        assumed = [*self.own_assumptions(table, notch), *assumptions.of_table(table.inputs)]
        material = table.inputs.material
        strength = material.yield_strength
        warnings += [*table.inputs.notes(), *self.table_doubts(table)]
        warnings += of_straightening(table.inputs.joint, spectrum, material.youngs_modulus)
        warnings += self.own_doubts(table, life)
        warnings += of_unstated(assumed, life.cycles)
        warnings += doubts.of_stress(spectrum, secondary_bending(table.inputs.joint), strength)
        warnings += doubts.of_life(life, table.valid_range["distance"])
        return Prediction(
            method=self.method,
            cycles=finite(life.cycles),
            stop_reason="fatigue_limit" if isinf(life.cycles) else "failure",
            warnings=warnings,
            history=class_rows(life),
            details=life_keys(life)
            | load_keys(spectrum)
            | self.own_keys(table)
            | {"assumptions": assumption_rows(assumed)},
            tables={"sn_curve": sn_curve_rows(notch, strength)},
        )


class DesignCurveTask(NotchLifeTask):
    """A life on a code's FAT class, which the parent metal's class caps."""

    parent_fat: float
    warnings: tuple[str, ...]
    """Found while planning."""

    def own_doubts(self, table: NotchTable, life: NotchLife) -> Iterator[str]:
        yield from self.warnings
        if life.classes.parent_governs:
            yield doubts.parent_governs(self.parent_fat)

    def own_assumptions(self, table: NotchTable, notch: LoadedNotch) -> Iterator[Assumption]:
        advice = doubts.STATE_DAMAGE_SUM if self.damage_sum is None else ""
        return assumptions.of_damage_sum(notch, advice)
