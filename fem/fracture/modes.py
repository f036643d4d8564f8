"""KI, KII and KIII along a front, from an interaction integral (Gosz and Moran, 2002).

At each point of a front, axis 1 is the direction of advance, 2 the frame's normal, and 3 their
cross product. With H and σ̄ the gradient and stress of a tip's own field for K = 1,

    I ∫ w ds = ∫ (P·∇(w e₁) + w e₁·div P) dV,    P_kj = σ_ij H_ik + σ̄_ij u_i,k − σ:H δ_kj

and K is I times the mode's modulus. The weight w is 1 on the front at a station, and 0 on every
free surface. div P is zero on a straight front; on a curved one the tip's axes turn along it.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from fem.body import Body
from fem.elements import SEARCH_ORDER, physical_gradients, rule
from fem.fracture.domain_integral import linear_along_edges
from fem.fracture.fronts import Front, plateau
from fem.fracture.tip_fields import mode_moduli, tip_gradients
from fem.loads import LoadCase
from fem.material import Material
from fem.mesh import Mesh
from fem.stress import hooke
from fem.values import Flags, Floats, Integers

POINTS_ON_FRONT, COARSE_STRIDE = 4001, 10
OF_INSCRIBED = 0.9  # how much of the largest circle that fits inside the front a domain may take
CELLS_AT_ONCE = 1000
FACE_ORDER = 6
TEARING = 2  # the index of mode III


def front_modes(
    mesh: Mesh,
    body: Body,
    front: Front,
    material: Material,
    loads: Sequence[LoadCase],
    displacements: Floats,
    radius: float,
) -> Floats:
    """K in MPa√mm (loads, 3 modes, stations), from the loads' displacements (loads, n, dim).

    `radius` is the domain's. KII is positive where the face on the normal's side slides forwards,
    and KIII where it slides along axis 3.
    """
    curve = _Curve(front, radius)
    near = curve.nearest(_spatial(mesh.points))
    surface, on_mirror, faces = _boundaries(mesh, body, front)
    even, odd = (_weights(mesh, front, near, zero) for zero in (surface, surface | on_mirror))
    cells = mesh.cells[even.sum(axis=0)[mesh.cells].any(axis=1)]

    shares = np.zeros((len(mesh.points), len(loads), 3))
    for start in range(0, len(cells), CELLS_AT_ONCE):
        some = cells[start : start + CELLS_AT_ONCE]
        np.add.at(shares, some, _shares_of_cells(mesh, some, curve, material, displacements))
    for index, load in enumerate(loads):
        if load.standing:  # its solve has that stress as a pressure on the faces
            of_faces = _of_pressure(mesh, faces, curve, material, load.standing(mesh.points))
            np.add.at(shares[:, index, 0], faces, of_faces)

    lengths = _front_lengths(mesh, front)
    if not (even @ lengths > 0).all():
        raise ValueError("end_window is too narrow for the modes on this mesh: widen it")
    integrals = np.einsum("sn,nlk->lks", even, shares) / (even @ lengths)
    # Tearing changes sign across a mirror plane, so its weight must vanish there.
    integrals[:, TEARING] = (odd @ shares[..., TEARING]).T / np.maximum(odd @ lengths, 1e-300)
    integrals[:, TEARING, _is_on_mirror(even, on_mirror & (lengths > 0))] = 0
    return integrals * mode_moduli(material)[:, None] / np.sqrt(front.window_bias())


class _Near(NamedTuple):
    """Points as the nearest point of the front sees them."""

    ahead: Floats
    above: Floats
    axes: Floats
    """(..., 3, 3), an axis in each row."""
    curvature: Floats
    """Of the curve through the point that is parallel to the front."""
    radius: Floats
    """Of the domain there."""


class _Curve:
    """The front as close points."""

    def __init__(self, front: Front, radius: float) -> None:
        self._points = points = front.points(POINTS_ON_FRONT)
        normal, at = np.array(front.frame.normal, float), front.frame.locate(points)
        slopes = np.gradient(points, axis=0, edge_order=2)
        speed = np.linalg.norm(slopes, axis=1, keepdims=True)
        advance = np.cross(normal, slopes / speed)
        advance *= np.sign((advance * front.frame.vectors(*front.normals(at), at.along)).sum())
        along = np.cross(advance, normal)
        self._axes = np.stack([advance, np.broadcast_to(normal, advance.shape), along], axis=1)
        turning = (np.gradient(advance, axis=0, edge_order=2) * slopes).sum(axis=1)
        self._curvature = turning / speed[:, 0] ** 2
        self._radius = np.minimum(radius, OF_INSCRIBED * _inscribed_radii(points, advance))
        self._tree = KDTree(points)

    def nearest(self, points: Floats) -> _Near:
        _, index = self._tree.query(points)
        axes, curvature = self._axes[index], self._curvature[index]
        ahead, above, _ = np.einsum("...ai,...i->a...", axes, points - self._points[index])
        parallel = curvature / np.maximum(1 + curvature * ahead, 1 - OF_INSCRIBED)
        return _Near(ahead, above, axes, parallel, self._radius[index])


def _inscribed_radii(points: Floats, advance: Floats) -> Floats:
    """Of the largest circle that touches the front from behind. Past its centre, axes jump."""
    coarse = np.arange(0, len(points), COARSE_STRIDE)
    chords = points[coarse, None] - points[coarse]
    behind = np.einsum("sti,si->st", chords, advance[coarse])
    squares = (chords * chords).sum(axis=2)
    bends = 2 * behind / np.where(squares > 1e-12 * squares.max(), squares, np.inf)
    return 1 / np.interp(np.arange(len(points)), coarse, np.maximum(bends.max(axis=1), 1e-12))


def _weights(mesh: Mesh, front: Front, near: _Near, zero: Flags) -> Floats:
    """w (stations, n), which is linear along each edge and level near the front."""
    corners, to_nodes = linear_along_edges(mesh)
    distance = np.hypot(near.ahead, near.above)[corners]
    fading = plateau(distance, near.radius[corners]) * ~zero[corners]
    at_corners = np.array(list(front.weights(front.frame.locate(mesh.points[corners]), distance)))
    return np.asarray(to_nodes @ (at_corners * fading).T).T


def _shares_of_cells(
    mesh: Mesh, cells: Integers, curve: _Curve, material: Material, displacements: Floats
) -> Floats:
    """(cells, nodes, loads, 3 modes): the integral, with w the shape function of each node."""
    shapes, volumes = physical_gradients(mesh, cells, SEARCH_ORDER)
    values = rule(mesh.dim, SEARCH_ORDER).values
    near = curve.nearest(values @ _spatial(mesh.points)[cells])
    # From here on, all is in the tip's axes.
    shapes = _spatial(shapes) @ near.axes.mT
    own = near.axes @ _spatial(displacements[:, cells]).mT[:, :, None] @ shapes
    tip = tip_gradients(near.ahead, near.above, material)
    stress, tip_stress = hooke(own, material), hooke(tip, material)

    def dot(of_loads: Floats, of_modes: Floats) -> Floats:
        return np.einsum("lmqi,kmqi->lkmq", of_loads, of_modes)

    energy = sum(dot(stress[..., j], tip[..., j]) for j in range(2))
    flux = [
        dot(stress[..., j], tip[..., 0]) + dot(own[..., 0], tip_stress[..., j]) for j in range(3)
    ]
    flux[0] -= energy
    # What the turning of the axes gives: P₃₃ from ∇e₁, and the two parts of div P.
    hoop = dot(own[..., 2], tip_stress[..., 2]) - energy
    unfit = dot(stress[..., 2], _turned(tip[..., 0]))
    unbalanced = dot(own[..., 0], _turned(tip_stress[..., 2]) + tip_stress[..., 0])
    source = near.curvature * (hoop + unfit + unbalanced)

    of_flux = np.einsum("jlkmq,mqnj->mnlk", np.array(flux) * volumes, shapes, optimize=True)
    return of_flux + np.einsum("lkmq,qn->mnlk", source * volumes, values, optimize=True)


def _turned(vectors: Floats) -> Floats:
    """The change of vectors that are fixed in the tip's axes, as those turn by a unit angle."""
    return vectors[..., ::-1] * (-1, 0, 1)


