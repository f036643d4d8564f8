"""A through crack in the report: its history, its patches and their design."""

from pathlib import Path
from typing import Any

import numpy as np

from weldlife.files.results import read_csv, read_json
from weldlife.report.blocks import EntryReport, Picture
from weldlife.report.figures import panels, picture
from weldlife.stages.life import files
from weldlife.stages.life.crack_growth.report import Blocks, column, crack_report, grid
from weldlife.stages.life.doubts import cycles_text
from weldlife.stages.life.rows import Rows

_SIZES = {
    "material": "Material",
    "width": "Width (mm)",
    "thickness": "Thickness (mm)",
    "length": "Length (mm)",
}
_PATCHES = {
    "patch": "Patch",
    **_SIZES,
    "joining": "Joining",
    "stress_range": "Stress range (MPa)",
    "weld_stress_range": "Range on the weld's throat (MPa)",
    "stacked_weld_stress_range": "With the patches above it (MPa)",
    "weld_cycles": "Weld's life (cycles)",
}
_CANDIDATES = _SIZES | {
    "layers": "Layers",
    "mass": "Mass (kg)",
    "cycles": "Cycles",
    "reaches_target": "Reaches the target",
}


def report(folder: Path) -> EntryReport:
    summary = read_json(files.SUMMARY.inside(folder))
    blocks: Blocks = [_history(read_csv(files.HISTORY.inside(folder)))]
    if "patches" in summary:
        bare = cycles_text(summary["cycles_without_patches"])
        blocks.append(grid(f"Patches (without them: {bare})", _PATCHES, summary["patches"]))
    design = summary.get("design")
    if design and design["candidates"]:
        caption = "The lightest stack of each material that reaches the target, or its largest"
        blocks.append(grid(caption, _CANDIDATES, design["candidates"]))
    return crack_report(folder, summary, blocks, _design_text(summary) if design else "")


def _design_text(summary: dict[str, Any]) -> str:
    design = summary["design"]
    target = cycles_text(design["target_cycles"])
    if design["outcome"] == "no_patch_needed":
        return f"no patch is needed for {target}: "
    if design["outcome"] == "none_does":
        return f"no patch within the bounds reaches {target}; the largest gives "
    layers, patch = len(summary["patches"]), summary["patches"][0]
    sizes = " × ".join(f"{patch[key]:.4g}" for key in ("width", "thickness", "length"))
    material = f" of {patch['material']}" if patch["material"] else ""
    return f"{layers} patch(es){material}, {sizes} mm, {design['mass']:.3g} kg: "


def _history(rows: Rows) -> Picture:
    crack, k_range, rate = (column(rows, name) for name in ("crack", "k_range", "rate"))
    figure, (size, k, ratio, growth) = panels(2, 2, height=2.8)
    size.plot(column(rows, "cycles"), crack)
    size.set(xlabel="Cycles", ylabel="Crack size a (mm)")
    size.ticklabel_format(axis="x", scilimits=(-3, 4))
    k.plot(crack, k_range, label="ΔK")
    k.plot(crack, column(rows, "k_max"), label="Kmax + Kres")
    if column(rows, "k_residual").any():
        k.plot(crack, column(rows, "k_residual"), label="Kres")
    k.set(xlabel="Crack size a (mm)", ylabel="K (MPa√m)")
    k.legend()
    ratio.plot(crack, column(rows, "effective_ratio").clip(-5).round(9), label="Effective R")
    if (column(rows, "plate_share") < 1).any():
        ratio.plot(crack, column(rows, "plate_share"), label="ΔK with patches over ΔK without")
    ratio.set(xlabel="Crack size a (mm)", ylabel="Ratio")
    ratio.legend()
    growth.set(xlabel="ΔK (MPa√m)", ylabel="Mean da/dN (mm/cycle)")
    # The last point of a fracture is the law's pole.
    shown = (rate > 0) & (rate < max(1.0, 2 * rate[0]))
    if np.any(shown):
        growth.loglog(k_range[shown], rate[shown])
    return picture(figure, "History; K and R are those of the load's greatest cycle")
