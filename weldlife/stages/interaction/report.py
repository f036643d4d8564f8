"""The report's section for an interaction entry."""

from pathlib import Path

import numpy as np

from fitting.interaction import inner_f2d
from weldlife.files.results import read_csv, read_json
from weldlife.report.blocks import EntryReport, Grid
from weldlife.report.figures import panels, picture
from weldlife.stages.interaction import files
from weldlife.tables.interaction import InteractionTable
from weldlife.tables.storage import read_table

PAPERS_R_M = 0.2
MOST_LABELLED = 9


def report(folder: Path) -> EntryReport:
    rows, path = read_csv(files.POINTS.inside(folder)), files.TABLE.inside(folder)
    table = read_table(path, InteractionTable) if path.exists() else None
    warnings = read_json(files.SOLVED.inside(folder))["warnings"]
    if not rows:
        return EntryReport("No pair of cracks was solved", warnings=warnings)
    figure, axes = panels(2)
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
            picture(figure, "Two equal cracks side by side, in tension."),
            Grid("Solved pairs", list(rows[0]), [list(row.values()) for row in rows]),
        ],
        warnings,
        table,
    )
