"""Each kind of flaw in its joint, as a job holds it."""

from abc import abstractmethod
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, NamedTuple

import numpy as np
from pydantic import Field

from fem.joints.misalignment import secondary_bending
from fem.joints.pipe import PipeJoint
from fem.joints.registry import AnyJoint
from fitting.values import Floats, Value
from life.assessment.buried import BuriedFlaws
from life.assessment.flawed import Flawed
from life.assessment.found import Family, surface_family
from life.assessment.surface import PipeFlaws, SurfaceFlaws
from life.assessment.through import PipeThroughFlaws, ThroughFlaws
from life.cracks import ThroughSize
from life.diagram.primary import Primary
from life.growth.buried import BREAK_LIGAMENT
from life.intensity.bulging import CutPipe
from life.intensity.buried.flaws import Flaws
from life.intensity.buried.single import BuriedEllipse
from life.intensity.panels import SEVERED, CentreCrack, EdgeCrack
from life.intensity.pipe import PipeIntensity, PipeRowIntensity
from life.intensity.row import RowIntensity
from life.intensity.surface import PlateSolution, SurfaceIntensity
from life.loads.residual import DepthResidual, ResidualStress
from weldlife.stages.mk.doubts import Extra
from weldlife.stages.mk.embedded.source import BuriedSource
from weldlife.stages.mk.source import MkSource, wide_plate

DEEPEST = 0.95
"""Of the wall. The solutions for a surface flaw run away beyond it."""

NEAR_SURFACE = (
    "the flaw's ligament is under an eighth of its height, so it may break open, and then be worse "
    "than this. Assess it too as a surface flaw that reaches its far tip"
)


class Loaded(NamedTuple):
    flawed: Flawed
    family: Family
    warnings: list[str]


class FlawCase(Value):
    dimension: ClassVar[str]
    """The name of the size that is critical."""

    size: float
    length: float

    @property
    def inputs(self) -> tuple[str, ...]:
        return ()

    @abstractmethod
    def load(self, out: Path, primary: Primary, **shared: Any) -> Loaded:
        """With the tables in the results folder `out`. `shared` are a `Flawed`'s other fields."""


class SurfaceCase(FlawCase):
    dimension = "depth"

    type: Literal["surface"] = "surface"
    mk: MkSource
    plate_solution: PlateSolution

    @property
    def inputs(self) -> tuple[str, ...]:
        return self.mk.inputs

    @staticmethod
    def needs(primary: Primary, residual: ResidualStress | None) -> tuple[Extra, ...]:
        """What it cannot do without in its Mk table."""
        return ("influence",) if primary.profile or isinstance(residual, DepthResidual) else ()

    def load(self, out: Path, primary: Primary, **shared: Any) -> Loaded:
        joint, needs = self.mk.joint, self.needs(primary, shared["residual"])
        mk, warnings = self.mk.load(out, self.plate_solution == "table", needs)
        if self.plate_solution == "table" and not (mk and mk.has_plate):
            raise ValueError("plate_solution: table needs an Mk table that this pipeline solved")
        if primary.global_bending and not (mk and mk.has_global_bending):
            raise ValueError("the stress has global_bending, and this Mk table has none")
        of_k = joint.depth, joint.breadth, mk, self.plate_solution, self.mk.missing_bending or 0.0
        shared |= {
            "primary": primary,
            "ligament": joint.ligament,
            "secondary_bending": secondary_bending(joint),
        }
        of_row: dict[str, Any] = {
            "r_m": 0.0,
            "residual": None,
            "misalignment": self.mk.misalignment,
        }
        flawed: Flawed
        if isinstance(joint, PipeJoint):
            row = PipeRowIntensity(
                PipeIntensity(*of_k),
                **of_row,
                circumference=joint.circumference,
                radius_share=joint.circumference / (np.pi * joint.outer_diameter),
            )
            flawed = PipeFlaws(intensity=row, outer_diameter=joint.outer_diameter, **shared)
        else:
            wide = wide_plate() if self.plate_solution == "table" else None
            flat = RowIntensity(SurfaceIntensity(*of_k, wide_plate=wide), **of_row)
            flawed = SurfaceFlaws(intensity=flat, **shared)
        return Loaded(flawed, surface_family(joint.ligament, flawed.width, DEEPEST), warnings)


class BuriedCase(FlawCase):
    dimension = "height"

    type: Literal["buried"] = "buried"
    mk: BuriedSource
    centre_depth: float | None

    @property
    def inputs(self) -> tuple[str, ...]:
        return self.mk.inputs

    @property
    def ellipse(self) -> BuriedEllipse:
        return BuriedEllipse(height=self.size, length=self.length, centre_depth=self.centre_depth)

    def family(self, flaw: BuriedEllipse) -> Family[Flaws]:
        """About its centre, up to the height at which a life takes it to break a surface."""
        section = self.mk.section
        centre = float(flaw.state(section).centre_depth)
        highest = 2 * min(centre - section.top, section.bottom - centre) / (1 + BREAK_LIGAMENT)

        def flaws(heights: Floats, length: float) -> Flaws:
            return Flaws.buried(heights, length, centre)

        return Family(flaws, highest, SEVERED * section.width)

    def load(self, out: Path, primary: Primary, **shared: Any) -> Loaded:
        intensity, warnings = self.mk.load(out, tuple(primary.by_load))
        family = self.family(self.ellipse)
        if self.size > family.largest:
            warnings.append(NEAR_SURFACE)
        bending = secondary_bending(self.mk.joint)
        flawed = BuriedFlaws(
            intensity=intensity, primary=primary, secondary_bending=bending, **shared
        )
        return Loaded(flawed, family, warnings)


class ThroughCase(FlawCase):
    """Its size is its length."""

    dimension = "length"

    type: Literal["through", "edge"]
    joint: AnyJoint

    @property
    def longest(self) -> float:
        if isinstance(self.joint, PipeJoint):
            return SEVERED * 2 * np.pi * self.joint.mean_radius
        return SEVERED * self.joint.breadth

    def load(self, out: Path, primary: Primary, **shared: Any) -> Loaded:
        joint, tips = self.joint, 1 if self.type == "edge" else 2
        shared |= {"primary": primary, "secondary_bending": secondary_bending(joint)}
        flawed: Flawed
        if isinstance(joint, PipeJoint):
            flawed = PipeThroughFlaws(pipe=CutPipe(joint.outer_diameter, joint.depth), **shared)
        else:
            kind = EdgeCrack if self.type == "edge" else CentreCrack
            flawed = ThroughFlaws(panel=kind(width=joint.breadth, thickness=joint.depth), **shared)
        family = Family(lambda lengths, _: ThroughSize.of(lengths / tips), self.longest, None)
        return Loaded(flawed, family, joint.notes())


AnyCase = Annotated[SurfaceCase | BuriedCase | ThroughCase, Field(discriminator="type")]
