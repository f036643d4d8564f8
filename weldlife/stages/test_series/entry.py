"""An entry of `test_series`, and the columns of its file."""

from typing import Literal, Self

from pydantic import Field, model_validator

from fem.joints.scan_keys import ScanKeys
from fem.notch.problem import NotchSettings
from fitting.notch import Method
from fitting.values import Value
from life.notch.critical_distance import CriticalLength, PlainCurve, Radii
from weldlife.files.sheets import Dimension, Quantity, SheetSource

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
COLUMNS = (NAME, RANGE, AMPLITUDE, STRESS, CYCLES, RUN_OUT, STATUS, FAILED, KF, SCAN, NOTCH)


class SeriesMethod(Value):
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


class SeriesEntry(SheetSource, SeriesMethod):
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
        self.check_names(*COLUMNS)
        return self
