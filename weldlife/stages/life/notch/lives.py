"""The critical-distance life and the effective notch stress life."""

import numpy as np
from pydantic import Field

from fitting.notch import Method
from fitting.values import Floats, Value
from life.critical_distance import (
    CriticalLength,
    PlainCurve,
    Radii,
    critical_distance_life,
    region_size,
)
from life.loading import Spectrum
from life.notch_stress import LEAST_FACTOR, PARENT_SLOPE, NotchStressCurve
from weldlife.stages.life.notch.steps import Lives, NotchLifeTask, Ranges, combined
from weldlife.tables.notch import NotchTable


class DistanceMethod(Value):
    """How a Kf table gives a life."""

    plain_curve: PlainCurve = Field(description="The S-N curve of unnotched metal")
    length: CriticalLength = Field(description="The material's critical length L")
    region: Method = Field("volume", description="What the stress is averaged over")
    radii: Radii = Field(
        "paper", description="paper: area L and volume 1.363 L; exact: 1.320 L and 1.535 L"
    )

    def lives(self, table: NotchTable, ranges: Ranges) -> Lives:
        curves = [(table.curve(load, self.region), part) for load, part in ranges.items()]
        size = region_size(self.region, self.radii)

        def effective(length: Floats) -> Floats:
            return combined([curve.upper_bound(size * length) * part for curve, part in curves])

        cycles = critical_distance_life(effective, self.plain_curve, self.length)
        length = self.length.at(
            np.where(np.isinf(cycles), self.plain_curve.cycles, cycles), self.plain_curve
        )
        return Lives(cycles, effective(length), size * length, ~curves[0][0].covers(size * length))


class CriticalDistanceTask(NotchLifeTask):
    method = "critical_distance"
    how: DistanceMethod

    def lives(self, table: NotchTable, ranges: Ranges, constant: bool) -> Lives:
        lives = self.how.lives(table, ranges)
        if not self.how.plain_curve.endurance or np.isinf(lives.cycles).all():
            return lives
        # Once some cycles do damage, the fatigue limit no longer protects from the others.
        plain = self.how.plain_curve.model_copy(update={"endurance": False})
        return self.how.model_copy(update={"plain_curve": plain}).lives(table, ranges)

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

    def lives(self, table: NotchTable, ranges: Ranges, constant: bool) -> Lives:
        effective = combined(
            [max(table.peaks[load] or 0, LEAST_FACTOR) * part for load, part in ranges.items()]
        )
        parent = self.curve.model_copy(update={"fat": self.parent_fat, "slope": PARENT_SLOPE})
        at_toe = self.curve.life(effective, constant)
        in_plate = parent.life(combined(list(ranges.values())), constant)
        doubts = []
        if (in_plate < at_toe).any():
            doubts.append(
                f"the parent metal (FAT {self.parent_fat:g}, m = {PARENT_SLOPE:g}, on the nominal "
                "stress) is weaker than the toe in some cycles, and gives their life"
            )
        if not constant and not self.sum_is_given:
            doubts.append(
                "Miner's sum is taken to 1, which can be unsafe under variable amplitude; set "
                "damage_sum to your code's value, commonly 0.5 for an IIW design"
            )
        nothing = np.zeros(len(effective))
        return Lives(np.minimum(at_toe, in_plate), effective, nothing, nothing > 0, tuple(doubts))

    def warnings(self, table: NotchTable, spectrum: Spectrum, cycles: float) -> list[str]:
        mild = [
            f"the peak factor of {peak:.2f} in {load} is raised to {LEAST_FACTOR}, as the curve "
            "does not hold for milder notches; the floor is on nominal, not structural, stress"
            for load, peak in table.peaks.items()
            if peak and peak < LEAST_FACTOR
        ]
        return [*self.doubts, *mild]
