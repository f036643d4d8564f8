"""The solve of a root's whole path."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from fem.joints.misalignment import secondary_bending
from fem.loads import LoadCase
from fem.material import Material
from fem.roots.bending import bent_the_other_way, worst_side
from fem.roots.result import RootPath
from fem.roots.settings import FINENESS
from weldlife.engine.cases import Case
from weldlife.tables.root_problem import RootProblem

if TYPE_CHECKING:
    from fem.roots.path import RootModel


class RootCase(Case):
    problem: RootProblem
    is_check: bool = False
    """Whether it has twice the step and a coarser mesh, to state the other path's error."""

    def label(self) -> str:
        label = f"the root's path in a {self.problem.joint.type}"
        return f"{label} (check)" if self.is_check else label

    def model(self) -> "RootModel":
        from fem.roots.path import RootModel

        joint, settings = self.problem.joint, self.problem.settings
        fineness = FINENESS[settings.accuracy]
        return RootModel(
            body=joint.body(2),
            loads=self._loads(),
            mix=settings.mix,
            material=Material(),
            fineness=fineness.coarsened() if self.is_check else fineness,
        )

    def _loads(self) -> list[LoadCase]:
        """Tension has any misalignment's bending, in the sense that is worst for the root."""
        from fem.roots.section import CrackedSection

        joint, share = self.problem.joint, self.problem.settings.bending_share
        tension, bending = joint.load_case("tension"), joint.load_case("bending")
        if secondary := secondary_bending(joint):
            faces = CrackedSection.as_welded(joint.body(2)).faces
            if worst_side(faces, joint.depth, share) < 0:
                tension = bent_the_other_way(tension, bending, secondary)
        return [tension, bending]

    def solve(self, out: Path) -> RootPath:
        from fem.roots.path import solve_path

        return solve_path(self.model())

    def read_result(self, stored: Any) -> RootPath:
        return RootPath.model_validate(stored)


def cases_of(problem: RootProblem) -> tuple[RootCase, RootCase]:
    """The path, and its check."""
    return RootCase(problem=problem), RootCase(problem=problem, is_check=True)
