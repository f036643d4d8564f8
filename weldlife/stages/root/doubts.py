"""The warnings of a root's path."""

from collections.abc import Iterator, Mapping

import numpy as np

from fem.joints.misalignment import MisalignedJoint
from fem.joints.weld import ROOT_NOTE
from fem.roots.bending import worst_side
from fem.roots.result import RootPath
from weldlife.tables.root_problem import RootProblem
from weldlife.tables.table import LARGE_ERROR

# A life goes as K⁻³, so this is an error of K of about LARGE_ERROR.
LARGE_LIFE_ERROR = 3 * LARGE_ERROR
SLIDING = 0.5  # KII over KI, at a tip that has had its steps to turn
STEPS_TO_TURN = 3
_ENDINGS = {
    "other_crack": "as two cracks are about to meet",
    "fades": "where K has faded to a fifth of its greatest",
    "too_long": "after the most steps that are taken",
}


def of_joint(problem: RootProblem, path: RootPath) -> Iterator[str]:
    """The joint's notes, but for those that speak of its toe."""
    joint = problem.joint
    if isinstance(joint, MisalignedJoint) and joint.misalignment and joint.secondary_bending:
        acting = joint.acting_misalignment()
        side = worst_side(path.faces, joint.depth, problem.settings.bending_share)
        yield (
            f"With {acting}, tension also bends the plate: km = {1 + joint.secondary_bending:.4g}. "
            f"That is taken to stretch the {'upper side' if side > 0 else 'underside'}, which is "
            "the worse for the root. Results include that bending, so leave it out of the load."
        )
        unused = {"offset": joint.misalignment.offset - acting.offset, "angle": 0.0}
        joint = joint.model_copy(update={"misalignment": acting.model_copy(update=unused)})
    yield from (note for note in joint.notes() if note != ROOT_NOTE)


def of_path(
    path: RootPath, mix: Mapping[str, float], mesh_error: Mapping[str, float]
) -> Iterator[str]:
    if path.ending != "surface":
        yield (
            f"The path ends inside the metal after {path.stations[-1].grown:.3g} mm, "
            f"{_ENDINGS[path.ending]}. A life stops there at the latest, so it may be far "
            "too short."
        )
    if sliding := _sliding_at(path, mix):
        yield (
            f"The load all but shuts the leading tip, up to {sliding[-1]:.3g} mm along the path. "
            "It slides there more than it opens, which the growth laws do not describe, and a "
            "life may be far too long. Compare it with `faces: touching`."
        )
    if mesh_error["life"] > LARGE_LIFE_ERROR:
        yield (
            f"With twice the step and a coarser mesh, a life on this path changes by "
            f"{mesh_error['life']:.1%}, so it may be that far off. Solve a `root` entry at a finer "
            "accuracy."
        )


def _sliding_at(path: RootPath, mix: Mapping[str, float]) -> list[float]:
    """The growths at which the leading tip has not turned into opening."""
    found, leader = [], path.leader
    for station in path.stations[STEPS_TO_TURN:]:
        modes = station.tips[leader].modes
        opening, sliding = np.sum([np.multiply(mix[load], modes[load]) for load in mix], axis=0)
        if abs(sliding) > SLIDING * abs(opening):
            found.append(station.grown)
    return found
