"""Tells a scan's surface from the spikes, dust and reflections around it.

The surface is where the points lie in a thin sheet. Small planes, called patches here, are fitted
all over the scan. Those in a cloud of reflections are thick, and those in a mirror image form a
piece of their own. A point is kept if one of the other patches passes close to it.
"""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from fem.scan.triangles import linked_groups
from fem.values import Flags, Floats, Integers

NEAREST_STRAY = 0.3  # mm off the surface; the fits are robust against what lies nearer
_PATCH_PITCH = 0.15  # mm
_MOST_PATCHES = 150_000
_NEIGHBOURS = {2: 10, 3: 20}  # in a patch, for a section and for a cloud
# A patch is this thick, over its radius, on a sharp corner of 50°, and thrice that in a cloud.
_THIN = 0.12
_LARGEST_GHOST = 0.35  # of the largest piece
_WIDEST_SHADOW = 6.0  # mm


@dataclass(frozen=True)
class _Patches:
    centres: Floats
    normals: Floats
    radii: Floats
    thicknesses: Floats
    """Standard deviation of the points about the plane."""
    neighbours: Integers
    """(patches, k): those whose centres the plane was fitted to."""


def is_on_surface(points: Floats) -> Flags:
    """For each of the points, (n, 3) or a section's (n, 2), whether it is no stray."""
    centres = _thinned(_without_isolated(points))
    if len(centres) < 3 * _NEIGHBOURS[points.shape[1]]:
        return np.ones(len(points), bool)
    patches = _fit_patches(centres)
    scatter = np.median(patches.thicknesses)
    tolerances = np.maximum(max(NEAREST_STRAY, 5 * scatter), 2 * _THIN * patches.radii)
    roughness = patches.thicknesses / patches.radii
    is_thin = roughness <= max(_THIN, 1.7 * np.median(roughness))
    sound = _without_ghosts(patches, np.flatnonzero(is_thin))

    if len(sound) < 4:
        return np.ones(len(points), bool)

    distances, nearest = KDTree(patches.centres[sound]).query(points, k=4)
    is_kept = np.zeros(len(points), bool)
    for distance, patch in zip(distances.T, sound[nearest].T, strict=True):
        heights = np.sum((points - patches.centres[patch]) * patches.normals[patch], axis=1)
        is_beside = distance <= 2 * patches.radii[patch]
        is_kept |= is_beside & (np.abs(heights) <= tolerances[patch])
    return is_kept


def _without_isolated(points: Floats) -> Floats:
    """Leaves out the points that have much more room around them than their neighbours have."""
    distances, neighbours = KDTree(points).query(points, k=min(7, len(points)))
    room = distances[:, -1]
    return points[room <= np.maximum(NEAREST_STRAY, 3 * room[neighbours].min(axis=1))]


def _thinned(points: Floats) -> Floats:
    """One point from each cell of a grid, so that a patch spans several of a scanner's lines."""
    pitch = _PATCH_PITCH
    while True:
        _, first_in_cell = np.unique(np.floor(points / pitch), axis=0, return_index=True)
        points = points[first_in_cell]
        if len(points) <= _MOST_PATCHES:
            return points
        pitch *= 1.5


def _fit_patches(centres: Floats) -> _Patches:
    """Each plane is fitted to a point's neighbours, so that a spike cannot vouch for itself."""
    _, neighbours = KDTree(centres).query(centres, k=_NEIGHBOURS[centres.shape[1]] + 1)
    around = centres[neighbours[:, 1:]]
    middles = around.mean(axis=1)
    arms = around - middles[:, None]
    variances, directions = np.linalg.eigh(arms.transpose(0, 2, 1) @ arms / arms.shape[1])
    normals = directions[:, :, 0]
    own_heights = np.sum((centres - middles) * normals, axis=1)
    return _Patches(
        centres=centres - own_heights[:, None] * normals,
        normals=normals,
        radii=np.linalg.norm(arms, axis=2).max(axis=1),
        thicknesses=np.maximum(np.sqrt(np.abs(variances[:, 0])), np.abs(own_heights) / 3),
        neighbours=neighbours[:, 1:],
    )


def _without_ghosts(patches: _Patches, thin: Integers) -> Integers:
    """The thin patches, less the small pieces that do not continue the large ones."""
    count, k = patches.neighbours.shape
    one, other = np.repeat(thin, k), patches.neighbours[thin].ravel()
    apart = np.linalg.norm(patches.centres[one] - patches.centres[other], axis=1)
    overlap = np.isin(other, thin) & (apart <= np.minimum(patches.radii[one], patches.radii[other]))
    piece = linked_groups(np.column_stack([one, other])[overlap], count)[thin]
    sizes = np.bincount(piece)
    is_kept = sizes[piece] > _LARGEST_GHOST * sizes.max()
    while not is_kept.all():
        kept, others = thin[is_kept], np.flatnonzero(~is_kept)
        gaps, nearest = KDTree(patches.centres[kept]).query(patches.centres[thin[others]])
        # Across a hole or a shadow the surface goes on sideways. A ghost lies before or behind it.
        steps = patches.centres[thin[others]] - patches.centres[kept[nearest]]
        rises = np.abs(np.sum(steps * patches.normals[kept[nearest]], axis=1))
        is_near = gaps < np.maximum(_WIDEST_SHADOW, 2 * patches.radii[kept[nearest]])
        is_sideways = rises <= 0.9 * gaps
        near_count = np.bincount(piece[others], is_near, len(sizes))
        sideways_count = np.bincount(piece[others], is_near & is_sideways, len(sizes))
        continues = (sideways_count > 0.75 * near_count) & (sizes >= k / 2)
        if not continues.any():
            break
        is_kept |= continues[piece]
    return thin[is_kept]
