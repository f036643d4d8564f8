"""A structured mesh that follows the weld's bands, with a fan of rings round the crack tip.

The innermost ring's elements are collapsed onto the tip with their nodes left free, which gives
the 1/r strain of a blunting crack.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.integrate import cumulative_trapezoid

from fem.plastic.welded import WeldedSpecimen
from fem.values import Floats, Integers


@dataclass(frozen=True)
class MeshDensity:
    """Cells along half a side of the fan's box, rings in it, and layers in half the thickness."""

    cells: int
    rings: int
    layers: int


DENSITIES = {
    "draft": MeshDensity(1, 4, 2),
    "standard": MeshDensity(2, 5, 3),
    "fine": MeshDensity(3, 7, 5),
}
RING_RATIO = 2.2


@dataclass(frozen=True)
class PlaneMesh:
    """Quadrilaterals in the x–y plane.

    points: (2, points). cells: (4, cells), anticlockwise. ligament: the points that the two
    halves share. box: the fan's half-size.
    """

    points: Floats
    cells: Integers
    ligament: Integers
    box: float


def plane_mesh(welded: WeldedSpecimen) -> PlaneMesh:
    """The half y ≥ 0 of a symmetric specimen, or else the whole specimen."""
    half = _upper_half(welded)
    if welded.symmetric:
        return half
    count = half.points.shape[1]
    image = np.arange(count) + count
    image[half.ligament] = half.ligament
    points = np.hstack([half.points, half.points * [[1], [-1]]])
    mirrored_cells = image[half.cells[::-1]]  # reversed, to stay anticlockwise
    return _compact(points, np.hstack([half.cells, mirrored_cells]), half.ligament, half.box)


def extrude(welded: WeldedSpecimen, plane: PlaneMesh) -> tuple[Floats, Integers]:
    """Half the thickness, in layers that thin toward the surface; side grooves are 90° vees.

    Returns points (3, points) and cells (8, cells) in scikit-fem's order.
    """
    layers = DENSITIES[welded.accuracy].layers
    levels = 1 - np.linspace(1, 0, layers + 1) ** 2
    groove = np.maximum(_groove_depth(welded) - np.abs(plane.points[1]), 0)
    surface = welded.specimen.thickness / 2 - groove
    points = np.vstack([np.tile(plane.points, layers + 1), np.outer(levels, surface).ravel()])
    count = plane.points.shape[1]
    # For each of a brick's corners, the quadrilateral's corner that it lies on, and on which level.
    corner, is_top = [2, 2, 1, 3, 1, 3, 0, 0], np.array([1, 0, 1, 1, 0, 0, 1, 0])
    first_layer = plane.cells[corner] + count * is_top[:, None]
    return points, np.hstack([first_layer + count * layer for layer in range(layers)])


def _groove_depth(welded: WeldedSpecimen) -> float:
    return welded.specimen.side_grooves * welded.specimen.thickness / 2


def _upper_half(welded: WeldedSpecimen) -> PlaneMesh:
    """A rectangular grid, with a box round the tip cut out of it and filled by the fan."""
    density = DENSITIES[welded.accuracy]
    x, y, box = _grid_lines(welded, density)
    grid = np.arange(x.size * y.size).reshape(x.size, y.size)
    points = np.stack(np.meshgrid(x, y, indexing="ij")).reshape(2, -1)
    at_tip = int(np.abs(x - welded.crack).argmin())
    left, right, top = at_tip - density.cells, at_tip + density.cells, density.cells
    outside_box = np.ones((x.size - 1, y.size - 1), bool)
    outside_box[left:right, :top] = False

    # The box's edge, from the ligament over the tip to the crack's face.
    rim = np.concatenate([grid[right, :top], grid[right:left:-1, top], grid[left, top::-1]])
    ring_points = _rings(points[:, rim], welded.crack, density.rings)
    rings = grid.size + np.arange(ring_points.shape[1]).reshape(-1, rim.size)
    fan = np.vstack([rings, rim])
    return _compact(
        points=np.hstack([points, ring_points]),
        cells=np.hstack([_cells(grid)[:, outside_box.ravel()], _cells(fan)]),
        ligament=np.concatenate([rings[:, 0], grid[right:, 0]]),
        box=box,
    )


def _grid_lines(welded: WeldedSpecimen, density: MeshDensity) -> tuple[Floats, Floats, float]:
    """The grid's x and y, and the half-size of the box, inside which they are evenly spaced."""
    tip, ligament = welded.crack, welded.ligament
    x_lines, y_lines = _needed_lines(welded)
    box = min(0.15 * ligament, 0.5 * tip)
    # A line just beyond the box would leave a row of slivers, so the box grows to meet it.
    box = y_lines[1] if y_lines[1] < 1.4 * box else box

    def size(distance: Floats, reach: float) -> Floats:
        """Grows from the box, levels off over the plastic hinge, and grows again beyond it."""
        near = np.minimum(distance, 0.26 * ligament)
        return (near + 1.3 * np.maximum(distance - reach, 0)) / density.cells

    behind = _spaced([*x_lines[:-1], tip - box], lambda x: size(tip - x, 0.2 * ligament))
    ahead = _spaced([tip + box, x_lines[-1]], lambda x: size(x - tip, ligament))
    above = _spaced([box, *(y for y in y_lines if y > box)], lambda y: size(y, 0.4 * ligament))
    inside = np.linspace(-box, box, 2 * density.cells + 1)[1:-1]
    x = np.concatenate([behind, tip + inside, ahead])
    y = np.concatenate([[0.0], inside[density.cells :], above])
    return x, y, box


def _needed_lines(welded: WeldedSpecimen) -> tuple[list[float], list[float]]:
    """The specimen's own, with a y for each interface between metals and for the grooves' edge."""
    x_lines, y_lines = welded.specimen.lines()
    for line in (*welded.upper.interfaces, *welded.lower.interfaces, _groove_depth(welded)):
        gap = min(abs(line - other) for other in y_lines)
        if line < y_lines[-1] and gap > 1e-4 * welded.specimen.width:
            y_lines = sorted([*y_lines, line])
    return x_lines, y_lines


def _rings(rim: Floats, tip: float, count: int) -> Floats:
    """Copies of the rim's points (2, n) that grow from the tip itself outward: (2, count × n)."""
    scales = np.append(0, RING_RATIO ** np.arange(1.0 - count, 0))
    centre = np.array([tip, 0.0])[:, None, None]
    return (centre + scales[:, None] * (rim[:, None] - centre)).reshape(2, -1)


def _spaced(lines: list[float], size: Callable[[Floats], Floats]) -> Floats:
    """Positions that include every line, about `size` apart."""
    positions = [np.array(lines[:1])]
    for start, end in pairwise(lines):
        samples = np.linspace(start, end, 200)
        count = cumulative_trapezoid(1 / size(samples), samples, initial=0)
        marks = np.linspace(0, count[-1], max(int(count[-1] + 0.7), 1) + 1)
        positions.append(np.interp(marks[1:], count, samples))
    return np.concatenate(positions)


def _cells(grid: Integers) -> Integers:
    return np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]]).reshape(4, -1)


def _compact(points: Floats, cells: Integers, ligament: Integers, box: float) -> PlaneMesh:
    """Without the points that no cell uses."""
    used, renumbered = np.unique(cells, return_inverse=True)
    return PlaneMesh(
        points[:, used], renumbered.reshape(cells.shape), np.searchsorted(used, ligament), box
    )
