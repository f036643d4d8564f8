"""The two solves behind each point of an interaction table."""

from typing import NamedTuple

from fem.fracture.sizes import FINER, Level
from weldlife.stages.cracks.cases import CrackCase, CrackResult
from weldlife.stages.cracks.mesh_case import MeshCase
from weldlife.stages.interaction.grid import flaw_of
from weldlife.tables.interaction import Pair, PairInputs, PairPoint

# Parametric angles on the crack at z > 0, whose neighbour lies towards −z.
STATIONS = {"inner": 180.0, "deep": 90.0, "outer": 0.0}


class PairCases(NamedTuple):
    together: CrackCase
    alone: CrackCase
    """On the same mesh."""


def cases_at(inputs: PairInputs, pair: Pair, finer: bool = False) -> PairCases:
    accuracy: Level = FINER[inputs.accuracy] if finer else inputs.accuracy
    together = CrackCase(
        mesh=MeshCase(joint=inputs.joint, crack=flaw_of(inputs, pair), accuracy=accuracy),
        poisson_ratio=inputs.poisson_ratio,
        supports="free",
        end_window=inputs.end_window,
        solver=inputs.solver,
    )
    return PairCases(together, alone=together.model_copy(update={"alone": True}))


def point_from(pair: Pair, together: CrackResult, alone: CrackResult) -> PairPoint:
    factors = {
        name: round(together.front.at(angle)["tension"] / alone.front.at(angle)["tension"], 5)
        for name, angle in STATIONS.items()
    }
    return PairPoint(**pair._asdict(), **factors)
