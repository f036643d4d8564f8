"""One cracked part's life, its scatter and its S-N curve, whatever the kind of crack."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from pydantic import Field

from fitting.values import Floats, Value
from life.lives import ARREST, FEW_PASSES, STOP_REASONS, CrackModel, Lives, grow
from life.loading import Spectrum
from life.scatter import Sample
from life.surface_intensity import PLATE_FLAGS
from weldlife.stages.life.method import finite
from weldlife.stages.life.prediction import Prediction, Rows

# Nearly every life ends outside a handbook solution's range, so a short stay there is only listed.
_PLATE_FLAG_SHARE = 0.05
_FLAG_SHARE = 0.001
_AMONG_RANDOM = "in the random parts, "


class MeasuredLife(Value):
    """A test result, to set beside the prediction."""

    stress_range: float = Field(gt=0, description="The load's greatest range in the test, MPa")
    cycles: float = Field(gt=0, description="The life from the entry's initial cracks")


@dataclass
class Assessment:
    """Gathers a Prediction. `model` gives the cracked part under a load."""

    model: Callable[[Spectrum], CrackModel]
    spectrum: Spectrum
    warnings: list[str]
    stress_ranges: tuple[float, ...]
    measured: tuple[MeasuredLife, ...]
    delay: float = 0.0
    details: dict[str, Any] = field(default_factory=dict)
    tables: dict[str, Rows] = field(default_factory=dict)

    def run(self, start: Floats | None, sample: Sample | None) -> Lives:
        """Grow the random parts and the S-N levels, and return the life to report.

        That is the life from `start` or, without one, the median random part's.
        """
        if sample:
            lives = self._grow(self.spectrum, sample.starts, sample.factors, _AMONG_RANDOM)
            self._record_scatter(sample, lives)
        levels = {*self.stress_ranges, *(test.stress_range for test in self.measured)}
        if levels:
            self.tables["sn_curve"] = [
                self._level(level, start, sample) for level in sorted(levels)
            ]
        if start is not None:
            return self._traced(start, 1.0)
        assert sample
        median = np.argsort(lives.cycles, kind="stable")[(len(lives.cycles) - 1) // 2]
        self.details["life_of"] = "the median random part"
        return self._traced(sample.starts[median], sample.factors[median])

    def prediction(self, method: str, life: Lives, history: Rows) -> Prediction:
        cycles, reason = finite(life.cycles[0]), STOP_REASONS[life.reasons[0]]
        if cycles == 0:
            self.warnings.append(f"the part fails by {reason} on its first cycle")
        limits = self.details["limits"]
        if reason == "breakthrough" and not (limits["toughness"] or limits["yield_strength"]):
            self.warnings.append(
                "neither a toughness nor a yield_strength is given, so the part may break sooner"
            )
        if self.spectrum.ordered or self.spectrum.cycles != 1:
            self.details["cycles_in_a_pass"] = self.spectrum.cycles
            self.details["passes"] = cycles and cycles / self.spectrum.cycles
        return Prediction(method, cycles, reason, self.warnings, history, self.details, self.tables)

    def _traced(self, start: Floats, factor: float) -> Lives:
        life = self._grow(self.spectrum, [start], np.array([factor]), "")
        if self.delay and life.cycles[0] > 0:
            life.trace = [life.trace[0], *((n + self.delay, sizes) for n, sizes in life.trace)]
        return life

    def _grow(self, spectrum: Spectrum, starts: list[Floats], factors: Floats, where: str) -> Lives:
        model = self.model(spectrum)
        lives = grow(model, starts, spectrum, factors)
        shares = dict(zip(model.flags, lives.flagged_shares().tolist(), strict=True))
        shares = {flag: share for flag, share in shares.items() if share > 0}
        if not where or where == _AMONG_RANDOM:
            self.details["outside_range_in_scatter" if where else "outside_range"] = shares
        repeats = where.startswith("at") or "life_of" in self.details
        for flag, share in shares.items():
            said = repeats and any(flag in text for text in self.warnings)
            if not said and share >= (_PLATE_FLAG_SHARE if flag in PLATE_FLAGS else _FLAG_SHARE):
                percent = float(f"{100 * share:.2g}")
                self.warnings.append(f"{where}for {percent:g} % of the life {flag}")
        for flag, count in zip(model.flags, lives.flagged_arrests(), strict=True):
            doubt = f"in doubt, since there {flag}"
            if count and not (repeats and any(doubt in text for text in self.warnings)):
                arrests = "the arrest is" if len(starts) == 1 else f"{count} arrest(s) are"
                self.warnings.append(f"{where}{arrests} {doubt}")
        if not lives.in_order:
            self.warnings.append(
                f"{where}a life is under {FEW_PASSES} passes of the load. "
                "Its cycles were averaged, so the life may be off by up to one pass"
            )
        lives.cycles[lives.cycles > 0] += self.delay
        return lives

    def _level(
        self, stress_range: float, start: Floats | None, sample: Sample | None
    ) -> dict[str, Any]:
        if not self.spectrum.ranges.any():
            raise ValueError("a load with no range on the surface cannot be scaled to a range")
        spectrum = self.spectrum.scaled(stress_range / self.spectrum.ranges.max())
        where = f"at {stress_range:g} MPa, "
        row: dict[str, Any] = {"stress_range": stress_range}
        if start is not None:
            life = self._grow(spectrum, [start], np.ones(1), where)
            row |= {"cycles": finite(life.cycles[0]), "stop_reason": STOP_REASONS[life.reasons[0]]}
        if sample:
            cycles = self._grow(spectrum, sample.starts, sample.factors, where).cycles
            row.setdefault("cycles", _percentile(cycles, 50))
            row |= {f"cycles_{p:g}": _percentile(cycles, p) for p in sample.scatter.percentiles}
        for test in self.measured:
            if test.stress_range == stress_range:
                failed = float(100 * (cycles <= test.cycles).mean()) if sample else None
                beside = {"predicted": row["cycles"], "percent_failed": failed}
                self.details.setdefault("measured", []).append(test.model_dump() | beside)
        return row

    def _record_scatter(self, sample: Sample, lives: Lives) -> None:
        scatter = sample.scatter
        reasons = [STOP_REASONS[reason] for reason in lives.reasons]
        self.details["scatter"] = {
            "samples": scatter.samples,
            "seed": scatter.seed,
            "percentiles": {f"{p:g}": _percentile(lives.cycles, p) for p in scatter.percentiles},
            "stop_reasons": dict(Counter(reasons).most_common()),
        }
        if thin := [p for p in scatter.percentiles if min(p, 100 - p) * scatter.samples < 500]:
            self.warnings.append(
                f"under 5 of the {scatter.samples} samples lie beyond the {thin[0]:g} % life, "
                "so it is rough; add samples"
            )
        if at_once := int((lives.cycles == 0).sum()):
            self.warnings.append(f"{at_once} random part(s) are at a limit from the start")
        self.tables["lives"] = [
            {"sample": n + 1, "cycles": finite(lives.cycles[n]), "stop_reason": reasons[n]}
            | {"rate_factor": float(sample.factors[n]), "cracks": max(1, len(start) // 3)}
            for n, start in enumerate(sample.starts)
        ]
        failed = np.sort(lives.cycles[lives.reasons != ARREST])
        # Every one of the earliest failures, which matter most, and a selection of the rest.
        ranks = np.rint(np.geomspace(1, max(len(failed), 1), 500)).astype(int)
        self.tables["failure_probability"] = [
            {
                "cycles": float(cycles),
                "probability": failed.searchsorted(cycles, "right") / scatter.samples,
            }
            for cycles in np.unique(failed[ranks[ranks <= len(failed)] - 1])
        ] or [{"cycles": None, "probability": 0.0}]


def _percentile(cycles: Floats, percent: float) -> float | None:
    """The least life by which that share has failed; None if so many never do."""
    return finite(np.percentile(cycles, percent, method="inverted_cdf"))
