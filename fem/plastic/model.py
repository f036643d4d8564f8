"""A specimen as finite elements: strains, forces, stiffness, loads, gauges and the J integral.

The elements are scikit-fem's 8-node quadrilateral and 20-node brick, integrated at 2 Gauss points
a direction. That is few enough constraints on the volume for plastic flow not to lock.
"""

from itertools import combinations

import numpy as np
from skfem import Basis, ElementHexS2, ElementQuadS2, FacetBasis, LinearForm, MeshHex, MeshQuad

from fem.plastic.banded import BandedSystem
from fem.plastic.law import PlasticLaw, Response
from fem.plastic.mesh import RING_RATIO, PlaneMesh, extrude, plane_mesh
from fem.plastic.specimens import GaugeTerm, LineLoad, X, Y, Z
from fem.plastic.welded import WeldedSpecimen
from fem.values import Flags, Floats, Integers


class SpecimenModel:
    """Unknown `dimension * node + direction` is a displacement.

    Integrals are over the whole specimen, whatever part of it symmetry leaves to be meshed.
    """

    def __init__(self, welded: WeldedSpecimen) -> None:
        plane = plane_mesh(welded)
        self.welded, self.basis = welded, _basis(welded, plane)
        self.nodes = self.basis.doflocs  # (dimension, nodes)
        self.size = self.nodes.size
        self._dimension = len(self.nodes)
        self._box, self._tolerance = plane.box, 1e-9 * welded.specimen.width

        self._cells = self.basis.element_dofs.T  # (elements, nodes of one)
        elements = len(self._cells)
        unknowns = self._dimension * self._cells[..., None] + np.arange(self._dimension)
        self._dofs = unknowns.reshape(elements, -1)
        self._height = self.nodes[Y, self._cells].mean(axis=1)  # of each element
        self._is_lower = np.zeros(self.nodes.shape[1], bool)  # of each node
        self._is_lower[self._cells[self._height < 0]] = True

        # A solid is meshed over half its thickness, and a plane over a unit of it.
        across = 2.0 if welded.idealisation == "3d" else welded.specimen.thickness
        self._volume = self.basis.dx * across * (2 if welded.symmetric else 1)
        gradients = np.stack([shape[0].grad for shape in self.basis.basis])
        self._gradients = gradients.transpose(2, 3, 0, 1)  # (elements, points, nodes, direction)
        self._mandel = _mandel_basis(self._dimension, welded.idealisation == "plane_stress")
        operator = np.einsum("cij,eqnj->eqcni", self._mandel, self._gradients)
        # B: (elements, points × components, unknowns of one)
        self._strain_operator = operator.reshape(elements, -1, self._dofs.shape[1])

        self.law = self._law()
        self.load = np.sum([self._load(load) for load in welded.specimen.loads()], axis=0)
        self.gauges = {
            name: np.sum([self._gauge(term) for term in terms], axis=0)
            for name, terms in welded.specimen.gauges().items()
        }
        sweeps = np.repeat(self.nodes[[X, Y]], self._dimension, axis=1)
        self.system = BandedSystem(self._dofs, self._supports(plane), sweeps)

    def strain(self, displacement: Floats) -> Floats:
        """(elements, points, components)"""
        strain = self._strain_operator @ displacement[self._dofs][..., None]
        return strain.reshape(*self._volume.shape, -1)

    def integrate(self, density: Floats) -> float:
        return float((density * self._volume).sum())

    def internal_force(self, stress: Floats) -> Floats:
        weighted = (stress * self._volume[..., None]).reshape(len(stress), 1, -1)
        forces = (weighted @ self._strain_operator).ravel()
        return np.bincount(self._dofs.ravel(), forces).astype(float, copy=False)

    def stiffness(self, tangent: Floats) -> Floats:
        """Element matrices Σ Bᵀ D B dV, (elements, unknowns, unknowns)."""
        operator = self._strain_operator
        at_points = operator.reshape(*tangent.shape[:3], -1)
        stresses = (tangent * self._volume[..., None, None]) @ at_points
        return operator.transpose(0, 2, 1) @ stresses.reshape(operator.shape)

    def j_integrals(self, displacement: Floats, state: Response) -> Floats:
        """J = (1/B_N) ∫ (σij ∂ui/∂x − w δxj) ∂q/∂xj dV on three domains, the widest last.

        q falls from 1 to 0 over a square ring round the tip and is constant through the
        thickness, which gives the mean J. Interfaces and grooves run along x and add no term.
        """
        welded = self.welded
        nodal = displacement.reshape(-1, self._dimension)[self._cells]
        slope = np.einsum("eqn,eni->eqi", self._gradients[..., X], nodal)
        flux = np.einsum("eqc,cij,eqi->eqj", state.stress, self._mandel, slope, optimize=True)
        flux[..., X] -= state.energy
        forces = np.einsum("eqj,eqnj->en", flux * self._volume[..., None], self._gradients)
        distance = np.maximum(np.abs(self.nodes[X] - welded.crack), np.abs(self.nodes[Y]))
        reach = min(welded.crack, welded.ligament)
        rings = [
            (self._box / RING_RATIO, self._box),
            (0.1 * reach, 0.4 * reach),
            (0.3 * reach, 0.75 * reach),
        ]
        weights = [np.interp(distance, ring, [1, 0])[self._cells] for ring in rings]
        return np.array([(forces * q).sum() for q in weights]) / welded.specimen.net_thickness

    def _law(self) -> PlasticLaw:
        welded = self.welded
        metals = [welded.metal_at(height) for height in self._height]
        # A column each, to broadcast over an element's points.
        return PlasticLaw(
            youngs_modulus=welded.youngs_modulus,
            poisson_ratio=welded.poisson_ratio,
            yield_strength=np.array([[metal.yield_strength] for metal in metals]),
            alpha=np.array([[metal.alpha] for metal in metals]),
            n=np.array([[metal.n] for metal in metals]),
            plane_stress=welded.idealisation == "plane_stress",
        )

    def _at(self, axis: int, position: float) -> Flags:
        """Whether each node, or its mirror image in the crack plane, has this coordinate."""
        coordinate = np.abs(self.nodes[Y]) if axis == Y else self.nodes[axis]
        return np.abs(coordinate - position) < self._tolerance

    def _spread(self, weights: Floats, direction: int) -> Floats:
        """Nodal weights, scaled to sum to one and mirrored in the crack plane, as a vector."""
        vector = np.zeros((weights.size, self._dimension))
        vector[:, direction] = weights / weights.sum()
        vector[self._is_lower, Y] *= -1
        return vector.ravel()

    def _load(self, load: LineLoad) -> Floats:
        """Consistent nodal forces on both halves; their product with u is the loads' travel."""
        basis, mesh = self.basis, self.basis.mesh
        on_line = self._at(load.axis, load.at)
        facets = np.flatnonzero(on_line[mesh.facets].all(0))
        face = FacetBasis(mesh, basis.elem, facets=facets, intorder=5)
        along = Y if load.axis == X else X
        form = LinearForm(lambda v, w: v * load.profile(np.abs(w.x[along])))
        return 2 * load.force * self._spread(form.assemble(face), load.direction)

    def _gauge(self, term: GaugeTerm) -> Floats:
        """Reads at mid-thickness, as the mean of the two halves."""
        here = self._at(X, term.x) & self._at(Y, term.y) & self._at_mid_thickness()
        return term.factor * self._spread(here.astype(float), term.direction)

    def _at_mid_thickness(self) -> Flags:
        return self._at(Z, 0.0) if self._dimension == 3 else np.ones(self.nodes.shape[1], bool)

    def _on_ligament(self, plane: PlaneMesh) -> Flags:
        """Of each node. The corners come first, layer by layer, and then each edge's middle."""
        mesh = self.basis.mesh
        corners = np.isin(np.arange(mesh.nvertices) % plane.points.shape[1], plane.ligament)
        edges = mesh.edges if self._dimension == 3 else mesh.facets
        return np.concatenate([corners, corners[edges].all(axis=0)])

    def _supports(self, plane: PlaneMesh) -> Integers:
        """The unknowns held: the symmetry planes, and just enough more to stop rigid motion."""
        on_ligament, at_middle = self._on_ligament(plane), self._at_mid_thickness()
        centre_line = np.flatnonzero(on_ligament & at_middle)
        centre_line = centre_line[np.argsort(self.nodes[X, centre_line])]
        halfway, back_face = centre_line[centre_line.size // 2], centre_line[-1]
        held = np.zeros((self.nodes.shape[1], self._dimension), bool)
        held[back_face, X] = True
        held[on_ligament if self.welded.symmetric else [halfway, back_face], Y] = True
        if self._dimension == 3:
            held[at_middle, Z] = True
        return np.flatnonzero(held)


def _basis(welded: WeldedSpecimen, plane: PlaneMesh) -> Basis:
    if welded.idealisation == "3d":
        points, cells = map(np.ascontiguousarray, extrude(welded, plane))
        return Basis(MeshHex(points, cells), ElementHexS2(), intorder=3)
    points, cells = np.ascontiguousarray(plane.points), np.ascontiguousarray(plane.cells)
    return Basis(MeshQuad(points, cells), ElementQuadS2(), intorder=3)


def _mandel_basis(dimension: int, plane_stress: bool) -> Floats:
    """(components, dimension, dimension). Plane strain keeps a third normal, of zero strain."""
    axes = np.eye(3)[:, :dimension]
    normals = [np.outer(axis, axis) for axis in axes[: 2 if plane_stress else 3]]
    shears = [np.outer(a, b) + np.outer(b, a) for a, b in combinations(axes[:dimension], 2)]
    return np.array(normals + [shear / np.sqrt(2) for shear in shears])
