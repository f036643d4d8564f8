"""The parts of the report that surface and through cracks share."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from weldlife.files.results import read_csv
from weldlife.report.blocks import Block, EntryReport, Equation, Grid
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.words import capitalised, in_words
from weldlife.stages.life import files
from weldlife.stages.life.diagram.report import diagram_method, draw_diagram, front_grid
from weldlife.stages.life.doubts import cycles_text
from weldlife.stages.life.rows import Row, Rows

Blocks = list[Block]

STOPS = {
    "size": "to the final size",
    "breakthrough": "to breakthrough",
    "toughness": "until K reaches the toughness",
    "net_section_yield": "until the net section yields",
    "assessment": "until the flaw reaches the failure assessment curve",
    "seam": "at least, until the cracks nearly close round the pipe",
    "undecided": "at least, and the cracks then creep along at the threshold",
    "arrest": "the crack arrests",
}
EVENTS = {
    "joined": "two ends join",
    "edge": "a crack reaches an edge",
    "surface": "a flaw breaks a surface",
}
GROWTH = Equation(
    r"N = \int \frac{da}{v(ΔK, R)} \qquad ΔK = K_\text{max} - K_\text{min} \qquad "
    r"R = \frac{K_\text{min} + K_\text{res}}{K_\text{max} + K_\text{res}}",
    "N is the life, and v the rate da/dN of the growth law, averaged over the load's cycles. "
    "K_res is K of the residual stress.",
)
LIMITS = {
    "final_depth": "Final depth (mm)",
    "final_crack": "Final crack size a (mm)",
    "final_growth": "Final growth from the root (mm)",
    "toughness": "K at fracture (MPa√m)",
    "yield_strength": "Yield strength, for the net section (MPa)",
}
_DIMENSIONS = {
    "depth": "{:.3g} mm deep",
    "height": "{:.3g} mm high",
    "length": "{:.4g} mm long",
    "crack": "a = {:.4g} mm",
    "growth": "{:.3g} mm from the root",
}
_MEASURED = {
    "stress_range": "Stress range (MPa)",
    "cycles": "Measured (cycles)",
    "predicted": "Predicted (cycles)",
    "percent_failed": "Random parts failed by then (%)",
}


def column(rows: Rows, name: str) -> np.ndarray:
    """With NaN for an empty cell."""
    return np.array([row[name] for row in rows], dtype=float)


def grid(caption: str, labels: dict[str, str], rows: Rows) -> Grid:
    return Grid(caption, list(labels.values()), [[row[key] for key in labels] for row in rows])


def crack_report(
    folder: Path, summary: Row, blocks: Blocks, method: Sequence[Block], lead: str = ""
) -> EntryReport:
    """The section, with a kind of crack's own blocks and its equation for K first."""
    between = ": " if summary["cycles"] is None else " "
    headline = lead + cycles_text(summary["cycles"]) + between + STOPS[summary["stop_reason"]]
    if summary.get("passes"):
        headline += f" ({summary['passes']:,.1f} passes of the load)"
    if "life_of" in summary:
        headline += f", for {summary['life_of']}"
    if critical := summary.get("critical_size"):
        headline += f"; the critical size is {_size_text(critical)}"
    blocks, method = list(blocks), [*method, GROWTH]
    if "assessment" in summary:
        blocks += _diagram(summary["assessment"], summary["stop_reason"])
        method += diagram_method(summary["assessment"])
    if inspection := summary.get("inspection"):
        headline += f"; {_interval_text(inspection)}"
        blocks.append(_inspection(inspection))
    if "scatter" in summary:
        blocks += _scatter(folder, summary["scatter"])
    if (sn_curve := files.further_table("sn_curve").inside(folder)).is_file():
        blocks += _sn_curve(read_csv(sn_curve), summary.get("measured", []))
    if outside := summary["outside_range"]:
        rows = [(excursion, 100 * share) for excursion, share in outside.items()]
        blocks.append(Grid("Outside a range", ("While", "Part of the life (%)"), rows))
    return EntryReport(
        headline,
        blocks,
        summary["warnings"],
        answer=_answer(summary),
        assumptions=_assumptions(summary),
        method=method,
    )


def _answer(summary: Row) -> str:
    whose = f" of {summary['life_of']}" if "life_of" in summary else ""
    ending = STOPS[summary["stop_reason"]]
    if summary["cycles"] is None:
        answer = f"The life{whose} is endless: {ending}."
    else:
        answer = f"The life{whose} is {cycles_text(summary['cycles'])} {ending}."
    if summary.get("passes"):
        answer += f" That is {summary['passes']:,.1f} passes of the load."
    if critical := summary.get("critical_size"):
        answer += f" The critical size is {_size_text(critical)}."
    if inspection := summary.get("inspection"):
        answer += f" {capitalised(_interval_text(inspection))}."
    return answer


