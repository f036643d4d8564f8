"""A notch entry's part of the report."""

import math
from pathlib import Path
from typing import Any, get_args

import numpy as np
from matplotlib.patches import Wedge

from fem.joints.scan import Scan
from fem.mesh import Mesh
from fem.notch.regions import METHODS
from fem.notch.result import HotSpotMethod, StressMap
from fem.scan.values import ToeSurvey
from weldlife.files.results import Row, read_csv, read_json
from weldlife.report.blocks import Block, EntryReport, Equation, Grid, Picture
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.subjects import joint_picture
from weldlife.stages.notch import files
from weldlife.tables.notch import NotchTable
from weldlife.tables.storage import read_table

MOST_CURVES = 7
HOT_SPOT_METHODS = get_args(HotSpotMethod)
SHALLOWEST_IN_VIEW = 0.002  # of the wall; above it, a sharp toe's stress leaves the picture
STRESS_LABEL = "Largest principal stress / nominal"
METHOD = Equation(
    r"K_f(d) = \frac{\bar{σ}_1(d)}{σ} \qquad \ln K_f = \sum c_i \, (\ln d)^i",
    "The largest principal stress σ₁ is from finite elements, and σ is the nominal stress. It is "
    "taken at a point, or averaged over a line, an area or a volume, of size d in mm.",
)


def report(folder: Path) -> EntryReport:
    table = read_table(files.TABLE.inside(folder), NotchTable)
    around = StressMap.model_validate(read_json(files.AROUND_TOE.inside(folder)))
    factors: dict[tuple[str, float], dict[str, float]] = {}
    for row in read_csv(files.POINTS.inside(folder)):
        factors.setdefault((row["load"], row["distance"]), {})[row["method"]] = row["factor"]
    rows = [[*key, *map(by_method.get, ("peak", *METHODS))] for key, by_method in factors.items()]
    along = read_csv(files.ALONG_TOE.inside(folder))
    blocks: list[Block] = [
        Grid(
            "Greatest factors along the toe",
            ("Load", "Distance (mm)", "Peak", *map(str.title, METHODS)),
            rows,
        ),
        *(_factors(table, along, load) for load in table.peaks),
        _stresses(table, around, files.FIELD.inside(folder)),
        *_structural(table, read_csv(files.HOT_SPOT.inside(folder))),
    ]
    if isinstance(table.inputs.joint, Scan):
        blocks += _survey(table.inputs.joint.survey)

    load, peak = next(iter(table.peaks.items()))
    volume = min(
        (p for p in table.points if (p.load, p.method) == (load, "volume")),
        key=lambda p: abs(p.distance - around.radius),
    )
    start = "no peak stress (sharp toe)" if peak is None else f"peak {peak:.3f}"
    headline = f"{start}, volume mean {volume.factor:.3f} over {volume.distance:.3g} mm, in {load}"
    at_peak = (
        "has no peak, as the toe is sharp" if peak is None else f"peaks at {peak:.3f} times that"
    )
    answer = (
        f"In {load}, the stress at the toe has a mean of {volume.factor:.3f} times the nominal "
        f"over a volume of radius {volume.distance:.3g} mm, and {at_peak}."
    )
    is_held = table.inputs.settings.supports == "held"
    sketch = joint_picture(table.inputs.joint, list(table.peaks), held=is_held)
    return EntryReport(headline, blocks, (), table, answer, sketch, method=[METHOD])


