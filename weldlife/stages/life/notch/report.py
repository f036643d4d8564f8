"""A notch life's part of the report."""

from pathlib import Path

from weldlife.files.results import read_csv, read_json
from weldlife.report.blocks import EntryReport, Grid, Picture
from weldlife.report.figures import panels, picture
from weldlife.stages.life import files
from weldlife.stages.life.method import cycles_text

_COLUMNS = {
    "stress_range": "Membrane range, MPa",
    "bending_range": "Bending range, MPa",
    "distance": "Distance, mm",
    "effective_range": "Effective range, MPa",
    "cycles": "Cycles at this range",
    "damage_share": "Share of damage",
}


def report(folder: Path) -> EntryReport:
    summary = read_json(files.SUMMARY.inside(folder))
    rows = [[row[key] for key in _COLUMNS] for row in read_csv(files.HISTORY.inside(folder))[:200]]
    blocks: list[Picture | Grid] = [Grid("The load's cycles", tuple(_COLUMNS.values()), rows)]
    curve = [
        row
        for row in read_csv(files.further_table("sn_curve").inside(folder))
        if 100 < (row["cycles"] or 0) < 1e10
    ]
    if len(curve) > 1:
        figure, (panel,) = panels()
        for shown, style in ((curve, ":"), ([row for row in curve if row["in_table"]], "-")):
            lives, ranges = ([row[key] for row in shown] for key in ("cycles", "stress_range"))
            panel.loglog(lives, ranges, style, color="C0")
        if summary["cycles"]:
            panel.plot(summary["cycles"], summary["stress_range"], "o", color="C3")
        panel.set(xlabel="Cycles", ylabel="Largest nominal stress range, MPa")
        caption = (
            "Life under multiples of the load. Where dotted, Kf is outside its table, and the "
            "life is a lower bound."
        )
        blocks.append(picture(figure, caption))
    headline = (
        f"{cycles_text(summary['cycles'])}, at an effective range of "
        f"{summary['effective_range']:.0f} MPa"
    )
    if summary["method"] == "effective_notch_stress":
        headline += " (a design life, at the curve's probability of survival)"
    return EntryReport(headline, blocks, summary["warnings"])
