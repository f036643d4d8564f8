"""A `toughness` entry's part of the report."""

from pathlib import Path

from pydantic import TypeAdapter

from fem.plastic.specimens import FractureSpecimen
from weldlife.files.results import read_csv, read_json
from weldlife.report.blocks import EntryReport, Equation, Grid, Picture
from weldlife.report.entries import Subject
from weldlife.report.figures import fixed_panels, picture
from weldlife.report.sketches.specimens import specimen_sketch
from weldlife.stages.eta.report import J_INTEGRAL
from weldlife.stages.toughness import files

GAUGES = {"load_line": "Load-line displacement (mm)", "mouth": "Mouth opening (mm)"}
LABELS = {"eta": "η", "j": "J (kJ/m²)", "k_j": "K_J (MPa√m)"}
TOUGHNESS = Equation(
    r"K = \frac{P \, f(a/W)}{\sqrt{B \, B_N W}} \qquad K_J = \sqrt{\frac{E \, J}{1 - ν^2}}",
    "P is the force, B the thickness, W the width, and f the function that ASTM E1820 has for the "
    "specimen. For SE(B), that is multiplied by the span over W, which is 4.",
)


def drawing(folder: Path, subject: Subject) -> Picture:
    specimen: FractureSpecimen = TypeAdapter(FractureSpecimen).validate_python(
        subject.entry["specimen"]
    )
    figure = specimen_sketch(specimen, [round(subject.entry["crack"] / specimen.width, 3)])
    return picture(figure, "The specimen", name="specimen")


def report(folder: Path) -> EntryReport:
    summary, rows = read_json(files.SUMMARY.inside(folder)), read_csv(files.HISTORY.inside(folder))
    rows = [*rows[:: 1 + len(rows) // 2000], rows[-1]]
    history = {name: [0, *(row[name] for row in rows)] for name in rows[0]}
    displacement, force = history["displacement"], [value / 1000 for value in history["force"]]
    unloaded = summary["displacement"] - summary["compliance"] * summary["force"]

    figure, (record, growth) = fixed_panels(2)
    record.plot(displacement, force)
    record.fill([*displacement, unloaded], [*force, 0], alpha=0.15, label="Plastic area")
    record.set(xlabel=GAUGES[summary["gauge"]], ylabel="Force (kN)")
    growth.plot(displacement[1:], history["j"][1:], label="With the table's η")
    headline = f"J = {summary['j']:.4g} kJ/m², K_J = {summary['k_j']:.1f} MPa√m"
    answer = f"The toughness is {headline.replace(', ', ', or ')}."
    if summary["eta_standard"]:
        answer += f" With the η of ASTM E1820 it would be {summary['k_j_standard']:.1f} MPa√m."
        growth.plot(displacement[1:], history["j_standard"][1:], "k--", label="With ASTM E1820's")
        headline += f" ({summary['k_j_standard']:.1f} with the standard's η)"
    growth.set(xlabel=GAUGES[summary["gauge"]], ylabel="J (kJ/m²)")
    for panel in (record, growth):
        panel.legend(loc="lower right")
    values = [[label, summary[key], summary[f"{key}_standard"]] for key, label in LABELS.items()]
    return EntryReport(
        headline,
        [
            picture(
                figure,
                "The record from the top of its elastic range to the point assessed",
                name="record",
            ),
            Grid("At the point assessed", ["Quantity", "This table", "ASTM E1820"], values),
        ],
        warnings=summary["warnings"],
        answer=answer,
        method=[J_INTEGRAL, TOUGHNESS],
        used={"at_displacement": f"{summary['displacement']:.4g} mm, at the greatest force"},
    )
