"""The critical-distance life and the effective notch stress life."""

import numpy as np

from life.loading import Spectrum
from life.notch.critical_distance import DistanceMethod
from life.notch.lives import ClassLives, Ranges
from life.notch.notch_stress import LEAST_FACTOR, PARENT_SLOPE, NotchStressCurve, notch_stress_lives
from weldlife.stages.life.notch.steps import NotchLifeTask
from weldlife.tables.notch import NotchTable


class CriticalDistanceTask(NotchLifeTask):
    method = "critical_distance"
    how: DistanceMethod

    def lives(self, table: NotchTable, ranges: Ranges, constant: bool) -> ClassLives:
        return self.how.lives({load: table.curve(load, self.how.region) for load in ranges}, ranges)

    def warnings(self, table: NotchTable, spectrum: Spectrum, cycles: float) -> list[str]:
        plain, found = self.how.plain_curve, []
        if self.load.blocks or self.load.history or abs(self.load.ratio - plain.ratio) > 0.01:
            found.append(
                "no mean stress correction is made: every cycle is taken at the plain curve's "
                f"ratio of {plain.ratio:g}"
            )
        if not plain.endurance and plain.cycles * 5 < cycles < np.inf:
            found.append(
                f"the plain curve is continued below its {plain.stress_range:g} MPa; if that is a "
                "fatigue limit, set plain_curve.endurance: true"
            )
        if not 0.01 < (length := float(self.how.length.at(plain.cycles, plain))) < 5:
            found.append(
                f"L is {length:.3g} mm at {plain.cycles:g} cycles; give a in mm, or the threshold "
                "in MPa√m"
            )
        return found


class NotchStressTask(NotchLifeTask):
    method = "effective_notch_stress"
    curve: NotchStressCurve
    parent_fat: float
    sum_is_given: bool
    doubts: tuple[str, ...]

    def lives(self, table: NotchTable, ranges: Ranges, constant: bool) -> ClassLives:
        return notch_stress_lives(self.curve, self.parent_fat, table.peaks, ranges, constant)

    def doubts_of(self, lives: ClassLives, constant: bool) -> list[str]:
        doubts = []
        if lives.parent_governs:
            doubts.append(
                f"the parent metal (FAT {self.parent_fat:g}, m = {PARENT_SLOPE:g}, on the nominal "
                "stress) is weaker than the toe in some cycles, and gives their life"
            )
        if not constant and not self.sum_is_given:
            doubts.append(
                "Miner's sum is taken to 1, which can be unsafe under variable amplitude; set "
                "damage_sum to your code's value, commonly 0.5 for an IIW design"
            )
        return doubts

    def warnings(self, table: NotchTable, spectrum: Spectrum, cycles: float) -> list[str]:
        mild = [
            f"the peak factor of {peak:.2f} in {load} is raised to {LEAST_FACTOR}, as the curve "
            "does not hold for milder notches; the floor is on nominal, not structural, stress"
            for load, peak in table.peaks.items()
            if peak and peak < LEAST_FACTOR
        ]
        return [*self.doubts, *mild]
