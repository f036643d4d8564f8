"""Where a front's stations go: close together where it bends, ends, or nears something."""

import numpy as np
import shapely

from fitting.values import Floats
from life.growth.free.cracks import Cracks, Front, distances_along, reflected
from life.growth.free.outlines import Outline, at_distances, outlines_of, to_fronts, to_surface
from life.growth.free.section import Section

# Distances between stations, over the crack's scale times the spacing.
WIDEST, AT_END, CLOSEST = 2.0, 0.3, 0.25
IN_A_BEND, IN_A_GAP = 1.2, 3.0  # likewise, over the bend's radius and the gap's width
GRADING = 1.2  # how fast they may widen along the front, over the spacing
FEWEST_INTERVALS = 4


def cracks_in(region: shapely.Geometry, section: Section, spacing: float) -> Cracks:
    """With no fronts if the section is cut through."""
    outlines = outlines_of(region, section, spacing)
    fronts: list[Front] = []
    for number, outline in enumerate(outlines):
        gaps = np.minimum(to_fronts(outlines, number)[0], to_surface(outline, section)[0])
        intervals = _intervals(outline, gaps, spacing)
        if section.is_mirrored:
            fronts += _symmetric_fronts(outline, intervals)
        else:
            fronts.append(_front(outline.points, intervals, outline.is_closed))
    fronts.sort(key=lambda front: tuple(front.stations.min(axis=0)))
    return Cracks(section, tuple(fronts))


def _intervals(outline: Outline, gaps: Floats, spacing: float) -> Floats:
    """At each of its points, the distance that stations should have."""
    from scipy.ndimage import gaussian_filter1d

    unit, run = spacing * outline.scale, distances_along(outline.points)
    headings = np.unwrap(np.arctan2(*np.diff(outline.points, axis=0).T))
    turns = np.pad(np.diff(headings), 1, mode="edge")
    mode = "wrap" if outline.is_closed else "reflect"
    curvature = np.abs(gaussian_filter1d(turns, CLOSEST * unit / run[1] / 2, mode=mode)) / run[1]

    wanted = np.minimum(IN_A_BEND * spacing / (curvature + 1e-12), IN_A_GAP * spacing * gaps)
    if not outline.is_closed:
        wanted[[0, -1]] = np.minimum(wanted[[0, -1]], AT_END * unit)
    wanted = np.clip(wanted, CLOSEST * unit, WIDEST * unit)
    if not outline.is_closed:
        return _graded(wanted, GRADING * spacing * run)
    thrice = np.concatenate([run - run[-1], run, run + run[-1]])
    return _graded(np.tile(wanted, 3), GRADING * spacing * thrice)[len(run) : 2 * len(run)]


def _graded(wanted: Floats, rise: Floats) -> Floats:
    """The greatest values under those wanted that change no faster than `rise` does."""
    forwards = np.minimum.accumulate(wanted - rise) + rise
    backwards = np.minimum.accumulate((wanted + rise)[::-1])[::-1] - rise
    return np.minimum(forwards, backwards)


def _front(line: Floats, intervals: Floats, is_closed: bool) -> Front:
    stations = _stations(line, intervals)
    return Front(stations[:-1] if is_closed else stations, is_closed)


def _stations(line: Floats, intervals: Floats) -> Floats:
    run = distances_along(line)
    count = np.append(0.0, np.cumsum(np.diff(run) * 2 / (intervals[1:] + intervals[:-1])))
    even = np.linspace(0, count[-1], max(int(np.ceil(count[-1])), FEWEST_INTERVALS) + 1)
    return at_distances(line, np.interp(even, count, run))


def _symmetric_fronts(outline: Outline, intervals: Floats) -> list[Front]:
    """Those that its parts on the positive side give with their images, to the last digit."""
    along = outline.points[:, 0]
    if (along > 0).all():
        front = _front(outline.points, intervals, outline.is_closed)
        return [front, front.mirrored()]
    rows = np.column_stack([outline.points, intervals])
    if outline.is_closed:  # start on the other side, so that the positive part is in one piece
        rows = np.roll(rows[:-1], -along[:-1].argmin(), axis=0)
        rows = np.vstack([rows, rows[:1]])
    positive = np.flatnonzero(rows[:, 0] > 0)
    if not len(positive):
        return []
    first, last = positive[0], positive[-1]
    starts_on_mirror, ends_on_mirror = first > 0, last < len(rows) - 1
    part = rows[first : last + 1]
    if starts_on_mirror:
        part = np.vstack([_on_mirror(rows[first - 1], rows[first]), part])
    if ends_on_mirror:
        part = np.vstack([part, _on_mirror(rows[last + 1], rows[last])])

    half = _stations(part[:, :2], part[:, 2])
    if starts_on_mirror and ends_on_mirror:
        return [Front(np.vstack([half, reflected(half)[1:-1]]), is_closed=True)]
    halves = (reflected(half), half[1:]) if starts_on_mirror else (half, reflected(half)[1:])
    return [Front(np.vstack(halves), is_closed=False)]


def _on_mirror(before: Floats, beyond: Floats) -> Floats:
    row = before + (beyond - before) * before[0] / (before[0] - beyond[0])
    row[0] = 0.0
    return row
