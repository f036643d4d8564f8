"""An `eta` entry's part of the report."""

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection

from fem.plastic.mesh import plane_mesh
from fem.plastic.specimens import Gauge
from weldlife.files.results import read_csv
from weldlife.report.blocks import EntryReport, Equation, Grid, Picture
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.numbers import number_text
from weldlife.report.sketches.specimens import specimen_sketch
from weldlife.report.words import in_words
from weldlife.stages.eta import files
from weldlife.tables.eta import COLUMNS, EtaTable
from weldlife.tables.eta_grid import EtaGrid, EtaPlace
from weldlife.tables.storage import read_table

GAUGES = {"load_line": "load-line displacement", "mouth": "mouth opening"}
LEGENDS = {
    "weld_mismatch": "weld × {:.3g}",
    "haz_mismatch": "HAZ × {:.3g}",
    "weld_width": "weld {:g} mm",
}
HEADER = {
    "a_over_w": "a/W",
    "weld_mismatch": "Weld mismatch",
    "haz_mismatch": "HAZ mismatch",
    "weld_width": "Weld width (mm)",
    "eta": "η, load line",
    "eta_standard": "ASTM E1820",
    "eta_mouth": "η, mouth",
    "elastic_k_ratio": "Elastic K over the standard's",
    "domain_spread": "Spread of J between domains",
}
J_INTEGRAL = Equation(
    r"J = \frac{K^2 (1 - ν^2)}{E} + \frac{η \, A_\text{pl}}{B_N \, b}",
    "A_pl is the plastic area under the record of force against displacement, B_N the net "
    "thickness, and b the ligament.",
)
FIT = Equation(
    r"η = \sum c_{ijkl} \, T_i(ξ_1) \, T_j(ξ_2) \, T_k(ξ_3) \, T_l(ξ_4)",
    "η is from elastic–plastic finite elements. T are Chebyshev polynomials. The ξ are a/W and the "
    "logarithms of the two mismatches and of the weld's width over W, each scaled to −1…1.",
)


def report(folder: Path) -> EntryReport:
    table = read_table(files.TABLE.inside(folder), EtaTable)
    rows = read_csv(files.POINTS.inside(folder))
    grid, etas = table.inputs, [row["eta"] for row in rows]
    low, high = grid.displacement_over_w
    varied = [name for name in LEGENDS if len(getattr(grid, name)) > 1] or ["weld_mismatch"]
    return EntryReport(
        f"{grid.specimen.label}, {grid.model.replace('_', ' ')}: load-line η {min(etas):.3f}–"
        f"{max(etas):.3f} in {len(rows)} {'cases' if len(rows) > 1 else 'case'}",
        [
            f"Base metal of {grid.base.yield_strength:.0f} MPa; load-line displacements of "
            f"{low:g}–{high:g} W. The mesh error is the change on the {table.mesh_check} mesh.",
            *(_against_ligament(table, rows, name) for name in varied),
            _mesh(grid),
            Grid(
                "Solved cases",
                list(HEADER.values()),
                [[row[key] for key in HEADER] for row in rows],
            ),
        ],
        table=table,
        answer=f"On load-line displacement, η of this {grid.specimen.label} specimen is "
        f"{min(etas):.3f} to {max(etas):.3f}, by a {in_words(grid.model)} model.",
        drawing=_sketch(grid),
        method=[J_INTEGRAL, FIT],
        used={
            "youngs_modulus": f"{number_text(grid.youngs_modulus)} MPa",
            "weld_mismatch": number_text(grid.weld_mismatch[0]),
            "haz_mismatch": number_text(grid.haz_mismatch[0]),
        },
    )


def _sketch(grid: EtaGrid) -> Picture:
    widths = [width for width in grid.weld_width if width]
    figure = specimen_sketch(
        grid.specimen, grid.a_over_w, weld_widths=widths, haz_width=grid.haz_width
    )
    return picture(figure, "The specimen", name="specimen")


