"""The case that solves a cracked joint."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from fem.fracture.cracked import CrackedBody
from fem.fracture.factors import FrontFactors
from fem.loads import FacePressure, Supports, held_faces, power_pressures, power_shears
from fem.material import Material
from fem.mesh import Mesh
from fem.solvers.choice import Solver
from fitting.values import Value
from weldlife.engine.cases import Case
from weldlife.stages.cracks.mesh_case import MeshCase


class CrackResult(Value):
    front: FrontFactors
    unknowns: int
    mesh: str
    """Its file, under the results folder."""


class CrackCase(Case):
    mesh: MeshCase
    poisson_ratio: float
    supports: Supports
    end_window: float
    solver: Solver
    with_influence: bool = False
    """Solve the pressures on the crack's faces that give its influence functions, too."""
    with_modes: bool = False
    """Split each load's K into its three modes, too."""
    alone: bool = False
    """Of a pair of cracks, solve one with its neighbour closed."""

    def label(self) -> str:
        return self.mesh.label() + (", alone" if self.alone else "")

    def read_mesh(self, out: Path) -> Mesh:
        """The stored mesh, which is made again if it has been cleared away or is damaged."""
        path = out / self.mesh.mesh_file()
        with suppress(ValueError):
            return Mesh.read(path)[0]
        return self.mesh.make(out)

    def solve(self, out: Path) -> CrackResult:
        from fem.fracture.analysis import analyse
        from fem.fracture.pair import without_neighbour

        mesh, cracked = self.read_mesh(out), self.mesh.cracked()
        if self.alone:
            mesh, cracked = without_neighbour(mesh, cracked)
        joint = self.mesh.joint
        front = analyse(
            mesh,
            cracked,
            Material(poisson_ratio=self.poisson_ratio),
            loads=[joint.load_case(name) for name in joint.loads_on(self.supports)],
            pressures=influence_loads(cracked) if self.with_influence else (),
            held=held_faces(self.supports),
            end_window=self.end_window,
            solver=self.solver,
            with_modes=self.with_modes,
        )
        return CrackResult(front=front, unknowns=mesh.points.size, mesh=self.mesh.mesh_file())

    def read_result(self, stored: Any) -> CrackResult:
        return CrackResult.model_validate(stored)


def influence_loads(cracked: CrackedBody) -> list[FacePressure]:
    """Shear adds to K only at a notch. A pipe's section of revolution takes none."""
    takes_shear = cracked.site.notch and not cracked.body.is_ring
    return power_pressures() + (power_shears() if takes_shear else [])
