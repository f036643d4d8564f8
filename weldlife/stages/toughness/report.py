"""A `toughness` entry's part of the report."""

from pathlib import Path

from weldlife.files.results import read_csv, read_json
from weldlife.report.blocks import EntryReport, Grid
from weldlife.report.figures import panels, picture
from weldlife.stages.toughness import files

GAUGES = {"load_line": "Load-line displacement, mm", "mouth": "Mouth opening, mm"}
LABELS = {"eta": "η", "j": "J, kJ/m²", "k_j": "K_J, MPa√m"}


def report(folder: Path) -> EntryReport:
    summary, rows = read_json(files.SUMMARY.inside(folder)), read_csv(files.HISTORY.inside(folder))
    rows = [*rows[:: 1 + len(rows) // 2000], rows[-1]]
    history = {name: [0, *(row[name] for row in rows)] for name in rows[0]}
    displacement, force = history["displacement"], [value / 1000 for value in history["force"]]
    unloaded = summary["displacement"] - summary["compliance"] * summary["force"]

    figure, (record, growth) = panels(2)
    record.plot(displacement, force)
    record.fill([*displacement, unloaded], [*force, 0], alpha=0.15, label="Plastic area")
    record.set(xlabel=GAUGES[summary["gauge"]], ylabel="Force, kN")
    growth.plot(displacement[1:], history["j"][1:], label="With the table's η")
    headline = f"J = {summary['j']:.4g} kJ/m², K_J = {summary['k_j']:.1f} MPa√m"
    if summary["eta_standard"]:
        growth.plot(displacement[1:], history["j_standard"][1:], "k--", label="With ASTM E1820's")
        headline += f" ({summary['k_j_standard']:.1f} with the standard's η)"
    growth.set(xlabel=GAUGES[summary["gauge"]], ylabel="J, kJ/m²")
    for panel in (record, growth):
        panel.legend(loc="lower right")
    values = [[label, summary[key], summary[f"{key}_standard"]] for key, label in LABELS.items()]
    return EntryReport(
        headline,
        [
            picture(figure, "The record from the top of its elastic range to the point assessed"),
            Grid("At the point assessed", ["Quantity", "This table", "ASTM E1820"], values),
        ],
        warnings=summary["warnings"],
    )
