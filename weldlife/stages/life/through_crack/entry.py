"""A life entry with `method: through_crack`."""

from pathlib import Path
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from fem.material import Material
from life.panels import CentreCrack, EdgeCrack
from life.patch_design import PatchDesign
from life.patches import Patch
from life.scatter import ThroughScatter
from weldlife.engine.jobs import Job
from weldlife.report.blocks import EntryReport
from weldlife.stages.life.crack_entry import CrackMethod
from weldlife.stages.life.method import life_job
from weldlife.stages.life.through_crack.steps import ThroughLife
from weldlife.study.study import Study


class ThroughCrackEntry(CrackMethod):
    """A centre or edge crack through a plate, with residual stress and patches."""

    method: Literal["through_crack"] = Field(description="A centre or edge crack in a plate")
    plate: Annotated[CentreCrack | EdgeCrack, Field(discriminator="type")] = Field(
        description="The plate and the kind of crack"
    )
    crack: float = Field(
        gt=0, description="a: half the length of a centre crack, or an edge crack's length, mm"
    )
    final_crack: float | None = Field(
        None, gt=0, description="Stop at this a, mm; when the plate is all but cut if left out"
    )
    patches: tuple[Patch, ...] = Field((), max_length=20, description="Patches over the crack")
    design: PatchDesign | None = Field(
        None, description="Find the lightest patches for a target life, in place of listing them"
    )
    weld_class: float = Field(
        36.0, gt=0, description="FAT class of a welded patch's own weld, on its throat stress, MPa"
    )
    delay: float = Field(
        0.0, ge=0, description="Cycles before growth starts again, as after a stop hole"
    )
    scatter: ThroughScatter | None = Field(None, description="A Monte Carlo run")

    @model_validator(mode="after")
    def _fits_the_plate(self) -> Self:
        room = self.plate.width / self.plate.tips
        if self.crack >= self.plate.longest_crack or (self.final_crack or 0) > room:
            raise ValueError(
                f"crack must be under {self.plate.longest_crack:g} mm and final_crack at most "
                f"{room:g} mm in this plate; for a centre crack both are half-lengths"
            )
        if self.final_crack and self.final_crack <= self.crack:
            raise ValueError("final_crack must be longer than crack")
        if self.patches and self.design:
            raise ValueError("give patches or design, not both")
        if (self.patches or self.design) and not self.plate.length:
            raise ValueError("patches need the plate's length")
        design, length = self.design, self.plate.length or 0.0
        if design and design.joining == "grips" and (design.length or length) < length:
            raise ValueError(
                f"design.length is {design.length:g} mm, and a patch joined at the grips spans "
                f"the plate's {length:g} mm; leave it out, or use joining: welded"
            )
        if self.residual_stress and self.residual_stress.release is not None:
            raise ValueError("residual_stress.release is for surface cracks")
        if self.scatter and not (self.scatter.crack or self.scatter.growth_sd):
            raise ValueError("scatter varies nothing: give it a crack or a growth_sd")
        return self

    def job(self, name: str, study: Study) -> Job:
        keys = self.shared_keys(name, study, self.scatter, relaxes=False, width=self.plate.width)
        named = [p.material for p in (self.design.materials if self.design else self.patches)]
        with study.at("life", name, "design" if self.design else "patches"):
            materials = {material: study.material(material) for material in named if material}
        for warning in self._doubts(keys["material"], materials):
            study.warn(warning, "life", name)
        task = ThroughLife(
            **keys,
            plate=self.plate,
            crack=self.crack,
            final_crack=self.final_crack or self.plate.longest_crack,
            patches=self.patches,
            design=self.design,
            patch_materials=materials,
            weld_class=self.weld_class,
            delay=self.delay,
        )
        return life_job(name, task, task.inputs, self.seconds(self.scatter, 2e-4))

    def _doubts(self, material: Material, materials: dict[str, Material]) -> list[str]:
        plate, doubts = self.plate, []
        if plate.width < 2 or self.crack < 0.05:
            doubts.append("the plate's width and the crack are read as mm. Are they in metres?")
        if not (plate.length and (self.patches or self.design)):
            return doubts
        if self.material is None and material in materials.values() and material != Material():
            doubts.append("the plate names no material and is given that of its patch; name one")
        if isinstance(plate, EdgeCrack):
            doubts.append("patches are springs along the load, and do not stop the plate rotating")
        measured = [
            ("the plate", plate.length / plate.area / material.youngs_modulus, c)
            for _, c in (plate.compliance or ())[:1]
        ]
        for number, patch in enumerate(self.patches, 1):
            modulus = materials.get(patch.material or "", material).youngs_modulus
            if patch.compliance:
                measured.append(
                    (f"patch {number}", patch.length / patch.net_area / modulus, patch.compliance)
                )
            if patch.joining == "grips" and not np.isclose(patch.length, plate.length, rtol=0.2):
                doubts.append(
                    f"patch {number} is joined at the grips but is not as long as the plate; "
                    "if it is fixed to the plate itself, use joining: welded"
                )
        doubts += [
            f"the compliance of {part}, {given:g} mm/N, is far from L/(A E) = {plain:.3g} mm/N"
            for part, plain, given in measured
            if not 0.3 < given / plain < 10
        ]
        return doubts

    @staticmethod
    def report(folder: Path) -> EntryReport:
        from weldlife.stages.life.through_crack.report import report

        return report(folder)
