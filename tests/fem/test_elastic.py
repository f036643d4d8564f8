"""The elastic solver against scikit-fem's own assembly, a direct solve and beam theory."""

from dataclasses import replace

import numpy as np
import pytest
from skfem.models.elasticity import linear_elasticity

from fem import forms
from fem.elements import vector_basis
from fem.fracture.cracked import CrackedBody
from fem.fracture.meshing import mesh_crack
from fem.fracture.sizes import SIZES
from fem.fracture.surface_flaw import SurfaceFlaw
from fem.joints.cruciform import Cruciform
from fem.joints.plate import Plate
from fem.joints.profile import Profile
from fem.loads import SIDES
from fem.material import Material
from fem.mesh import Mesh
from fem.meshing.generation import generate
from fem.meshing.geometry import build_geometry
from fem.meshing.session import session
from fem.meshing.sizes import set_sizes
from fem.solvers import plain
from fem.solvers.elastic import K_TOLERANCE, solve_body
from fem.solvers.end_loads import end_forces
from fem.solvers.fast import iteration
from fem.solvers.fast.aggregation import LARGEST_EXACT
from fem.solvers.fast.blocks import whole_matrix
from fem.solvers.fast.stiffness import assemble
from fem.solvers.supports import fixed_unknowns
from fem.stress import nodal_stresses

STEEL = Material()
PLATE = Plate(thickness=10, width=30)


def uncracked(body, size=8):
    with session() as gmsh:
        seams = build_geometry(gmsh, body)
        set_sizes(gmsh, [size])
        return generate(gmsh, body.dim, seams.all)


def stresses(joint, dim, load, size=8, held=(), solver="fast"):
    """The mesh's points, and the stress (n, 3, 3) at each."""
    body = joint.body(dim)
    mesh = uncracked(body, size)
    u = solve_body(mesh, body, STEEL, [joint.load_case(load)], held, solver)[load]
    return mesh.points, nodal_stresses(mesh, STEEL, u)


def cracked_mesh(joint, depth, half_length, sizes):
    return mesh_crack(
        CrackedBody.of(joint, SurfaceFlaw(depth=depth, half_length=half_length)), sizes
    )


def test_the_matrix_is_scikit_fems_on_straight_and_quarter_point_cells():
    mesh = cracked_mesh(PLATE, 3, 4, SIZES["draft"].times(2))
    basis, numbers = vector_basis(mesh)
    stock = linear_elasticity(*STEEL.lame_constants).assemble(basis)
    lame, shear = STEEL.lame_constants
    form = forms.elasticity.assemble(basis, lame=lame, shear=shear)
    assert abs(form - stock).max() < 1e-10 * abs(stock).max()
    ours = whole_matrix(assemble(mesh, STEEL))
    # Ours is stored in single precision.
    assert abs(ours - stock[numbers.ravel()][:, numbers.ravel()]).max() < 1e-6 * abs(stock).max()


def test_conjugate_gradients_agree_with_a_direct_solve_for_more_loads_than_lanes(cruciform):
    joint = Cruciform(**cruciform | {"width": 30})
    mesh = cracked_mesh(joint, 1, 2, SIZES["draft"].times(1.3))
    assert 3 * len(np.unique(mesh.cells[:, :4])) > LARGEST_EXACT[3]  # so aggregation is in use
    body, loads = joint.body(), [joint.load_case("tension"), joint.load_case("bending")]
    # Loads of very different sizes, and none at all, share one iteration.
    mixes = np.random.default_rng(0).normal(size=(10, 2)) * np.logspace(-6, 6, 10)[:, None]
    forces = np.tensordot([*mixes, (0, 0)], end_forces(mesh, body, loads), axes=1)
    fixed = fixed_unknowns(mesh, body)
    exact = plain.solve(mesh, STEEL, fixed, forces)
    iterated = iteration.solve(mesh, STEEL, fixed, forces, tolerance=1e-5)
    for ours, theirs in zip(iterated, exact, strict=True):
        assert np.abs(ours - theirs).max() <= 1e-4 * np.abs(theirs).max()


