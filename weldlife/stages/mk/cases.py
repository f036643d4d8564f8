"""The two solves behind each point of an Mk table."""

from typing import Any, NamedTuple, get_args

from fem.fracture.factors import ByLoad
from fem.fracture.sizes import FINER, Level
from fem.joints.plate import Plate
from fem.loads import OPENING_LOAD, POWERS, SHEAR_POWERS, LoadName, power_name, shear_name
from fitting.mk import POINTS
from weldlife.engine.batches import Outcomes
from weldlife.stages.cracks.cases import CrackCase, CrackResult
from weldlife.stages.cracks.mesh_case import MeshCase
from weldlife.stages.mk.grid import Place, flaw_at
from weldlife.tables.mk_points import MkInputs, MkPoint

DECIMALS = 6


class MkCases(NamedTuple):
    joint: CrackCase
    plate: CrackCase


def cases_at(inputs: MkInputs, place: Place, finer: bool = False) -> MkCases:
    """The plate is always free, as handbook solutions are, so Mk carries the supports' effect."""
    joint = inputs.joints[place.joint]
    flaw = flaw_at(joint, place)
    accuracy: Level = FINER[inputs.accuracy] if finer else inputs.accuracy

    in_joint = CrackCase(
        mesh=MeshCase(joint=joint, crack=flaw, accuracy=accuracy),
        poisson_ratio=inputs.poisson_ratio,
        supports=inputs.supports,
        end_window=inputs.end_window,
        solver=inputs.solver,
        with_influence=True,
        with_modes=inputs.modes and not finer,
    )
    return MkCases(joint=in_joint, plate=_in_plain_plate(in_joint))


def _in_plain_plate(case: CrackCase) -> CrackCase:
    """It needs no face pressures. But a joint that is a plain plate shares its own solve."""
    joint = case.mesh.joint
    plate = Plate(thickness=joint.depth, width=joint.breadth)
    return case.model_copy(
        update={
            "mesh": case.mesh.model_copy(update={"joint": plate}),
            "supports": "free",
            "with_influence": joint == plate,
            "with_modes": False,
        }
    )


def point_at(
    inputs: MkInputs, place: Place, outcomes: Outcomes, finer: bool = False
) -> MkPoint | None:
    """None if either of its cases failed."""
    results = [outcomes.result(case) for case in cases_at(inputs, place, finer)]
    return point_from(place, *results) if all(results) else None


def point_from(place: Place, joint: CrackResult, plate: CrackResult) -> MkPoint:
    at_points = _factors(joint.front.named(), plate.front.named())
    means = _factors(joint.front.means, plate.front.means)
    return MkPoint.model_validate(place._asdict() | at_points | {"means": means})


def plate_load(load: str) -> str:
    """The plain plate's load that Mk under this one is measured against."""
    return OPENING_LOAD if load == "global_bending" else load


def _factors(joint: dict[str, ByLoad], plate: dict[str, ByLoad]) -> dict[str, Any]:
    """The fields of `Factors`, from each case's y by named point."""
    y, plate_y, influence, shear = {}, {}, {}, {}
    for at in POINTS:
        if at in joint:
            loads = [load for load in get_args(LoadName) if load in joint[at]]
            y[at] = {load: round(joint[at][load], DECIMALS) for load in loads}
            plate_y[at] = {load: round(plate[at][plate_load(load)], DECIMALS) for load in loads}
            influence[at] = [round(joint[at][power_name(power)], DECIMALS) for power in POWERS]
            if shear_name(0) in joint[at]:
                shear[at] = [round(joint[at][shear_name(n)], DECIMALS) for n in SHEAR_POWERS]
    return {"y": y, "plate_y": plate_y, "influence": influence, "shear_influence": shear}
