"""The warnings that surface and through cracks share."""

from collections.abc import Iterator
from math import isinf

from life.excursions import Excursion, ExcursionName
from life.forecast import Forecast
from life.growth.lives import FEW_PASSES, Lives
from life.growth.part import CrackedPart
from life.growth.resistance import Resistance
from life.limits import Breakthrough, DiagramLimit
from life.scatter.parts import FEWEST_BEYOND, Scatter
from weldlife.stages.life.diagram.doubts import excursions_of, of_place

UNNAMED_MATERIAL = (
    "it names none of the study's materials, so it is plain steel with no yield strength: the net "
    "section is not checked and no residual stress is relaxed; set material"
)
NOT_RELAXED = "it is not relaxed, since the material has no yield_strength"
PROFILE_WITHOUT_RATIO = (
    "the growth law ignores the stress ratio, so the residual stress only opens or closes the "
    "crack and adds to K at fracture. That is right for a code's law for welds, or one from tests "
    "at a high ratio. To let the profile change the rate, use a law that was fitted with a "
    "closure; adding one to these constants would overstate the life"
)
PROFILE_IN_WELD_LAW = (
    "a code's law for welds counts the whole range of every cycle, so the residual stress does not "
    "change the rate, even if it is compressive; it only adds to K at fracture. To let it, give "
    "the law welded: false"
)
SCATTER_ABOUT_DESIGN = (
    "growth_sd scatters the rate about a design curve, which is an upper bound and not the median, "
    "so every percentile is too short, in air by a factor of 1.7 to 4.4; give the law curve: mean"
)

# Each goes on from "for 5 % of the life" and from "since there".
EXCURSIONS: dict[ExcursionName, str] = {
    "shallower_than_table": "a crack is shallower than the Mk table's a/t = {low:g}; Mk is held "
    "there, which overestimates the life",
    "deeper_than_table": "a crack is deeper than the Mk table's a/t = {high:g}; Mk is held there",
    "shape_outside_table": "a crack's a/c is outside the Mk table's {low:g} to {high:g}; "
    "Mk is held",
    "end_flatter_than_table": "a crack is flatter than any for which the table has Mk at the end; "
    "that is held",
    "outside_handbook": "a crack is outside the plate solution's range (a/t to 0.8, a/c to 2, c to "
    "half the way from its centre to the edge)",
    "at_plate_edge": "a crack has reached an edge of the plate, and is taken as a corner or "
    "full-width crack",
    "outside_bulging": "a crack through a pipe is outside its solution's range (a mean radius of "
    "{low:g} to {high:g} thicknesses, and up to half of the circumference)",
    "flaw_spans_width": "the flaw has reached both edges of the plate, and its tips are taken as "
    "straight",
    "buried_outside_table": "the buried flaw's size, shape or place is outside its table; the "
    "nearest flaw's correction to the handbook's K is held",
    "opened_outside_table": "the crack that has broken the surface is deeper or flatter than those "
    "of its table; the nearest one's correction to the handbook's K is held",
    "outside_interaction_table": "two cracks interact outside the interaction table's range; "
    "r_m is held there",
    "beyond_measured_residual": "a crack is beyond the measured residual stress, whose last value "
    "is held",
    "beyond_measured_compliance": "the crack is outside the measured compliance, whose nearest "
    "value is held",
    "ratio_outside_law": "the effective stress ratio is outside the growth law's {low:g} to "
    "{high:g}",
    "k_range_outside_tests": "ΔK is outside the {low:.3g} to {high:.3g} MPa√m that the growth law "
    "was fitted to",
}
_EITHER_WAY = "The life may be too long or too short"
# The measured sizes are those of docs/validation/table-lives.md.
_REMEDIES: dict[ExcursionName, str] = {
    "shallower_than_table": "Use a table with a smaller a_over_t",
    "deeper_than_table": "Holding it from a/t = 0.36 to as much as 0.7 shortened tested welds' "
    "lives by 0 to 14 %. Use a table with a greater a_over_t, or a smaller final_depth",
    "shape_outside_table": "Holding it from a/c = 0.5 to as much as 0.8 shortened tested welds' "
    "lives by 0 to 4 %. For a crack that is further outside, or flatter, use a table with a wider "
    "a_over_c",
    "end_flatter_than_table": "In tests down to a third of a table's least a/c, that changed lives "
    "by −3 to +1 % with either front. For a flatter crack, use a table with a smaller a_over_c, "
    "or a smaller final_depth",
    "outside_handbook": f"{_EITHER_WAY}: set a smaller final_depth",
    "at_plate_edge": "Such lives were 0.38 to 0.96 of those by direct growth with front: points, "
    "and 0.82 to 1.06 with front: means. Use method: direct_growth to find this one",
    "outside_bulging": f"{_EITHER_WAY}: check K of that crack by another solution",
    "flaw_spans_width": f"{_EITHER_WAY}: set a smaller final_depth to end it sooner",
    "buried_outside_table": f"{_EITHER_WAY}: use a table with wider ranges of a_over_t, a_over_c "
    "and centre_over_t",
    "opened_outside_table": f"{_EITHER_WAY}: set a smaller final_depth",
    "outside_interaction_table": f"{_EITHER_WAY}: use a wider table, or the cautious "
    "interaction: 1",
    "beyond_measured_residual": "The life is too long if the tension rises there: add points",
    "beyond_measured_compliance": f"{_EITHER_WAY}: add points, or keep crack and final_crack "
    "within them",
    "ratio_outside_law": f"{_EITHER_WAY}: use a law that covers that ratio",
    "k_range_outside_tests": f"{_EITHER_WAY}: use a law that covers that ΔK",
}
# The share of a life from which an excursion is warned of. Nearly every life ends outside a
# handbook solution's range, so a short stay there is only listed.
_USUAL_SHARE = 0.001
_OWN_SHARES: dict[ExcursionName, float] = {"outside_handbook": 0.05, "at_plate_edge": 0.05}

