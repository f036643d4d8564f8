"""A notch life's part of the report."""

from pathlib import Path

from weldlife.files.results import read_csv, read_json
from weldlife.report.blocks import Block, EntryReport, Equation, Grid, Picture
from weldlife.report.figures import fixed_panels, picture
from weldlife.stages.life import files
from weldlife.stages.life.doubts import cycles_text
from weldlife.stages.life.rows import Row, Rows

_MOST_ROWS = 200
_SHORTEST_DRAWN, _LONGEST_DRAWN = 100, 1e10  # cycles
_COLUMNS = {
    "stress_range": "Membrane range (MPa)",
    "bending_range": "Bending range (MPa)",
    "count": "Cycles in a pass",
    "distance": "Distance (mm)",
    "effective_range": "Effective range (MPa)",
    "cycles": "Life at this range (cycles)",
    "damage_share": "Share of damage",
}


MINER = Equation(
    r"D = \sum \frac{n_i}{N_i}",
    "Miner's sum D of nᵢ cycles, each with the life Nᵢ, is taken to its value at failure.",
)


def report(folder: Path, equation: Equation, design_basis: str = "") -> EntryReport:
    """`design_basis` is given if the life is a design life, and says on what."""
    summary = read_json(files.SUMMARY.inside(folder))
    classes = read_csv(files.HISTORY.inside(folder))
    blocks: list[Block] = [_classes(classes)]
    curve = read_csv(files.further_table("sn_curve").inside(folder))
    curve = [row for row in curve if not row["above_yield"]]
    curve = [row for row in curve if _SHORTEST_DRAWN < (row["cycles"] or 0) < _LONGEST_DRAWN]
    # Bending that cancels the membrane stress leaves no range on the surface to draw against.
    if len(curve) > 1 and summary["stress_range"] > 0:
        blocks.append(_sn_curve(curve, summary))
    effective = summary["effective_range"]
    headline = f"{cycles_text(summary['cycles'])}, at an effective range of {effective:.0f} MPa"
    life = "endless" if summary["cycles"] is None else cycles_text(summary["cycles"])
    whose = "The most damaging cycles have" if len(classes) > 1 else "The load has"
    answer = f"The life is {life}."
    if design_basis:
        headline += f" (a design life, {design_basis})"
        answer += f" It is a design life, {design_basis}."
    answer += f" {whose} an effective range of {effective:.0f} MPa."
    method = [equation, MINER] if len(classes) > 1 else [equation]
    return EntryReport(headline, blocks, summary["warnings"], answer=answer, method=method)


def _classes(classes: Rows) -> Grid:
    caption = "The load's cycles"
    if len(classes) > _MOST_ROWS:
        caption = f"The {_MOST_ROWS} classes of cycles that do most damage; history.csv has more"
        classes = sorted(classes, key=lambda row: -row["damage_share"])[:_MOST_ROWS]
    idle = {key for key in ("bending_range", "distance") if not any(row[key] for row in classes)}
    columns = [key for key in _COLUMNS if key not in idle]
    classes = [row | {"cycles": row["cycles"] or "endless"} for row in classes]
    rows = [[row[key] for key in columns] for row in classes]
    return Grid(caption, [_COLUMNS[key] for key in columns], rows)


def _sn_curve(curve: Rows, summary: Row) -> Picture:
    figure, (panel,) = fixed_panels()
    for shown, style in ((curve, ":"), ([row for row in curve if row["in_table"]], "-")):
        lives, ranges = ([row[key] for row in shown] for key in ("cycles", "stress_range"))
        panel.loglog(lives, ranges, style, color="C0")
    if summary["cycles"]:
        panel.plot(summary["cycles"], summary["stress_range"], "o", color="C3")
    panel.set(xlabel="Cycles", ylabel="Largest nominal stress range (MPa)")
    caption = "Life under multiples of the load, up to yield."
    if not all(row["in_table"] for row in curve):
        caption += " Where dotted, Kf is outside its table, and the life is a lower bound."
    return picture(figure, caption, name="sn curve")