def _assumptions(summary: Row) -> Blocks:
    limits = {LIMITS[key]: value or "not checked" for key, value in summary["limits"].items()}
    if diagram := summary.get("assessment"):  # which takes the place of the metal's own limits
        del limits[LIMITS["toughness"]], limits[LIMITS["yield_strength"]]
        limits["The failure assessment curve"] = diagram["curve"]
    blocks: Blocks = [Grid("What may end the life", ("Limit", "Value"), list(limits.items()))]
    if residual := summary["residual_stress"]:
        blocks.append(_residual_stress(residual))
    if "passes" in summary:
        blocks.append("Load interaction, such as retardation after an overload, is not modelled.")
    return blocks


def events_grid(caption: str, events: Rows) -> Grid:
    rows = [(row["cycles"], EVENTS[row["event"]], row["position"]) for row in events]
    return Grid(caption, ("Cycles", "Event", "Position (mm)"), rows)


def _size_text(dimensions: dict[str, float]) -> str:
    return " and ".join(_DIMENSIONS[name].format(size) for name, size in dimensions.items())


def _interval_text(inspection: Row) -> str:
    if inspection["interval"] is None:
        return "a flaw that inspection may miss never fails"
    if inspection["interval"] == 0:
        return "no inspection interval is safe"
    return f"inspect every {cycles_text(inspection['interval'])}"


def _inspection(inspection: Row) -> Grid:
    life = f"{cycles_text(inspection['cycles'])}, {STOPS[inspection['stop_reason']]}"
    rows = [
        ("The largest flaw that it may miss", _size_text(inspection["missed"])),
        ("That flaw's life", life),
        ("Its size then", _size_text(inspection["final_size"])),
        ("Factor on that life", inspection["factor"]),
        ("Result", _interval_text(inspection)),
    ]
    return Grid("Inspection", ("Quantity", "Value"), rows)


def _diagram(keys: Row, stop_reason: str) -> Blocks:
    flaw = "the critical flaw" if stop_reason == "assessment" else "the last flaw"
    figure, (panel,) = fixed_panels()
    draw_diagram(panel, keys, "As the flaw grows", flaw.capitalize())
    caption = "The failure assessment diagram under the peak stress, after BS 7910"
    return [picture(figure, caption, name="assessment diagram"), front_grid(keys, flaw)]


def _residual_stress(residual: Row) -> Grid:
    labels = {"given": "Given", "used": "Used, after any relaxation"}
    rows = [
        (text, residual[key]["least"], residual[key]["greatest"]) for key, text in labels.items()
    ]
    caption = f"Residual stress, which acts on {residual['acts_on']}"
    return Grid(caption, ("Stress", "Least (MPa)", "Greatest (MPa)"), rows)


def _scatter(folder: Path, scatter: dict[str, Any]) -> Blocks:
    rows = [
        (p, "never" if cycles is None else cycles) for p, cycles in scatter["percentiles"].items()
    ]
    stops = ", ".join(
        f"{count} end by {in_words(reason)}" for reason, count in scatter["stop_reasons"].items()
    )
    caption = f"Lives of {scatter['samples']} random parts (seed {scatter['seed']}; {stops})"
    blocks: Blocks = [Grid(caption, ("Failed (%)", "Cycles"), rows)]
    curve = read_csv(files.further_table("failure_probability").inside(folder))
    if failures := [row for row in curve if row["cycles"]]:
        figure, axes = fixed_panels(2)
        for panel, scale in zip(axes, ("linear", "log"), strict=True):
            panel.step(column(failures, "cycles"), column(failures, "probability"), where="post")
            panel.set(xscale="log", yscale=scale, xlabel="Cycles", ylabel="Probability of failure")
        blocks.insert(
            0, picture(figure, "Probability of failure against cycles", name="failure probability")
        )
    return blocks


def _sn_curve(rows: Rows, measured: Rows) -> Blocks:
    percents = [name.removeprefix("cycles_") for name in rows[0] if name.startswith("cycles_")]
    labels = {"cycles": "Predicted"} | {f"cycles_{p}": f"{p} % failed" for p in percents}
    names = list(labels)
    stop = {"ending": "The life runs"} if "stop_reason" in rows[0] else {}
    rows = [row | {"ending": STOPS.get(row.get("stop_reason", ""))} for row in rows]
    tables: Blocks = [
        grid("S-N curve", {"stress_range": "Stress range (MPa)"} | labels | stop, rows)
    ]
    if measured:
        tables.append(grid("Tests beside the prediction", _MEASURED, measured))
    if not any(row[name] for row in rows for name in names):
        return tables
    figure, (panel,) = fixed_panels()
    for name in names:
        style = "ko-" if name == "cycles" else "--"
        cycles = np.where(column(rows, name) > 0, column(rows, name), np.nan)
        panel.plot(cycles, column(rows, "stress_range"), style, ms=4, label=labels[name])
    panel.set(xscale="log", yscale="log", xlabel="Cycles", ylabel="Greatest stress range (MPa)")
    if measured:
        panel.plot(
            column(measured, "cycles"), column(measured, "stress_range"), "r*", ms=9, label="Tests"
        )
    if len(names) > 1 or measured:
        panel.legend()
    return [
        picture(figure, "S-N curve; a level that never fails is left out", name="sn curve"),
        *tables,
    ]
