"""Surface cracks in the report: their fronts as they grow and join, and their history."""

from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize

from fitting.values import Floats
from weldlife.files.results import read_csv, read_json
from weldlife.report.blocks import EntryReport, Equation, Grid, Picture
from weldlife.report.entries import Subject
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.sketches.flaws import SketchedFlaw
from weldlife.report.subjects import joint_picture
from weldlife.report.words import capitalised, in_words
from weldlife.stages.life import files
from weldlife.stages.life.crack_growth.report import Blocks, column, crack_report, events_grid
from weldlife.stages.life.load.report import loads_of
from weldlife.stages.life.rows import Row, Rows

_FRONTS = 12
INTENSITY = Equation(
    r"K = (σ_m + H σ_b) \sqrt{π a} \; Y f_w M_k \left[ 1 + r_m (F_\text{2D} - 1) \right]",
    "This is K at a crack's deepest point and at each end, for the depth a and the membrane and "
    "bending stresses σ_m and σ_b. Y is the plain plate's factor, f_w that of its width, M_k the "
    "weld's, and H is K in bending over K in tension. The last factor raises K at an end that "
    "faces a neighbour, where F_2D is that rise for through cracks. A misalignment that M_k lacks "
    "adds (k_m − 1) σ_m to σ_b. A stress that is given against depth has its K from weight "
    "functions.",
)
IN_PIPE = (
    "Bending of the whole pipe adds a term like that of the wall's bending, with its own H and the "
    "stress at the crack's angle from the crown."
)
ALONG_TOE = "K is then multiplied by the factor for its place along the toe, which is listed below."
MEANS = (
    "Here each crack grows by weighted means of G along its front, all from finite elements. "
    "Fracture is still judged by K at points."
)


def drawing(summary: Row, folder: Path, subject: Subject) -> Picture | None:
    joint, whose = subject.joint, summary.get("life_of")
    assert joint
    flaws = [flaw.meeting_edges(joint) for flaw in initial_cracks(folder)]
    remark = f", with the initial cracks of {whose}" if whose else ", with its initial cracks"
    return joint_picture(joint, loads_of(summary), flaws, remark)


def initial_cracks(folder: Path) -> list[SketchedFlaw]:
    """Those that the history starts from, which may be from a file, or random."""
    rows = read_csv(files.HISTORY.inside(folder))
    starts = [row for row in rows if row["step"] == 0]
    return [SketchedFlaw(row["depth"], row["length"], row["position"]) for row in starts]


def report(folder: Path) -> EntryReport:
    summary, rows = read_json(files.SUMMARY.inside(folder)), read_csv(files.HISTORY.inside(folder))
    steps = [list(cracks) for _, cracks in groupby(rows, lambda row: row["step"])]
    blocks: Blocks = [_fronts(steps, summary), _history(steps)]
    if summary["events"]:
        ending = "closing into a ring" if summary["is_pipe"] else "reaching an edge"
        blocks.append(events_grid(f"Cracks joining and {ending}", summary["events"]))
    if along_toe := summary.get("along_toe"):
        blocks.append(_along_toe(along_toe))
    remarks = {
        IN_PIPE: "global_bending" in loads_of(summary),
        ALONG_TOE: bool(along_toe),
        MEANS: summary["front"] == "means",
    }
    method: Blocks = [INTENSITY, *(text for text, applies in remarks.items() if applies)]
    plate = in_words(summary["plate_solution"], "plate_solution")
    if summary["front"] == "means" and summary["plate_solution"] != "table":
        plate = f"from finite elements for growth, and {plate} for fracture"
    return replace(crack_report(folder, summary, blocks, method), used={"plate_solution": plate})


def _along_toe(along_toe: dict[str, Any]) -> Grid:
    ratios = along_toe["ratios"]
    header = ["From the middle (mm)", *(capitalised(in_words(load)) for load in ratios)]
    rows = list(zip(along_toe["positions"], *ratios.values(), strict=True))
    return Grid("K of a small crack along the toe, over its K at the middle", header, rows)


