"""One view of a part, to scale, whose dimensions and labels find free places for themselves."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from fem.values import Floats
from weldlife.report.sketches.paper import BLUE, INK, Paper, Pen, Words, size_of

Point = Sequence[float] | Floats
UP, DOWN, LEFT, RIGHT = (np.array(way, float) for way in ((0, 1), (0, -1), (-1, 0), (1, 0)))

# On paper, in points.
TIP_LENGTH = 5.0
ARROW_LENGTH = 34.0
DIMENSION_OFFSETS = range(10, 180, 5)
LEADER_LENGTHS = range(14, 110, 9)
LEADER_TURNS = (0, -20, 20, -40, 40, -65, 65, -90, 90, -120, 120, 180)  # degrees


class Placing(NamedTuple):
    """One way of drawing a dimension or a label."""

    words: Words
    lines: list[Floats]
    """Its dimension line or its leader."""
    extensions: tuple[Floats, ...] = ()
    """A dimension's extension lines."""


class View(Paper):
    """Its methods take the part's own coordinates. Draw the part first, and then annotate it."""

    def __init__(self, title: str, scale: float) -> None:
        super().__init__(title)
        self.scale = scale  # points to a mm
        self._lines: list[Any] = []
        self._metal: list[Any] = []

    def draw(self, shape: Any, pen: Pen) -> None:
        self._add(shapely.transform(shape, lambda points: self.scale * points), pen)

    def line(self, points: Sequence[Point] | Floats, pen: Pen = "edge") -> None:
        self.draw(shapely.LineString(points), pen)

    def part(self, metal: Any, window: Any = None) -> None:
        """The metal with its edges. Where it leaves the window it is broken off."""
        if window is None:
            self.draw(metal, "metal")
            self.draw(metal.boundary, "edge")
            return
        self.draw(metal.intersection(window), "metal")
        self.draw(metal.boundary.intersection(window), "edge")
        corners = shapely.get_coordinates(window)
        for side in shapely.linestrings(np.stack([corners[:-1], corners[1:]], axis=1)):
            for cut in shapely.get_parts(side.intersection(metal).difference(metal.boundary)):
                if cut.length:
                    self._break_line(*self.scale * shapely.get_coordinates(cut)[[0, -1]])

    def keep_clear(self, start: Point, way: Floats) -> None:
        """Keep labels off the place where a dimension's extension line will run, this way."""
        first = self._on_paper(start)
        self._lines.append(shapely.LineString([first, first + max(DIMENSION_OFFSETS) * way]))

    def dot(self, point: Point, pen: Pen = "site_dot", radius: float = 2.3) -> None:
        self._add(shapely.Point(self._on_paper(point)).buffer(radius, quad_segs=4), pen)

    def dimension(
        self, start: Point, end: Point, outward: Floats, text: str, room: float = 0.0
    ) -> None:
        """The distance across `outward`, on a line that stands clear of the part that way.

        `room` is left under it for other labels, in points.
        """
        ends = self._on_paper(start), self._on_paper(end)
        level = max(point @ outward for point in ends) + room

        def placings() -> Iterator[Placing]:
            for offset in DIMENSION_OFFSETS:
                feet = [point + (level + offset - point @ outward) * outward for point in ends]
                extensions = tuple(
                    np.array([point + 2 * outward, foot + 2.5 * outward])
                    for point, foot in zip(ends, feet, strict=True)
                )
                for placing in _along_dimension(feet[0], feet[1], outward, text):
                    yield placing._replace(extensions=extensions)

        self._dimension_tips(self._place(placings()).lines[0])

    def dimension_within(self, start: Point, end: Point, side: Floats, text: str) -> None:
        """From one point straight to the other, with its text on the metal or led out of it."""
        first, second, side = self._on_paper(start), self._on_paper(end), _unit(side)
        line, middle = np.array([first, second]), (first + second) / 2
        self._add(shapely.LineString(line), "thin")
        self._dimension_tips(line)
        beside = [Placing(_beyond(middle, way, text), []) for way in (side, -side)]
        beyond = [
            Placing(_beyond(tip + TIP_LENGTH * _unit(tip - middle), _unit(tip - middle), text), [])
            for tip in line
        ]
        near = [placing for placing in beside + beyond if not self._clashes(placing, True)]
        self._place(near or _leaders(middle, side, text, INK), on_metal=bool(near))

    def label(self, point: Point, way: Point, text: str, colour: str = INK) -> None:
        """Text on a leader, which leaves the point as nearly this way as it can."""
        self._place(_leaders(self._on_paper(point), _unit(np.array(way, float)), text, colour))

    def caption(self, point: Point, way: Floats, text: str, colour: str = INK) -> None:
        """Text just beyond a point, with a leader only if it has no room there."""
        beside = Placing(_beyond(self._on_paper(point) + 2 * way, way, text, colour), [])
        if self._clashes(beside, on_metal=True):
            self.label(point, way, text, colour)
        else:
            self.words.append(beside.words)

    def angle(self, corner: Point, first: float, second: float, reach: float, text: str) -> None:
        """Between two directions, in degrees from x, on an arc of at most `reach` mm."""
        centre, radius = self._on_paper(corner), float(np.clip(self.scale * reach, 12, 26))
        arc = centre + radius * _directions(np.linspace(first, second, 9))
        for way in _directions(np.array([first, second])):
            self._add(shapely.LineString([centre, centre + (radius + 4) * way]), "thin")
        self._add(shapely.LineString(arc), "thin")
        beside = Placing(_beyond(arc[4], _unit(arc[4] - centre), text), [])
        if self._clashes(beside, on_metal=True):
            flank = _unit(arc[-1] - centre)
            off_flank = _unit(flank * (-1, 1) + flank[1] * UP)
            self._place(_leaders(arc[5], off_flank, text, INK))
        else:
            self.words.append(beside.words)

    def force(self, point: Point, way: Floats, text: str = "", pushes: bool = False) -> None:
        """An arrow that leaves the point this way, or that comes in to it from there."""
        near = self._on_paper(point) + (1 if pushes else 5) * way
        far = near + ARROW_LENGTH * way
        self._arrow(np.array([far, near] if pushes else [near, far]))
        if text:
            aside = UP if way[0] else RIGHT
            self.caption(((near + far) / 2 + 2 * (way + aside)) / self.scale, aside, text, BLUE)

    def moment(self, point: Point, way: Floats, text: str = "", pushes: bool = False) -> None:
        """A curved arrow beside an end that faces this way. It pulls or pushes the upper face."""
        turn = _directions(np.linspace(-65, 65, 13))
        arc = self._on_paper(point) + 14 * turn * (-way[0], 1) + 24 * way
        self._arrow(arc[::-1] if pushes else arc)
        if text:
            self.caption((arc[6] + 4 * way) / self.scale, way, text, BLUE)

    def support(self, point: Point, way: Floats = DOWN) -> None:
        """A small triangle that stands on the point, on this side of it."""
        tip, across = self._on_paper(point), np.array([way[1], -way[0]])
        base = [tip + 7 * way + side * 4 * across for side in (-1, 1)]
        self._add(shapely.Polygon([tip, *base]), "hole")

    def _on_paper(self, point: Point) -> Floats:
        return self.scale * np.array(point, float)

    def _add(self, shape: Any, pen: Pen) -> None:
        self.shapes[pen].append(shape)
        if pen == "metal":
            self._metal.append(shape)
        elif pen not in ("weld", "zone"):
            self._lines.append(shape)

    def _place(self, placings: Iterable[Placing], on_metal: bool = False) -> Placing:
        """Draw the first that clashes with nothing, or else the least bad."""
        tried = []
        for placing in placings:
            tried.append((self._clashes(placing, on_metal), placing))
            if not tried[-1][0]:
                break
        _, best = min(tried, key=lambda pair: pair[0])
        self.words.append(best.words)
        for line in (*best.lines, *best.extensions):
            self._add(shapely.LineString(line), "thin")
        return best

    def _clashes(self, placing: Placing, on_metal: bool) -> int:
        """A count in which hidden words weigh most, and lines that cross least."""
        box, written = placing.words.box, [words.box for words in self.words]
        under_words = written + self._lines + ([] if on_metal else self._metal)
        count = 100 * shapely.intersects(box, under_words).sum()
        for line in (*placing.lines, *placing.extensions):
            count += 100 * shapely.intersects(shapely.LineString(line), written).sum()
        for line in placing.lines:
            if placing.extensions:  # a dimension line keeps its distance from the part
                band = shapely.LineString(line).buffer(3, cap_style="flat")
                count += shapely.intersects(band, self._metal + self.shapes["tip"]).sum()
        return int(count)

    def _dimension_tips(self, line: Floats) -> None:
        """Inside the line's ends, or outside them if it is short."""
        first, second = line
        along = _unit(second - first)
        if np.linalg.norm(second - first) < 2.6 * TIP_LENGTH:
            along, beyond = -along, 1.6 * TIP_LENGTH * along
            self._add(shapely.LineString([first - beyond, second + beyond]), "thin")
        self._add(_tip(first, -along, TIP_LENGTH, 1.2), "tip")
        self._add(_tip(second, along, TIP_LENGTH, 1.2), "tip")

    def _arrow(self, points: Floats) -> None:
        way = _unit(points[-1] - points[-2])
        self._add(shapely.LineString(points), "load")
        self._add(_tip(points[-1] + 3 * way, way, 7.5, 2.8), "load_tip")

    def _break_line(self, start: Floats, end: Floats) -> None:
        along, middle = _unit(end - start), (start + end) / 2
        size = min(3.0, float(np.linalg.norm(end - start)) / 4)
        step, aside = size * along, size * np.array([along[1], -along[0]])
        kink = [middle - step, middle - step / 2 + aside, middle + step / 2 - aside, middle + step]
        self._add(shapely.LineString([start - 2 * along, *kink, end + 2 * along]), "thin")


