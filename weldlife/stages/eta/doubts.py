"""The warnings of an η table, and of its metals."""

from collections.abc import Iterator, Mapping

from fem.accuracy import Accuracy
from fem.plastic.specimens import Gauge
from fitting.ramberg_osgood.law import RambergOsgood
from weldlife.stages.eta.cases import EtaResult
from weldlife.tables.eta_grid import EtaPlace
from weldlife.tables.table import LARGE_ERROR

OTHER_MODULUS = 0.2  # relative
LARGE_DOMAIN_SPREAD = 0.01
LARGE_J_ERROR = 0.05
SMALL_PLASTIC_SHARE = 0.3
GAUGES: dict[Gauge, str] = {"load_line": "load-line", "mouth": "mouth"}


def of_moduli(metals: Mapping[str, RambergOsgood], youngs_modulus: float) -> Iterator[str]:
    for key, law in metals.items():
        if abs(law.youngs_modulus / youngs_modulus - 1) > OTHER_MODULUS:
            yield (
                f"The {key}'s law is for E = {law.youngs_modulus:.0f} MPa, and the model has "
                f"{youngs_modulus:.0f} MPa throughout."
            )


def of_solves(solved: Mapping[EtaPlace, EtaResult]) -> Iterator[str]:
    """A line for the worst case of each check that some case misses."""
    spread, place = max((result.domain_spread, at) for at, result in solved.items())
    if spread > LARGE_DOMAIN_SPREAD:
        yield f"J differs by {spread:.1%} between domains at {place}. Raise the accuracy."
    for gauge, words in GAUGES.items():
        error, place = max((result.j_error[gauge], at) for at, result in solved.items())
        if error > LARGE_J_ERROR:
            yield f"One {words} η misses J by {error:.1%} within displacement_over_w at {place}."
    share, place = min((result.plastic_share, at) for at, result in solved.items())
    if share < SMALL_PLASTIC_SHARE:
        yield (
            f"Only {share:.0%} of J is plastic at {place}, so its η is not that of a yielded "
            "ligament. Raise displacement_over_w."
        )


def of_errors(
    fit_error: Mapping[str, float], mesh_error: Mapping[str, float], mesh_check: Accuracy
) -> Iterator[str]:
    if (error := max(fit_error.values())) > LARGE_ERROR:
        yield f"The fit is out by up to {error:.1%}. Add values to the lists, or narrow them."
    if (error := max(mesh_error.values(), default=0)) > LARGE_ERROR:
        yield f"η changes by {error:.1%} on the {mesh_check} mesh."
