"""A hot-spot life's part of the report."""

from dataclasses import replace
from pathlib import Path

from weldlife.files.results import read_json
from weldlife.report.blocks import EntryReport, Equation
from weldlife.stages.life import files
from weldlife.stages.life.notch import report as notch

LIFE = Equation(
    r"N = 2 \cdot 10^6 \left( \frac{f \, \text{FAT}}{Δσ_\text{hs}} \right)^m \qquad "
    r"f = \left( \frac{25 \, \text{mm}}{t} \right)^n",
    "After IIW, down to the curve's knee. Δσ_hs is the range of the hot-spot stress. t is the "
    "plate's thickness, or its width for a toe on its edge, and f is at most 1. No life is longer "
    "than on the parent metal's curve, whose slope is 5.",
)


def report(folder: Path) -> EntryReport:
    summary = read_json(files.SUMMARY.inside(folder))
    shared = notch.report(folder, LIFE, f"on FAT {summary['fat']:g}")
    factors = " and ".join(f"{k:.3f} in {load}" for load, k in summary["hot_spot"].items())
    basis = (
        f"The effective range is that of the hot-spot stress. By {summary['stress_by']}, its "
        f"factor is {factors}. The plate's thickness multiplies the class by "
        f"{summary['thickness_factor']:.3g}."
    )
    used = {
        "curve.fat": f"{summary['fat']:g} MPa",
        "thickness_exponent": f"{summary['thickness_exponent']:g}",
    }
    return replace(shared, blocks=[basis, *shared.blocks], used=used)
