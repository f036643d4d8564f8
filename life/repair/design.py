"""The lightest patch, or stack of equal patches, that gives a through crack a target life."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import ceil
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from fitting.values import Floats, Value
from life.cracks import ThroughSize
from life.growth.lives import grow
from life.growth.through import ThroughCrack
from life.repair.patches import JOINING, FittedPatch, Joining, Patch, patched

Positive = Annotated[float, Field(gt=0)]

_TRIALS = 24
_ROUNDS = 3


class PatchMaterial(Value):
    material: str | None = Field(None, description="An entry of materials; the plate's if left out")
    density: float = Field(7850.0, ge=100, description="kg/m³")


class PatchDesign(Value):
    """What a repair must achieve, and the bounds on it."""

    target_cycles: float = Field(gt=0, description="The life to reach before any stop")
    width: tuple[Positive, Positive] = Field(description="Least and greatest width, mm")
    thickness: tuple[Positive, Positive] = Field(description="Least and greatest thickness, mm")
    length: Positive | None = Field(
        None,
        description="The shortest that will do, since a longer one is only heavier, mm; "
        "the plate's length if left out, and no less with joining: grips",
    )
    most_layers: int = Field(1, ge=1, le=20, description="The most patches in a stack")
    joining: Joining = Field("grips", description=JOINING)
    materials: tuple[PatchMaterial, ...] = Field(
        (PatchMaterial(),), min_length=1, max_length=20, description="The materials to choose from"
    )

    @model_validator(mode="after")
    def _bounds_in_order(self) -> Self:
        for key in ("width", "thickness"):
            least, greatest = getattr(self, key)
            if least > greatest:
                raise ValueError(f"{key} must be [least, greatest]")
        return self

    @property
    def layer_areas(self) -> tuple[float, float]:
        """The least and the greatest section of one patch, in mm²."""
        (narrowest, widest), (thinnest, thickest) = self.width, self.thickness
        return narrowest * thinnest, widest * thickest

    def stack(self, area: float, length: float, material: str | None) -> tuple[Patch, ...]:
        """The fewest and then the widest layers that have at least this section, in mm²."""
        thinnest, _ = self.thickness
        _, largest_layer = self.layer_areas
        layers = min(ceil(area / largest_layer - 1e-9), self.most_layers)
        width = float(np.clip(area / layers / thinnest, *self.width))
        thickness = float(np.clip(area / layers / width, *self.thickness))
        patch = Patch(
            width=width, thickness=thickness, length=length, joining=self.joining, material=material
        )
        return (patch,) * layers


@dataclass(frozen=True)
class Candidate:
    """The lightest stack of one material that reaches the target, or else its largest."""

    material: PatchMaterial
    patches: tuple[FittedPatch, ...]
    cycles: float
    reaches_target: bool

    @property
    def mass(self) -> float:
        """kg."""
        volume = sum(fitted.patch.volume for fitted in self.patches)
        return 1e-9 * volume * self.material.density


def lightest_stack(
    design: PatchDesign,
    bare: ThroughCrack,
    crack: float,
    material: PatchMaterial,
    youngs_modulus: float,
    yield_strength: float,
) -> Candidate:
    """Search the stack's section, on which alone its stiffness and its mass depend.

    Each round grows the crack under a batch of sections and keeps the interval below the first
    that reaches the target, so a life that is not monotonic in the section does no harm.
    """
    plate_length = bare.panel.length
    assert plate_length

    def fitted(area: float) -> tuple[FittedPatch, ...]:
        stack = design.stack(area, design.length or plate_length, material.material)
        layer = FittedPatch.of(stack[0], youngs_modulus, yield_strength, plate_length)
        return (layer,) * len(stack)

    def lives(stacks: list[tuple[FittedPatch, ...]]) -> Floats:
        # Patches of one length and material yield at the same stretch, whatever their section.
        stiffness = np.array([patched(bare, stack).patch_stiffness for stack in stacks])
        repaired = replace(patched(bare, stacks[0]), patch_stiffness=stiffness)
        return grow(repaired, [ThroughSize.of(crack)] * len(stacks)).cycles

    least, largest_layer = design.layer_areas
    most = design.most_layers * largest_layer
    for _ in range(_ROUNDS):
        areas = np.geomspace(least, most, _TRIALS)
        stacks = [fitted(area) for area in areas]
        cycles = lives(stacks)
        reaching = np.flatnonzero(cycles >= design.target_cycles)
        if not reaching.size:
            return Candidate(material, stacks[-1], float(cycles[-1]), reaches_target=False)
        first = reaching[0]
        if first == 0:
            break
        least, most = areas[first - 1], areas[first]
    return Candidate(material, stacks[first], float(cycles[first]), reaches_target=True)


def best_of(candidates: Sequence[Candidate]) -> Candidate:
    """The lightest that reaches the target or, if none does, the longest-lived."""
    if reaching := [candidate for candidate in candidates if candidate.reaches_target]:
        return min(reaching, key=lambda candidate: candidate.mass)
    return max(candidates, key=lambda candidate: candidate.cycles)
