"""The solve of an uncracked joint."""

from pathlib import Path
from typing import Any

from fem.notch.result import NotchResult, NotchSolution
from fem.notch.settings import UNKNOWNS_PER_CELL
from fem.solvers.choice import solve_megabytes, solve_seconds
from fitting.values import Value
from weldlife.engine.cases import Case
from weldlife.files.results import replacing
from weldlife.tables.notch_problem import NotchProblem

CHECK_COARSENING = 1.5
SECONDS_PER_CELL = 2.5e-4  # for meshing and for the means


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

    def seconds(self) -> float:
        cells, solver = self._cells(), self.problem.settings.solver
        return SECONDS_PER_CELL * cells + solve_seconds(solver, UNKNOWNS_PER_CELL * cells)

    def memory_mb(self) -> int:
        unknowns = UNKNOWNS_PER_CELL * self._cells()
        return 900 + round(solve_megabytes(self.problem.settings.solver, unknowns))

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

    def _cells(self) -> float:
        return self.problem.settings.sizing(self.problem.notched()).cells
