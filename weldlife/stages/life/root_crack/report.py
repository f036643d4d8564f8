"""A root crack in the report: its path and its history."""

from dataclasses import replace
from pathlib import Path

from weldlife.files.results import read_csv, read_json
from weldlife.report.blocks import EntryReport, Grid, Picture
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.table_facts import error_words
from weldlife.stages.life import files
from weldlife.stages.life.crack_growth.report import Blocks, column, crack_report
from weldlife.stages.life.rows import Rows
from weldlife.stages.root.report import METHOD, path_picture


def report(folder: Path) -> EntryReport:
    summary = read_json(files.SUMMARY.inside(folder))
    errors = [
        (error_words(name), 100 * error) for name, error in (summary["path_error"] or {}).items()
    ]
    blocks: Blocks = [
        f"The throat is {summary['throat']:.3g} mm. Only the root is assessed here; a toe may fail "
        "sooner.",
        path_picture(**summary["drawing"]),
        _history(read_csv(files.HISTORY.inside(folder))),
        Grid("With twice the step and a coarser mesh", ("Of", "Change (%)"), errors),
    ]
    used = {"initial_growth": f"{summary['initial_growth']:.3g} mm"}
    return replace(crack_report(folder, summary, blocks, [METHOD]), used=used)


def _history(rows: Rows) -> Picture:
    grown = column(rows, "grown")
    figure, (size, k, stress) = fixed_panels(3, height=2.8)
    size.plot(column(rows, "cycles"), grown)
    size.set(xlabel="Cycles", ylabel="Growth (mm)")
    size.ticklabel_format(axis="x", scilimits=(-3, 4))
    k.plot(grown, column(rows, "k_range"), label="ΔK")
    k.plot(grown, column(rows, "k_max"), label="Kmax + Kres")
    if column(rows, "k_residual").any():
        k.plot(grown, column(rows, "k_residual"), label="Kres")
    k.set(xlabel="Growth (mm)", ylabel="K (MPa√m)")
    k.legend()
    stress.plot(grown, column(rows, "ligament_stress"))
    stress.set(xlabel="Growth (mm)", ylabel="Greatest ligament stress (MPa)")
    return picture(
        figure,
        "History; ΔK is that of the load's greatest cycle at the fastest tip",
        name="history",
    )
