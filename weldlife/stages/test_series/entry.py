"""An entry of `test_series`, and the specimens in its table."""

from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from fem.joints.scan_keys import ScanKeys
from fem.notch.problem import NotchSettings
from fitting.notch import Method
from fitting.values import Floats, Value
from life.notch.critical_distance import CriticalLength, PlainCurve, Radii
from weldlife.files.sheets import Dimension, Quantity, Sheet, SheetSource
from weldlife.files.sheets.headings import name_key

MOST_SPECIMENS = 10_000
NAME = Quantity("specimen", aliases=("name", "id", "no", "number", "시편"))
RANGE = Quantity(
    "stress_range",
    Dimension.STRESS,
    ("nominal stress range", "range", "Δσ", "ΔS", "응력범위"),
    "MPa",
)
AMPLITUDE = Quantity("stress_amplitude", Dimension.STRESS, ("amplitude", "sigma_a", "σa"), "MPa")
STRESS = Quantity("stress", Dimension.STRESS, ("nominal stress", "σ", "s"), "MPa")
CYCLES = Quantity("cycles", Dimension.CYCLES, ("cycles to failure", "life", "nf", "n", "수명"))
RUN_OUT = Quantity("run_out", aliases=("runout", "run outs", "censored", "unbroken", "durchläufer"))
STATUS = Quantity("status", aliases=("result", "outcome"))
FAILED = Quantity("failed", aliases=("failure", "broken", "fractured"))
KF = Quantity("kf", aliases=("notch factor", "fatigue notch factor"))
SCAN = Quantity("scan", aliases=("scan file",))
NOTCH = Quantity("notch", aliases=("notch table",))
_QUANTITIES = (NAME, RANGE, AMPLITUDE, STRESS, CYCLES, RUN_OUT, STATUS, FAILED, KF, SCAN, NOTCH)
# Words that mean the same under any heading, unlike yes and no.
_FAILURES = ("failed", "failure", "fail", "broken", "bruch", "파단")
_SURVIVALS = ("runout", "ro", "unbroken", "survived", "durchläufer", "미파단")
_OUTCOMES = {name_key(word) for word in (*_FAILURES, *_SURVIVALS)}


class Specimen(Value):
    name: str
    row: int
    stress_range: float
    cycles: float
    run_out: bool
    kf: float | None
    scan: str
    notch: str


class Assessment(Value):
    """How a series is evaluated."""

    load: Literal["tension", "bending"] = Field("tension", description="What the nominal stress is")
    slope: float | None = Field(None, gt=0, description="k of both curves; fitted if left out")
    plain_curve: PlainCurve | None = Field(None, description="Of unnotched metal, to predict lives")
    length: CriticalLength | None = Field(None, description="L, for Kf from scans or notch tables")
    distance: float | None = Field(
        None, gt=0, description="A fixed size of region in place of length, mm"
    )
    region: Method = Field("volume", description="What the stress is averaged over")
    radii: Radii = Field(
        "paper", description="paper: area L and volume 1.363 L; exact: 1.320 L and 1.535 L"
    )

    @model_validator(mode="after")
    def _one_distance(self) -> Self:
        if self.length and self.distance:
            raise ValueError("give length or distance, not both")
        if self.length and not self.plain_curve:
            raise ValueError("length needs plain_curve, as the distance follows the predicted life")
        return self


class SeriesEntry(SheetSource, Assessment):
    """Fatigue tests: a row a specimen, with its stress, cycles, and Kf, scan or notch table."""

    scan: ScanKeys | None = Field(
        None, description="The keys of a scan joint, for the `scan` column"
    )
    notch: NotchSettings | None = Field(
        None, description="The keys of a notch entry, for the scans"
    )
    material: str | None = Field(None, description="An entry of `materials`, for the scans")

    @model_validator(mode="after")
    def _known_columns(self) -> Self:
        self.check_names(*_QUANTITIES)
        return self

    def specimens(self) -> tuple[list[Specimen], list[str]]:
        """The table's rows, and any doubts about them."""
        sheet = self.read().in_order(RANGE, CYCLES)
        if len(sheet) > MOST_SPECIMENS:
            raise ValueError(
                f"{sheet.name} has {len(sheet):,} rows, over the limit of {MOST_SPECIMENS:,}"
            )
        warnings, blank = list(sheet.warnings), [""] * len(sheet)
        if unused := [sheet.headers[n - 1] for n in sheet.remaining(*_QUANTITIES)]:
            warnings.append(
                f"{sheet.name}: {', '.join(map(repr, unused[:6]))} is not used; if it marks "
                "run-outs or gives Kf, name it under columns"
            )
        stress, cycles = _ranges(sheet, warnings), sheet.numbers(CYCLES)
        kf = sheet.numbers(KF, allow_blank=True) if sheet.has(KF) else np.full(len(sheet), np.nan)
        for name, values in (("stress", stress), ("cycles", cycles), ("Kf", kf)):
            if np.any(values <= 0):
                raise ValueError(
                    f"{sheet.name}, row {sheet.rows[np.argmax(values <= 0)]}: {name} must be "
                    "above zero"
                )
        if not 5 < np.median(stress) < 3000:
            warnings.append(
                f"the median stress range is {np.median(stress):g} MPa; if it is not, set units"
            )
        if np.median(cycles) < 1000:
            warnings.append(
                f"the median life is {np.median(cycles):g} cycles; if it is not, set units"
            )
        names, scans, notches = (
            sheet.texts(q) if sheet.has(q) else blank for q in (NAME, SCAN, NOTCH)
        )
        run_outs = _run_outs(sheet)
        repeated = np.sum((cycles == cycles.max()) & ~run_outs)
        if repeated > 1:
            warnings.append(
                f"{repeated} failures share the longest life; if they are run-outs, mark them in "
                "a run_out column"
            )
        return [
            Specimen(
                name=names[i] or f"row {row}",
                row=int(row),
                stress_range=stress[i],
                cycles=cycles[i],
                run_out=bool(run_outs[i]),
                kf=None if np.isnan(kf[i]) else kf[i],
                scan=scans[i],
                notch=notches[i],
            )
            for i, row in enumerate(sheet.rows)
        ], warnings


def _ranges(sheet: Sheet, warnings: list[str]) -> Floats:
    if not sheet.has(RANGE) and sheet.has(AMPLITUDE):
        return 2 * sheet.numbers(AMPLITUDE)
    if not sheet.has(RANGE) and sheet.has(STRESS):
        warnings.append(
            f"{sheet.name}: the stress is read as a range; head it stress_range or "
            "stress_amplitude to be sure"
        )
        return sheet.numbers(STRESS)
    return sheet.numbers(RANGE)


def _run_outs(sheet: Sheet) -> np.ndarray:
    if sheet.has(RUN_OUT):
        return sheet.flags(RUN_OUT)
    for quantity in (STATUS, FAILED):
        if sheet.has(quantity):
            # Only words tell which way a status goes, and only yes and no suit `failed`.
            worded = [name_key(text) in _OUTCOMES for text in sheet.texts(quantity)]
            if all(worded):
                return sheet.flags(quantity)
            if quantity is FAILED and not any(worded):
                return ~sheet.flags(quantity)
            raise ValueError(
                f"{sheet.name}: write `failed` or `run-out` in every row of {quantity.name}, or "
                "head a column of yes and no run_out"
            )
    return np.zeros(len(sheet), bool)
