"""A root's path in the report."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection

from weldlife.report.blocks import EntryReport, Equation, Picture
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.subjects import joint_picture
from weldlife.report.words import in_words
from weldlife.stages.root import files
from weldlife.tables.root import RootTable
from weldlife.tables.storage import read_table

Lines = Sequence[Any]
"""Each is points (n, 2)."""
METHOD = Equation(
    r"K = \sum_\text{loads} σ_\text{load} \, k_\text{load}(s)",
    "k is K for 1 MPa at each tip, from finite elements in the joint's section, and s the growth "
    "of the fastest tip in mm. Each k is a monotone cubic in √s between the solved stations.",
)


def report(folder: Path) -> EntryReport:
    table = read_table(files.TABLE.inside(folder), RootTable)
    path, curves = table.points, table.coefficients
    k = float(curves.greatest_k(0, table.inputs.settings.mix))
    end = "to the surface" if curves.reaches_surface else "and ends in the metal"
    headline = f"K = {k:.4g} MPa√m for 1 MPa as welded; the crack runs {curves.length:.3g} mm {end}"
    answer = (
        f"As welded, K at the root is {k:.4g} MPa√m for each MPa of nominal stress. The crack runs "
        f"{curves.length:.3g} mm {end}."
    )
    blocks = [
        path_picture(path.outline, path.faces, list(path.tracks), path.leader),
        _k_picture(table),
    ]
    loads = [load for load, share in table.inputs.settings.mix.items() if share]
    sketch = joint_picture(table.inputs.joint, loads, marks_site=False)
    return EntryReport(headline, blocks, (), table, answer, sketch, method=[METHOD])


def path_picture(
    outline: Lines, faces: Lines, tracks: Lines, leader: int, stops: Lines = ()
) -> Picture:
    """The joint's section, and a closer view of the leading tip. `stops` is a point a tip."""
    figure, (whole, close) = fixed_panels(2, height=3.8)
    for panel in (whole, close):
        panel.add_collection(LineCollection(outline, color="#445", lw=0.9))
        panel.add_collection(LineCollection(faces, color="C1", lw=2, label="unfused face"))
        panel.add_collection(LineCollection(tracks, color="C3", lw=1.5, label="path"))
        if len(stops):
            panel.plot(*np.transpose(stops), "kx", label="end of the life")
        panel.set(aspect="equal", xlabel="Along the load (mm)", ylabel="Height (mm)")
    lead = np.array(tracks[leader])
    close.plot(*lead.T, ".", color="C3", ms=4)
    reach = float(np.linalg.norm(lead[-1] - lead[0]))
    _frame(whole, np.concatenate([*faces, *tracks]), margin=2 * reach)
    _frame(close, lead, margin=0.7 * reach)
    whole.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, frameon=False, fontsize=8)
    return picture(
        figure, "The cracks' paths in the joint; dots are the leading tip's solves", name="path"
    )


def _frame(panel: Any, points: Any, margin: float) -> None:
    low, high = points.min(axis=0) - margin, points.max(axis=0) + margin
    panel.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))


def _k_picture(table: RootTable) -> Picture:
    path, curves, mix = table.points, table.coefficients, table.inputs.settings.mix
    tips = [station.tips[path.leader] for station in path.stations]
    figure, (by_load, by_mode) = fixed_panels(2, height=2.8)
    grown = np.linspace(0, curves.length, 200)
    for load in curves.k:
        (line,) = by_load.plot(grown, table.evaluate(grown, load), label=in_words(load))
        by_load.plot(curves.grown, [tip.k[load] for tip in tips], ".", color=line.get_color())
    modes = np.array([sum(mix[load] * np.array(tip.modes[load]) for load in mix) for tip in tips])
    by_mode.plot(curves.grown, modes, ".-", label=["KI", "KII"])
    for panel in (by_load, by_mode):
        panel.set(xlabel="Growth (mm)", ylabel="K for 1 MPa (MPa√m)")
        panel.legend()
    return picture(
        figure,
        "K at the leading tip: by load, and by mode under the load that steers",
        name="k along path",
    )
