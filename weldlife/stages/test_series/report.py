"""A test series' part of the report."""

from pathlib import Path
from typing import Any

import numpy as np

from fitting.sn import SnFit
from weldlife.files.results import read_csv, read_json
from weldlife.report.blocks import Block, EntryReport, Equation, Grid, Picture
from weldlife.report.figures import fixed_panels, picture
from weldlife.stages.test_series import files

_FIGURES = {
    "stress_range": "Range at 2·10⁶ cycles (MPa)",
    "stress_range_97_5": "At 97.5 % survival (MPa)",
    "slope": "Slope k",
    "deviation": "s of log N",
    "scatter_index": "Scatter index, 2.5/97.5 %",
    "failures": "Failures",
    "run_outs": "Run-outs",
}
_BASES = {
    "plain_curve": "the plain metal's curve",
    "effective_curve": "the series' own curve in effective stress",
    "nominal_curve": "the series' own curve in nominal stress",
}
_SPECIMENS = {
    "specimen": "Specimen",
    "stress_range": "Stress range (MPa)",
    "cycles": "Cycles",
    "run_out": "Ran out",
    "kf": "Kf",
    "distance": "Distance (mm)",
    "effective_range": "Effective range (MPa)",
    "toe_radius": "Toe radius (mm)",
    "toe_angle": "Toe angle (degrees)",
    "predicted_cycles": "Predicted cycles",
}
METHOD = Equation(
    r"\log_{10} N = \log_{10} N_0 - k \log_{10} \frac{Δσ}{Δσ_0} + ε",
    "Δσ₀ is the range at N₀ = 2·10⁶ cycles, and ε is normal with the standard deviation s. The "
    "effective range is the nominal one times the specimen's Kf.",
)
_STRESSES = {"nominal": "stress_range", "effective": "effective_range"}


def report(folder: Path) -> EntryReport:
    summary = read_json(files.SUMMARY.inside(folder))
    rows = read_csv(files.SPECIMENS.inside(folder), text=["specimen"])
    fits = {kind: summary[kind] for kind in _STRESSES if summary[kind]}
    figures = [[kind, *(fit[key] for key in _FIGURES)] for kind, fit in fits.items()]
    blocks: list[Block] = [
        Grid("The fitted curves", ("Stress", *_FIGURES.values()), figures),
        _specimens(rows),
    ]
    indices = " and ".join(
        f"{fit['scatter_index']:.2f} in {kind} stress" for kind, fit in fits.items()
    )
    nominal = fits["nominal"]
    headline = (
        f"{nominal['stress_range']:.0f} MPa at 2·10⁶ cycles, slope {nominal['slope']:.1f}; "
        f"scatter index {indices}"
    )
    answer = (
        f"The tests' mean strength at 2·10⁶ cycles is a nominal range of "
        f"{nominal['stress_range']:.0f} MPa, on a slope of {nominal['slope']:.1f}. The scatter "
        f"index is {indices}."
    )
    plots = _plots(fits, rows, _BASES[summary["prediction"]["basis"]])
    return EntryReport(headline, blocks, summary["warnings"], None, answer, plots, method=[METHOD])


def _specimens(rows: list[dict[str, Any]]) -> Grid:
    columns = [key for key in _SPECIMENS if any(row.get(key) is not None for row in rows)]
    rows = [row | {"run_out": bool(row["run_out"])} for row in rows]
    header = [_SPECIMENS[key] for key in columns]
    return Grid("Specimens", header, [[row[key] for key in columns] for row in rows])


def _plots(fits: dict[str, Any], rows: list[dict[str, Any]], basis: str) -> Picture:
    def column(key: str) -> np.ndarray:
        return np.array([row[key] for row in rows], dtype=float)

    figure, (curves, lives) = fixed_panels(2, height=4)
    cycles, run_out = column("cycles"), column("run_out") > 0
    for colour, (kind, stored) in zip(("C0", "C1"), fits.items(), strict=False):
        fit = SnFit(**{key: stored[key] for key in SnFit.model_fields})
        stress = column(_STRESSES[kind])
        span = np.array([0.95 * stress.min(), 1.05 * stress.max()])
        for survival, style in ((0.975, ":"), (0.5, "-"), (0.025, ":")):
            curves.loglog(fit.life(span, survival), span, style, color=colour, linewidth=1)
        curves.plot(cycles[~run_out], stress[~run_out], "o", color=colour, label=kind)
        curves.plot(cycles[run_out], stress[run_out], ">", color=colour, fillstyle="none")
    curves.set(xlabel="Cycles", ylabel="Stress range (MPa)")
    curves.legend()

    predicted = column("predicted_cycles")
    span = np.array([np.nanmin([cycles, predicted]) / 2, np.nanmax([cycles, predicted]) * 2])
    for factor, style in ((1, "-"), (2, ":"), (0.5, ":")):
        lives.loglog(span, factor * span, style, color="grey", linewidth=1)
    lives.plot(cycles[~run_out], predicted[~run_out], "o", color="C2")
    lives.plot(cycles[run_out], predicted[run_out], ">", color="C2", fillstyle="none")
    lives.set(
        xlabel="Measured life (cycles)", ylabel="Predicted life (cycles)", xlim=span, ylim=span
    )
    return picture(
        figure,
        f"Left: S-N curves at 2.5, 50 and 97.5 % survival. Right: lives from {basis} against "
        "those measured, with a factor of 2 dotted. Triangles are run-outs.",
        name="sn curves",
    )
