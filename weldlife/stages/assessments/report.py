"""An assessment's part of the report."""

from pathlib import Path
from typing import Any

import numpy as np

from life.limits import Breakthrough
from weldlife.files.results import read_csv, read_json
from weldlife.report.assumptions import assumptions_grid
from weldlife.report.blocks import Block, EntryReport, Picture
from weldlife.report.entries import Subject
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.sketches.flaws import SketchedFlaw
from weldlife.report.subjects import joint_picture, loads_in
from weldlife.stages.assessments import files
from weldlife.stages.life.crack_growth.report import column
from weldlife.stages.life.diagram.report import DIAGRAM, draw_diagram, front_grid
from weldlife.stages.life.rows import Row, Rows


def report(folder: Path) -> EntryReport:
    summary = read_json(files.SUMMARY.inside(folder))
    is_through = _dimension(summary) == "length"
    figure, axes = fixed_panels(1 if is_through else 2)
    draw_diagram(axes[0], summary, "As the load rises", f"The flaw, at its {summary['point']}")
    caption = "The failure assessment diagram, after BS 7910"
    if not is_through:
        _draw_critical(axes[1], summary, read_csv(files.CRITICAL.inside(folder)))
        caption += ", and the flaws that lie on its curve"
    blocks: list[Block] = [
        picture(figure, caption, name="assessment diagram"),
        front_grid(summary, "the flaw"),
    ]
    return EntryReport(
        headline(summary),
        blocks,
        summary["warnings"],
        answer=f"The flaw is {headline(summary)}.",
        assumptions=[assumptions_grid(summary["assumptions"], "The flaw with it", _verdict)],
        method=[DIAGRAM],
    )


def drawing(folder: Path, subject: Subject) -> Picture | None:
    flaw, joint = subject.entry["flaw"], subject.joint
    loads = loads_in(subject.entry["stress"])
    if joint is None or flaw["type"] not in ("surface", "buried"):
        return joint_picture(joint, loads, remark=", without its flaw through the wall")
    if flaw["type"] == "surface":
        sketched = SketchedFlaw(flaw["depth"], flaw["length"])
    else:
        centre = joint.depth / 2 if flaw["centre_depth"] is None else flaw["centre_depth"]
        sketched = SketchedFlaw(flaw["height"], flaw["length"], centre_depth=centre)
    return joint_picture(joint, loads, [sketched], ", with the flaw")


def headline(summary: Row) -> str:
    dimension = _dimension(summary)
    critical = summary["critical_length" if dimension == "length" else "critical_depth"]
    size = f"the critical {dimension} is {critical:.3g} mm"
    if summary["critical_reason"] == Breakthrough.name:
        size += ", where it is taken to break through before it meets the curve"
    if critical == 0:
        size = "even the smallest flaw is not acceptable"
    elif dimension != "length":
        size = f"at its length {size}"
    doubt = ", outside a solution's range" if summary["outside_range"] else ""
    point = f"Kr = {summary['k_r']:.3f}, Lr = {summary['l_r']:.3f}{doubt}"
    return f"{_verdict(summary)} ({point}); {size}"


def _verdict(row: Row) -> str:
    if "acceptable" not in row:
        return "not computed"
    verdict = "acceptable" if row["acceptable"] else "not acceptable"
    if row["reserve"] is None:
        return f"{verdict}, under no primary stress"
    return f"{verdict}, with a reserve on load of {row['reserve']:.3g}"


def _dimension(summary: Row) -> str:
    return next(key for key in ("depth", "height", "length") if key in summary["flaw"])


def _draw_critical(panel: Any, summary: Row, rows: Rows) -> None:
    dimension, flaw, largest = _dimension(summary), summary["flaw"], summary["largest_tried"]
    lengths, sizes = column(rows, "length"), column(rows, "critical_depth")
    is_outside = np.array([bool(row["outside_range"]) for row in rows])
    panel.fill_between(lengths, sizes, color="C2", alpha=0.1, lw=0)
    panel.plot(lengths, sizes, "k", label=f"Critical {dimension}")
    if is_outside.any():
        label = "Outside a solution's range"
        panel.plot(lengths[is_outside], sizes[is_outside], "x", color="C1", ms=4, label=label)
    panel.axhline(largest, color="grey", ls=":", label="Taken to break through")
    panel.plot(flaw["length"], flaw[dimension], "o", color="C3", label="The flaw")
    panel.set(xscale="log", xlabel="Length 2c (mm)", ylabel=f"{dimension.capitalize()} (mm)")
    panel.set_ylim(0, 1.08 * max(largest, flaw[dimension]))
    panel.legend()
