"""The report's section for an entry of buried flaws."""

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.collections import PolyCollection

from fem.loads import LoadName
from fem.mesh import Mesh
from fitting.buried import BURIED, END, FROM_ABOVE, LOWER, UPPER
from life.intensity.buried.flaws import Flaws
from life.intensity.drive import root_pi_a
from life.loads.spectrum import nominal_stress
from weldlife.files.results import read_csv, read_json
from weldlife.report.blocks import Block, EntryReport, Equation, Grid, Picture
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.subjects import joint_picture
from weldlife.report.words import in_words, label
from weldlife.stages.mk import files
from weldlife.stages.mk.embedded.cases import FlawMesh
from weldlife.stages.mk.embedded.rows import POINT_COLUMNS
from weldlife.stages.mk.embedded.tabulate import SolvedEntry
from weldlife.tables.buried import BuriedTable
from weldlife.tables.buried_points import FlawPlace
from weldlife.tables.storage import read_table

MOST_ROWS = 400
HEADER = {
    "a_over_t": "Half-height a/t",
    "y_near": "Y, tip nearer a surface",
    "y_far": "Y, other tip",
    "y_end": "Y, end",
    "near_tip": "Nearer tip",
}
DEFINITION = Equation(
    r"Y = \frac{K}{σ \sqrt{π a}}",
    "K is from finite elements, for a flaw of half-height a under the nominal stress σ.",
)
FIT = Equation(
    r"Y = Y_\text{ref}[S] + Y_\text{ref}[1] \left( \sum S_n δ_n + δ \right)",
    "S is the load's stress against depth in the uncracked section, S_n the amplitude of its "
    "mode n over the flaw, and Y_ref a reference solution for a plain wall. Each δ is a "
    "Chebyshev series in the flaw's shape and its two ligaments.",
)
TITLES = {UPPER: "Upper tip", LOWER: "Lower tip", END: "End"}


def is_of_buried_flaws(folder: Path) -> bool:
    return "centre_over_t" in read_json(files.SOLVED.inside(folder))["inputs"]


def report(folder: Path) -> EntryReport:
    solved = SolvedEntry.read(files.SOLVED.inside(folder))
    table_file = files.TABLE.inside(folder)
    table = read_table(table_file, BuriedTable) if table_file.exists() else None
    inputs, joint = solved.inputs, solved.inputs.joint
    blocks: list[Block] = [
        f"The flaws lie in {inputs.section.height:.4g} mm of metal.",
        *(_points(solved, table, load) for load in inputs.loads),
        _section(folder, table),
    ]
    rows = read_csv(files.POINTS.inside(folder))[:MOST_ROWS]
    caption = "Solved flaws" + ("; the rest are in points.csv" if len(rows) == MOST_ROWS else "")
    header = [HEADER.get(key) or label(key) for key in POINT_COLUMNS]
    rows = [row | {"load": in_words(row["load"])} for row in rows]
    blocks.append(Grid(caption, header, [[row[key] for key in POINT_COLUMNS] for row in rows]))

    count = sum(point.kind == BURIED for point in solved.points)
    headline = f"K of {count} buried flaw{'s' * (count != 1)} in a {joint.type.replace('_', ' ')}"
    answer = (
        f"K was solved for {count} buried flaw{'s' * (count != 1)} in this {in_words(joint.type)}."
    )
    if table:
        buried, opened = (
            max(table.stated_error(load, kind) for load in inputs.loads)
            for kind in (BURIED, FROM_ABOVE)
        )
        headline += f"; within {buried:.2%}, fit and mesh together, and {opened:.1%} once open"
        answer += (
            f" The table is within {buried:.2%}, fit and mesh together, and within {opened:.1%} "
            "once a flaw has opened to a surface."
        )
    return EntryReport(
        headline,
        blocks,
        () if table else solved.warnings,
        table,
        answer,
        joint_picture(joint, inputs.loads, held=inputs.supports == "held", marks_site=False),
        method=[DEFINITION, FIT] if table else [DEFINITION],
        stated_keys=["end_window"] if inputs.aim else ["end_window", "tolerance"],
        used={"tolerance": f"{inputs.aim.tolerance:g}"} if inputs.aim else {},
    )


