"""The step that finds a life by effective notch stress."""

from collections.abc import Iterator

from life.loads.spectrum import Spectrum
from life.notch.lives import ClassLives, LoadedNotch, NotchLife, Ranges
from life.notch.notch_stress import NotchStressCurve, notch_stress_lives
from weldlife.stages.life.assumptions import Assumption
from weldlife.stages.life.effective_notch_stress import doubts
from weldlife.stages.life.notch import assumptions
from weldlife.stages.life.notch.steps import NotchLifeTask
from weldlife.tables.notch import NotchTable


class NotchStressTask(NotchLifeTask):
    method = "effective_notch_stress"

    curve: NotchStressCurve
    parent_fat: float
    warnings: tuple[str, ...]
    """Found while planning."""

    def class_lives(self, table: NotchTable, spectrum: Spectrum, ranges: Ranges) -> ClassLives:
        is_constant = spectrum.is_constant_amplitude
        return notch_stress_lives(self.curve, self.parent_fat, table.peaks, ranges, is_constant)

    def own_doubts(self, table: NotchTable, life: NotchLife) -> Iterator[str]:
        yield from self.warnings
        yield from doubts.of_peaks(table.peaks)
        if life.classes.parent_governs:
            yield doubts.parent_governs(self.parent_fat)

    def own_assumptions(self, notch: LoadedNotch) -> Iterator[Assumption]:
        advice = doubts.STATE_DAMAGE_SUM if self.damage_sum is None else ""
        return assumptions.of_damage_sum(notch, advice)
