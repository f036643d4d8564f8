"""An `assessments` entry as the study file gives it."""

from typing import Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from fitting.values import Value
from life.intensity.surface import PlateSolution
from life.loads.residual import WeldState
from weldlife.stages.life.crack_growth.entry import Positive, ResidualProfile
from weldlife.stages.life.diagram.entry import DiagramKeys

FlawType = Literal["surface", "buried", "through", "edge"]

_SIZES_OF: dict[FlawType, set[str]] = {
    "surface": {"depth"},
    "buried": {"height"},
    "through": set(),
    "edge": set(),
}


class Flaw(Value):
    """A flat flaw across the load: in the middle of a plate's width, or round a pipe's crown."""

    type: FlawType = Field(
        "surface",
        description="through cuts the whole wall, and edge does so from one edge of a plate",
    )
    length: float = Field(
        gt=0,
        description="The whole length, 2c, mm. Round a pipe it is an arc on the flawed surface, "
        "or in the middle of the wall for a through flaw",
    )
    depth: float | None = Field(None, gt=0, description="a, of a surface flaw, mm")
    height: float | None = Field(None, gt=0, description="2a, of a buried flaw, mm")
    centre_depth: float | None = Field(
        None,
        description="Of a buried flaw's centre below the plate's surface, and not below a cap, "
        "mm. If left out, it is in the middle of the plate",
    )

    @model_validator(mode="after")
    def _has_its_sizes(self) -> Self:
        needed = _SIZES_OF[self.type]
        given = {key for key in ("depth", "height") if getattr(self, key)}
        if given != needed or (self.centre_depth is not None and self.type != "buried"):
            raise ValueError(
                f"its type is {self.type}. A surface flaw has a depth and a length; type: buried "
                "has a height, a length and a centre_depth; type: through or edge has only a length"
            )
        return self


class AssessmentEntry(DiagramKeys):
    """A found flaw on the failure assessment diagram, after BS 7910."""

    joint: str | None = Field(None, description="An entry of joints; the Mk table's if left out")
    site: Literal["toe", "inside"] | None = Field(
        None, description="Of a surface flaw, as in an entry of mk; the Mk table's if left out"
    )
    mk: str | None = Field(
        None,
        description="An entry of mk, a table file, a shipped table, or none for a plain plate. "
        "A buried flaw's has site: embedded, and a through flaw takes none",
    )
    plate_solution: PlateSolution | None = Field(
        None,
        description="The plain plate's K at a surface flaw. If left out newman_raju, but the Mk "
        "table's own for a pipe",
    )
    material: str | None = Field(
        None, description="An entry of materials; the study's only material if left out"
    )
    toughness: Positive | str = Field(description="Kmat in MPa√m, or an entry of toughness")
    flaw: Flaw = Field(description="As it is found")
    residual_stress: ResidualProfile | Literal["none", WeldState] | float | None = Field(
        None,
        description="as_welded is tension at the yield strength, and stress_relieved 30 % of it; "
        "or none, a uniform stress in MPa, or a profile as in a life. If left out none, with a "
        "warning where it matters",
    )

    @field_validator("residual_stress", mode="before")
    @classmethod
    def _is_no_switch(cls, given: Any) -> Any:
        """true would pass for 1 MPa."""
        if isinstance(given, bool):
            raise ValueError("say which: as_welded, stress_relieved, none, or a stress in MPa")
        return given

    @model_validator(mode="after")
    def _suits_its_flaw(self) -> Self:
        if getattr(self.residual_stress, "release", None):
            raise ValueError(
                "residual_stress.release: true is for growth; here the stress acts on the whole "
                "front"
            )
        if getattr(self.residual_stress, "stress_concentration", 1) != 1:
            raise ValueError(
                "residual_stress.stress_concentration is for growth; here only the reference "
                "stress relaxes it"
            )
        if self.flaw.type != "surface" and (self.site or self.plate_solution):
            raise ValueError("site and plate_solution are for a surface flaw")
        return self
