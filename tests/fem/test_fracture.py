"""K of cracks against exact solutions, handbooks and identities."""

from dataclasses import replace

import numpy as np
import pytest

from fem.fracture.analysis import analyse
from fem.fracture.cracked import CrackedBody
from fem.fracture.embedded import embedded_errors
from fem.fracture.meshing import mesh_crack
from fem.fracture.pair import without_neighbour
from fem.fracture.sizes import SIZES
from fem.fracture.straight_flaw import StraightFlaw
from fem.fracture.surface_flaw import SurfaceFlaw
from fem.joints.cruciform import Cruciform
from fem.joints.plate import Plate
from fem.joints.t_joint import TJoint
from fem.loads import FacePressure, LoadCase, power_name, power_pressures
from fem.material import Material
from fem.mesh import Mesh
from fem.meshing.untangle import has_flat_cells
from fem.site import Frame

STEEL = Material()
PLATE = Plate(thickness=10, width=100)


def named_values(front):
    return [y for by_load in front.named().values() for y in by_load.values()]


def test_a_flat_embedded_ellipse_is_right_where_its_k_bends_sharply():
    assert np.abs(embedded_errors(0.2, SIZES["standard"])).max() < 0.01


def test_an_embedded_ellipse_converges_to_irwins_solution():
    draft, standard, fine = (embedded_errors(0.5, SIZES[k]) for k in ("draft", "standard", "fine"))
    assert np.abs(standard).max() < 0.01
    assert np.abs(fine).max() < 0.005
    # Each level halves the size at the front, and the error is of first order in it at least.
    assert abs(draft.mean()) > 2 * abs(standard.mean()) > 4 * abs(fine.mean())


@pytest.mark.parametrize(("a_over_t", "a_over_c", "g0"), [(0.1, 1.0, 1.0396), (0.15, 0.4, 1.1058)])
def test_a_plain_plate_matches_asme_xi(factors, a_over_t, a_over_c, g0):
    """G0 at the deepest point, from Appendix A; the table itself is good to about 2 %."""
    crack = SurfaceFlaw(depth=10 * a_over_t, half_length=10 * a_over_t / a_over_c)
    expected = g0 / np.sqrt(1 + 1.464 * a_over_c**1.65)
    assert factors(PLATE, crack).named()["deep"]["tension"] == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("x", [0.005, 0.2, 0.4, 0.6])
def test_an_edge_crack_matches_the_handbooks(factors, x):
    """Tada's formula for tension is good to 0.5 %, and Brown and Srawley's for bending to 0.2 %."""
    angle = np.pi * x / 2
    tension = 0.752 + 2.02 * x + 0.37 * (1 - np.sin(angle)) ** 3
    tension *= np.sqrt(np.tan(angle) / angle) / np.cos(angle)
    bending = 1.122 - 1.40 * x + 7.33 * x**2 - 13.08 * x**3 + 14.0 * x**4
    y = factors(PLATE, StraightFlaw(depth=10 * x, in_section=True)).named()["deep"]
    assert y == pytest.approx({"tension": tension, "bending": bending}, rel=0.006)


def test_a_long_straight_front_in_a_solid_matches_plane_strain(factors):
    solid, plane = (
        factors(PLATE, StraightFlaw(depth=0.2, in_section=flag)) for flag in (False, True)
    )
    assert named_values(solid) == pytest.approx(named_values(plane), rel=0.01)


def test_k_does_not_depend_on_the_domain_or_the_modulus(cruciform):
    joint = Cruciform(**cruciform)
    cracked = CrackedBody.of(joint, SurfaceFlaw(depth=1, half_length=1.25))
    mesh = mesh_crack(cracked, SIZES["standard"])
    loads = [*map(joint.load_case, ("tension", "bending"))], power_pressures()
    usual, *others = (analyse(mesh, cracked, STEEL, *loads, domain=d) for d in (0.6, 0.3, 0.9))
    softer = analyse(mesh, cracked, Material(youngs_modulus=103000), *loads)
    for load, y in usual.y.items():
        for other in others:
            assert other.y[load] == pytest.approx(y, abs=0.005 * max(usual.y["tension"]))
        assert softer.y[load] == pytest.approx(y, rel=1e-6)


