"""The warnings of a through crack and its patches."""

from collections.abc import Iterator, Sequence

import numpy as np

from life.intensity.panels import Panel
from life.repair.design import Candidate
from life.repair.patches import Patch
from life.repair.stresses import PatchStresses
from weldlife.stages.life.doubts import cycles_text

MATERIAL_OF_PATCH = "the plate names no material and is given that of its patch; name one"
PLATE_ROTATES = "patches are springs along the load, and do not stop the plate rotating"
TIPS_DIFFER = (
    "the residual stress differs between the crack's two tips; both are grown at the rate of the "
    "one with the greater Kres"
)
_LENGTH_SLACK = 0.2  # of the plate's
_STIFFEST, _SOFTEST = 0.3, 10  # a measured compliance over the plain one


def of_patch_lengths(plate: Panel, patches: Sequence[Patch]) -> Iterator[str]:
    assert plate.length
    for number, patch in enumerate(patches, 1):
        spans_plate = np.isclose(patch.length, plate.length, rtol=_LENGTH_SLACK)
        if patch.joining == "grips" and not spans_plate:
            yield (
                f"patch {number} is joined at the grips but is not as long as the plate; "
                "if it is fixed to the plate itself, use joining: welded"
            )


def of_compliance(part: str, given: float, plain: float) -> Iterator[str]:
    if not _STIFFEST < given / plain < _SOFTEST:
        yield f"the compliance of {part}, {given:g} mm/N, is far from L/(A E) = {plain:.3g} mm/N"


def of_design(target_cycles: float, best: Candidate) -> Iterator[str]:
    if not best.reaches_target:
        yield (
            f"no patch within the bounds reaches {cycles_text(target_cycles)}; "
            f"the life given is that of the largest, {cycles_text(best.cycles)}"
        )


def of_stack(patches: Sequence[Patch]) -> Iterator[str]:
    if sum(patch.joining == "grips" for patch in patches) > 1:
        yield (
            "these equations overrate a stack of patches. In Han's (1992) tests, two lasted 1.48 "
            "times as long as one and three 6.67 times, where they give 2.6 and 8.0. So the life "
            "may be 1.7 times too long; allow for that, or use one patch of the same section"
        )


def of_patch_stresses(patches: Sequence[PatchStresses], crack_life: float) -> Iterator[str]:
    for number, patch in enumerate(patches, 1):
        if patch.weld and patch.weld.cycles < crack_life:
            yield (
                f"the weld of patch {number} lasts about {cycles_text(patch.weld.cycles)} at "
                f"{patch.weld.stress_range:.0f} MPa, less than the crack; the life assumes that it "
                "holds"
            )
        if patch.yields:
            yield f"it is patch {number} that yields"
