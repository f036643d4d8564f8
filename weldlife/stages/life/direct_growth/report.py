"""Direct growth in the report: its fronts like beach marks, K along them, and the table's life."""

from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.colors import Normalize

from fitting.values import Floats
from life.growth.free.cracks import Front
from weldlife.files.results import read_csv, read_json
from weldlife.report.blocks import EntryReport, Equation, Grid, Picture
from weldlife.report.entries import Subject
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.sketches.flaws import SketchedFlaw
from weldlife.report.subjects import joint_picture
from weldlife.stages.life import files
from weldlife.stages.life.crack_growth.report import (
    STOPS,
    Blocks,
    column,
    crack_report,
    events_grid,
)
from weldlife.stages.life.direct_growth.rows import fronts_by_step
from weldlife.stages.life.doubts import cycles_text
from weldlife.stages.life.load.report import loads_of
from weldlife.stages.life.rows import Row, Rows
from weldlife.stages.life.surface_cracks.report import initial_cracks, outline

INTENSITY = Equation(
    r"K = \sqrt{E^\prime G} \qquad E^\prime = \frac{E}{1 - ν^2}",
    "At each step the real fronts are meshed and solved. G is the domain integral at each station "
    "of a front, which then advances along its normal at its own rate.",
)
_MOST_MARKS, _LABELLED, _ELLIPSES = 40, 4, 4


def drawing(summary: Row, folder: Path, subject: Subject) -> Picture | None:
    entry = subject.entry
    if isinstance(entry["cracks"], list):
        is_at_site = entry["site"] != "embedded"
        flaws = [SketchedFlaw(**crack, is_at_site=is_at_site) for crack in entry["cracks"]]
    else:  # a file has no buried flaws
        flaws = initial_cracks(folder)
    remark, is_held = ", with its initial cracks", entry["supports"] == "held"
    return joint_picture(subject.joint, loads_of(summary), flaws, remark, held=is_held)


def report(folder: Path) -> EntryReport:
    summary = read_json(files.SUMMARY.inside(folder))
    history = _steps(read_csv(files.HISTORY.inside(folder)))
    fronts = list(fronts_by_step(read_csv(files.further_table(files.FRONTS).inside(folder))))
    of_table = []
    if summary["table"]:
        of_table = _steps(read_csv(files.further_table(files.TABLE_HISTORY).inside(folder)))
    blocks: Blocks = [
        _beach_marks(fronts, history, of_table, summary),
        _history(history, of_table, summary),
        _k_along_fronts(fronts),
        _lives(summary),
    ]
    if summary["events"]:
        blocks.append(events_grid("Joining, and reaching an edge or a surface", summary["events"]))
    if table_warnings := (summary["table"] or {}).get("warnings"):
        caption = f"Warnings of {_name_of_table(summary)}, which do not bear on direct growth"
        blocks.append(Grid(caption, ("Warning",), [(text,) for text in table_warnings]))
    blocks.append("ParaView opens the fronts as fronts.pvd, with the cycles for time.")
    return crack_report(folder, summary, blocks, [INTENSITY])


def _steps(rows: Rows) -> list[Rows]:
    return [list(cracks) for _, cracks in groupby(rows, lambda row: row["step"])]


def _name_of_table(summary: Row) -> str:
    table = summary["table"]
    return f"the {table['source']}'s ellipses" + (" (means)" if table["front"] == "means" else "")


def _greatest(steps: list[Rows], name: str) -> Floats:
    return np.array([column(step, name).max() for step in steps])


def _spread(count: int, most: int) -> list[int]:
    return np.unique(np.linspace(0, count - 1, most).round()).astype(int).tolist()


def _curve(stations: Rows) -> tuple[Floats, Floats]:
    """Close points (n, 2) of a front, and ΔK at them."""
    points = np.column_stack([column(stations, "along"), column(stations, "depth")])
    is_closed = bool((points[0] == points[-1]).all())
    count = len(points) - is_closed
    front = Front(points[:count], is_closed)
    return front.markers, front.linearly_at_markers(column(stations, "k_range")[:count])


