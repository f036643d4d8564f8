"""A life's load in the report, as the life read it."""

from weldlife.report.blocks import Grid
from weldlife.stages.life.rows import Row

_STRESSES = {
    "tension": "Membrane",
    "bending": "Bending",
    "global_bending": "Bending of the whole pipe",
}


def loads_of(summary: Row) -> dict[str, float]:
    """For the arrows of a drawing: each load's stress that is furthest from zero."""
    return {row["load"]: max(row["greatest"], row["least"], key=abs) for row in summary["stresses"]}


def load_grid(summary: Row) -> Grid:
    """By which a checker sees that a ratio, or a file and its units, was read as it was meant."""
    caption = "The load's nominal stresses"
    if cycles := summary.get("cycles_in_a_pass"):
        caption += f", over the {cycles:,.10g} cycles of one pass"
    rows = [
        (_STRESSES[row["load"]], row["least"], row["greatest"], row["greatest_range"])
        for row in summary["stresses"]
    ]
    return Grid(caption, ("Stress", "Least (MPa)", "Greatest (MPa)", "Greatest range (MPa)"), rows)
