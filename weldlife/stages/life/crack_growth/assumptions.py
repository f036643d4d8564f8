"""The assumptions that surface and through cracks share, and what each is worth."""

from collections.abc import Iterator
from dataclasses import replace
from math import isinf

from fitting.growth import Paris
from life.forecast import Forecast
from life.growth.part import CrackedPart
from life.limits import ORDINARY_YIELD
from life.loads.residual import weld_stress
from weldlife.stages.life.assumptions import Assumption
from weldlife.stages.life.crack_growth.entry import ResidualChoice


def cycles_if(other: CrackedPart, found: Forecast) -> float | None:
    """A part that the user did not ask for must not fail the job, so its life may stay unknown."""
    try:
        return found.cycles_of(other)
    except RuntimeError:
        return None


def of_residual(part: CrackedPart, choice: ResidualChoice, found: Forecast) -> Iterator[Assumption]:
    if choice.name != "as_welded":
        yield _not_as_welded(part, choice, found)
    if not (residual := part.residual):
        return

    def cycles_with(**keys: object) -> float | None:
        return cycles_if(replace(part, residual=residual.model_copy(update=keys)), found)

    if part.releases_residual:
        closed = _closed(part, "the deepest points")
        yield Assumption(
            "residual_stress.release",
            "the stress acts only on the outermost crack ends, as in Han et al. (2004), and the "
            f"deepest points have none, in growth or at fracture{closed}",
            "release: false",
            cycles_with(release=False),
            "" if choice.states_release else "Set that for a structure, or release: true",
        )
    if part.is_residual_relaxed:
        yield Assumption(
            "residual_stress.relaxation",
            "yielding under the load's extremes relaxes the stress from the first cycle",
            "relaxation: none",
            cycles_with(relaxation="none"),
            _relaxation_advice(part, choice),
        )


def of_law(part: CrackedPart, found: Forecast) -> Iterator[Assumption]:
    law = part.resistance.law
    if not law.feels_ratio:
        yield Assumption(
            "growth_law",
            "the law holds at every stress ratio, so residual stress does not speed an open crack",
            "a law from tests at R ≥ 0.5, or a code's law for welds, with no closure",
        )
    elif isinstance(law, Paris):
        fully_open = replace(part.resistance, law=law.model_copy(update={"closure": "none"}))
        yield Assumption(
            "growth_law.closure",
            f"only a part of ΔK drives growth ({law.closure}), which a code's law for welds "
            "does not allow",
            "closure: none",
            cycles_if(replace(part, resistance=fully_open), found),
        )


def _relaxation_advice(part: CrackedPart, choice: ResidualChoice) -> str:
    """A word's relaxation is in doubt only where the load's extremes may come late."""
    if choice.is_profile:
        return "" if choice.states_relaxation else "Set that, or relaxation: yield"
    if part.load.is_constant_amplitude:
        return ""
    assert part.residual
    return (
        f"Unless those extremes come early, replace {choice.name} by {{type: uniform, value: "
        f"{part.residual.greatest(part.width):g}, release: false, relaxation: none}}. If they do, "
        "give that with relaxation: yield"
    )


def _not_as_welded(part: CrackedPart, choice: ResidualChoice, found: Forecast) -> Assumption:
    strength = part.resistance.yield_strength
    as_welded = weld_stress("as_welded", ORDINARY_YIELD if isinf(strength) else strength)
    of_yield = "an assumed yield strength of " if isinf(strength) else ""
    advice = "Set residual_stress to as_welded, stress_relieved, none or a profile"
    return Assumption(
        "residual_stress",
        _described(part, choice),
        f"as_welded ({of_yield}{as_welded.value:g} MPa)",
        cycles_if(replace(part, residual=as_welded), found),
        "" if choice.name else advice,
    )


def _described(part: CrackedPart, choice: ResidualChoice) -> str:
    if part.residual is None:
        return f"there is no residual stress{_closed(part, 'the crack')}"
    if choice.name == "stress_relieved":
        return f"heat treatment has left {part.residual.greatest(part.width):.4g} MPa"
    return f"the stress is the given {choice.name} profile"


def _closed(part: CrackedPart, what: str) -> str:
    if not part.load.has_compressive_cycles:
        return ""
    return f"; cycles wholly in compression leave {what} closed"
