"""The warning of an entry that does not reach its tolerance."""

from collections.abc import Sequence
from typing import NamedTuple

from fitting.mk_series import Part
from weldlife.stages.mk.grid import Place
from weldlife.tables.mk_points import MkInputs

PARTS: dict[Part, str] = {
    "deep": "at the deepest point",
    "edge": "for the edge crack",
    "end": "at the crack's end",
    "end_beyond": "at an end beyond the toe",
}


class Shortfall(NamedTuple):
    """A part of a table whose errors under one load add up to more than the tolerance."""

    part: Part
    load: str
    fit_error: float
    mesh_error: float
    place: Place

    @property
    def size(self) -> float:
        return self.fit_error + self.mesh_error


def warnings_of(
    inputs: MkInputs, missed: Sequence[Shortfall], is_confirmed: bool, ran_out: bool
) -> list[str]:
    """`ran_out` is whether a larger budget would have taken it further."""
    assert inputs.aim
    tolerance, budget = f"{100 * inputs.aim.tolerance:g}%", inputs.aim.budget
    if not missed:
        unconfirmed = (
            f"The budget of {budget} cracks ran out before new cracks could confirm the tolerance "
            f"of {tolerance}, so the stated errors are estimates. Raise budget."
        )
        return [] if is_confirmed else [unconfirmed]
    worst_of_part = {each.part: each for each in sorted(missed, key=lambda each: each.size)}
    listed = "; ".join(_described(inputs, each) for each in worst_of_part.values())
    if ran_out:
        cause, remedy = f"within the budget of {budget} cracks", "Raise budget or tolerance"
    else:
        cause, remedy = "even on the finest mesh", "Raise tolerance"
    return [
        f"The tolerance of {tolerance} was not reached {cause}. Mk may be off by {listed}. "
        f"1 % in Mk is about 4 % in life. {remedy}, or narrow the ranges."
    ]


def _described(inputs: MkInputs, missed: Shortfall) -> str:
    place = missed.place
    sizes = {"a/t": place.a_over_t, "a/c": place.a_over_c} | inputs.parameters(place.joint)
    where = ", ".join(f"{key} {value:.3g}" for key, value in sizes.items())
    return (
        f"{missed.size:.2%} {PARTS[missed.part]} in {missed.load}, near {where} "
        f"({missed.mesh_error:.2%} of it from the mesh)"
    )