_GREATEST_RESIDUAL, _GREATEST_OVER_YIELD = 2000, 1.3  # MPa, and a ratio where yield is known


def excursion_text(excursion: Excursion) -> str:
    return EXCURSIONS[excursion.name].format(low=excursion.low, high=excursion.high)


def of_greatest_residual(stress: float, yield_strength: float | None) -> Iterator[str]:
    if stress > (_GREATEST_OVER_YIELD * yield_strength if yield_strength else _GREATEST_RESIDUAL):
        yield f"it reaches {stress:g} MPa, which the metal cannot hold. Is it in MPa?"


def of_forecast(forecast: Forecast, scatter: Scatter | None) -> Iterator[str]:
    """The S-N levels and the median part warn only of what is new."""
    told = _Told()
    if scatter and forecast.random:
        yield from told.of_lives(forecast.random, "in the random parts, ")
        yield from _of_scatter(scatter, forecast.random)
    for stress_range, level in forecast.levels.items():
        for lives in filter(None, (level.listed, level.random)):
            yield from told.of_lives(lives, f"at {stress_range:g} MPa, ", only_new=True)
    yield from told.of_lives(forecast.life, "", only_new=forecast.is_of_median)


def of_ending(cycles: float, stop_reason: str, resistance: Resistance) -> Iterator[str]:
    if cycles == 0:
        yield f"the part fails by {stop_reason} on its first cycle"
    is_unchecked = isinf(resistance.k_at_fracture) and isinf(resistance.yield_strength)
    if stop_reason == Breakthrough.name and is_unchecked:
        yield "neither a toughness nor a yield_strength is given, so the part may break sooner"


def of_diagram(part: CrackedPart, life: Lives) -> Iterator[str]:
    """Of the flaw at the end of a life that can stop on the diagram."""
    assert part.resistance.diagram
    diagram, last = part.resistance.diagram.diagram, life.trace[-1].state
    if len(part.at_peaks) > 1:
        yield (
            "the load's own extremes exceed assessment.stress, so the flaw is assessed under them "
            "too. Raise that stress to the greatest that the joint will meet, dead load included"
        )
    if life.reasons[0] != DiagramLimit.name:
        return
    flawed, demand = part.worst_peak(last)
    for excursion in excursions_of(demand):
        yield f"the critical size is in doubt, since there {excursion_text(excursion)}"
    for text in of_place(diagram, demand, flawed.primary):
        yield f"at the critical size, {text}"


def of_inspection(
    unseen: Lives, own: Lives, factor: float, resistance: Resistance
) -> Iterator[str]:
    """`unseen` is the life of the missed flaw, and `own` the entry's."""
    (cycles,), (stop_reason,) = unseen.cycles, unseen.reasons
    if cycles == 0:
        yield (
            f"the flaw that inspection may miss is already at its limit ({stop_reason}), so no "
            "interval is safe. Use an inspection that finds smaller flaws"
        )
    if own.cycles[0] < cycles / factor:
        yield (
            "the entry's own life ends before the first inspection is due. The interval holds only "
            "for a joint with no flaw worse than inspection.missed, so repair this one first"
        )
    if isinf(resistance.k_at_fracture) and not unseen.arrested[0]:
        yield "the inspection interval ignores fracture, since no toughness is given"
    told = _Told()
    list(told.of_lives(own, ""))  # the entry warns of these itself
    yield from told.of_lives(unseen, "for the inspection interval, ", only_new=True)


def _with_remedy(excursion: Excursion) -> str:
    return f"{excursion_text(excursion)}. {_REMEDIES[excursion.name]}"


def _of_scatter(scatter: Scatter, lives: Lives) -> Iterator[str]:
    if rough := scatter.rough_percentiles:
        yield (
            f"under {FEWEST_BEYOND} of the {scatter.samples} samples lie beyond the {rough[0]:g} % "
            "life, so it is rough; add samples"
        )
    if at_once := int((lives.cycles == 0).sum()):
        yield f"{at_once} random part(s) are at a limit from the start"


class _Told:
    """The excursions that have been warned of so far."""

    def __init__(self) -> None:
        self._in_any_way: set[Excursion] = set()
        self._at_arrest: set[Excursion] = set()

    def of_lives(self, lives: Lives, lead: str, only_new: bool = False) -> Iterator[str]:
        for excursion, share in lives.excursion_shares().items():
            matters = share >= _OWN_SHARES.get(excursion.name, _USUAL_SHARE)
            if matters and not (only_new and excursion in self._in_any_way):
                self._in_any_way.add(excursion)
                percent = float(f"{100 * share:.2g}")
                yield f"{lead}for {percent:g} % of the life {_with_remedy(excursion)}"
        for excursion, count in lives.doubtful_arrests().items():
            if not (only_new and excursion in self._at_arrest):
                self._in_any_way.add(excursion)
                self._at_arrest.add(excursion)
                arrests = "the arrest is" if len(lives.cycles) == 1 else f"{count} arrest(s) are"
                yield f"{lead}{arrests} in doubt, since there {_with_remedy(excursion)}"
        if lives.order_ignored:
            yield (
                f"{lead}a life is under {FEW_PASSES} passes of the load. "
                "Its cycles were averaged, so the life may be off by up to one pass"
            )
