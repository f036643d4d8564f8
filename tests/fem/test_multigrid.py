"""The parts of the fast solver's preconditioner, against scipy, and by the iterations they save."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

from fem.fracture.cracked import CrackedBody
from fem.fracture.meshing import mesh_crack
from fem.fracture.sizes import SIZES
from fem.fracture.surface_flaw import SurfaceFlaw
from fem.joints.pipe import Pipe
from fem.joints.plate import Plate
from fem.lanes import from_lanes, to_lanes
from fem.material import Material
from fem.mesh import rigid_motions
from fem.solvers.elastic import K_TOLERANCE
from fem.solvers.end_loads import end_forces
from fem.solvers.fast import iteration
from fem.solvers.fast.clusters import clustered
from fem.solvers.fast.coarse_mesh import CoarseMesh
from fem.solvers.fast.exact import ExactLevel
from fem.solvers.fast.products import product
from fem.solvers.supports import fixed_unknowns

SEEDS, COUNTS = st.integers(0, 1000), st.integers(1, 25)


def random_blocks(rng, rows, columns):
    pattern = np.kron(rng.random((rows, columns)) < 0.15, np.ones((3, 3)))
    return pattern * rng.normal(size=pattern.shape)


def in_blocks(dense):
    return sparse.bsr_matrix(dense, blocksize=(3, 3))


def cracked(joint):
    body = CrackedBody.of(joint, SurfaceFlaw(depth=2, half_length=4))
    return body.body, mesh_crack(body, SIZES["draft"])


@given(SEEDS, COUNTS, COUNTS, COUNTS)
def test_the_product_of_block_matrices_is_the_dense_one(seed, rows, middles, columns):
    rng = np.random.default_rng(seed)
    left, right = random_blocks(rng, rows, middles), random_blocks(rng, middles, columns)
    assert np.allclose(product(in_blocks(left), in_blocks(right)).toarray(), left @ right)


@given(SEEDS, COUNTS)
def test_the_coarsest_level_is_solved_exactly(seed, nodes):
    rng = np.random.default_rng(seed)
    root = random_blocks(rng, nodes, nodes)
    matrix, forces = root @ root.T + np.eye(3 * nodes), rng.normal(size=(8, nodes, 3))
    u = from_lanes(ExactLevel(in_blocks(matrix)).solve(to_lanes(forces)), 8)
    assert np.allclose(u.reshape(8, -1) @ matrix, forces.reshape(8, -1), atol=1e-4)


def test_a_coarsest_level_with_no_stiffness_against_some_motion_is_an_error():
    with pytest.raises(RuntimeError, match="did not converge"):
        ExactLevel(in_blocks(np.ones((6, 6))))


@given(SEEDS, COUNTS, st.floats(0.01, 2), st.integers(0, 5))
def test_each_point_is_in_one_cluster_and_no_cluster_is_empty(seed, count, wall, nearest):
    points = np.random.default_rng(seed).random((count, 3))
    clusters = clustered(sparse.csr_matrix(np.ones((count, count))), points, wall, nearest)
    assert (clusters.sum(axis=1) == 1).all()
    assert (clusters.sum(axis=0) >= 1).all()


def test_a_plates_wall_is_twice_its_volume_over_its_surface():
    _, mesh = cracked(Plate(thickness=10, width=100))
    x, y, z = np.ptp(mesh.points, axis=0)
    assert mesh.wall == pytest.approx(x * y * z / (x * y + y * z + z * x), rel=1e-3)


def test_a_rigid_motion_strains_no_coarse_cell_of_a_curved_wall():
    _, mesh = cracked(Pipe(thickness=10, outer_diameter=200))
    coarse = CoarseMesh(mesh, mesh.wall)
    assert len(coarse.nodes) > len(np.unique(mesh.cells[:, :4]))
    stiffness = coarse.stiffness(Material(), np.zeros(mesh.points.shape, bool))
    motions = rigid_motions(coarse.points).reshape(6, -1).T
    assert (abs(stiffness @ motions) <= 1e-6 * (abs(stiffness) @ abs(motions)).max(axis=0)).all()


@pytest.mark.parametrize("width", [100, 400])
def test_a_plate_is_bent_in_few_iterations(width, monkeypatch):
    """With corners alone on the coarse mesh, these take 18 and more."""
    monkeypatch.setattr(iteration, "MOST_ITERATIONS", 13)
    plate = Plate(thickness=10, width=width)
    body, mesh = cracked(plate)
    forces = end_forces(mesh, body, [plate.load_case("bending")])
    u = iteration.solve(mesh, Material(), fixed_unknowns(mesh, body), forces, K_TOLERANCE)
    # The crack adds little to the beam's energy, which is σ²V/6E.
    volume = np.ptp(mesh.points, axis=0).prod()
    assert np.vdot(forces, u) / 2 == pytest.approx(volume / 6 / Material().youngs_modulus, rel=0.01)
