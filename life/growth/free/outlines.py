"""From a cracked region to the lines of its fronts, without features too fine to be solved.

A ligament that is nearly gone is broken, and a notch is rounded. Both only add to the cracks.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from fitting.values import Floats
from life.growth.free.cracks import Crack, distances_along
from life.growth.free.section import Section, mirror_image, polygons_in

GRAIN = 0.3  # the radius of a notch, over a crack's scale times the spacing
# In grains: the narrowest ligament or neck that is kept, and the radius of the disc that breaks it.
NARROWEST, BREAK = 1.5, 2.2
DETOUR = 3.0  # two points of a front face each other if it runs this much farther between them
MOST_ROUNDS = 8


@dataclass(frozen=True, eq=False)
class Outline:
    """A front as evenly spaced points, with the crack on its left."""

    points: Floats
    """A closed one's last is its first."""
    scale: float

    @property
    def is_closed(self) -> bool:
        return bool((self.points[0] == self.points[-1]).all())


def outlines_of(region: shapely.Geometry, section: Section, spacing: float) -> list[Outline]:
    """None are left if the section is cut through."""
    for _ in range(MOST_ROUNDS):
        if section.is_mirrored:
            region = region.union(mirror_image(region))
        faces = polygons_in(region.intersection(section.metal))
        rounded = [_with_round_notches(face, section, spacing) for face in faces]
        faces = polygons_in(shapely.union_all(rounded).intersection(section.metal))
        outlines = [outline for face in faces for outline in _outlines(face, section, spacing)]
        discs = list(_breaks(outlines, section, spacing))
        if not discs:
            break
        region = shapely.union_all([*faces, *discs])
    return outlines


def _with_round_notches(
    face: shapely.Polygon, section: Section, spacing: float
) -> shapely.Geometry:
    grain = GRAIN * spacing * _scale(face, section)
    return face.union(face.buffer(grain).buffer(-grain))


def _scale(face: shapely.Polygon, section: Section) -> float:
    length = sum(line.length for line in _inside(face, section))
    return Crack(face, length).scale(section) if length else section.wall


def _inside(face: shapely.Polygon, section: Section) -> list[shapely.LineString]:
    """The parts of its boundary that do not lie on the surface."""
    skin = 1e-4 * face.area / face.length
    core = section.metal.buffer(-skin, join_style="mitre")
    lines = []
    for ring in shapely.get_rings(shapely.orient_polygons(face)):
        parts = shapely.get_parts(shapely.LineString(ring).intersection(core))
        pieces = [part for part in parts if part.length > 0]
        lines += list(shapely.get_parts(shapely.line_merge(shapely.MultiLineString(pieces), True)))
    return lines


def _outlines(face: shapely.Polygon, section: Section, spacing: float) -> Iterator[Outline]:
    scale = _scale(face, section)
    grain = GRAIN * spacing * scale
    for line in _inside(face, section):
        if line.length < 2 * grain:  # the last of a ligament
            continue
        points = np.array(line.coords)
        if not line.is_closed:
            points[[0, -1]] = section.feet(points[[0, -1]])
        yield Outline(evenly(points, grain / 4), scale)


def evenly(line: Floats, step: float) -> Floats:
    distances = distances_along(line)
    return at_distances(line, np.linspace(0, distances[-1], int(distances[-1] / step) + 3))


def at_distances(line: Floats, wanted: Floats) -> Floats:
    distances = distances_along(line)
    points = np.column_stack([np.interp(wanted, distances, part) for part in line.T])
    points[[0, -1]] = line[[0, -1]]
    return points


def _breaks(outlines: list[Outline], section: Section, spacing: float) -> Iterator[shapely.Polygon]:
    """A disc at the narrowest place of each ligament or neck that is too narrow."""
    for number, outline in enumerate(outlines):
        grain = GRAIN * spacing * outline.scale
        for gaps, middles in (to_fronts(outlines, number), to_surface(outline, section)):
            is_narrow = gaps < NARROWEST * grain
            while is_narrow.any():
                middle = middles[np.where(is_narrow, gaps, np.inf).argmin()]
                yield shapely.Point(middle).buffer(BREAK * grain)
                is_narrow &= np.linalg.norm(middles - middle, axis=1) > BREAK * grain


def to_fronts(outlines: list[Outline], number: int) -> tuple[Floats, Floats]:
    """For each point of one outline, the gap to a front that faces it, and that gap's middle."""
    from scipy.spatial import KDTree

    outline = outlines[number]
    points = outline.points
    gaps, facing = np.full(len(points), np.inf), points.copy()
    for other in outlines:
        if other is outline:
            distance, nearest = _across_itself(outline)
        else:
            distance, nearest = KDTree(other.points).query(points)
        is_nearer = distance < gaps
        gaps[is_nearer], facing[is_nearer] = distance[is_nearer], other.points[nearest[is_nearer]]
    return gaps, (points + facing) / 2


def _across_itself(outline: Outline) -> tuple[Floats, np.ndarray]:
    from scipy.spatial import KDTree

    points, run = outline.points, distances_along(outline.points)
    first, second = KDTree(points).query_pairs(outline.scale / 2, output_type="ndarray").T
    straight = np.linalg.norm(points[first] - points[second], axis=1)
    around = run[second] - run[first]
    if outline.is_closed:
        around = np.minimum(around, run[-1] - around)
    faces = around > DETOUR * straight + 4 * run[1]
    own, other = np.r_[first[faces], second[faces]], np.r_[second[faces], first[faces]]
    straight = np.tile(straight[faces], 2)
    nearest_last = np.argsort(-straight, kind="stable")
    distance, nearest = np.full(len(points), np.inf), np.zeros(len(points), int)
    distance[own[nearest_last]] = straight[nearest_last]
    nearest[own[nearest_last]] = other[nearest_last]
    return distance, nearest


def to_surface(outline: Outline, section: Section) -> tuple[Floats, Floats]:
    """Likewise to the surface: where the front comes nearest to it, and from an end to a corner."""
    from scipy.spatial import KDTree

    points = outline.points
    feet = section.feet(points)
    distance = np.linalg.norm(points - feet, axis=1)
    is_nearest = (distance <= np.roll(distance, 1)) & (distance <= np.roll(distance, -1))
    gaps = np.where(is_nearest, distance, np.inf)
    if not outline.is_closed:
        gaps[[0, -1]] = np.inf
        if len(section.corners):
            gaps[[0, -1]], nearest = KDTree(section.corners).query(points[[0, -1]])
            feet[[0, -1]] = section.corners[nearest]
    return gaps, feet
