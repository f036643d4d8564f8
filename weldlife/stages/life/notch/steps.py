"""A life from a notch table: each class of cycles on its own, then Miner's sum."""

from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from fitting.values import Floats
from life.loading import Spectrum
from weldlife.stages.life.load import Load
from weldlife.stages.life.method import finite
from weldlife.stages.life.prediction import Prediction
from weldlife.stages.life.steps import LifeTask
from weldlife.stages.table_source import TableSource
from weldlife.tables.notch import NotchTable

FEWEST_CYCLES = 1e4
MOST_ROWS = 2000
# By load, each class's nominal range. Ranges of opposite sign are out of phase.
Ranges = dict[str, Floats]


@dataclass(frozen=True)
class Lives:
    """For each class of cycles."""

    cycles: Floats
    effective_range: Floats
    distance: Floats
    outside: NDArray[np.bool_]
    """Whether Kf was needed outside its table."""
    doubts: tuple[str, ...] = ()


def combined(parts: list[Floats]) -> Floats:
    """A bound on the range from each load's signed part, as their maxima differ in place."""
    stacked = np.array(np.broadcast_arrays(*parts))
    return np.maximum(stacked.clip(0).sum(axis=0), (-stacked).clip(0).sum(axis=0))


class NotchLifeTask(LifeTask):
    method: ClassVar[str]
    source: TableSource
    load: Load
    damage_sum: float = 1.0

    def lives(self, table: NotchTable, ranges: Ranges, constant: bool) -> Lives:
        raise NotImplementedError

    def warnings(self, table: NotchTable, spectrum: Spectrum, cycles: float) -> list[str]:
        raise NotImplementedError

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
        cycles = _cycles_to_failure(spectrum, self.damage_sum * lives.cycles)

        warnings += [*table.warnings, *self.warnings(table, spectrum, cycles), *lives.doubts]
        if lives.outside.any() and (
            not damage.any() or damage @ lives.outside > 0.01 * damage.sum()
        ):
            needed = lives.distance[np.argmax(np.where(lives.outside, damage, -1))]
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
        nominal = combined(list(ranges.values()))[worst[0]]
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
            cycles = _cycles_to_failure(spectrum, self.damage_sum * lives.cycles)
            outside = (
                (spectrum.shares / lives.cycles) @ lives.outside * cycles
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


def _cycles_to_failure(spectrum: Spectrum, lives: Floats) -> float:
    """The cycles at which Miner's sum reaches 1. Blocks are applied in their order."""
    damage = spectrum.counts / lives
    if not damage.any():
        return np.inf
    passes = 1 / damage.sum()
    if not spectrum.ordered or passes > 1e6:
        return float(passes * spectrum.cycles)
    whole = np.ceil(passes) - 1
    left, reached = 1 - whole * damage.sum(), np.r_[0, damage.cumsum()]
    block = int(np.clip(np.searchsorted(reached, left) - 1, *np.flatnonzero(damage)[[0, -1]]))
    return float(
        whole * spectrum.cycles
        + spectrum.counts[:block].sum()
        + (left - reached[block]) * lives[block]
    )