def test_k_does_not_depend_on_the_order_of_the_loads():
    cracked = CrackedBody.of(PLATE, StraightFlaw(depth=3, in_section=True))
    mesh, loads = mesh_crack(cracked, SIZES["draft"]), ["tension", "bending"]
    forwards, backwards = (
        analyse(mesh, cracked, STEEL, [PLATE.load_case(name) for name in names]).named()["deep"]
        for names in (loads, loads[::-1])
    )
    assert backwards == pytest.approx(forwards, rel=1e-9)


@pytest.mark.parametrize(
    "flaw", [SurfaceFlaw(depth=2, half_length=3), StraightFlaw(depth=2, in_section=True)], ids=str
)
def test_the_fast_solver_agrees_with_plain_scikit_fem(factors, cruciform, flaw):
    """They share only the mesh and the end forces: not the matrix, its solve or the integral."""
    joint = Cruciform(**cruciform | {"width": 30})
    fast, plain = (
        factors(joint, flaw, "draft", solver=name, pressures=power_pressures())
        for name in ("fast", "scikit_fem")
    )
    for load in ("tension", "bending"):
        assert fast.y[load] == pytest.approx(plain.y[load], rel=0.001)
    # At the crack's end the higher powers give little K, so theirs is measured against tension's.
    for load, y in plain.y.items():
        assert fast.y[load] == pytest.approx(y, abs=0.001 * min(plain.y["tension"]))


def test_a_t_joint_matches_ngsolve(factors, ngsolve):
    """NGSolve on Netgen's own mesh, at order 3 and without quarter points, is good to 1 %.

    Our standard mesh is up to 0.8 % low, as the embedded ellipse shows.
    """
    attachment, weld = {"thickness": 10, "height": 25}, {"leg": 5, "angle": 45}
    joint = TJoint(thickness=10, width=100, attachment=attachment, weld=weld)
    y = factors(joint, SurfaceFlaw(depth=1, half_length=2), pressures=power_pressures())
    expected = ngsolve("toe_crack", "t_joint", a_over_t=0.1)
    assert y.named()["deep"] == pytest.approx(expected["deep"], rel=0.018)
    for load in ("tension", "bending"):
        assert y.named()["end"][load] == pytest.approx(expected["end"][load], rel=0.018)


@pytest.mark.parametrize(
    "flaw", [SurfaceFlaw(depth=4, half_length=8), StraightFlaw(depth=4, in_section=True)], ids=str
)
def test_a_plates_own_stress_on_the_faces_gives_its_k(factors, flaw):
    """Superposition. It holds on any mesh, but for the integrals' own error."""
    uniform = FacePressure("uniform", np.ones_like)
    linear = FacePressure("linear", lambda depth_over_a: 1 - 0.8 * depth_over_a)
    y = factors(PLATE, flaw, "draft", pressures=[uniform, linear]).y
    assert y["uniform"] == pytest.approx(y["tension"], abs=0.002)
    assert y["linear"] == pytest.approx(y["bending"], abs=0.003)


def test_a_shallow_edge_crack_has_the_influence_functions_of_a_half_plane(factors):
    """Exact values for pressures of degree 0 to 3 (Tada, Paris and Irwin), to three digits."""
    flaw = StraightFlaw(depth=0.02, in_section=True)
    y = factors(PLATE, flaw, pressures=power_pressures()).named()["deep"]
    assert [y[power_name(n)] for n in range(4)] == pytest.approx(
        [1.122, 0.683, 0.526, 0.441], rel=0.004
    )