def scale_to_fit(shape: Any, width: float, height: float) -> float:
    """Points to a mm, for the shape to fit into so many points."""
    left, bottom, right, top = shape.bounds
    return float(min(width / (right - left), height / (top - bottom)))


def _along_dimension(first: Floats, second: Floats, outward: Floats, text: str) -> list[Placing]:
    """Text beside the line, or else past one of its ends."""
    line, along = np.array([first, second]), _unit(second - first)
    past_ends = [
        Placing(_beyond(end + 1.7 * TIP_LENGTH * way, way, text), [line])
        for end, way in ((second, along), (first, -along))
    ]
    # The extension lines end just past the line, so text that is a little longer clears them.
    room = np.linalg.norm(second - first) / (size_of(text) @ np.abs(along))
    lift = 2 * outward if room < 1 else 0
    beside = [
        Placing(_beyond(first + share * (second - first) + lift, outward, text), [line])
        for share in ((0.5, 0.75) if room > 2 else (0.5,))
    ]
    return beside + past_ends


def _leaders(point: Floats, way: Floats, text: str, colour: str) -> Iterator[Placing]:
    """The short and straight ones first."""
    heading = math.degrees(math.atan2(way[1], way[0]))
    choices = [(length, turn) for length in LEADER_LENGTHS for turn in LEADER_TURNS]
    for length, turn in sorted(choices, key=lambda choice: choice[0] + 0.6 * abs(choice[1])):
        [direction] = _directions(np.array([heading + turn]))
        if abs(direction[1]) < 0.3:  # it would run along a plate's surface
            continue
        knee = point + length * direction
        sideways = RIGHT if direction[0] >= 0 else LEFT
        line = np.array([point, knee, knee + 4 * sideways])
        yield Placing(_beyond(line[-1], sideways, text, colour), [line])


def _beyond(point: Floats, way: Floats, text: str, colour: str = INK) -> Words:
    """Text that lies this way from the point, and just clears it."""
    clearance = np.abs(way) @ size_of(text) / 2 + 0.5
    return Words(text, point + clearance * way, colour)


def _tip(point: Floats, way: Floats, length: float, half_width: float) -> Any:
    base, aside = point - length * way, half_width * np.array([way[1], -way[0]])
    return shapely.Polygon([point, base + aside, base - aside])


def _directions(degrees: Floats) -> Floats:
    return np.column_stack([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])


def _unit(vector: Floats) -> Floats:
    return vector / (np.linalg.norm(vector) or 1.0)
