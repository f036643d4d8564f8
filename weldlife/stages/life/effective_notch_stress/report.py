"""An effective notch stress life's part of the report."""

from pathlib import Path

from weldlife.report.blocks import EntryReport, Equation
from weldlife.stages.life.notch import report as notch

LIFE = Equation(
    r"N = 2 \cdot 10^6 \left( \frac{\text{FAT}}{K_t \, Δσ} \right)^m",
    "After IIW, down to the curve's knee. K_t is the peak stress at a toe of 1 mm radius over the "
    "nominal stress, whose range is Δσ. It is at least 1.6, and at least 1.6 times the hot-spot "
    "factor. No life is longer than on the parent metal's curve, whose slope is 5.",
)


def report(folder: Path) -> EntryReport:
    return notch.report(folder, LIFE, "at the curve's probability of survival")
