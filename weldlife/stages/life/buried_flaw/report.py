"""A buried flaw in the report: its front as it grows and opens, and its history."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize

from fitting.buried import BURIED, FROM_ABOVE
from fitting.values import Floats
from life.intensity.buried.flaws import Section
from weldlife.files.results import read_csv, read_json
from weldlife.report.blocks import EntryReport, Equation, Picture
from weldlife.report.entries import Subject
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.sketches.flaws import SketchedFlaw
from weldlife.report.subjects import joint_picture
from weldlife.stages.life import files
from weldlife.stages.life.crack_growth.report import Blocks, column, crack_report, grid
from weldlife.stages.life.doubts import cycles_text
from weldlife.stages.life.load.report import loads_of
from weldlife.stages.life.rows import Row, Rows

_FRONTS = 12
_EVENTS = {
    "cycles": "Cycles",
    "event": "The flaw",
    "height": "Height after it (mm)",
    "length": "Length after it (mm)",
}
_TIPS = {"upper": "upper tip", "lower": "lower tip", "end": "end"}
INTENSITY = Equation(
    r"K = \int σ(x) \, h(x) \, dx",
    "This is K at each tip and at the ends. σ is the uncracked section's stress at the depth x, "
    "and h the flaw's weight function in its wall. Once the flaw breaks a surface, it goes on as "
    "a surface crack.",
)


def drawing(summary: Row, folder: Path, subject: Subject) -> Picture | None:
    first = read_csv(files.HISTORY.inside(folder))[0]
    centre = (first["upper_tip"] + first["lower_tip"]) / 2
    flaw = SketchedFlaw(first["height"], first["length"], centre_depth=centre)
    return joint_picture(subject.joint, loads_of(summary), [flaw], ", with its initial flaw")


def report(folder: Path) -> EntryReport:
    summary, rows = read_json(files.SUMMARY.inside(folder)), read_csv(files.HISTORY.inside(folder))
    section, opening = Section(**summary["section"]), summary["cycles_to_surface"]
    blocks: Blocks = [_fronts(rows, section), _history(rows, section, opening)]
    if summary["events"]:
        blocks.append(grid("Changes of shape", _EVENTS, summary["events"]))
    whole = crack_report(folder, summary, blocks, [INTENSITY])
    if not opening:
        return whole
    note = f"breaks the surface after {cycles_text(opening)}"
    headline, answer = f"{whole.headline}; it {note}", f"{whole.answer} The flaw {note}."
    return replace(whole, headline=headline, answer=answer)


def _outline(flaw: Row, width: float) -> tuple[Floats, Floats]:
    """An ellipse, or half of one; a rectangle once it spans the width."""
    upper, lower, half_length = flaw["upper_tip"], flaw["lower_tip"], flaw["length"] / 2
    if flaw["length"] >= width * (1 - 1e-9):
        along = half_length * np.array([-1, 1, 1, -1, -1])
        return along, np.array([upper, upper, lower, lower, upper])
    if flaw["state"] == BURIED:
        centre, reach, turn = (upper + lower) / 2, flaw["height"] / 2, 2 * np.pi
    elif flaw["state"] == FROM_ABOVE:
        centre, reach, turn = upper, flaw["height"], np.pi
    else:
        centre, reach, turn = lower, -flaw["height"], np.pi
    angles = np.linspace(0, turn, 121)
    return half_length * np.cos(angles), centre + reach * np.sin(angles)


def _fronts(rows: Rows, section: Section) -> Picture:
    figure, (panel,) = fixed_panels(height=3.2, wide=True)
    heights = column(rows, "height")
    targets = np.linspace(heights[0], heights[-1], _FRONTS)
    shown = {0, len(rows) - 1, *np.abs(heights[:, None] - targets).argmin(axis=0).tolist()}
    opened = {n for n in range(1, len(rows)) if rows[n]["state"] != rows[n - 1]["state"]}
    breaking = {n - 1 for n in opened}
    colours = ScalarMappable(Normalize(0, rows[-1]["cycles"] or 1), colormaps["viridis"])
    for n in sorted(shown | opened | breaking):
        colour = "red" if n in breaking else colours.to_rgba(rows[n]["cycles"])
        style = "--" if n in breaking else "-"
        panel.plot(*_outline(rows[n], section.width), style, color=colour, lw=1.1)
    _mark_plate(panel, section)
    half = min(section.width / 2, max(0.6 * rows[-1]["length"], 1.5 * section.height))
    panel.set(xlim=(-half, half), xlabel="Position along the weld (mm)")
    figure.colorbar(colours, ax=panel, label="Cycles")
    return picture(
        figure,
        "The front as it grows; dashed at the moment before it breaks the surface",
        name="flaw fronts",
    )


def _mark_plate(panel: Any, section: Section) -> None:
    """Depth runs down the panel, and the caps are shaded."""
    for start, end in ((section.top, 0), (section.thickness, section.bottom)):
        panel.axhspan(start, end, color="0.92", lw=0, zorder=0)
    panel.set(ylim=(section.bottom, section.top), ylabel="Depth below the plate's surface (mm)")


def _history(rows: Rows, section: Section, opening: float | None) -> Picture:
    figure, (tips, length, k) = fixed_panels(3, height=3.0)
    cycles = column(rows, "cycles")
    tips.fill_between(cycles, column(rows, "upper_tip"), column(rows, "lower_tip"), alpha=0.5)
    _mark_plate(tips, section)
    length.plot(cycles, column(rows, "length"))
    length.set(ylabel="Length 2c (mm)", ylim=(0, None))
    for tip, label in _TIPS.items():
        k_range = column(rows, f"k_range_{tip}")
        k.plot(cycles, np.where(k_range > 0, k_range, np.nan), label=label)
    k.set(ylabel="Greatest ΔK (MPa√m)", ylim=(0, None))
    k.legend()
    for panel in (tips, length, k):
        if opening:
            panel.axvline(opening, color="red", ls="--", lw=0.8)
        panel.set(xlabel="Cycles")
        panel.ticklabel_format(axis="x", scilimits=(-3, 4))
    return picture(
        figure, "History: the depths that the flaw spans, its length, and ΔK", name="history"
    )
