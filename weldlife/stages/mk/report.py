"""The report's section for an Mk entry."""

from pathlib import Path
from statistics import mode
from typing import Any

import numpy as np

from fem.loads import LoadName
from fem.mesh import Mesh
from fitting import mk_han
from fitting.mk import POINTS, Point
from fitting.values import Floats
from weldlife.files.results import read_csv, read_json
from weldlife.report.blocks import Block, EntryReport, Equation, Grid, Picture
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.meshes import draw_crack_plane, draw_surface
from weldlife.report.subjects import joint_picture
from weldlife.report.words import in_words, label
from weldlife.stages.cracks.mesh_case import MeshCase
from weldlife.stages.cracks.report import mode_pictures
from weldlife.stages.mk import files
from weldlife.stages.mk.embedded import report as embedded
from weldlife.stages.mk.rows import POINT_COLUMNS
from weldlife.stages.mk.tabulate import SolvedCracks
from weldlife.tables.mk import MkTable
from weldlife.tables.mk_points import WELL_DEFINED_BENDING, MkInputs
from weldlife.tables.storage import read_table

MOST_SHAPES, MOST_ROWS = 4, 400
CHOSEN = (
    "The cracks were chosen for a tolerance of {:g} %, where the fit was least sure. It does not "
    "hold between the flattest of them and the edge crack."
)
HEADER = {
    "mk_deep": "Mk, deepest point",
    "mk_end": "Mk, end",
    "y_deep": "Y, deepest point",
    "y_end": "Y, end",
}
METHOD = (
    Equation(
        r"M_k = \frac{K_\text{joint}}{K_\text{plate}} \qquad Y = \frac{K}{σ \sqrt{π a}}",
        "Each K is from finite elements, for the same crack in the joint and in the plain plate. "
        "The crack has the depth a and the half-length c, in a plate of thickness t under the "
        "nominal stress σ.",
    ),
    Equation(
        r"\ln M_k = \sum c_{ijk} \, T_i(u) \, T_j(v) \, T_k(w) \qquad "
        r"u = \ln \frac{a/t + 0.003}{1.15 - a/t} \qquad v = \ln \frac{a}{c}",
        "This is the fit in tension. T are Chebyshev polynomials, and w measures the crack's "
        "length against the toe's. Each variable, and any dimension that varies, is scaled to "
        "−1…1. In bending, Mk is this times the ratio of two such series. The table's file "
        "states them all.",
    ),
)
PAPER_FORM = Equation(
    r"M_k = \frac{(A + B \, e^{-C a/c}) (D + E \, a/t)}{1 + F \, a/t + G \, (a/t)^2}",
    "The form of Han et al. (2004), fitted to the same cracks.",
)
TITLES = {"deep": "Deepest point", "end": "Crack end"}


def report(folder: Path) -> EntryReport:
    if embedded.is_of_buried_flaws(folder):
        return embedded.report(folder)
    solved = SolvedCracks.read(files.SOLVED.inside(folder))
    table_file = files.TABLE.inside(folder)
    table = read_table(table_file, MkTable) if table_file.exists() else None
    inputs = solved.inputs
    joint = inputs.joints[0]
    blocks: list[Block] = [
        *(_curves(solved, table, load) for load in inputs.loads),
        *(mode_pictures(files.FRONTS.inside(folder)) if inputs.modes else []),
        _mesh(folder, inputs.loads[0]),
    ]
    if "bending" in inputs.loads:
        blocks.append(
            "In bending, the plain plate's K at the deepest point of a deep crack passes through "
            "zero, and Mk with it through infinity. Those points are not drawn. Lives use the "
            "joint's K in bending over its K in tension, which stays finite."
        )
    if table and table.paper_form:
        forms = [
            (in_words(load), TITLES[at], *form.coefficients, f"{form.error:.1%}")
            for load, by_point in table.paper_form.items()
            for at, form in by_point.items()
        ]
        header = ["Load", "Point", *"ABCDEFG", "Largest miss"]
        blocks += [PAPER_FORM, Grid("Its coefficients", header, forms)]
    blocks.append(_solved_cracks(folder, inputs))

    kind = in_words(joint.type)
    headline = f"Mk of {len(solved.points)} cracks in a {joint.type.replace('_', ' ')}"
    answer = f"Mk was solved for {len(solved.points)} cracks in this {kind}."
    if table and inputs.aim:
        worst = max(table.stated_error(at, load) for at in POINTS for load in inputs.loads)
        headline += f"; within {worst:.2%}, fit and mesh together"
        answer += f" The table is within {worst:.2%}, fit and mesh together."
    elif table:
        worst = max(error for key, error in table.fit_error.items() if key.endswith("tension"))
        headline += f"; in tension the fit is within {worst:.1%} of points left out"
        answer += f" In tension, the fit is within {worst:.1%} of each point left out of it."
    method: list[Block] = list(METHOD if table else METHOD[:1])
    if inputs.aim:
        method.append(CHOSEN.format(100 * inputs.aim.tolerance))
    warnings = () if table else solved.warnings
    return EntryReport(
        headline,
        blocks,
        warnings,
        table,
        answer,
        _sketch(inputs),
        method=method,
        stated_keys=[] if inputs.aim else ["tolerance"],
        used={"tolerance": f"{inputs.aim.tolerance:g}"} if inputs.aim else {},
    )


def _sketch(inputs: MkInputs) -> Picture | None:
    sizes = {key: [joint.dimensions()[key] for joint in inputs.joints] for key in inputs.varied}
    varied = {key: (min(values), max(values)) for key, values in sizes.items()}
    is_held = inputs.supports == "held"
    return joint_picture(inputs.joints[0], inputs.loads, held=is_held, varied=varied)


