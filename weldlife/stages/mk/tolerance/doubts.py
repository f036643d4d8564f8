"""The warning of an entry that does not reach its tolerance."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from fitting.mk_series import Part
from weldlife.stages.mk.grid import Place
from weldlife.tables.mk_points import MkInputs

PARTS: dict[Part, str] = {
    "deep": "at the deepest point",
    "edge": "for the edge crack",
    "end": "at the crack's end",
    "end_beyond": "at an end beyond the toe",
}


Cause = Literal["budget", "mesh", "finest mesh", "failures", "candidates"]
# What stopped the rounds, and what to do about it.
WORDS: dict[Cause, tuple[str, str]] = {
    "budget": ("within the budget of {budget} cracks", "Raise budget"),
    "mesh": (
        "on this mesh, and the budget of {budget} cracks had no room for a finer one",
        "Raise accuracy or budget",
    ),
    "finest mesh": ("even on the finest mesh", "Raise tolerance"),
    "failures": ("as many cracks failed", "Take the cracks that failed out of the ranges"),
    "candidates": ("with every crack that could be chosen there", "Raise tolerance"),
}


class PartError(NamedTuple):
    """Of one series of a table, under one load."""

    part: Part
    load: str
    of_fit: float
    of_mesh: float
    place: Place
    """Where the fit's is largest."""

    @property
    def size(self) -> float:
        return self.of_fit + self.of_mesh


def of_shortfall(
    inputs: MkInputs, missed: Sequence[PartError], is_confirmed: bool, cause: Cause
) -> list[str]:
    assert inputs.aim
    tolerance = f"The tolerance of {100 * inputs.aim.tolerance:g}%"
    why, remedy = (words.format(budget=inputs.aim.budget) for words in WORDS[cause])
    if missed:
        worst_of_part = {each.part: each for each in sorted(missed, key=lambda each: each.size)}
        listed = "; ".join(_described(inputs, each) for each in worst_of_part.values())
        return [
            f"{tolerance} was not reached {why}. Mk may be off by {listed}. 1 % in Mk is about "
            f"4 % in life. {remedy}, or narrow the ranges."
        ]
    if not is_confirmed or cause == "failures":
        return [
            f"{tolerance} could not be confirmed by new cracks {why}, so the stated errors are "
            f"only estimates. {remedy}."
        ]
    return []


def _described(inputs: MkInputs, error: PartError) -> str:
    place = error.place
    sizes = {"a/t": place.a_over_t, "a/c": place.a_over_c} | inputs.parameters(place.joint)
    where = ", ".join(f"{key} {value:.3g}" for key, value in sizes.items())
    return (
        f"{error.size:.2%} {PARTS[error.part]} in {error.load}, near {where} "
        f"({error.of_mesh:.2%} of it from the mesh)"
    )