def _factors(table: NotchTable, along: list[dict[str, Any]], load: str) -> Picture:
    solid = table.inputs.settings.model == "3d"
    figure, axes = fixed_panels(2, right=1.4) if solid else fixed_panels()
    for method, curve in table.coefficients[load].items():
        solved = [
            (p.distance, p.factor) for p in table.points if (p.load, p.method) == (load, method)
        ]
        distances = np.geomspace(curve.shortest, curve.longest, 60)
        (line,) = axes[0].semilogx(distances, curve.factor(distances), label=method)
        axes[0].plot(*np.transpose(solved), ".", color=line.get_color())
    axes[0].set(xlabel="Distance (mm)", ylabel=f"Kf in {load}")
    axes[0].legend()
    caption = f"Kf in {load} against distance, solved and fitted."
    if not solid:
        return picture(figure, caption, name=f"kf in {load}")

    series: dict[float, list[tuple[float, float]]] = {}
    for row in along:
        if row["load"] == load and row["method"] in ("peak", "volume"):
            series.setdefault(row["distance"], []).append((row["position"], row["factor"]))
    for distance in list(series)[:: math.ceil(len(series) / MOST_CURVES)]:
        points = np.array(series[distance])
        if table.inputs.joint.symmetric:
            points = np.vstack([points[::-1] * (-1, 1), points])
        axes[1].plot(*points.T, label=f"volume, {distance:g} mm" if distance else "peak")
    axes[1].set(xlabel="Position along the toe z (mm)", ylabel=f"Factor in {load}")
    axes[1].legend(fontsize=7, loc="center left", bbox_to_anchor=(1, 0.5))
    return picture(figure, f"{caption} Right: Kf along the toe.", name=f"kf in {load}")


def _stresses(table: NotchTable, around: StressMap, field_file: Path) -> Picture:
    figure, axes = fixed_panels(2, right=0.4)
    stress = np.array(around.stress, dtype=float)
    style = {"cmap": "turbo", "vmin": 0, "vmax": float(np.nanquantile(stress, 0.999))}
    colours = axes[0].pcolormesh(around.x, around.y, stress, **style)
    heading = np.degrees(np.arctan2(*around.inward[::-1]))
    axes[0].add_patch(Wedge(around.centre, around.radius, heading - 90, heading + 90, fill=False))
    axes[0].set(xlabel="x (mm)", ylabel="y (mm)", aspect="equal")
    figure.colorbar(colours, ax=axes[1], label=STRESS_LABEL, shrink=0.8)
    load = next(iter(table.peaks))
    caption = (
        f"Stress around the toe in {load} at z = {around.z:.1f} mm, with the region of radius "
        f"{around.radius:.3g} mm."
    )
    mesh, fields = Mesh.read(field_file)
    caption += _draw_mesh(axes[1], mesh, fields[f"{load}_principal"], table, style)
    for panel in axes:
        panel.grid(False)
    return picture(figure, caption, raster=True, name="stress around toe")


def _draw_mesh(panel: Any, mesh: Mesh, stress: np.ndarray, table: NotchTable, style: dict) -> str:
    joint, points = table.inputs.joint, mesh.points
    reach = 1.2 * min(joint.depth, joint.breadth)
    if mesh.dim == 2:
        shown, triangles = points, mesh.cells[:, :3]
        panel.set(
            xlabel="x (mm)", ylabel="y (mm)", xlim=(-reach, reach), ylim=(-reach, 0.6 * reach)
        )
    else:
        triangles = mesh.boundary[:, :3]
        corners = points[triangles]
        # Seen from above: the facets of the upper half, the highest drawn last.
        height = corners[..., 1].mean(axis=1)
        seen = (height > -joint.depth / 2) & (np.abs(corners[..., 0]).min(axis=1) < 1.5 * reach)
        shown, triangles = points[:, [2, 0]], triangles[seen][np.argsort(height[seen])]
        edge = min(points[:, 2].max(), joint.toe_half_length + reach)
        across = (max(points[:, 2].min(), -edge), edge)
        panel.set(xlabel="z (mm)", ylabel="x (mm)", xlim=across, ylim=(-reach, reach))
    values = stress[triangles].mean(axis=1)
    panel.tripcolor(
        *shown.T, triangles, facecolors=values, edgecolors="#0006", linewidth=0.15, **style
    )
    panel.set_aspect("equal")
    return " Right: the mesh." if mesh.dim == 2 else " Right: the surface mesh from above."


