"""The warnings of a toughness."""

from collections.abc import Iterator
from math import isclose

from fem.plastic.specimens import FractureSpecimen
from weldlife.stages.toughness.tabulate import AssessedTest

# Plane strain is 9 % stiffer than plane stress, and a real specimen lies between them.
USUAL_COMPLIANCE = (0.8, 1.15)
LARGE_PLASTIC_SHARE = 0.2  # of J, above which the range of η matters
PLANE_ETA = {
    "plane_strain": "4 to 7 % above a real specimen's at B = W/2, which overstates the toughness",
    "plane_stress": "that of a very thin sheet",
}


def of_compliance(ratio: float) -> Iterator[str]:
    if not USUAL_COMPLIANCE[0] < ratio < USUAL_COMPLIANCE[1]:
        yield (
            f"The record's elastic compliance is {ratio:.2f} times the specimen's. Check gauge, "
            "crack and E; a crosshead's travel also holds indentation, which overstates J."
        )


def of_record(test: AssessedTest) -> Iterator[str]:
    record, k_j = test.record, test.k_j(test.eta)
    if record.pop_in is not None:
        yield (
            f"The force drops suddenly at {record.displacement[record.pop_in]:.4g} mm, where K_J "
            f"is {k_j[record.pop_in]:.1f} MPa√m. If that is a pop-in, it is the toughness: set "
            "at_displacement there."
        )
    if record.past_greatest_force:
        yield "The point is past the greatest force, and J is not corrected for tearing."
    if k_j[-1] > test.capacity:
        yield (
            f"K_J is above {test.capacity:.0f} MPa√m, the specimen's capacity by ASTM E1921, so it "
            "depends on size and may overstate a structure's toughness. Tearing is not corrected "
            "for."
        )


def of_table(test: AssessedTest) -> Iterator[str]:
    """The table's own warnings, and where the test differs from what the table holds fixed."""
    grid = test.table.inputs
    tested, solved = test.tested.specimen, grid.specimen
    yield from (f"η table: {warning}" for warning in test.table.warnings)
    if not isclose(test.base_yield, grid.base.yield_strength, rel_tol=0.25):
        yield (
            f"The η table is for a base metal of {grid.base.yield_strength:.0f} MPa, and this one "
            f"has {test.base_yield:.0f} MPa."
        )
    if grid.model != "3d":
        yield (
            f"The η table is in {grid.model.replace('_', ' ')}, so it ignores this specimen's "
            f"thickness and grooves. Its η is {PLANE_ETA[grid.model]}; {test.plastic_share:.0%} "
            "of this J rests on it. Solve an `eta` entry with model: 3d."
        )
    elif not _alike_in_section(tested, solved):
        yield (
            f"The η table is for B/W = {solved.thickness / solved.width:g} with side_grooves of "
            f"{solved.side_grooves:g}, unlike this specimen."
        )
    if test.place.haz_mismatch != 1 and not isclose(tested.width, solved.width, rel_tol=0.1):
        haz_width = grid.haz_width * tested.width / solved.width
        yield f"Scaled to this specimen, the η table's HAZ is {haz_width:.3g} mm wide."


def of_ranges(test: AssessedTest) -> Iterator[str]:
    """Where the table's η, or the standard's, is used beyond what it is meant for."""
    low, high = test.table.inputs.displacement_over_w
    reached = test.load_line_over_w
    if test.plastic_share > LARGE_PLASTIC_SHARE and not 0.95 * low <= reached <= 1.05 * high:
        yield (
            f"The test reaches a load-line displacement of about {reached:.3g} W, and η was "
            f"fitted over {low:g}–{high:g} W. Solve an `eta` entry with that displacement_over_w."
        )
    low, high = test.tested.specimen.standard_range
    if not low <= round(test.tested.a_over_w, 6) <= high:
        yield f"The standard's η is meant for a/W of {low}–{high}; the table's holds here."


def _alike_in_section(tested: FractureSpecimen, solved: FractureSpecimen) -> bool:
    as_thick = isclose(
        tested.thickness / tested.width, solved.thickness / solved.width, rel_tol=0.1
    )
    return as_thick and isclose(tested.side_grooves, solved.side_grooves, abs_tol=0.05)
