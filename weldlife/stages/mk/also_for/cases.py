"""Pairs of solves: one crack in a joint of the table, and in that joint with one value changed."""

from collections.abc import Iterator
from typing import NamedTuple

from pydantic import ValidationError

from fem.joints.joint import Joint, with_keys
from weldlife.stages.cracks.cases import CrackCase
from weldlife.stages.mk.cases import cases_at
from weldlife.stages.mk.grid import Place, flaw_at
from weldlife.tables.matching import is_under, solved_range
from weldlife.tables.mk_points import MkInputs

# a/t and a/c, as a toe's crack grows.
CRACKS = ((0.005, 0.5), (0.05, 0.3), (0.25, 0.25), (0.6, 0.4))
# For each of those cracks, the varied dimensions that are at their greatest, repeated if there are
# more. The opposite corner is solved too, so every crack meets both ends of every dimension.
CORNERS = ((0, 0, 0, 0), (0, 1, 0, 1), (0, 0, 1, 1), (0, 1, 1, 0))
WIDEST = 0.5  # of the narrower joint's width, that a crack spans
# Not the table's own: the pairs are solved before a tolerance has settled that.
ACCURACY = "standard"


class Probe(NamedTuple):
    inputs: MkInputs
    """With the two joints alone."""
    solved: Place
    changed: Place

    def cases(self) -> list[CrackCase]:
        places = self.solved, self.changed
        return [case for place in places for case in cases_at(self.inputs, place)]


def probe_cases(inputs: MkInputs) -> list[CrackCase]:
    """All that `also_for` needs. A value that cannot be checked is a ValueError."""
    return [
        case
        for key, values in inputs.also_for.items()
        for value in values
        for probe in probes(inputs, key, value)
        for case in probe.cases()
    ]


def probes(inputs: MkInputs, key: str, value: float | None) -> list[Probe]:
    nearest = _nearest_solved(inputs, key, value)
    found = []
    for crack, sizes in _cracks_at_corners(inputs):
        solved = _changed(inputs.joints[0], sizes | nearest)
        changed = _changed(solved, {key: value})
        if changed.depth != solved.depth:
            raise ValueError(f"{key} needs no check: a table serves its proportions at any size")
        place = _place(inputs, crack, solved, changed)
        of_pair = {"joints": (solved, changed), "accuracy": ACCURACY, "modes": False}
        pair = inputs.model_copy(update=of_pair)
        found.append(Probe(pair, place, place._replace(joint=1)))
    return list({probe.cases()[0]: probe for probe in found}.values())


def _nearest_solved(inputs: MkInputs, key: str, value: float | None) -> dict[str, float]:
    dimensions = inputs.joints[0].dimensions()
    if value is None:
        if key in dimensions or not any(is_under(inner, [key]) for inner in dimensions):
            raise ValueError(f"null leaves a part out, such as root, and {key} is no such part")
        if any(is_under(inner, [key]) for inner in inputs.varied):
            raise ValueError(f"the table varies in {key}, so it cannot serve a joint without one")
        return {}
    if key not in dimensions:
        raise ValueError(f"the joint has no dimension {key}, only {', '.join(dimensions)}")
    least, greatest = solved_range(inputs.joints, key)
    if least <= value <= greatest:
        raise ValueError(f"the table is solved for a {key} of {value:g}, so leave that out")
    return {key: least if value < least else greatest}


def _cracks_at_corners(inputs: MkInputs) -> Iterator[tuple[tuple[float, float], dict[str, float]]]:
    ranges = [solved_range(inputs.joints, key) for key in inputs.varied]
    for crack, corner in zip(CRACKS, CORNERS, strict=True):
        ends = [corner[axis % len(corner)] for axis in range(len(ranges))]
        for chosen in (ends, [1 - end for end in ends]):
            sizes = [own[end] for own, end in zip(ranges, chosen, strict=True)]
            yield crack, dict(zip(inputs.varied, sizes, strict=True))


def _changed(joint: Joint, values: dict[str, float] | dict[str, float | None]) -> Joint:
    try:
        return joint.model_validate(with_keys(joint.model_dump(), values))
    except ValidationError as error:
        given = ", ".join(f"{key} = {value}" for key, value in values.items())
        cause = error.errors()[0]["msg"].removeprefix("Value error, ")
        raise ValueError(f"with {given}: {cause}") from error


def _place(inputs: MkInputs, crack: tuple[float, float], *joints: Joint) -> Place:
    """The nearest crack that lies in the table's ranges, and has room in both joints."""
    depth, shape = crack
    shapes = [each for each in inputs.a_over_c if each] or [shape]
    depth = min(max(depth, min(inputs.a_over_t)), max(inputs.a_over_t))
    shape = min(max(shape, min(shapes)), max(shapes))
    longest = min(WIDEST * joint.breadth / 2 / joint.depth for joint in joints)
    place = Place(0, min(depth, shape * longest), shape)
    for joint in joints:
        if reason := flaw_at(joint, place).misfit(joint.site()):
            raise ValueError(f"a crack of a_over_t {place.a_over_t:g} does not fit: {reason}")
    return place
