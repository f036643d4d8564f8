"""The step that finds a life by the structural hot-spot stress."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from fem.joints.misalignment import offset_bending, secondary_bending
from fem.notch.result import HotSpotMethod
from life.loads.spectrum import BENDING, MEMBRANE, Spectrum
from life.notch.hot_spot import LOWER_CLASS, HotSpotCurve
from life.notch.lives import ClassLives, LoadedNotch, NotchLife, Ranges
from life.notch.notch_stress import design_curve_lives
from weldlife.stages.life.assumptions import Assumption
from weldlife.stages.life.hot_spot import assumptions, doubts
from weldlife.stages.life.notch.assumptions import price_of
from weldlife.stages.life.notch.steps import DesignCurveTask
from weldlife.stages.notch.doubts import NO_PEAK
from weldlife.tables.notch import NotchTable

SHALLOWEST_GROOVE = 0.01  # of the thickness


class HotSpotTask(DesignCurveTask):
    method = "hot_spot"

    curve: HotSpotCurve
    stress_by: HotSpotMethod | None
    thickness_exponent: float
    thickness_factor: float
    is_class_open: bool
    """Whether neither the entry nor the type of joint says which class holds."""

    def class_lives(self, table: NotchTable, spectrum: Spectrum, ranges: Ranges) -> ClassLives:
        return self._lives(table, spectrum, ranges)

    def table_doubts(self, table: NotchTable) -> list[str]:
        return [warning for warning in table.warnings if warning != NO_PEAK]

    def own_doubts(self, table: NotchTable, life: NotchLife) -> Iterator[str]:
        yield from super().own_doubts(table, life)
        if self.stress_by is None and self._method(table) == "linearisation":
            yield doubts.linearised(_is_in_groove(table))

    def own_keys(self, table: NotchTable) -> dict[str, Any]:
        return {
            "hot_spot": self._factors(table),
            "stress_by": self._method(table),
            "fat": self.curve.fat,
            "thickness_exponent": self.thickness_exponent,
            "thickness_factor": self.thickness_factor,
        }

    def own_assumptions(self, table: NotchTable, notch: LoadedNotch) -> Iterator[Assumption]:
        def changed(task: HotSpotTask, offset_bending: float = 0.0) -> LoadedNotch:
            lives_at = partial(task._lives, table, notch.spectrum, further_bending=offset_bending)
            return replace(notch, lives_at=lives_at)

        yield from super().own_assumptions(table, notch)
        used = self._method(table)
        for other in table.hot_spot_methods:
            if other == used:
                continue
            by_other = changed(self.model_copy(update={"stress_by": other}))
            if by_other.life().cycles < notch.life().cycles:
                yield assumptions.of_method(used, other, price_of(by_other), bool(self.stress_by))
        if self.curve.fat > LOWER_CLASS and self.is_class_open:
            lower = self.curve.model_copy(update={"fat": LOWER_CLASS})
            on_lower = changed(self.model_copy(update={"curve": lower}))
            yield assumptions.of_class(self.curve.fat, price_of(on_lower))
        joint = table.inputs.joint
        if joint.type in assumptions.OF_TWO_PLATES and not secondary_bending(joint):
            offset = changed(self, offset_bending(assumptions.USUAL_OFFSET, 1.0))
            yield assumptions.of_alignment(price_of(offset))

    def _method(self, table: NotchTable) -> HotSpotMethod:
        if self.stress_by:
            return self.stress_by
        if _is_in_groove(table) and "linearisation" in table.hot_spot_methods:
            return "linearisation"
        return table.usual_hot_spot_method()

    def _factors(self, table: NotchTable) -> dict[str, float]:
        return {load: table.hot_spot(load, self._method(table)) for load in table.peaks}

    def _lives(
        self, table: NotchTable, spectrum: Spectrum, ranges: Ranges, further_bending: float = 0.0
    ) -> ClassLives:
        """`further_bending` comes with each unit of tension, beyond what the table has."""
        factors = self._factors(table)
        if MEMBRANE in factors:
            factors[MEMBRANE] += further_bending * factors.get(BENDING, factors[MEMBRANE])
        curve = self.curve.model_copy(update={"fat": self.curve.fat * self.thickness_factor})
        km = 1 + secondary_bending(table.inputs.joint) + further_bending
        is_constant = spectrum.is_constant_amplitude
        return design_curve_lives(curve, self.parent_fat, factors, ranges, is_constant, km)


def _is_in_groove(table: NotchTable) -> bool:
    """A groove shields the surface beside it, so the stress that is extrapolated is too low."""
    joint = table.inputs.joint
    _, height = joint.crack_site
    return height < -SHALLOWEST_GROOVE * joint.depth
