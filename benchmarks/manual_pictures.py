"""Draw the manual's sketches and the pictures of its page of theory.

    python benchmarks/manual_pictures.py [--png FOLDER]

They go into docs/pictures/. With --png, a copy of each goes into that folder too.
"""

import argparse
import json
import re
import tempfile
from pathlib import Path

import numpy as np
import yaml

import weldlife
from fem.mesh import Mesh
from fem.plastic.specimens import CompactTension, SingleEdgeBend
from life.intensity.panels import CentreCrack
from life.repair.patches import Patch
from weldlife.files.results import read_csv
from weldlife.pipeline import plan_study, study_from
from weldlife.report.figures import panels, picture, styled, svg_of
from weldlife.report.meshes import VIEW, draw_surface
from weldlife.report.sketches.flaws import SketchedFlaw
from weldlife.report.sketches.joints import joint_sketch
from weldlife.report.sketches.panels import panel_sketch
from weldlife.report.sketches.specimens import specimen_sketch

FOLDER = Path(__file__).parents[1] / "docs/pictures"
HEIGHT = 2.9  # inches
CALL_OUT = {"arrowprops": {"arrowstyle": "->"}, "bbox": {"fc": "white", "lw": 0, "pad": 1.5}}

SKETCHED = """
plate: {type: plate, thickness: 10, width: 60}
t_joint: {type: t_joint, thickness: 10, width: 60, attachment: {thickness: 12, height: 22},
          weld: {leg: 8, angle: 45}}
cruciform: {type: cruciform, thickness: 10, width: 60, attachment: {thickness: 10, height: 17},
            weld: {leg: 7, angle: 40}}
load_carrying_cruciform: {type: load_carrying_cruciform, thickness: 12, width: 60,
                          attachment: {thickness: 12, height: 18}, weld: {leg: 9, angle: 45}}
longitudinal_stiffener: {type: longitudinal_stiffener, thickness: 10, width: 70,
                         attachment: {thickness: 10, height: 35, length: 100}, weld: {leg: 6}}
cover_plate: {type: cover_plate, thickness: 10, width: 90,
              attachment: {thickness: 10, width: 56, length: 100}, weld: {leg: 6}}
edge_gusset: {type: edge_gusset, thickness: 12, width: 70,
              attachment: {length: 100, height: 35, thickness: 6}, weld: {leg: 8}}
butt: {type: butt, thickness: 10, width: 60, weld: {width: 18, angle: 30}}
toe_and_root: {type: t_joint, thickness: 8, width: 60, attachment: {thickness: 14, height: 14},
               weld: {leg: 8, angle: 45, toe_radius: 4, penetration: 4}}
misalignment: {type: butt, thickness: 12, width: 60,
               weld: {width: 22, angle: 30, height: 2.5, caps: 1},
               misalignment: {offset: 1.2, angle: 0.5, span: 400}}
profile: {type: profile, width: 80, toe: [0, 12],
          points: [[40, 0], [40, 12], [0, 12], [-8, 17], [-20, 20], [-50, 20], [-50, 0]]}
pipe: {type: pipe, outer_diameter: 220, thickness: 20}
girth_weld: {type: girth_weld, outer_diameter: 324, thickness: 20, weld: {width: 30, angle: 30},
             root: {width: 12, angle: 40}}
"""
LOADS = {"plate": ("tension", "bending"), "pipe": ("tension", "bending", "global_bending")}

# The joint is that of the shipped table `cruciform`.
THEORY = """
materials:
  steel: {yield_strength: 355, tensile_strength: 510}
joints:
  cross: &cross {type: cruciform, thickness: 10, width: 100,
                 attachment: {thickness: 10, height: 25}, weld: {leg: 6, angle: 36.9}}
  rounded: {<<: *cross, weld: {leg: 6, angle: 36.9, toe_radius: 1}}
mk:
  one: {joint: cross, a_over_t: 0.4, a_over_c: 0.5, accuracy: draft}
notch:
  rounded: {joint: rounded, model: plane_strain, distances: [0.1, 0.3, 0.7]}
growth_laws:
  code: {type: bs7910, environment: air, curve: mean}
  closing: {type: paris, units: m, c: 2.12e-12, m: 3.82, closure: katoh}
life:
  row: &row {method: surface_cracks, joint: cross, mk: cruciform, growth_law: code,
             load: {stress_range: 100, ratio: 0.1}, final_depth: 7, residual_stress: as_welded,
             cracks: [{position: -7, depth: 0.6, length: 2}, {position: 0, depth: 0.4, length: 1.5},
                      {position: 8, depth: 0.5, length: 2}]}
  relieved: &panel {method: through_crack, plate: {type: centre_crack, width: 200, thickness: 10},
                    crack: 3, final_crack: 40, growth_law: closing, residual_stress: none,
                    load: {stress_range: 100, ratio: 0}}
  welded: {<<: *panel, residual_stress: {type: terada, peak: 175, half_width: 13}}
assessments:
  found: {joint: cross, mk: cruciform, toughness: 60, residual_stress: as_welded,
          flaw: {depth: 2, length: 10}, stress: {membrane: 180}}
"""