def _against_ligament(table: EtaTable, rows: list[dict[str, Any]], varied: str) -> Picture:
    """One curve for each value of a variable, the others held."""
    grid, held = table.inputs, _held_values(table.inputs, varied)
    figure, axes = fixed_panels(2)
    for panel, (gauge, column) in zip(axes, COLUMNS.items(), strict=True):
        for index, level in enumerate(getattr(grid, varied)):
            wanted = held | {varied: level}
            chosen = [r for r in rows if all(np.isclose(r[k], v) for k, v in wanted.items())]
            if not chosen:
                continue
            depths, colour = np.array([row["a_over_w"] for row in chosen]), f"C{index % 10}"
            label = LEGENDS[varied].format(level)
            panel.plot(1 - depths, [r[column] for r in chosen], "o", color=colour, label=label)
            depths = np.linspace(depths.min(), depths.max())
            line = grid.variables([EtaPlace(depth, **wanted) for depth in depths])
            panel.plot(1 - depths, table.coefficients[gauge](line), color=colour)
        _standard(panel, grid, gauge)
        low, high = panel.get_ylim()
        panel.set_ylim(low - 0.01, high + 0.01)  # a lone point would be magnified without end
        panel.set(xlabel="Ligament over width, b/W", ylabel=f"η on {GAUGES[gauge]}")
    axes[0].legend(fontsize=8)
    fixed = ", ".join(LEGENDS[name].format(value) for name, value in held.items() if name != varied)
    caption = f"Solved points and the fit, beside ASTM E1820; {fixed}"
    return picture(figure, caption, name=f"eta by {varied}")


def _held_values(grid: EtaGrid, varied: str) -> dict[str, float]:
    """The mismatches nearest to 1, and the middle width."""
    held = {
        "weld_mismatch": min(grid.weld_mismatch, key=lambda value: abs(value - 1)),
        "haz_mismatch": min(grid.haz_mismatch, key=lambda value: abs(value - 1)),
        "weld_width": grid.weld_width[len(grid.weld_width) // 2],
    }
    if varied == "weld_width" and held["weld_mismatch"] == held["haz_mismatch"] == 1:
        # The width of a matched weld has no effect to show.
        name = "weld_mismatch" if grid.weld_mismatch != (1,) else "haz_mismatch"
        held[name] = max(getattr(grid, name), key=lambda value: abs(value - 1))
    return held


def _standard(panel: Any, grid: EtaGrid, gauge: Gauge) -> None:
    depths = np.linspace(*grid.specimen.standard_range)
    values = [grid.specimen.standard_eta(depth, gauge) for depth in depths]
    if None not in values:
        panel.plot(1 - depths, values, "k--", label="ASTM E1820")


def _mesh(grid: EtaGrid) -> Picture:
    middle_depth = grid.a_over_w[len(grid.a_over_w) // 2]
    place = grid.places()[-1]._replace(a_over_w=middle_depth)
    welded = grid.welded(place)
    plane = plane_mesh(welded)
    corners = plane.points[:, plane.cells].transpose(2, 1, 0)  # (cells, 4, 2)
    strengths = [welded.metal_at(y).yield_strength for y in corners[..., 1].mean(1)]
    figure, (panel,) = fixed_panels(right=0.4)
    labels = ["Along the crack (mm)", "From the crack plane (mm)"]
    length, height = np.ptp(plane.points, axis=1)
    if height > length:  # the longer side lies across the page
        corners, labels = corners[..., ::-1], labels[::-1]
    cells = PolyCollection(
        list(corners), array=strengths, cmap="coolwarm", edgecolor="k", linewidth=0.3
    )
    panel.add_collection(cells)
    panel.set(xlabel=labels[0], ylabel=labels[1], aspect="equal")
    panel.autoscale()
    panel.grid(False)
    figure.colorbar(cells, label="Yield strength (MPa)", shrink=0.7)
    metals = ", ".join(text.format(getattr(place, name)) for name, text in LEGENDS.items())
    caption = f"The mesh in the specimen's plane at a/W = {place.a_over_w:g}; {metals}"
    return picture(figure, caption, raster=True, name="mesh")