def _points(solved: SolvedEntry, table: BuriedTable | None, load: LoadName) -> Picture:
    """A flaw's colour tells its shape."""
    section, points = solved.inputs.section, [p for p in solved.points if p.kind == BURIED]
    flaws = Flaws.batch([FlawPlace.of(point).flaw(section) for point in points])
    fitted = table.intensity()[0].k(flaws, [load]) if table else None
    figure, axes = fixed_panels(3, height=3.0, right=0.6)
    for panel in axes[1:]:  # or the noise about an end's K of zero in bending would fill its panel
        panel.sharey(axes[0])
    for panel, (tip, title) in zip(axes, TITLES.items(), strict=True):
        sizes, y = [point.a_over_t for point in points], [point.y[tip][load] for point in points]
        dots = panel.scatter(
            sizes, y, s=12, c=flaws.a_over_c, norm="log", cmap=colormaps["viridis"]
        )
        if fitted:
            on_fit = fitted[tip][load] / root_pi_a(flaws.a)
            panel.plot(sizes, on_fit, "o", ms=6, mfc="none", mec="grey", mew=0.5)
        panel.set(xlabel="Half-height a/t", ylabel="Y")
        panel.set_title(title, y=1)
    figure.colorbar(dots, ax=axes[-1], label="a/c")
    rings = ", and the fit as rings" if table else ""
    caption = f"Y in {in_words(load)} of the solved flaws, at all their depths{rings}."
    return picture(figure, caption, name=f"y in {load}")


def _section(folder: Path, table: BuriedTable | None) -> Picture:
    mesh, _ = Mesh.read(files.FIELD.inside(folder))
    case = FlawMesh.model_validate(read_json(files.FIELD_CASE.inside(folder)))
    figure, axes = fixed_panels(2 if table else 1, height=3.2)
    _draw_face(axes[0], mesh, case)
    caption = f"The mesh for one flaw: {mesh.points.size:,} unknowns. It is in field.vtu."
    if table:
        _draw_stresses(axes[1], table)
        caption += " Beside it, the uncracked section's stress; the nominal stress is dotted."
    return picture(figure, caption, raster=True, name="mesh")


def _draw_face(panel: Any, mesh: Mesh, case: FlawMesh) -> None:
    site = case.cracked().site
    at, wall = site.frame.locate(mesh.points), case.joint.buried_wall()
    facets = mesh.facets_with(np.abs(at.across) < 1e-9 * mesh.size)
    corners = np.column_stack([at.along, at.depth - wall.top])[facets[:, :3]]
    panel.add_collection(PolyCollection(list(corners), fc="#dbe7f6", ec="#333", lw=0.25))
    panel.set(
        xlim=(0, max(1.1 * corners[..., 0].max(), wall.height)), ylim=(-wall.bottom, -wall.top)
    )
    panel.set(xlabel="Along the weld (mm)", ylabel="Depth (mm)", aspect="equal")
    panel.set_title("Half of the flaw's face, in its wall")
    panel.grid(False)


def _draw_stresses(panel: Any, table: BuriedTable) -> None:
    intensity, _ = table.intensity()
    section = intensity.section
    depths = np.linspace(section.top, section.bottom, 200)
    for load in table.coefficients.stresses:
        (line,) = panel.plot(intensity.section_stress(load, depths), depths, label=in_words(load))
        in_plate = np.array([0, section.thickness])
        panel.plot(
            nominal_stress(load, np.array([0.0, 1.0])), in_plate, ":", color=line.get_color()
        )
    panel.set(ylim=(section.bottom, section.top), xlabel="Stress over nominal", ylabel="Depth (mm)")
    panel.legend()
