"""Reasons to refuse or to doubt a toughness."""

from math import isclose

from fem.material import Material
from fem.plastic.case import Case, Side
from fem.plastic.law import Metal
from fitting.eta_record import Record
from fitting.values import Floats
from weldlife.stages.toughness.entry import ToughnessEntry
from weldlife.tables.eta import EtaTable
from weldlife.tables.eta_grid import Point

# Plane strain is 9 % stiffer than plane stress, and a real specimen lies between them.
USUAL_COMPLIANCE = (0.8, 1.15)
POSSIBLE_COMPLIANCE = (0.25, 8.0)


def compliance_ratio(entry: ToughnessEntry, material: Material, record: Record) -> float:
    """The record's elastic compliance over the specimen's in plane stress.

    It exposes a wrong unit, gauge or crack length. Grooves enter by B_e = B − (B − B_N)²/B.
    """
    from fem.plastic.model import Model
    from fem.plastic.newton import solve_elastic

    elastic = Side(metals=(Metal(yield_strength=1, alpha=0, n=1),))
    model = Model(
        Case(
            specimen=entry.specimen.model_copy(update={"side_grooves": 0.0}),
            model="plane_stress",
            a_over_w=entry.a_over_w,
            upper=elastic,
            lower=elastic,
            youngs_modulus=material.youngs_modulus,
            poisson_ratio=material.poisson_ratio,
        )
    )
    state = solve_elastic(model)
    expected = model.gauges[entry.gauge] @ state.displacement / state.force
    ratio = float(record.line.compliance / expected * (1 - entry.specimen.side_grooves**2))
    if not POSSIBLE_COMPLIANCE[0] < ratio < POSSIBLE_COMPLIANCE[1]:
        raise ValueError(
            f"the elastic compliance in {entry.file.name} is {ratio:.3g} times this specimen's; "
            "check `units`, `columns`, the specimen's size and E"
        )
    return ratio


def record_doubts(record: Record, k_j: Floats, limit: float, ratio: float) -> list[str]:
    doubts = []
    if not USUAL_COMPLIANCE[0] < ratio < USUAL_COMPLIANCE[1]:
        doubts.append(
            f"The record's elastic compliance is {ratio:.2f} times the specimen's. Check gauge, "
            "crack and E; a crosshead's travel also holds indentation, which overstates J."
        )
    if record.pop_in is not None:
        doubts.append(
            f"The force drops suddenly at {record.displacement[record.pop_in]:.4g} mm, where K_J "
            f"is {k_j[record.pop_in]:.1f} MPa√m. If that is a pop-in, it is the toughness: set "
            "at_displacement there."
        )
    if record.past_greatest_force:
        doubts.append("The point is past the greatest force, and J is not corrected for tearing.")
    if k_j[-1] > limit:
        doubts.append(
            f"K_J is above {limit:.0f} MPa√m, the specimen's capacity by ASTM E1921, so it depends "
            "on size and may overstate a structure's toughness. Tearing is not corrected for."
        )
    return doubts


def table_doubts(
    entry: ToughnessEntry,
    table: EtaTable,
    point: Point,
    base_yield: float,
    record: Record,
    plastic_share: float,
) -> list[str]:
    """Where the test differs from what the table holds fixed."""
    grid, tested = table.inputs, entry.specimen
    solved = grid.specimen
    doubts = [f"η table: {warning}" for warning in table.warnings]
    if not isclose(base_yield, grid.base.yield_strength, rel_tol=0.25):
        doubts.append(
            f"The η table is for a base metal of {grid.base.yield_strength:.0f} MPa, and this one "
            f"has {base_yield:.0f} MPa."
        )
    if grid.model != "3d":
        effect = (
            "4 to 7 % above a real specimen's at B = W/2, which overstates the toughness"
            if grid.model == "plane_strain"
            else "that of a very thin sheet"
        )
        doubts.append(
            f"The η table is in {grid.model.replace('_', ' ')}, so it ignores this specimen's "
            f"thickness and grooves. Its η is {effect}; {plastic_share:.0%} of this J rests on "
            "it. Solve an `eta` entry with model: 3d."
        )
    elif not (
        isclose(tested.thickness / tested.width, solved.thickness / solved.width, rel_tol=0.1)
        and isclose(tested.side_grooves, solved.side_grooves, abs_tol=0.05)
    ):
        doubts.append(
            f"The η table is for B/W = {solved.thickness / solved.width:g} with side_grooves of "
            f"{solved.side_grooves:g}, unlike this specimen."
        )
    if point.haz_mismatch != 1 and not isclose(tested.width, solved.width, rel_tol=0.1):
        haz_width = grid.haz_width * tested.width / solved.width
        doubts.append(f"Scaled to this specimen, the η table's HAZ is {haz_width:.3g} mm wide.")
    # The range is on the load line; at equal plastic work, displacement varies as 1/η.
    place = (*point[:3], point.weld_width / solved.width)
    scale = table.evaluate(*place, gauge=entry.gauge) / table.evaluate(*place)
    low, high = grid.displacement_over_w
    reached = scale * record.displacement[-1] / tested.width
    if plastic_share > 0.2 and not 0.95 * low <= reached <= 1.05 * high:
        doubts.append(
            f"The test reaches a load-line displacement of about {reached:.3g} W, and η was "
            f"fitted over {low:g}–{high:g} W. Solve an `eta` entry with that displacement_over_w."
        )
    low, high = tested.standard_range
    if not low <= round(entry.a_over_w, 6) <= high:
        doubts.append(f"The standard's η is meant for a/W of {low}–{high}; the table's holds here.")
    return doubts
