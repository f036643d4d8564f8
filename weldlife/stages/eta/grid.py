"""The places of an η grid that are solved: all its own, and those that check its fit and mesh."""

from itertools import pairwise, product

import numpy as np

from fem.accuracy import Accuracy
from weldlife.stages.eta.cases import EtaCase
from weldlife.tables.eta_grid import EtaGrid, EtaPlace

FEWEST_MIDPOINTS, MOST_MIDPOINTS = 2, 40


def case_at(grid: EtaGrid, place: EtaPlace, accuracy: Accuracy | None = None) -> EtaCase:
    return EtaCase(welded=grid.welded(place, accuracy))


def all_cases(grid: EtaGrid) -> list[EtaCase]:
    cases = [case_at(grid, place) for place in (*grid.places(), *midpoints(grid))]
    return cases + [case_at(grid, place, checking_accuracy(grid)) for place in mesh_sample(grid)]


def midpoints(grid: EtaGrid) -> list[EtaPlace]:
    """A sample of the places between the grid's, solved only to measure the fit's error."""
    size = len(grid.places())
    if size == 1:
        return []
    between = [EtaPlace(*values) for values in product(*map(_middles, grid.levels))]
    count = min(max(size // 10, FEWEST_MIDPOINTS), MOST_MIDPOINTS, len(between))
    chosen = np.random.default_rng(0).choice(len(between), count, replace=False)
    return [between[index] for index in sorted(chosen)]


def _middles(levels: tuple[float, ...]) -> list[float]:
    """Halfway between each two levels, or else the only level."""
    middles = [(low + high) / 2 for low, high in pairwise(levels)] or list(levels)
    return [round(middle, 10) for middle in middles]


def mesh_sample(grid: EtaGrid) -> list[EtaPlace]:
    """The places that are solved again for the mesh error, spread from the first to the last."""
    places = grid.places()
    chosen = np.linspace(0, len(places) - 1, 2 if grid.model == "3d" else 8).astype(int)
    return [places[index] for index in np.unique(chosen)]


def checking_accuracy(grid: EtaGrid) -> Accuracy:
    """The mesh that measures the mesh error: a finer one, unless that is out of proportion."""
    if grid.accuracy != "standard":
        return "standard"
    return "draft" if grid.model == "3d" else "fine"
