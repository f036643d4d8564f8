"""A critical-distance life's part of the report."""

from pathlib import Path

from weldlife.report.blocks import EntryReport, Equation
from weldlife.stages.life.notch import report as notch

LIFE = Equation(
    r"N = N_0 \left( \frac{Δσ_0}{K_f(d) \, Δσ} \right)^k",
    "The plain metal lasts N₀ cycles at the range Δσ₀, on the slope k. K_f is the notch's factor "
    "on the nominal range Δσ, over a region whose size d is a multiple of the critical length. "
    "Where that length depends on the life N, the two are solved together.",
)


def report(folder: Path) -> EntryReport:
    return notch.report(folder, LIFE)