def sketches():
    study = study_from(Path("sketches"), joints=yaml.safe_load(SKETCHED))
    for name in study.entries("joints"):
        loads = LOADS.get(name, ("tension",))
        yield f"joint-{name}", joint_sketch(study.joint(name), labels="keys", loads=loads)
    sizes = {"width": 50, "thickness": 25}
    for specimen in (
        CompactTension(type="compact_tension", **sizes),
        SingleEdgeBend(type="single_edge_bend", **sizes),
    ):
        figure = specimen_sketch(specimen, [0.5], weld_widths=[14], haz_width=4, labels="keys")
        yield f"specimen-{specimen.type}", figure
    plate = CentreCrack(width=120, thickness=4, length=260)
    patch = Patch(width=80, thickness=4, length=170, joining="welded")
    yield "panel", panel_sketch(plate, 22, [patch], labels="keys")


def theory(out):
    study = study_from(out / "theory", **yaml.safe_load(THEORY))
    for job in plan_study(study).jobs.values():
        if not job.rule.startswith("report"):
            job.task.run(out)
    yield "theory-crack", joint_sketch(study.joint("cross"), flaws=[SketchedFlaw(4, 16)])
    yield "theory-mesh", mesh(out / "mk/one")
    yield "theory-table", table(weldlife.load_table("cruciform"))
    yield "theory-growth", growth(read_csv(out / "life/row/history.csv"))
    yield "theory-residual", residual(out / "life")
    yield (
        "theory-diagram",
        diagram(json.loads((out / "assessments/found/summary.json").read_text())),
    )
    yield "theory-notch", notch(out / "notch/rounded")


def mesh(folder):
    figure, (solid, front) = panels(2, height=HEIGHT)
    solved, fields = Mesh.read(folder / "field.vtu")
    faces = draw_surface(solid, solved, fields["tension_largest_principal_stress"], 26, top=3)
    for text, point, offset in (
        ("Toe", (0, 0, 22), (-25, -35)),
        ("Crack's end", (0, 0, 8), (-50, -42)),
        ("Deepest point", (0, -4, 0), (-55, -45)),
        ("Weld", (-3, 2.2, 12), (30, 25)),
    ):
        solid.annotate(text, VIEW[:2] @ point, offset, textcoords="offset points", **CALL_OUT)
    faces.set_rasterized(True)
    figure.colorbar(faces, label="Stress over nominal", shrink=0.8, extend="max")
    rows = [row for row in read_csv(folder / "fronts.csv") if row["load"] == "tension"]
    for key, label in (("y", "At the weld toe"), ("plate_y", "In a plain plate")):
        front.plot(column(rows, "angle"), column(rows, key), ".-", label=label)
    front.set(xlabel="From the end to the deepest point (degrees)")
    front.set(ylabel="K/(σ√(πa))", ylim=(0, 1.2))
    front.legend()
    return figure


def table(mk):
    figure, (curves, misses) = panels(2, height=HEIGHT)
    shapes = np.array([point.a_over_c for point in mk.points])
    shape = shapes[np.abs(shapes - 0.5).argmin()]
    depths = np.geomspace(*mk.valid_range["a_over_t"], 80)
    for colour, at, label in (("C1", "end", "End"), ("C0", "deep", "Deepest point")):
        points = [point for point in mk.points if at in point.y]
        x, s = (np.array([getattr(p, key) for p in points]) for key in ("a_over_t", "a_over_c"))
        solved = np.array([point.mk(at, "tension") for point in points])
        curves.plot(depths, mk.evaluate(depths, shape, at), colour, label=label)
        curves.plot(x[s == shape], solved[s == shape], ".", color=colour)
        misses.plot(x, 100 * (mk.evaluate(x, s, at) / solved - 1), ".", color=colour, ms=3)
    curves.set(xscale="log", xlabel="Crack depth a/t", ylabel=f"Mk at a/c = {shape:g}")
    curves.set(ylim=(0, None))
    curves.legend()
    misses.set(xscale="log", xlabel="Crack depth a/t", ylabel="Table over solved crack (%)")
    return figure


