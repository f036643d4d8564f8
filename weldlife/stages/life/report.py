"""A life entry's part of the report, which its method writes."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from weldlife.files.results import read_json
from weldlife.report.assumptions import assumptions_grid
from weldlife.report.blocks import EntryReport, Picture
from weldlife.report.entries import Subject
from weldlife.report.subjects import joint_picture
from weldlife.report.words import without_keys
from weldlife.stages.life import files
from weldlife.stages.life.assumptions import life_text
from weldlife.stages.life.buried_flaw import report as buried_flaw
from weldlife.stages.life.critical_distance import report as critical_distance
from weldlife.stages.life.direct_growth import report as direct_growth
from weldlife.stages.life.effective_notch_stress import report as effective_notch_stress
from weldlife.stages.life.hot_spot import report as hot_spot
from weldlife.stages.life.load.report import load_grid, loads_of
from weldlife.stages.life.root_crack import report as root_crack
from weldlife.stages.life.rows import Row
from weldlife.stages.life.surface_cracks import report as surface_cracks
from weldlife.stages.life.through_crack import report as through_crack
from weldlife.stages.life.whole_joint import report as whole_joint

METHODS: dict[str, Callable[[Path], EntryReport]] = {
    "buried_flaw": buried_flaw.report,
    "critical_distance": critical_distance.report,
    "direct_growth": direct_growth.report,
    "effective_notch_stress": effective_notch_stress.report,
    "hot_spot": hot_spot.report,
    "root_crack": root_crack.report,
    "surface_cracks": surface_cracks.report,
    "through_crack": through_crack.report,
    "whole_joint": whole_joint.report,
}
# Any other method's joint is drawn with no crack.
DRAWINGS: dict[str, Callable[[Row, Path, Subject], Picture | None]] = {
    "buried_flaw": buried_flaw.drawing,
    "direct_growth": direct_growth.drawing,
    "surface_cracks": surface_cracks.drawing,
    "through_crack": through_crack.drawing,
}


def report(folder: Path) -> EntryReport:
    summary = read_json(files.SUMMARY.inside(folder))
    own = METHODS[summary["method"]](folder)
    assumptions = list(own.assumptions)
    if choices := summary.get("assumptions"):
        assumptions.insert(0, assumptions_grid(choices, "Life with it", _life_with))
    return replace(own, assumptions=assumptions, blocks=[load_grid(summary), *own.blocks])


def drawing(folder: Path, subject: Subject) -> Picture | None:
    summary = read_json(files.SUMMARY.inside(folder))
    if draw := DRAWINGS.get(summary["method"]):
        return draw(summary, folder, subject)
    is_of_one_toe = summary["method"] not in ("root_crack", "whole_joint")
    return joint_picture(subject.joint, loads_of(summary), marks_site=is_of_one_toe)


def _life_with(row: Row) -> str:
    if "cycles" not in row:
        return "not computed"
    return without_keys(life_text(row["cycles"], row.get("stop_reason", "")))
