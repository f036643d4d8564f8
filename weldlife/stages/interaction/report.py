"""The report's section for an interaction entry."""

from pathlib import Path

import numpy as np

from fitting.interaction import inner_f2d
from weldlife.files.results import read_csv, read_json
from weldlife.report.blocks import EntryReport, Equation, Grid, Picture
from weldlife.report.entries import Subject
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.subjects import joint_picture
from weldlife.stages.interaction import files
from weldlife.tables.interaction import InteractionTable
from weldlife.tables.storage import read_table

PAPERS_R_M = 0.2
MOST_LABELLED = 9
HEADER = {
    "a_over_t": "a/t",
    "a_over_c": "a/c",
    "gap_over_c": "Gap over c",
    "inner": "Inner end",
    "deep": "Deepest point",
    "outer": "Outer end",
    "f2d": "Through cracks, F2D",
    "r_m": "Implied r_m",
}
METHOD = (
    Equation(
        r"\frac{K_\text{inner end}}{K_\text{alone}} = 1 + r_m (F_\text{2D} - 1)",
        "Each K is from finite elements. F_2D is the same ratio for collinear through cracks.",
    ),
    Equation(
        r"r_m = \sum c_{ijk} \, T_i(u) \, T_j(v) \, T_k(w) \qquad u = \ln \frac{a}{t - a} \qquad "
        r"v = \ln \frac{a}{c} \qquad w = \ln \frac{\text{gap}}{c}",
        "T are Chebyshev polynomials, and each variable is scaled to −1…1.",
    ),
)


def drawing(folder: Path, subject: Subject) -> Picture | None:
    return joint_picture(subject.joint, ["tension"])


def report(folder: Path) -> EntryReport:
    rows, path = read_csv(files.POINTS.inside(folder)), files.TABLE.inside(folder)
    table = read_table(path, InteractionTable) if path.exists() else None
    warnings = read_json(files.SOLVED.inside(folder))["warnings"]
    if not rows:
        return EntryReport("No pair of cracks was solved", warnings=warnings)
    figure, axes = fixed_panels(2)
    sizes = dict.fromkeys((row["a_over_t"], row["a_over_c"]) for row in rows)
    for size in sizes:
        own = [row for row in rows if (row["a_over_t"], row["a_over_c"]) == size]
        label = "a/t {:g}, a/c {:g}".format(*size) if len(sizes) <= MOST_LABELLED else None
        for panel, key in zip(axes, ("inner", "r_m"), strict=True):
            values = [row[key] for row in own]
            panel.plot([row["gap_over_c"] for row in own], values, "o-", ms=3, lw=1, label=label)
    gaps = np.geomspace(axes[0].dataLim.xmin, axes[0].dataLim.xmax, 50)
    axes[0].plot(gaps, 1 + PAPERS_R_M * (inner_f2d(gaps) - 1), "k--", label="Han et al. (2004)")
    axes[1].axhline(PAPERS_R_M, color="k", ls="--")
    axes[0].set(
        xscale="log", xlabel="Gap over half-length", ylabel="K at the inner end over K alone"
    )
    axes[1].set(xscale="log", xlabel="Gap over half-length", ylabel="Implied r_m")
    axes[0].legend(fontsize=7)
    r_m = [row["r_m"] for row in rows]
    return EntryReport(
        f"r_m is {min(r_m):.2f} to {max(r_m):.2f}, median {np.median(r_m):.2f}, "
        f"where Han et al. (2004) calibrated {PAPERS_R_M}",
        [
            picture(figure, "Two equal cracks side by side, in tension.", name="interaction"),
            Grid(
                "Solved pairs: K over that of one crack alone",
                list(HEADER.values()),
                [[row[key] for key in HEADER] for row in rows],
            ),
        ],
        warnings,
        table,
        f"The interaction factor r_m is {min(r_m):.2f} to {max(r_m):.2f}, with a median of "
        f"{np.median(r_m):.2f}. Han et al. (2004) calibrated {PAPERS_R_M}.",
        method=METHOD if table else METHOD[:1],
    )
