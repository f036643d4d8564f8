"""A `toughness` entry as the study file gives it."""

from typing import Self

from pydantic import Field, model_validator

from fem.plastic.specimens import FractureSpecimen, Gauge
from weldlife.files.sheets import Dimension, Quantity, SheetSource
from weldlife.stages.ramberg_osgood.entry import FORCE as TENSILE_FORCE
from weldlife.stages.ramberg_osgood.entry import Span, Strength

FORCE = Quantity("force", Dimension.FORCE, TENSILE_FORCE.aliases)
GAUGE_HEADERS = {
    "load_line": ("load-line displacement", "LLD", "load line", "deflection", "flèche"),
    "mouth": ("CMOD", "crack mouth opening displacement", "mouth opening"),
}
_EITHER = ("COD", "clip gauge", "clip gage", "displacement", "Weg", "déplacement", "변위")


class ToughnessEntry(SheetSource):
    """A fracture test's force against displacement, for a crack that does not grow."""

    eta: str = Field(description="An `eta` entry, a shipped table, or the path of a table.json")
    specimen: FractureSpecimen = Field(description="The tested specimen's type and size")
    crack: float = Field(gt=0, description="a, mm; from the load line in a C(T)")
    gauge: Gauge = Field(description="Which displacement the record holds")
    weld_mismatch: float | None = Field(
        None, gt=0, description="Weld over base yield strength, if the table varies it"
    )
    haz_mismatch: float | None = Field(
        None, gt=0, description="HAZ over base yield strength, if the table varies it"
    )
    weld_width: float | None = Field(None, gt=0, description="mm, if the table varies it")
    material: str | None = Field(
        None, description="The entry of `materials` that gives E and ν; else the table's"
    )
    base_yield: Strength | None = Field(
        None, description="MPa, for the size limit; else the material's, or the table's"
    )
    elastic_range: Span | None = Field(
        None, description="The forces between which compliance is fitted, N; else the stiffest part"
    )
    at_displacement: float | None = Field(
        None, gt=0, description="Where to assess the record, mm; else at its greatest force"
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self.check_names(FORCE, self.displacement_column)
        self.specimen.check_crack(self.a_over_w)
        return self

    @property
    def a_over_w(self) -> float:
        return self.crack / self.specimen.width

    @property
    def displacement_column(self) -> Quantity:
        return Quantity("displacement", Dimension.LENGTH, GAUGE_HEADERS[self.gauge] + _EITHER)