def _solved_cracks(folder: Path, inputs: MkInputs) -> Grid:
    rows = read_csv(files.POINTS.inside(folder))[:MOST_ROWS]
    load, *of_crack = POINT_COLUMNS
    columns = [*inputs.varied, *of_crack]
    caption = "Solved cracks" + ("; the rest are in points.csv" if len(rows) == MOST_ROWS else "")
    return Grid(
        caption,
        ["Load", *(HEADER.get(key) or label(key) for key in columns)],
        [[in_words(row[load]), *(row[key] for key in columns)] for row in rows],
    )


def _curves(solved: SolvedCracks, table: MkTable | None, load: LoadName) -> Picture:
    """Of the joint that has the most cracks. A crack's colour tells its shape."""
    inputs = solved.inputs
    member = mode(point.joint for point in solved.points)
    points = [point for point in solved.points if point.joint == member]
    published = mk_han.PUBLISHED.get(inputs.joints[0].type) if load == "tension" else None
    figure, axes = fixed_panels(2)
    for panel, at in zip(axes, POINTS, strict=True):
        shown = [point for point in points if at in point.y and point.is_well_defined(at, load)]
        depths, mk = [point.a_over_t for point in shown], [point.mk(at, load) for point in shown]
        panel.scatter(depths, mk, s=12, color=[_colour(inputs, point.a_over_c) for point in shown])
        for shape in _shapes_to_draw(inputs, at):
            line = _fitted(table, member, at, load, shape) if table else ([], [])
            panel.plot(*line, lw=1, color=_colour(inputs, shape), label=f"a/c = {shape:g}")
        if published:
            _printed(panel, published, at)
        panel.set(xscale="log", xlabel="Crack depth a/t", ylabel="Mk")
        panel.set_title(TITLES[at], y=1)
        if panel.lines:
            panel.legend(fontsize=7)
    sizes = [f"{label(key)} {value:g}" for key, value in inputs.parameters(member).items()]
    caption = f"Mk in {in_words(load)}: solved points" + (" and the fit." if table else ".")
    caption += f" {'; '.join(sizes)}." if sizes else ""
    return picture(figure, caption, name=f"mk in {load}")


def _shapes_to_draw(inputs: MkInputs, at: Point) -> list[float]:
    curved = [shape for shape in inputs.a_over_c if shape]
    if inputs.aim:
        inner = np.geomspace(curved[0], curved[-1], MOST_SHAPES)[1:-1]
        curved[1:1] = [float(f"{shape:.2g}") for shape in inner]
    evenly = np.linspace(0, len(curved) - 1, min(len(curved), MOST_SHAPES))
    return sorted({curved[round(index)] for index in evenly} | ({0.0} if at == "deep" else set()))


def _colour(inputs: MkInputs, shape: float) -> Any:
    from matplotlib import colormaps

    if not shape:
        return "grey"
    ends = np.log([min(filter(None, inputs.a_over_c)), max(inputs.a_over_c)])
    return colormaps["viridis"](np.interp(np.log(shape), ends, [0, 0.9]))


def _fitted(
    table: MkTable, member: int, at: Point, load: LoadName, shape: float
) -> tuple[Floats, Floats]:
    """Depths and Mk, where the table holds and Mk has a meaning."""
    model, _ = table.model(table.inputs.joints[member])
    depths = np.geomspace(*model.range.a_over_t, 200)
    if shape:
        depths = depths[model.range.flattest(depths) <= shape * (1 + 1e-9)]
    if load == "bending":
        depths = depths[model.plate_bending(at, depths, shape) >= WELL_DEFINED_BENDING]
    return depths, model.mk(at, load, depths, shape)


def _printed(panel: Any, published: mk_han.Published, at: Point) -> None:
    x = np.geomspace(*published.model.range.a_over_t, 100)
    misprint = ", misprinted" if published.warning and at == "deep" else ""
    for shape, dashes in ((0.2, ":"), (0.8, "--")):
        name = f"Han et al. (2004), a/c = {shape}{misprint}"
        panel.plot(x, published.model.tension(at, x, shape), dashes, color="k", lw=1, label=name)


def _mesh(folder: Path, load: LoadName) -> Picture:
    mesh, fields = Mesh.read(files.FIELD.inside(folder))
    case = MeshCase.model_validate(read_json(files.FIELD_CASE.inside(folder)))
    stress, size = fields[f"{load}_largest_principal_stress"], case.crack.depth
    cracked = case.cracked()
    figure, axes = fixed_panels(mesh.dim, height=2.9)
    draw_surface(axes[0], mesh, stress, 5 * case.joint.depth, top=3)
    faces = draw_surface(axes[1], mesh, stress, 2.2 * size, top=3)
    axes[0].set_title("Half of the joint" if cracked.body.mirror_planes else "The joint", y=1)
    axes[1].set_title("At the crack", y=1)
    in_margin = axes[0].inset_axes((-0.07, 0, 0.035, 1))
    figure.colorbar(faces, cax=in_margin, location="left", label="Principal stress / nominal")
    if mesh.dim == 3:
        draw_crack_plane(axes[2], mesh, cracked, 8 * size)
    caption = (
        f"The mesh for a crack {size:.3g} mm deep, in {in_words(load)}: {mesh.points.size:,} "
        "unknowns. It is in field.vtu."
    )
    return picture(figure, caption, raster=True, name="mesh")
