"""A through crack in the report: its history, its patches and their design."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import TypeAdapter

from life.intensity.panels import CentreCrack, EdgeCrack, Panel
from life.repair.patches import Patch
from weldlife.files.results import read_csv, read_json
from weldlife.report.blocks import EntryReport, Equation, Picture
from weldlife.report.entries import Subject
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.sketches.panels import panel_sketch
from weldlife.stages.life import files
from weldlife.stages.life.crack_growth.report import Blocks, column, crack_report, grid
from weldlife.stages.life.doubts import cycles_text
from weldlife.stages.life.load.report import loads_of
from weldlife.stages.life.rows import Row, Rows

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
INTENSITY = Equation(
    r"K = \left( \frac{P_1}{P} σ_m \pm σ_b \right) \sqrt{π a} \; F \qquad "
    r"K_\text{res} = \int σ_\text{res}(x) \, h(x, a) \, dx",
    "This is K on each face, under the membrane and bending stresses σ_m and σ_b. P₁/P is 1 "
    "without patches. F is the plate's factor for a crack of size a, and h its weight function.",
)
LOAD_SHARE = Equation(
    r"\frac{P_1}{P} = \frac{1/λ_1}{1/λ_1 + \sum s_k/λ_k}",
    "This share of the membrane load stays in the cracked plate, whose compliance is λ₁. Each "
    "patch has the compliance λ_k, and s_k is its extension over the plate's.",
)


def drawing(summary: Row, folder: Path, subject: Subject) -> Picture:
    """With the patches that the study lists, or that its design found."""
    plate: Panel = TypeAdapter(CentreCrack | EdgeCrack).validate_python(subject.entry["plate"])
    patches = [
        Patch(**{key: float(f"{row[key]:.4g}") for key in ("width", "thickness", "length")})
        for row in summary.get("patches", ())
    ]
    figure = panel_sketch(plate, subject.entry["crack"], patches, loads=loads_of(summary))
    return picture(figure, "The plate and its initial crack", name="plate")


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
    method = [INTENSITY, LOAD_SHARE] if summary.get("patches") else [INTENSITY]
    if not design:
        return crack_report(folder, summary, blocks, method)
    whole = crack_report(folder, summary, blocks, method, _design_text(summary))
    return replace(whole, answer=f"{_design_sentence(summary)} {whole.answer}")


def _design_sentence(summary: dict[str, Any]) -> str:
    target = cycles_text(summary["design"]["target_cycles"])
    if summary["design"]["outcome"] == "no_patch_needed":
        return f"No patch is needed for {target}."
    if summary["design"]["outcome"] == "none_does":
        return f"No patch within the bounds reaches {target}, so the largest is taken."
    return f"The lightest repair that lasts {target} is {_stack_text(summary)}."


def _design_text(summary: dict[str, Any]) -> str:
    design = summary["design"]
    target = cycles_text(design["target_cycles"])
    if design["outcome"] == "no_patch_needed":
        return f"no patch is needed for {target}: "
    if design["outcome"] == "none_does":
        return f"no patch within the bounds reaches {target}; the largest gives "
    return f"{_stack_text(summary)}: "


def _stack_text(summary: dict[str, Any]) -> str:
    layers, patch = len(summary["patches"]), summary["patches"][0]
    sizes = " × ".join(f"{patch[key]:.4g}" for key in ("width", "thickness", "length"))
    material = f" of {patch['material']}" if patch["material"] else ""
    patches = "1 patch" if layers == 1 else f"{layers} patches"
    return f"{patches}{material}, {sizes} mm, {summary['design']['mass']:.3g} kg"


def _history(rows: Rows) -> Picture:
    crack, k_range, rate = (column(rows, name) for name in ("crack", "k_range", "rate"))
    figure, (size, k, ratio, growth) = fixed_panels(2, 2, height=2.8)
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
    return picture(
        figure, "History; K and R are those of the load's greatest cycle", name="history"
    )
