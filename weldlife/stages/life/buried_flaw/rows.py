"""A buried flaw's history as rows, and its keys of the summary."""

from collections.abc import Sequence
from dataclasses import asdict

import numpy as np

from fitting.buried import FROM_ABOVE, FROM_BELOW, Kind
from life.growth.buried import FlawEvent, GrowingFlaw
from life.growth.lives import Moment
from life.intensity.buried.flaws import Flaws, Section
from weldlife.stages.life.rows import Row, Rows

BREAKS: dict[Kind, str] = {
    FROM_ABOVE: "breaks the upper surface",
    FROM_BELOW: "breaks the lower surface",
}
SPANS = "reaches both edges"


def flaw_row(flaw: Flaws, section: Section) -> Row:
    return {
        "state": flaw.kind,
        "height": float(flaw.height),
        "length": 2 * float(flaw.half_length),
        "upper_tip": float(flaw.upper),
        "lower_tip": float(flaw.lower),
        "ligament": min(map(float, flaw.ligaments(section))),
    }


def history_rows(part: GrowingFlaw, trace: Sequence[Moment[Flaws]]) -> Rows:
    """K is that of the load's greatest cycle, and 0 at a tip that has broken a surface."""
    drives = part.drives(Flaws.batch([moment.state for moment in trace]), part.load)
    columns = {f"k_range_{tip}": drive.k_range.max(axis=-1) for tip, drive in drives.items()}
    columns["k_max"] = np.max([drive.k_max.max(axis=-1) for drive in drives.values()], axis=0)
    return [
        {"step": step, "cycles": cycles}
        | flaw_row(flaw, part.section)
        | {name: float(k[step]) for name, k in columns.items()}
        for step, (cycles, flaw) in enumerate(trace)
    ]


def summary_keys(
    part: GrowingFlaw, trace: Sequence[Moment[Flaws]], events: Sequence[FlawEvent]
) -> Row:
    section = part.section
    breaks = (event for event in events if event.before.kind != event.after.kind)
    return {
        "cycles_to_surface": next((event.cycles for event in breaks), None),
        "section": asdict(section),
        "final_flaw": flaw_row(trace[-1].state, section),
        "events": [
            {"cycles": cycles, "event": SPANS if before.kind == after.kind else BREAKS[after.kind]}
            | flaw_row(after, section)
            for cycles, before, after in events
        ],
    }
