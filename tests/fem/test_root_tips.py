"""The tips of an unfused root in a cracked solid."""

from dataclasses import replace

import numpy as np
import pytest

from fem.fracture.analysis import analyse
from fem.fracture.cracked import CrackedBody
from fem.fracture.meshing import mesh_crack
from fem.fracture.sizes import SIZES
from fem.fracture.surface_flaw import SurfaceFlaw
from fem.joints.butt import Butt
from fem.joints.load_carrying_cruciform import LoadCarryingCruciform
from fem.joints.outline import add_strip
from fem.joints.pipe import Pipe
from fem.material import Material


def test_k_at_a_load_carrying_toe_hardly_depends_on_the_elements_at_the_root():
    """The reference has elements a quarter as large there. Plain ones differ from it by 2.6 %."""
    attachment = {"thickness": 10, "height": 20}
    joint = LoadCarryingCruciform(thickness=10, width=10, attachment=attachment, weld={"leg": 5})
    cracked = CrackedBody.of(joint, SurfaceFlaw(depth=0.5, half_length=0.6))

    def y(root):
        mesh = mesh_crack(cracked, replace(SIZES["draft"], root=root))
        factors = analyse(mesh, cracked, Material(), [joint.load_case("tension")])
        return factors.named()["deep"]["tension"]

    assert y(0.24) == pytest.approx(y(0.06), rel=0.015)


def test_a_root_round_a_pipe_has_quarter_points_all_round():
    pipe = Pipe(outer_diameter=20, thickness=4)
    cracked = CrackedBody.of(pipe, SurfaceFlaw(depth=0.5, half_length=0.6))
    root = (-8, -1), (-8, -3), pipe.circumference / 2
    body = replace(cracked.body, add_unfused=lambda occ: add_strip(occ, *root))
    mesh = mesh_crack(replace(cracked, body=body), SIZES["draft"].times(2))

    across, depth, _ = pipe.site().frame.locate(mesh.points)
    is_tip = np.isclose(across, -8) & np.isclose(np.abs(depth - 2), 1)
    leaves_a_tip = is_tip[mesh.edges[:, 0]] != is_tip[mesh.edges[:, 1]]
    assert leaves_a_tip.any()
    assert np.abs(mesh.edge_positions[leaves_a_tip] - 0.5) == pytest.approx(0.25)


def test_a_root_beside_the_front_adds_nothing_to_its_k():
    """Path independence. The small domain misses the root; one that holds it gives 3 % more."""
    joint = Butt(thickness=10, width=30, weld={"width": 4, "caps": 1, "penetration": 6})
    cracked = CrackedBody.of(joint, SurfaceFlaw(depth=5, half_length=6))
    given = (
        mesh_crack(cracked, SIZES["standard"]),
        cracked,
        Material(),
        [joint.load_case("tension")],
    )
    usual, small = analyse(*given), analyse(*given, domain=0.25)
    assert usual.named()["deep"] == pytest.approx(small.named()["deep"], rel=0.01)