def _of_pressure(
    mesh: Mesh, faces: Integers, curve: _Curve, material: Material, pressure: Floats
) -> Floats:
    """(facets, nodes): −∫ t·H e₁ w dA on the crack's faces. A pressure adds to mode I alone."""
    table, corners = rule(2, FACE_ORDER), mesh.points[faces]
    tangents = np.einsum("fni,qnd->dfqi", corners, table.gradients)
    areas = np.linalg.norm(np.cross(*tangents), axis=-1) * table.weights
    behind = -np.abs(curve.nearest(table.values @ corners).ahead)
    slope = tip_gradients(behind, np.zeros_like(behind), material)[0, ..., 1, 0]
    return -(pressure[faces] @ table.values.T * slope * areas) @ table.values


def _boundaries(mesh: Mesh, body: Body, front: Front) -> tuple[Flags, Flags, Integers]:
    """Which nodes are on a free surface, and which on a mirror plane; and the crack's facets."""
    at, tiny = front.frame.locate(mesh.points), 1e-7 * body.thickness
    in_crack = (np.abs(at.across) < tiny) & front.encloses(at)
    is_face = in_crack[mesh.boundary[:, : mesh.dim]].all(axis=1)
    facets = mesh.boundary[~is_face]
    surface, on_mirror = np.zeros((2, len(mesh.points)), bool)
    for plane in body.mirror_planes:
        on_plane = np.abs(plane.height(mesh.points)) < tiny
        on_mirror |= on_plane
        facets = facets[~on_plane[facets].all(axis=1)]
    surface[facets] = True
    return surface, on_mirror, mesh.boundary[is_face]


def _front_lengths(mesh: Mesh, front: Front) -> Floats:
    """∫ N ds along the front, for each node. In a section it is 1 at the tip."""
    on_front = front.holds(mesh.points)
    if mesh.dim == 2:
        return on_front.astype(float)
    line, edges = rule(1, 4), mesh.edges[on_front[mesh.edges].all(axis=1)]
    tangents = np.einsum("eni,qn->eqi", mesh.points[edges], line.gradients[..., 0])
    lengths = np.zeros(len(mesh.points))
    np.add.at(lengths, edges, np.linalg.norm(tangents, axis=-1) * line.weights @ line.values)
    return lengths


def _is_on_mirror(weights: Floats, mirrored_front: Flags) -> Flags:
    """For each station: whether its weight peaks where a mirror plane cuts the front."""
    return np.asarray((weights[:, mirrored_front] > 1 - 1e-6).any(axis=1))


def _spatial(vectors: Floats) -> Floats:
    """With a third component of 0, for those of a section."""
    return np.pad(vectors, [(0, 0)] * (vectors.ndim - 1) + [(0, 3 - vectors.shape[-1])])
