"""The case that meshes a cracked joint.

It imports no solver, so a change to one does not throw the meshes away.
"""

from pathlib import Path

from fem.fracture.cracked import CrackedBody
from fem.fracture.sizes import SIZES, Level
from fem.fracture.straight_flaw import StraightFlaw
from fem.fracture.surface_flaw import SurfaceFlaw
from fem.joints.registry import AnyJoint
from fem.mesh import Mesh
from weldlife.engine.cases import Case
from weldlife.files.scratch import replacing


class MeshCase(Case):
    joint: AnyJoint
    crack: SurfaceFlaw | StraightFlaw
    accuracy: Level

    def cracked(self) -> CrackedBody:
        return CrackedBody.of(self.joint, self.crack)

    def label(self) -> str:
        return f"{self.joint.type}, {self.crack.label(self.joint.site())}, {self.accuracy}"

    def mesh_file(self) -> str:
        return self.kept_file(".vtu")

    @classmethod
    def prepare(cls) -> None:
        from fem.meshing.session import load_gmsh

        load_gmsh()

    def solve(self, out: Path) -> dict[str, int]:
        return {"unknowns": self.make(out).points.size}

    def make(self, out: Path) -> Mesh:
        """The mesh, which is also stored."""
        from fem.fracture.meshing import mesh_crack

        mesh = mesh_crack(self.cracked(), SIZES[self.accuracy])
        with replacing(out / self.mesh_file()) as scratch:
            mesh.write(scratch)
        return mesh
