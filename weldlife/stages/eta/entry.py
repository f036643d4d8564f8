"""An `eta` entry as the study file gives it."""

from math import prod
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from fem.accuracy import Accuracy
from fem.plastic.specimens import FractureSpecimen
from fem.plastic.welded import Idealisation
from fitting.values import Value
from weldlife.stages.ramberg_osgood.entry import MetalChoice, Span, Strength

MOST_CASES = 20_000
MISMATCHES = (0.4, 2.5)
_METAL = "a yield strength in MPa, {yield_strength, alpha, n}, or a ramberg_osgood entry's name"


def _listed(given: Any) -> Any:
    return [given] if isinstance(given, int | float) else given


Levels = Annotated[
    tuple[Annotated[float, Field(gt=0)], ...],
    Field(min_length=1),
    BeforeValidator(_listed),
    AfterValidator(lambda values: tuple(sorted(set(values)))),
]


class EtaEntry(Value):
    """η of a specimen cracked along the middle of a weld, at every combination of the lists."""

    specimen: FractureSpecimen = Field(description="The specimen's type and size")
    model: Idealisation = Field("plane_strain", description="The finite element idealisation")
    a_over_w: Levels = Field((0.45, 0.5, 0.6, 0.7), description="Crack depths over W")
    material: str | None = Field(None, description="The entry of `materials` that gives E and ν")
    base_yield: Strength | None = Field(
        None, description="The base metal's yield strength, MPa; else that of the material"
    )
    base: MetalChoice | None = Field(None, description=f"In place of base_yield: {_METAL}")
    weld_mismatch: Levels | None = Field(
        None, description="Yield strength of the weld over the base metal's; 1 if left out"
    )
    weld: MetalChoice | None = Field(None, description=f"In place of weld_mismatch: {_METAL}")
    haz_mismatch: Levels | None = Field(
        None, description="Yield strength of the HAZ over its base metal's; 1 if left out"
    )
    haz: MetalChoice | None = Field(None, description=f"In place of haz_mismatch: {_METAL}")
    second_base: MetalChoice | None = Field(
        None, description=f"Another base metal on the weld's other side: {_METAL}"
    )
    second_haz: MetalChoice | None = Field(
        None, description="The HAZ of second_base, if it does not follow from the HAZ's mismatch"
    )
    weld_width: Levels | None = Field(
        None, description="Full widths of the weld, mm; needed unless all is one metal"
    )
    haz_width: float = Field(4.0, ge=0, description="The width of each HAZ, mm")
    hardening: str | None = Field(
        None,
        description="The ramberg_osgood reference entry that gives n and α against yield strength; "
        "else Huh et al. (2008)",
    )
    displacement_over_w: Span = Field(
        (0.01, 0.04), description="The load-line displacements, over W, between which η is fitted"
    )
    accuracy: Accuracy = Field("standard", description="The fineness of the mesh")
    skip_failed: bool = Field(
        False,
        description="Make the table without cases that fail; it then refuses values near them",
    )

    @model_validator(mode="after")
    def _one_way_each(self) -> Self:
        for one, other in (
            ("base", "base_yield"),
            ("weld", "weld_mismatch"),
            ("haz", "haz_mismatch"),
        ):
            if getattr(self, one) is not None and getattr(self, other) is not None:
                raise ValueError(f"give {one} or {other}, not both")
        if self.second_haz is not None and self.second_base is None:
            raise ValueError("second_haz needs second_base")
        has_haz = self.haz or self.second_haz or self.haz_mismatch not in (None, (1,))
        if has_haz and not self.haz_width:
            raise ValueError("haz_width is 0, so the HAZ's metal or mismatch would have no effect")
        has_weld = self.weld or self.second_base or self.weld_mismatch not in (None, (1,))
        if (has_weld or has_haz) and self.weld_width is None:
            raise ValueError("weld_width is needed, since the metals differ")
        return self

    @model_validator(mode="after")
    def _within_limits(self) -> Self:
        for depth in self.a_over_w:
            self.specimen.check_crack(depth)
        if self.specimen.side_grooves and self.model != "3d":
            raise ValueError("side_grooves need model: 3d")
        width = self.specimen.width
        for key, values, (low, high) in (
            ("weld_mismatch", self.weld_mismatch, MISMATCHES),
            ("haz_mismatch", self.haz_mismatch, MISMATCHES),
            ("weld_width", self.weld_width, (0.01 * width, 4 * width)),
            ("haz_width", self.haz_width and (self.haz_width,), (0.002 * width, width)),
            ("displacement_over_w", self.displacement_over_w, (0.001, 0.2)),
        ):
            if values and not low <= min(values) <= max(values) <= high:
                raise ValueError(f"{key} must lie within {low:g}–{high:g}")
        lists = (self.a_over_w, self.weld_mismatch, self.haz_mismatch, self.weld_width)
        if (count := prod(len(values) for values in lists if values)) > MOST_CASES:
            raise ValueError(f"the lists make {count} cases, and the limit is {MOST_CASES}")
        return self