def outline(crack: dict[str, Any], width: float, is_pipe: bool) -> tuple[Floats, Floats]:
    """A semi-ellipse, a quarter ellipse at one edge of the plate, or a line between both."""
    left, right = (crack["position"] + side * crack["length"] / 2 for side in (-1, 1))
    at_left, at_right = left < -0.499999 * width, right > 0.499999 * width
    if is_pipe:  # which has no edges, and whose only straight crack is a ring
        at_left = at_right = crack["length"] > 0.999999 * width
    if at_left and at_right:
        return np.array([left, right]), np.full(2, crack["depth"])
    if at_left:
        centre, half_length, arc = left, crack["length"], (0.0, np.pi / 2)
    elif at_right:
        centre, half_length, arc = right, crack["length"], (np.pi / 2, np.pi)
    else:
        centre, half_length, arc = crack["position"], crack["length"] / 2, (0, np.pi)
    angles = np.linspace(*arc, 61)
    return centre + half_length * np.cos(angles), crack["depth"] * np.sin(angles)


def _fronts(steps: list[Rows], summary: dict[str, Any]) -> Picture:
    width, thickness = summary["width"], summary["thickness"]
    is_pipe = summary["is_pipe"]
    figure, (panel,) = fixed_panels(height=3.0, wide=True)
    deepest = np.array([column(step, "depth").max() for step in steps])
    targets = np.linspace(deepest[0], deepest[-1], _FRONTS)
    nearest_steps = np.abs(deepest[:, None] - targets).argmin(axis=0)
    shown = {0, len(steps) - 1, *nearest_steps.tolist()}
    touching = {n for n in range(len(steps) - 1) if len(steps[n + 1]) < len(steps[n])}
    colours = ScalarMappable(Normalize(0, steps[-1][0]["cycles"] or 1), colormaps["viridis"])
    for n in sorted(shown | touching):
        for crack in steps[n]:
            colour, style = colours.to_rgba(crack["cycles"]), "--" if n in touching else "-"
            panel.plot(*outline(crack, width, is_pipe), style, color=colour, lw=1.1)
    if joined := [event["position"] for event in summary["events"] if event["event"] == "joined"]:
        panel.plot(joined, np.zeros(len(joined)), "rv", clip_on=False, label="ends meet")
        panel.legend(loc="lower right")
    reach = max(abs(crack["position"]) + crack["length"] / 2 for crack in steps[-1])
    half = min(max(width / 2, reach), max(1.3 * reach, 1.5 * deepest[-1]))
    panel.set(
        xlim=(-half, half),
        ylim=(min(thickness, 3 * deepest[-1]), 0),
        xlabel="Arc from the crown (mm)" if is_pipe else "Position along the toe (mm)",
        ylabel="Depth (mm)",
    )
    figure.colorbar(colours, ax=panel, label="Cycles")
    return picture(
        figure,
        "Crack fronts as they grow, dashed just before two join. The two axes differ in scale",
        name="crack fronts",
    )


def _history(steps: list[Rows]) -> Picture:
    figure, (depth, length, k) = fixed_panels(3, height=3.0)
    for n, (_, alike) in enumerate(groupby(steps, len)):
        for crack in map(list, zip(*alike, strict=True)):
            cycles = column(crack, "cycles")
            depth.plot(cycles, column(crack, "depth"), color=f"C{n}")
            length.plot(cycles, column(crack, "length"), color=f"C{n}")
    cycles = np.array([step[0]["cycles"] for step in steps])
    for label, names in (("deepest point", ["deep"]), ("end", ["left", "right"])):
        values = [max(row[f"k_range_{name}"] for row in step for name in names) for step in steps]
        k.plot(cycles, values, label=label)
    k.legend()
    labels = ("Depth a (mm)", "Length 2c (mm)", "Greatest ΔK (MPa√m)")
    for panel, label in zip((depth, length, k), labels, strict=True):
        panel.set(xlabel="Cycles", ylabel=label, ylim=(0, None))
        panel.ticklabel_format(axis="x", scilimits=(-3, 4))
    return picture(
        figure, "History; the colour of the sizes changes each time two cracks join", name="history"
    )