def _beach_marks(
    fronts: list[list[Rows]], history: list[Rows], of_table: list[Rows], summary: Row
) -> Picture:
    curves = [_curve(front) for step in _spread(len(fronts), _MOST_MARKS) for front in fronts[step]]
    points, k = (np.concatenate(part) for part in zip(*curves, strict=True))
    outline_of_metal = np.array(summary["section"][0])
    margin = 0.15 * np.ptp(points, axis=0).max()
    low = np.maximum(points.min(axis=0) - margin, outline_of_metal.min(axis=0) - margin / 8)
    high = np.minimum(points.max(axis=0) + margin, outline_of_metal.max(axis=0) + margin / 8)
    width, height = high - low
    figure, (panel,) = fixed_panels(
        height=float(np.clip(1.2 + 8.2 * height / width, 2.8, 5.5)), wide=True
    )
    panel.grid(False)
    for number, ring in enumerate(summary["section"]):
        panel.fill(*np.transpose(ring), facecolor="w" if number else "#eee", edgecolor="#555")

    # A notch's peak would take up all the colours.
    colours = Normalize(k.min(), max(np.percentile(k, 99), k.min() * 1.001))
    for markers, values in curves:
        pieces = np.stack([markers[:-1], markers[1:]], axis=1)
        marks = LineCollection(list(pieces), array=values[1:], cmap="turbo", norm=colours, lw=1.4)
        panel.add_collection(marks)
    if of_table:
        _ellipses(panel, history, of_table, summary)
    is_to_scale = width < 8 * height
    panel.set(xlim=(low[0], high[0]), ylim=(high[1], low[1]), aspect=1 if is_to_scale else "auto")
    panel.set(xlabel="Position along the site (mm)", ylabel="Depth (mm)")
    figure.colorbar(marks, ax=panel, label="ΔK (MPa√m)", extend="max")
    caption = "The fronts as they grow, with ΔK along them"
    return picture(
        figure,
        caption + ("" if is_to_scale else "; depths are stretched"),
        raster=True,
        name="crack fronts",
    )


def _ellipses(panel: Any, history: list[Rows], of_table: list[Rows], summary: Row) -> None:
    """The table's cracks, where they are about as deep as some of the free ones."""
    depths, own_depths = _greatest(of_table, "depth"), _greatest(history, "depth")
    for depth in np.linspace(own_depths[0], own_depths[-1], _ELLIPSES + 1)[1:]:
        for crack in of_table[np.abs(depths - depth).argmin()]:
            (line,) = panel.plot(
                *outline(crack, summary["width"], summary["is_pipe"]), "k--", lw=0.8
            )
    panel.legend([line], [_name_of_table(summary)], loc="lower right")


def _history(history: list[Rows], of_table: list[Rows], summary: Row) -> Picture:
    figure, axes = fixed_panels(3, height=3.0)
    columns = {
        "depth": "Greatest depth (mm)",
        "length": "Greatest length (mm)",
        "k_range_deep": "ΔK at the deepest point (MPa√m)",
    }
    for panel, (name, label) in zip(axes, columns.items(), strict=True):
        panel.plot(
            _greatest(history, "cycles"), _greatest(history, name), ".-", label="free fronts"
        )
        if of_table:
            cycles, values = _greatest(of_table, "cycles"), _greatest(of_table, name)
            panel.plot(cycles, values, "k--", lw=1, label=_name_of_table(summary))
        panel.set(xlabel="Cycles", ylabel=label, ylim=(0, None))
        panel.ticklabel_format(axis="x", scilimits=(-3, 4))
    if of_table:
        axes[0].legend()
    return picture(figure, "History; each dot is a solve", name="history")


def _k_along_fronts(fronts: list[list[Rows]]) -> Picture:
    figure, (panel,) = fixed_panels(height=3.0, wide=True, right=1.7)
    for colour, step in enumerate(_spread(len(fronts), _LABELLED + 1)):
        for number, front in enumerate(fronts[step]):
            label = None if number else cycles_text(front[0]["cycles"])
            along, k = column(front, "along"), column(front, "k_range")
            panel.plot(along, k, ".-", color=f"C{colour}", ms=3, lw=1, label=label)
    panel.set(xlabel="Position along the site (mm)", ylabel="ΔK (MPa√m)", ylim=(0, None))
    panel.legend(loc="upper left", bbox_to_anchor=(1, 1))
    return picture(
        figure,
        "ΔK of the load's greatest cycle, at the stations of some fronts",
        name="k along fronts",
    )


def _lives(summary: Row) -> Grid:
    def row(name: str, life: Row, remark: str) -> tuple[str, str, float | str, str]:
        ratio = life["cycles"] / summary["cycles"] if life["cycles"] and summary["cycles"] else ""
        return name, cycles_text(life["cycles"]), ratio, remark

    error = "" if summary["error"] is None else f"; error about {summary['error']:.1%}"
    body = "half of the joint" if summary["mirrored"] else "the whole joint"
    rows = [row("Direct growth", summary, f"{summary['solves']} solves of {body}{error}")]
    if coarser := summary["coarser"]:
        rows.append(row("The same, coarser", coarser, f"{coarser['solves']} solves"))
    if (table := summary["table"]) and "cycles" in table:
        rows.append(row(_name_of_table(summary).capitalize(), table, STOPS[table["stop_reason"]]))
    return Grid("Lives side by side", ("By", "Life", "Over direct growth", "Remarks"), rows)
