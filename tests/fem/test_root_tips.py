"""The tips of an unfused root in a cracked solid."""

from dataclasses import replace

import pytest

from fem.fracture.analysis import analyse
from fem.fracture.cracked import CrackedBody
from fem.fracture.meshing import mesh_crack
from fem.fracture.sizes import SIZES
from fem.fracture.surface_flaw import SurfaceFlaw
from fem.joints.load_carrying_cruciform import LoadCarryingCruciform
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