def _structural(table: NotchTable, along_toe: list[Row]) -> list[Block]:
    rows = []
    for load, profile in table.through_thickness.items():
        spots = table.hot_spots[load]
        factors = [spots[method].factor if method in spots else None for method in HOT_SPOT_METHODS]
        rows.append([load, round(profile.membrane, 3), round(profile.bending, 3), *factors])
    grid = Grid(
        "Structural stress over nominal: its parts at the middle of the toe, and the greatest "
        "hot-spot stress along it",
        ("Load", "Membrane", "Bending", *(f"Hot spot by {method}" for method in HOT_SPOT_METHODS)),
        rows,
    )

    has_toe_line = table.inputs.settings.model == "3d" and bool(along_toe)
    figure, axes = fixed_panels(2 if has_toe_line else 1)
    _draw_profiles(axes[0], table)
    caption = "Stress through the thickness at the middle of the toe, and (dashed) its linear part."
    if has_toe_line:
        _draw_hot_spots(axes[1], along_toe, table.inputs.joint.symmetric)
        caption += " Right: the hot-spot stress along the toe."
    return [grid, picture(figure, caption, name="structural stress")]


def _draw_profiles(panel: Any, table: NotchTable) -> None:
    in_view = [0.0]
    for load, profile in table.through_thickness.items():
        wall = profile.depth[-1]
        (line,) = panel.plot(profile.stress, profile.depth, label=load)
        linear = profile.membrane + profile.bending * np.array([1, -1])
        panel.plot(linear, [0, wall], "--", color=line.get_color())
        in_view += [*profile.at(wall * np.linspace(SHALLOWEST_IN_VIEW, 0.99, 50)), *linear]
    margin = 0.1 * np.ptp(in_view)
    limits = min(in_view) - margin, max(in_view) + margin
    panel.set(xlabel="Stress normal to the section / nominal", ylabel="Depth (mm)", xlim=limits)
    panel.invert_yaxis()
    panel.legend()


def _draw_hot_spots(panel: Any, along_toe: list[Row], is_symmetric: bool) -> None:
    series: dict[str, list[tuple[float, float]]] = {}
    for row in along_toe:
        label = f"{row['load']}, {row['method']}"
        series.setdefault(label, []).append((row["position"], row["factor"]))
    for label, listed in series.items():
        points = np.array(listed)
        if is_symmetric:
            points = np.vstack([points[::-1] * (-1, 1), points])
        panel.plot(*points.T, label=label)
    panel.set(xlabel="Position along the toe z (mm)", ylabel="Hot-spot stress / nominal")
    panel.legend(fontsize=7)


def _survey(survey: ToeSurvey) -> list[Block]:
    names = {
        "radius": "Toe radius (mm)",
        "angle": "Toe angle (degrees)",
        "undercut": "Undercut (mm)",
    }
    figure, axes = fixed_panels(2)
    for panel, key in zip(axes, names, strict=False):
        panel.plot(survey.z, getattr(survey, key), ".-")
        for value, dashes in zip(survey.percentiles(key), (":", "--", ":"), strict=True):
            panel.axhline(value, color="grey", linestyle=dashes)
        panel.set(xlabel="Position along the toe z (mm)", ylabel=names[key])
    rows = [[name, *survey.percentiles(key).round(2).tolist()] for key, name in names.items()]
    place = ", ".join(f"{value:.1f}" for value in survey.origin)
    return [
        f"The toe's middle is at ({place}) mm in the scan. Its points are {survey.spacing:.2g} mm "
        f"apart and scatter by {survey.noise:.2g} mm.",
        Grid(f"The scanned toe, in {len(survey.z)} sections", ("", "10 %", "50 %", "90 %"), rows),
        picture(
            figure, "The toe along the seam, with its 10, 50 and 90 % values.", name="scanned toe"
        ),
    ]
