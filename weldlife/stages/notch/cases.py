"""The solve of an uncracked joint."""

from pathlib import Path
from typing import Any

from fem.notch.result import NotchResult, NotchSolution
from fitting.values import Value
from weldlife.engine.cases import Case
from weldlife.files.scratch import replacing
from weldlife.tables.notch_problem import NotchProblem

CHECK_COARSENING = 1.5


class CheckedResult(Value):
    result: NotchResult
    check: NotchResult
    """The same on a coarser mesh, which bounds the mesh error."""


class NotchCase(Case):
    problem: NotchProblem

    def label(self) -> str:
        joint = self.problem.joint
        subject = getattr(joint, "file", f"a {joint.type}")
        return f"notch stresses of {subject} ({self.problem.settings.model})"

    def field_file(self, out: Path) -> Path:
        return out / self.kept_file(".vtu")

    def solve(self, out: Path) -> CheckedResult:
        result = self.solve_with_field(out)
        return CheckedResult(result=result, check=self.solution(CHECK_COARSENING).result)

    def solve_with_field(self, out: Path) -> NotchResult:
        solution = self.solution()
        with replacing(self.field_file(out)) as scratch:
            solution.mesh.write(scratch, solution.fields)
        return solution.result

    def solution(self, coarsening: float = 1.0) -> NotchSolution:
        from fem.notch.solve import solve_notch

        problem = self.problem
        return solve_notch(problem.notched(), problem.material, problem.settings, coarsening)

    def read_result(self, stored: Any) -> CheckedResult:
        return CheckedResult.model_validate(stored)