def test_a_front_that_tension_closes_is_refused():
    """With a large offset, tension brings bending, which closes a deep crack's deepest point."""
    cracked = CrackedBody.of(PLATE, SurfaceFlaw(depth=9, half_length=6))
    bent = LoadCase("tension", lambda points: 1 + 3 * PLATE.load_case("bending").stress(points))
    with pytest.raises(ValueError, match="tension closes part of this crack's front"):
        analyse(mesh_crack(cracked, SIZES["draft"]), cracked, STEEL, [bent], power_pressures())


def test_y_does_not_depend_on_the_models_scale(factors):
    """The meshes differ, as gmsh breaks ties otherwise, so this is to the noise of remeshing."""

    def scaled(k):
        weld, attachment = {"leg": 6 * k, "angle": 40}, {"thickness": 8 * k, "height": 20 * k}
        joint = TJoint(thickness=10 * k, width=40 * k, attachment=attachment, weld=weld)
        return named_values(factors(joint, SurfaceFlaw(depth=2 * k, half_length=2 * k)))

    assert scaled(0.05) == pytest.approx(scaled(50), rel=0.007)


def test_a_held_underside_is_a_mirror_plane(factors):
    """So a held plate's edge crack is one of two: Tada's double edge crack, good to 0.5 %."""
    x, angle = 0.4, np.pi * 0.4 / 2
    expected = (1 + 0.122 * np.cos(angle) ** 4) * np.sqrt(np.tan(angle) / angle)
    y = factors(PLATE, StraightFlaw(depth=10 * x, in_section=True), supports="held").named()
    assert y["deep"] == pytest.approx({"tension": expected}, rel=0.008)


def test_one_crack_of_a_pair_in_the_whole_model_is_the_half_models_single_crack(factors):
    pair = CrackedBody.of(PLATE, SurfaceFlaw(depth=1, half_length=1, centre=1.2))
    half, loads = mesh_crack(pair, SIZES["draft"]), [*map(PLATE.load_case, ("tension", "bending"))]
    together = analyse(half, pair, STEEL, loads)
    alone = analyse(*without_neighbour(half, pair), STEEL, loads)
    single = factors(PLATE, SurfaceFlaw(depth=1, half_length=1), "draft")
    for angle in (0, 90, 180):
        assert alone.at(angle) == pytest.approx(single.at(min(angle, 180 - angle)), rel=0.02)
    inner, deep, outer = (together.at(a)["tension"] / alone.at(a)["tension"] for a in (180, 90, 0))
    assert 1 < outer < deep < inner < 1.28  # two through cracks, at this gap, give 1.28


def test_a_site_may_lie_anywhere_on_a_body():
    """A crack in the underside is the same crack in tension, and is closed by bending."""
    top = CrackedBody.of(PLATE, SurfaceFlaw(depth=2, half_length=3))
    frame = Frame(origin=(3, -10, 0), inward=(0, 1, 0))
    below = replace(top, site=replace(top.site, frame=frame, frame_level_with=lambda _: frame))
    loads = [*map(PLATE.load_case, ("tension", "bending"))]
    first, second = (
        analyse(mesh_crack(cracked, SIZES["draft"]), cracked, STEEL, loads)
        for cracked in (top, below)
    )
    assert second.y["tension"] == pytest.approx(first.y["tension"], rel=0.015)
    assert second.y["bending"] == pytest.approx(-np.array(first.y["bending"]), rel=0.015)


def test_the_same_crack_gives_the_same_mesh_whatever_came_before():
    def meshed(depth):
        flaw = SurfaceFlaw(depth=depth, half_length=3)
        return mesh_crack(CrackedBody.of(PLATE, flaw), SIZES["draft"]).points

    first, _, again = meshed(2), meshed(1), meshed(2)
    assert np.array_equal(again, first)


@pytest.mark.parametrize(("height", "is_flat"), [(1e-3, False), (1e-13, True)])
def test_a_cell_with_no_volume_is_told_from_a_thin_one(height, is_flat):
    corners = np.array([[0, 0, 0], [60, 0, 0], [0, 60, 0], [60, 60, height]])
    assert has_flat_cells(Mesh(corners, np.array([[0, 1, 2, 3]]))) == is_flat
