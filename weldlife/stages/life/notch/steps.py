"""A life from a notch table: each class of cycles on its own, then Miner's sum."""

from pathlib import Path
from typing import ClassVar

import numpy as np

from life.loading import Spectrum
from life.miner import spectrum_life
from life.notch.lives import ClassLives, Ranges, combined
from weldlife.stages.life.load import Load
from weldlife.stages.life.method import finite
from weldlife.stages.life.prediction import Prediction
from weldlife.stages.life.steps import LifeTask
from weldlife.stages.table_source import TableSource
from weldlife.tables.notch import NotchTable

FEWEST_CYCLES = 1e4
MOST_ROWS = 2000


class NotchLifeTask(LifeTask):
    method: ClassVar[str]
    source: TableSource
    load: Load
    damage_sum: float = 1.0

    def lives(self, table: NotchTable, ranges: Ranges, constant: bool) -> ClassLives:
        raise NotImplementedError

    def warnings(self, table: NotchTable, spectrum: Spectrum, cycles: float) -> list[str]:
        raise NotImplementedError

    def doubts_of(self, lives: ClassLives, constant: bool) -> list[str]:
        return []

    def further_tables(self) -> tuple[str, ...]:
        return ("sn_curve",)

    def predict(self, out: Path) -> Prediction:
        table = self.source.read(out, NotchTable)
        spectrum, warnings = self.load.read()
        signed = {"tension": spectrum.membrane @ (1, -1), "bending": spectrum.bending @ (1, -1)}
        ranges = {load: part for load, part in signed.items() if load in table.peaks}
        constant = len(np.unique(np.abs(list(signed.values())), axis=1).T) == 1
        lives = self.lives(table, ranges, constant)
        damage = spectrum.shares / lives.cycles
        cycles = spectrum_life(spectrum, self.damage_sum * lives.cycles)

        warnings += [
            *table.warnings,
            *self.warnings(table, spectrum, cycles),
        ]
        warnings += self.doubts_of(lives, constant)
        if lives.outside_curve.any() and (
            not damage.any() or damage @ lives.outside_curve > 0.01 * damage.sum()
        ):
            needed = lives.distance[np.argmax(np.where(lives.outside_curve, damage, -1))]
            shortest, longest = table.valid_range["distance"]
            warnings.append(
                f"Kf is needed at {needed:.2g} mm, outside the table's {shortest:.2g} to "
                f"{longest:.2g} mm, so this life is only a lower bound; add that distance to the "
                "notch entry"
            )
        if np.any(signed["tension"] * signed["bending"] < 0):
            warnings.append(
                "where bending opposes the membrane stress, only the greater of the two is "
                "counted, which is safe"
            )
        if cycles < FEWEST_CYCLES:
            warnings.append(
                f"under {FEWEST_CYCLES:,.0f} cycles the metal yields, and an elastic stress does "
                "not decide the life"
            )

        worst = np.argsort(-damage, kind="stable")[:MOST_ROWS]
        history = [
            {
                "stress_range": abs(signed["tension"][i]),
                "bending_range": signed["bending"][i] * (np.sign(signed["tension"][i]) or 1),
                "count": spectrum.counts[i],
                "distance": lives.distance[i],
                "effective_range": lives.effective_range[i],
                "cycles": finite(lives.cycles[i]),
                "damage_share": damage[i] / (damage.sum() or 1),
            }
            for i in np.sort(worst)
        ]
        nominal = combined(ranges)[worst[0]]
        details = {
            "stress_range": float(spectrum.ranges.max()),
            "effective_range": lives.effective_range[worst[0]],
            "factor": lives.effective_range[worst[0]] / nominal if nominal else None,
            "distance": lives.distance[worst[0]],
        }
        reason = "fatigue_limit" if np.isinf(cycles) else "failure"
        tables = {"sn_curve": self._sn_curve(table, spectrum, ranges, constant)}
        return Prediction(self.method, finite(cycles), reason, warnings, history, details, tables)

    def _sn_curve(
        self, table: NotchTable, spectrum: Spectrum, ranges: Ranges, constant: bool
    ) -> list[dict]:
        """Lives under multiples of the load, against its largest nominal range."""
        rows = []
        for scale in np.geomspace(0.5, 2, 21 if len(spectrum.counts) < MOST_ROWS else 5):
            lives = self.lives(
                table, {load: scale * part for load, part in ranges.items()}, constant
            )
            cycles = spectrum_life(spectrum, self.damage_sum * lives.cycles)
            outside = (
                (spectrum.shares / lives.cycles) @ lives.outside_curve * cycles
                if np.isfinite(cycles)
                else 0
            )
            rows.append(
                {
                    "stress_range": scale * spectrum.ranges.max(),
                    "cycles": finite(cycles),
                    "in_table": int(outside < 0.01),
                }
            )
        return rows
