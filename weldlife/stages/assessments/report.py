"""An assessment's part of the report."""

from pathlib import Path
from typing import Any

import numpy as np

from fem.joints.joint import Joint
from life.limits import Breakthrough
from weldlife.files.results import read_csv, read_json
from weldlife.report.assumptions import assumptions_grid
from weldlife.report.blocks import Block, EntryReport, Equation, Picture
from weldlife.report.entries import Subject
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.sketches.flaws import SketchedFlaw
from weldlife.report.subjects import joint_picture
from weldlife.report.words import in_words
from weldlife.stages.assessments import files
from weldlife.stages.life.crack_growth.report import column
from weldlife.stages.life.diagram.report import diagram_method, draw_diagram, front_grid
from weldlife.stages.life.rows import Row, Rows

_BENDING = ("bending", "global_bending")
OF_SURFACE_FLAW = Equation(
    r"K_p = (σ_m + H σ_b) \sqrt{π a} \; Y f_w M_k",
    "The flaw has the depth a, under the membrane and bending stresses σ_m and σ_b. Y is the plain "
    "plate's factor, f_w that of its width, M_k the weld's, and H is K in bending over K in "
    "tension. A misalignment that M_k lacks adds (k_m − 1) σ_m to σ_b. Bending of a whole pipe "
    "adds a term with its own H, and a stress against depth has its K from weight functions.",
)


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
    method, used = diagram_method(summary), {}
    if is_at_surface := summary["flaw"]["type"] == "surface":
        method.append(OF_SURFACE_FLAW)
        used["plate_solution"] = in_words(summary["plate_solution"], "plate_solution")
    return EntryReport(
        headline(summary),
        blocks,
        summary["warnings"],
        answer=f"The flaw is {headline(summary)}.",
        assumptions=[assumptions_grid(summary["assumptions"], "The flaw with it", _verdict)],
        method=method,
        stated_keys=[] if is_at_surface else ["plate_solution"],
        used=used,
    )


def drawing(folder: Path, subject: Subject) -> Picture | None:
    flaw, joint = subject.entry["flaw"], subject.joint
    assert joint
    stress = subject.entry["stress"]
    stresses = {"tension": stress["membrane"]} | {key: stress[key] for key in _BENDING}
    loads = {load: value for load, value in stresses.items() if value}
    sketched, is_at_site = _sketched(flaw, joint), flaw["type"] == "surface"
    return joint_picture(joint, loads, [sketched], ", with the flaw", marks_site=is_at_site)


def _sketched(flaw: Row, joint: Joint) -> SketchedFlaw:
    length = flaw["length"]
    if flaw["type"] == "surface":
        return SketchedFlaw(flaw["depth"], length).meeting_edges(joint)
    if flaw["type"] == "buried":
        centre = joint.depth / 2 if flaw["centre_depth"] is None else flaw["centre_depth"]
        return SketchedFlaw(flaw["height"], length, centre_depth=centre)
    position = joint.side_positions[0] + length / 2 if flaw["type"] == "edge" else 0.0
    return SketchedFlaw(joint.ligament, length, position, outline="straight")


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
