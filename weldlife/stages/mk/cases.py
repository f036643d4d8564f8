"""The two solves behind each point of an Mk table."""

from typing import NamedTuple

from fem.fracture.sizes import FINER, Level
from fem.joints.joint import Joint
from fem.joints.plate import Plate
from fem.loads import Supports
from weldlife.stages.cracks.cases import CrackCase, CrackResult
from weldlife.stages.cracks.mesh_case import MeshCase
from weldlife.stages.mk.grid import Place, flaw_at
from weldlife.tables.mk_points import MkInputs, MkPoint


class MkCases(NamedTuple):
    joint: CrackCase
    plate: CrackCase


def cases_at(inputs: MkInputs, place: Place, finer: bool = False) -> MkCases:
    """The plate is always free, as handbook solutions are, so Mk carries the supports' effect."""
    joint = inputs.joints[place.joint]
    flaw = flaw_at(joint, place)
    accuracy: Level = FINER[inputs.accuracy] if finer else inputs.accuracy

    def case(body: Joint, supports: Supports) -> CrackCase:
        return CrackCase(
            mesh=MeshCase(joint=body, crack=flaw, accuracy=accuracy),
            poisson_ratio=inputs.poisson_ratio,
            supports=supports,
            end_window=inputs.end_window,
            solver=inputs.solver,
        )

    plate = Plate(thickness=joint.depth, width=joint.breadth)
    return MkCases(joint=case(joint, inputs.supports), plate=case(plate, "free"))


def point_from(place: Place, joint: CrackResult, plate: CrackResult) -> MkPoint:
    def rounded(result: CrackResult) -> dict[str, dict[str, float]]:
        named = result.front.named().items()
        return {at: {load: round(y, 6) for load, y in by_load.items()} for at, by_load in named}

    return MkPoint.model_validate(
        place._asdict() | {"y": rounded(joint), "plate_y": rounded(plate)}
    )
