"""A bead's surface and the rest of its joint, as gmsh geometry."""

from itertools import pairwise
from typing import Any

import numpy as np

from fem.meshing.sweeping import extruded
from fem.scan.polylines import lengths_along
from fem.values import Entities, Floats


def bead_solid(occ: Any, profiles: Floats, rest: Floats, low: float, high: float) -> Entities:
    """The solid between z = `low` and `high`.

    `profiles` (sections, points, 2) are the control points of the bead's B-spline surface, and
    `rest` (n, 2) the corners that close the section.
    """
    z = np.linspace(low, high, len(profiles))
    controls = [occ.addPoint(x, y, at) for at, row in zip(z, profiles, strict=True) for x, y in row]
    across, along = _knots(_stations(profiles)), _knots(z)
    faces = [
        occ.addBSplineSurface(
            controls,
            profiles.shape[1],
            **{f"{key}U": value for key, value in across.items()},
            **{f"{key}V": value for key, value in along.items()},
        )
    ]
    occ.remove([(0, point) for point in controls])
    faces += [
        polygon_face(occ, profiles, 0, rest, low),
        polygon_face(occ, profiles, -1, rest, high),
    ]
    for start, end in pairwise(rest):
        line = occ.addLine(occ.addPoint(*start, low), occ.addPoint(*end, low))
        faces += [tag for _, tag in extruded(occ, [(1, line)], (0, 0, high - low))]
    volume = occ.addVolume([occ.addSurfaceLoop(faces, sewing=True)])
    # Sewing copies the faces, and what the volume does not use must not be meshed.
    for dim in (2, 1, 0):
        occ.remove(occ.getEntities(dim))
    return [(3, volume)]


def polygon_face(occ: Any, profiles: Floats, index: int, rest: Floats, z: float) -> int:
    """The plane section that one of the profiles and the corners `rest` enclose."""
    controls = [occ.addPoint(x, y, z) for x, y in profiles[index]]
    curve = occ.addBSpline(controls, **_knots(_stations(profiles)))
    occ.remove([(0, point) for point in controls[1:-1]])
    corners = [controls[-1], *(occ.addPoint(x, y, z) for x, y in rest[1:-1]), controls[0]]
    lines = [occ.addLine(*ends) for ends in pairwise(corners)]
    return int(occ.addPlaneSurface([occ.addCurveLoop([curve, *lines])]))


def _stations(profiles: Floats) -> Floats:
    """Length along the mean profile."""
    return lengths_along(profiles.mean(axis=0))


def _knots(stations: Floats) -> dict[str, Any]:
    """De Boor's averaged knots, which make the parameter follow the stations."""
    degree = min(3, len(stations) - 1)
    inner = [stations[i : i + degree].mean() for i in range(1, len(stations) - degree)]
    return {
        "degree": degree,
        "knots": [stations[0], *inner, stations[-1]],
        "multiplicities": [degree + 1, *[1] * len(inner), degree + 1],
    }
