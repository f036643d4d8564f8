"""The warnings of a whole joint."""

from collections.abc import Iterable, Iterator, Mapping
from math import inf

from fem.joints.joint import Joint
from fem.joints.toes import PassedOver
from life.growth.lives import FEW_PASSES
from life.scatter.joint import SiteLives
from life.scatter.population import LifeSpread
from weldlife.stages.life.assumptions import NOTABLY_SHORTER
from weldlife.stages.life.crack_growth.doubts import excursion_text
from weldlife.stages.life.doubts import cycles_text

TAKEN_AS_ALIGNED = (
    "this joint is of no kind for which a usual misalignment is known, so it is taken as perfectly "
    "aligned, and its lives may be too long by a factor of 1.3 to 3. Set km (1.1 to 1.4 is usual, "
    "and 1 is none), or give the joint its misalignment"
)
RESIDUAL_IN_WELD_LAW = (
    "the law for welds counts every cycle in full, as if the residual stress were high, so this "
    "changes no growth rate. To take credit for stress relief, name a bs7910 growth_law with "
    "welded: false"
)
PLAIN_PLATE_FAT = 160.0
NOTABLE_SHARE = 0.05  # of a life outside a range; less is lost in the scatter
MOST_DEEPENED = 0.5  # of the flaws; beyond that, the median life is a deepened flaw's


def of_sites(by_site: Mapping[str, Iterable[str]]) -> Iterator[str]:
    """Each once, with the sites that have it."""
    sites_of: dict[str, list[str]] = {}
    for site, warnings in by_site.items():
        for text in dict.fromkeys(warnings):
            sites_of.setdefault(text, []).append(site)
    for text, sites in sites_of.items():
        yield f"{', '.join(sites)}: {text}"


def of_growth(found: SiteLives) -> Iterator[str]:
    """Of a site's typical crack. If that stands still, only the class rests on growth."""
    life, lead = found.typical, ""
    for excursion in life.doubtful_arrests():
        yield f"the arrest is in doubt, since there {excursion_text(excursion)}"
    if life.arrested[0] and 0 < found.fat < inf:
        life, lead = found.typical_at_fat, "at its FAT class, "
    for excursion, share in life.excursion_shares().items():
        if share >= NOTABLE_SHARE:
            yield (
                f"{lead}for {100 * share:.0f} % of the life {excursion_text(excursion)}. That part "
                "may be too long or too short; a smaller final_depth leaves out its end"
            )
    if life.order_ignored:
        yield f"the life is under {FEW_PASSES} passes of the load, and may be off by one pass"


def of_arrest(
    by_means: LifeSpread, by_points: LifeSpread, median: float, design: float
) -> Iterator[str]:
    """Where a site's life is endless by means alone, and would else shorten the joint's."""
    lives = {
        "median": (by_means.median, by_points.median, median),
        "design": (by_means.design, by_points.design, design),
    }
    shortened = [
        f"the {name} life is {cycles_text(cautious)}"
        for name, (own, cautious, of_joint) in lives.items()
        if own == inf and cautious < NOTABLY_SHORTER * of_joint
    ]
    if shortened:
        yield (
            "front arrests the cracks, as each grows by means of G, though a part of its front "
            f"has more. With front: points, {' and '.join(shortened)}, and not endless. Before you "
            "rely on the arrest, check it with method: direct_growth"
        )


def of_deepened(share: float, shallowest: float) -> Iterator[str]:
    if share > MOST_DEEPENED:
        yield (
            f"{share:.0%} of the flaws are shallower than the {shallowest:.3g} mm at which the Mk "
            "table starts, and are taken as that deep, so the lives are too short. A table can "
            "start at a_over_t: 0.001"
        )


def of_toe(joint: Joint, has_own_flaw: bool) -> Iterator[str]:
    is_ground = any("grinding" in key for key in joint.dimensions())
    if is_ground and not has_own_flaw:
        yield (
            "the toe is ground, and yet has the flaws of one as welded. Grinding is meant to "
            "remove them, so the lives may be far too short; give flaw the size that may be left"
        )


def of_lives(median: float, design: float, stop_reason: str) -> Iterator[str]:
    if median == 0:
        yield f"the joint fails by {stop_reason} on its first cycle"
    elif design == 0:
        yield "the larger flaws are at a limit from the start, so there is no design life"
    elif median == inf and design < inf:
        yield (
            "most welds never fail, as their flaws stay below the threshold, but those with larger "
            f"flaws do: the design life is {cycles_text(design)}"
        )


def of_class(found: SiteLives) -> Iterator[str]:
    """Of the site that has the joint's FAT class."""
    if found.fat > PLAIN_PLATE_FAT:
        yield (
            f"the FAT class is above the {PLAIN_PLATE_FAT:g} of a plain rolled plate, which is not "
            "assessed and may fail first"
        )
    if 0 < found.fat < inf and found.at(1.02 * found.fat).design == 0:
        yield (
            "the FAT class is the range at which the joint yields or breaks at once, and so is no "
            "fatigue strength; check the load's ratio and the material"
        )


def of_passed_over(places: Iterable[PassedOver]) -> Iterator[str]:
    for place in places:
        if place.may_govern:
            yield f"not assessed, and may fail first: {place.where}, as {place.reason}"