@pytest.mark.parametrize(("dim", "solver"), [(2, "fast"), (3, "fast"), (3, "scikit_fem")])
def test_tension_and_bending_of_a_plate_are_exact(dim, solver):
    """Both displacement fields are quadratic, so only the solver's tolerance is left."""
    _, stress = stresses(PLATE, dim, "tension", solver=solver)
    assert stress[:, 0, 0] == pytest.approx(1, abs=2e-3)
    points, stress = stresses(PLATE, dim, "bending", solver=solver)
    assert stress[:, 0, 0] == pytest.approx(1 + points[:, 1] / 5, abs=2e-3)


@pytest.mark.parametrize("width", [600, 1000])
def test_a_slender_plate_of_flat_cells_bends_as_a_beam(width):
    """The work is σ²V/3E. With the stiffness in single precision alone, it is up to 11 % off."""
    plate = Plate(thickness=10, width=width)
    body = plate.body()
    mesh = uncracked(body, size=0.3 * width)
    forces = end_forces(mesh, body, [plate.load_case("bending")])
    u = iteration.solve(mesh, STEEL, fixed_unknowns(mesh, body), forces, K_TOLERANCE)
    volume = np.ptp(mesh.points, axis=0).prod()
    assert np.vdot(forces, u) == pytest.approx(volume / 3 / STEEL.youngs_modulus, rel=2e-3)


def test_held_sides_give_plane_strain():
    _, stress = stresses(PLATE, 3, "tension", held=SIDES)
    assert stress[:, 2, 2] == pytest.approx(0.3, abs=2e-3)


def test_a_body_is_mirrored_only_if_it_says_so():
    """Both bodies are the same metal at z ≥ 0. Only the half of a wider plate keeps z = 0 flat."""
    half = PLATE.body()
    mesh, loads = uncracked(half), [PLATE.load_case("bending")]
    at_zero = mesh.points[:, 2] == 0
    mirrored = solve_body(mesh, half, STEEL, loads)["bending"]
    alone = solve_body(mesh, replace(half, mirror_planes=()), STEEL, loads)["bending"]
    assert not mirrored[at_zero, 2].any()
    assert np.abs(alone[at_zero, 2]).max() > 1e-3 * np.abs(alone).max()


def test_a_solid_that_crosses_its_stated_mirror_plane_is_refused():
    mesh = uncracked(PLATE.body())
    whole = Mesh(mesh.points - (0, 0, 7.5), mesh.cells)
    with pytest.raises(ValueError, match="states a mirror plane"):
        solve_body(whole, PLATE.body(), STEEL, [PLATE.load_case("tension")])


def test_a_thicker_offset_end_balances_the_load_as_a_beam_would():
    """10 N/mm acts 5 mm above the middle of a 20 mm section: σ = 0.5 ± 0.75."""
    points = [(40, 0), (0, 0), (-20, 0), (-60, 0), (-60, -20), (-20, -20), (10, -10), (40, -10)]
    joint = Profile(points=points, toe=(0, 0), width=30)
    points, stress = stresses(joint, 2, "tension", size=3)
    far = points[:, 0] < -70
    assert stress[far, 0, 0] == pytest.approx(1.25 + 0.075 * points[far, 1], abs=2e-3)


def test_an_unconverged_solve_is_an_error(monkeypatch):
    monkeypatch.setattr(iteration, "MOST_ITERATIONS", 2)
    with pytest.raises(RuntimeError, match="did not converge"):
        stresses(PLATE, 3, "bending")


@pytest.mark.parametrize("dim", [2, 3])
def test_a_tangled_element_is_an_error(dim):
    mesh = uncracked(PLATE.body(dim))
    inner = ~np.isin(mesh.edges[:, 2], mesh.boundary)
    first, second, middle = max(mesh.edges[inner], key=lambda edge: mesh.points[edge, -1].min())
    points = mesh.points.copy()
    points[middle] = 2 * points[second] - points[first]
    with pytest.raises(RuntimeError, match="tangled"):
        solve_body(Mesh(points, mesh.cells), PLATE.body(dim), STEEL, [PLATE.load_case("tension")])


@pytest.mark.parametrize("dim", [2, 3])
def test_a_mesh_and_its_fields_survive_a_file(tmp_path, dim):
    mesh = uncracked(PLATE.body(dim))
    mesh.write(tmp_path / "mesh.vtu", {"x": mesh.points[:, 0]})
    read, fields = Mesh.read(tmp_path / "mesh.vtu")
    assert (read.points == mesh.points).all()
    assert (read.cells == mesh.cells).all()
    assert (fields["x"] == mesh.points[:, 0].astype(np.float32)).all()