def growth(history):
    figure, (fronts, depths) = panels(2, height=HEIGHT)
    steps = {row["step"]: row["cycles"] for row in history}
    moments = np.linspace(0, max(steps.values()), 13)
    shown = {min(steps, key=lambda step: abs(steps[step] - cycles)) for cycles in moments}
    angles = np.linspace(0, np.pi, 30)
    for row in (row for row in history if row["step"] in shown):
        along = row["position"] + row["length"] / 2 * np.cos(angles)
        fronts.plot(along, row["depth"] * np.sin(angles), "C3", lw=0.8)
    fronts.set(xlabel="Along the toe (mm)", ylabel="Depth (mm)", ylim=(10, 0))
    for key, label in (("length", "Greatest length, 2c"), ("depth", "Greatest depth, a")):
        greatest = [max(row[key] for row in history if row["step"] == step) for step in steps]
        depths.plot(np.array(list(steps.values())) / 1000, greatest, label=label)
    depths.set(xlabel="Thousands of cycles", ylabel="mm")
    depths.legend()
    return figure


def residual(folder):
    figure, (intensity, sizes) = panels(2, height=HEIGHT)
    welded, relieved = (read_csv(folder / name / "history.csv") for name in ("welded", "relieved"))
    crack, standing = column(welded, "crack"), column(welded, "k_residual")
    intensity.fill_between(crack, standing, column(welded, "k_max"), alpha=0.2, label="ΔK")
    intensity.plot(crack, standing, "C1", label="K of the residual stress")
    intensity.axhline(0, color="k", lw=0.6)
    intensity.set(xlabel="Half-length a (mm)", ylabel="K (MPa√m)", ylim=(None, 52))
    intensity.legend(loc="upper left")
    for rows, style, label in ((welded, "C1", "With it"), (relieved, "C0--", "Without it")):
        sizes.plot(column(rows, "cycles") / 1000, column(rows, "crack"), style, label=label)
    sizes.set(xlabel="Thousands of cycles", ylabel="Half-length a (mm)")
    sizes.legend()
    return figure


def diagram(summary):
    figure, (panel,) = panels(height=HEIGHT)
    drawing = summary["drawing"]
    panel.fill_between(*drawing["curve"], color="C2", alpha=0.12, label="Acceptable")
    panel.plot(*drawing["curve"], "C2")
    panel.plot(*drawing["path"], "C0--", label="As the load rises")
    panel.plot(summary["l_r"], summary["k_r"], "C3o", label="The flaw")
    panel.set(xlabel="Lr, towards collapse", ylabel="Kr, towards fracture")
    panel.set(xlim=(0, None), ylim=(0, 1.1))
    panel.legend(loc="lower left")
    return figure


def notch(folder):
    figure, (through, means) = panels(2, height=HEIGHT)
    rows = [row for row in read_csv(folder / "through_thickness.csv") if row["depth"] <= 4]
    through.plot(column(rows, "depth"), column(rows, "stress"))
    through.set(xlabel="Depth below the toe (mm)", ylabel="Stress over nominal", ylim=(0, None))
    kf = weldlife.load_table(folder)
    distances = np.geomspace(0.1, 2, 40)
    for method in ("volume", "line", "point"):
        means.plot(distances, kf.evaluate(distances, method), label=f"{method.title()} method")
    means.set(xlabel="Size of the region (mm)", ylabel="Kf", ylim=through.get_ylim())
    means.legend()
    return figure


def column(rows, key):
    return np.array([row[key] for row in rows])


def save(name, figure, png_folder):
    """A hundredth of a point is enough, and keeps the files small."""
    svg = svg_of(picture(figure, name).figure)
    svg = re.sub(r'(?<= d=")[^"]*', lambda path: _shortened(path[0]), svg)
    (FOLDER / f"{name}.svg").write_text(re.sub(r"\n +", "\n", svg), encoding="utf-8")
    if png_folder:
        figure.savefig(png_folder / f"{name}.png", dpi=100)


def _shortened(path):
    return " ".join(re.sub(r"(\.\d\d)\d+", r"\1", path).split())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--png", type=Path, metavar="FOLDER")
    png_folder = parser.parse_args().png
    with tempfile.TemporaryDirectory() as scratch, styled():
        for name, figure in (*sketches(), *theory(Path(scratch))):
            save(name, figure, png_folder)
