"""Draw the manual's first picture: python benchmarks/overview_picture.py RESULTS_OF_MAKE_RUN"""

import sys
from pathlib import Path

import numpy as np

import weldlife
from fem.mesh import Mesh
from weldlife.files.results import read_csv
from weldlife.report.figures import panels
from weldlife.report.meshes import draw_surface

results = Path(sys.argv[1])
figure, (solid, curves, fronts) = panels(3, height=2.9)

mesh, fields = Mesh.read(results / "mk/stiffener/field.vtu")
draw_surface(solid, mesh, fields["tension_largest_principal_stress"], 22, top=3)
solid.set_title("A stiffener's cracked toe")

x = np.geomspace(0.02, 0.7, 80)
for number, name in enumerate(("cruciform", "cover_plate", "stiffener")):
    table = weldlife.load_table(results / "mk" / name)
    curves.plot(x, table.evaluate(x, 0.8), f"C{number}", label=name.replace("_", " "))
    curves.plot(x, table.evaluate(x, 0.8, "end"), f"C{number}--")
curves.set(xscale="log", xlabel="Crack depth a/t", ylabel="Mk", title="Deepest point; end, dashed")
curves.set_xticks([0.02, 0.05, 0.1, 0.2, 0.5], ["0.02", "0.05", "0.1", "0.2", "0.5"])
curves.minorticks_off()
curves.legend()

history, phi = read_csv(results / "life/cruciform/history.csv"), np.linspace(0, np.pi, 80)
deepest = {row["step"]: row["depth"] for row in history}
shown = {min(deepest, key=lambda step: abs(deepest[step] - a)) for a in np.geomspace(0.8, 7, 12)}
for row in (row for row in history if row["step"] in shown):
    fronts.plot(
        row["position"] + row["length"] / 2 * np.cos(phi), -row["depth"] * np.sin(phi), "C3", lw=1
    )
fronts.set(
    xlabel="Along the toe, mm", ylabel="Height, mm", ylim=(-10, 0), title="Two cracks grow and join"
)
figure.savefig(Path(__file__).parents[1] / "docs/overview.png", dpi=110)
