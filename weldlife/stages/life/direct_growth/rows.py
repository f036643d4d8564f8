"""Free cracks and their fronts, as rows and as a series for ParaView."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter

import numpy as np

from fem.site import Frame
from life.growth.free.cracks import Cracks
from life.growth.free.growth import FreeLife, Mark
from life.growth.free.part import FreePart
from weldlife.files.series import Lines
from weldlife.stages.life.rows import Row, Rows, finite

ALONG_FRONT = ("k_range", "k_max", "rate")


def crack_rows(cracks: Cracks) -> Rows:
    return [
        {
            "position": sum(crack.span) / 2,
            "depth": crack.height,
            "length": crack.span[1] - crack.span[0],
            "top": crack.face.bounds[1],
            "area": cracks.section.true_area(crack.face),
        }
        for crack in cracks.each
    ]


def history_rows(marks: Sequence[Mark], part: FreePart) -> Rows:
    """A row for each crack at each step."""
    rows = []
    for step, (cycles, solved) in enumerate(marks):
        cracks, left = solved.cracks, part.residual_left
        residual = left.at(cracks.stations) if left else np.zeros(len(cracks.stations))
        for number, sizes in enumerate(crack_rows(cracks)):
            points = cracks.named_stations(number)
            row: Row = {"step": step, "cycles": cycles, "crack": number + 1, **sizes}
            row |= {f"k_range_{name}": float(solved.k_range[at]) for name, at in points.items()}
            row["k_max"] = float(solved.k_max[cracks.owners == number].max())
            rows.append(
                row | {f"residual_{name}": float(residual[at]) for name, at in points.items()}
            )
    return rows


def front_rows(marks: Sequence[Mark], frame: Frame) -> Rows:
    """A row for each station at each step. A closed front ends with its first station again."""
    rows = []
    for step, (cycles, solved) in enumerate(marks):
        cracks = solved.cracks
        along, depth = cracks.stations.T
        x, y, z = frame.point(depth, along).T
        columns = {"along": along, "depth": depth, "x": x, "y": y, "z": z}
        columns |= dict(zip(ALONG_FRONT, (solved.k_range, solved.k_max, solved.rates), strict=True))
        numbers = cracks.by_front(np.arange(len(along)))
        for number, (front, own) in enumerate(zip(cracks.fronts, numbers, strict=True), 1):
            place = {"step": step, "cycles": cycles, "front": number}
            for station in [*own, own[0]] if front.is_closed else own:
                rows.append(place | {name: float(of[station]) for name, of in columns.items()})
    return rows


def solution_keys(life: FreeLife, coarser: FreeLife | None) -> Row:
    section = life.marks[0].solved.cracks.section
    check = coarser and {"cycles": finite(coarser.cycles), "solves": coarser.solves}
    return {
        "solves": life.solves,
        "error": life.differs_by(coarser) if coarser else None,
        "coarser": check,
        "mirrored": section.is_mirrored,
        "section": [list(ring.coords) for ring in section.rings],
    }


def fronts_by_step(rows: Rows) -> Iterator[list[Rows]]:
    for _, of_step in groupby(rows, itemgetter("step")):
        yield [list(front) for _, front in groupby(of_step, itemgetter("front"))]


def series_of(rows: Rows) -> Iterator[Lines]:
    for fronts in fronts_by_step(rows):
        stations = [row for front in fronts for row in front]
        yield Lines(
            time=stations[0]["cycles"],
            points=np.array([(row["x"], row["y"], row["z"]) for row in stations]),
            counts=[len(front) for front in fronts],
            values={name: np.array([row[name] for row in stations]) for name in ALONG_FRONT},
        )
