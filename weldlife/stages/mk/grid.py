"""The cracks that one Mk table is made from."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, Self

from fem.fracture.straight_flaw import StraightFlaw
from fem.fracture.surface_flaw import SurfaceFlaw
from fem.joints.joint import Joint
from fem.site import Site
from fitting.values import Value
from weldlife.tables.mk_points import FEWEST_DEPTHS, FEWEST_POINTS, FEWEST_SHAPES, MkInputs, MkPoint

# Beside the grid, cracks that end this far along a toe that is shorter than the plate is wide.
AROUND_TOE_END = (0.7, 0.94, 1.06, 1.4)
DISTINCT_SHAPES = 0.03  # a further crack's a/c must differ this much from every one of the grid


class Place(NamedTuple):
    joint: int
    """An index into the inputs' joints."""
    a_over_t: float
    a_over_c: float
    """0 for the straight edge crack."""

    @classmethod
    def of(cls, point: MkPoint) -> "Place":
        return cls(point.joint, point.a_over_t, point.a_over_c)


def flaw_at(joint: Joint, place: Place) -> SurfaceFlaw | StraightFlaw:
    depth = place.a_over_t * joint.depth
    if place.a_over_c == 0:
        return StraightFlaw(depth=depth, in_section=joint.prismatic)
    return SurfaceFlaw(depth=depth, half_length=depth / place.a_over_c)


def can_fit(places: Sequence[Place]) -> bool:
    curved = {(place.a_over_t, place.a_over_c) for place in places if place.a_over_c}
    depths, shapes = {depth for depth, _ in curved}, {shape for _, shape in curved}
    return (
        len(curved) >= FEWEST_POINTS
        and len(depths) >= FEWEST_DEPTHS
        and len(shapes) >= FEWEST_SHAPES
    )


def refined_sample(places: Sequence[Place]) -> list[Place]:
    """The shallowest, a middling and the deepest crack of a grid, each of a shape near 0.7."""
    curved = [place for place in places if place.a_over_c]
    depths = sorted({place.a_over_t for place in curved})
    joints = sorted({place.joint for place in places})
    sample = []
    for share in (0, 0.5, 1):
        depth, joint = (values[round(share * (len(values) - 1))] for values in (depths, joints))
        candidates = [place for place in curved if place.a_over_t == depth]
        sample.append(min(candidates, key=lambda p: (p.joint != joint, abs(p.a_over_c - 0.7))))
    return sample


def most_typical(places: Sequence[Place]) -> Place:
    return min(places, key=lambda p: abs(p.a_over_t - 0.25) + abs(p.a_over_c - 0.6))


class CrackGrid:
    def __init__(self, inputs: MkInputs) -> None:
        self._joints = inputs.joints
        self._sites = [joint.site() for joint in inputs.joints]
        places = [
            Place(joint, a_over_t, a_over_c)
            for joint in range(len(inputs.joints))
            for a_over_t in inputs.a_over_t
            for a_over_c in inputs.a_over_c
        ]
        self.misfits = {place: why for place in places if (why := self._misfit(place))}
        """Those of the study's cracks that do not fit their joint, and why."""
        self.asked = [place for place in places if place not in self.misfits]
        """The study's other cracks."""

    def further(self) -> list[Place]:
        """The cracks that a fit needs beside those asked for."""
        if not can_fit(self.asked):
            return []
        known = set(self.asked)
        wanted = self._further_candidates()
        return [place for place in wanted if place not in known and not self._misfit(place)]

    def _misfit(self, place: Place) -> str | None:
        return flaw_at(self._joints[place.joint], place).misfit(self._sites[place.joint])

    def _further_candidates(self) -> Iterator[Place]:
        """At each depth: the edge crack, and those of the lengths where Mk changes course."""
        curved = [place for place in self.asked if place.a_over_c]
        shapes = {place.a_over_c for place in curved}
        longest = max(place.a_over_t / place.a_over_c for place in curved)
        for joint, depth in dict.fromkeys((place.joint, place.a_over_t) for place in self.asked):
            yield Place(joint, depth, 0.0)
            for c_over_t in _telling_lengths(self._sites[joint], longest):
                shape = float(f"{depth / c_over_t:.6g}")
                is_new = all(abs(shape / other - 1) > DISTINCT_SHAPES for other in shapes)
                if is_new and min(shapes) < shape < max(shapes):
                    yield Place(joint, depth, shape)


def _telling_lengths(site: Site, longest: float) -> list[float]:
    """Values of c/t: the range's edge, and those around the end of a short toe."""
    lengths = [longest]
    if site.half_length < site.width / 2:
        lengths += [share * site.half_length / site.thickness for share in AROUND_TOE_END]
    return [length for length in lengths if length <= longest]


class Errors(Value):
    """Of a table's fit and of its mesh, by part and load, and what to warn of."""

    fit: dict[str, float]
    mesh: dict[str, float]
    warnings: tuple[str, ...]


class Selection(Value):
    inputs: MkInputs
    listed: tuple[Place, ...]
    further: tuple[Place, ...]
    """Those that only the fit needs."""
    errors: Errors | None = None
    """If they were found while the cracks were chosen."""

    @classmethod
    def of_grid(cls, inputs: MkInputs) -> Self:
        grid = CrackGrid(inputs)
        return cls(inputs=inputs, listed=tuple(grid.asked), further=tuple(grid.further()))

    @classmethod
    def of_sample(cls, inputs: MkInputs, places: Sequence[Place], errors: Errors) -> Self:
        """Keeps only the joints that have a crack among these."""
        used = sorted({place.joint for place in places})
        in_order = sorted(place._replace(joint=used.index(place.joint)) for place in places)
        return cls(
            inputs=inputs.model_copy(update={"joints": tuple(inputs.joints[i] for i in used)}),
            listed=tuple(place for place in in_order if place.a_over_c),
            further=tuple(place for place in in_order if not place.a_over_c),
            errors=errors,
        )
