"""What meshing and solving a crack will cost, and the refusal of one that costs too much."""

from collections.abc import Sequence

from fem.fracture.sizes import SIZES
from fem.fracture.unknowns import rough_unknowns
from fem.solvers.choice import MOST_UNKNOWNS
from fem.solvers.costs import solve_megabytes, solve_seconds
from weldlife.engine.batcher import Cost
from weldlife.stages.cracks.cases import CrackCase
from weldlife.stages.cracks.mesh_case import MeshCase

MESH_SECONDS_PER_UNKNOWN = 4e-6
MEGABYTES, MESH_MEGABYTES_PER_UNKNOWN = 500, 2e-3


def mesh_cost(case: MeshCase) -> Cost:
    unknowns = rough_unknowns(case.cracked(), SIZES[case.accuracy])
    megabytes = MEGABYTES + MESH_MEGABYTES_PER_UNKNOWN * unknowns
    return Cost(MESH_SECONDS_PER_UNKNOWN * unknowns, round(megabytes))


def solve_cost(case: CrackCase) -> Cost:
    unknowns = _unknowns(case)
    megabytes = MEGABYTES + solve_megabytes(case.solver, unknowns)
    return Cost(solve_seconds(case.solver, unknowns), round(megabytes))


def whole_seconds(case: CrackCase) -> float:
    return mesh_cost(case.mesh).seconds + solve_cost(case).seconds


def check_size(cases: Sequence[CrackCase]) -> None:
    """Refuse cases that are too large for their solver."""
    largest = max(cases, key=_unknowns)
    if (unknowns := _unknowns(largest)) > (most := MOST_UNKNOWNS[largest.solver]):
        remedy = "leave out this crack" if largest.solver == "fast" else "use the fast solver"
        raise ValueError(
            f"{largest.label()} needs about {unknowns:,.0f} unknowns, and the limit "
            f"is {most:,.0f}: lower the accuracy, or {remedy}"
        )


def _unknowns(case: CrackCase) -> float:
    """A crack without its neighbour is solved on the mesh and its mirror image."""
    of_mesh = rough_unknowns(case.mesh.cracked(), SIZES[case.mesh.accuracy])
    return of_mesh * (2 if case.alone else 1)
