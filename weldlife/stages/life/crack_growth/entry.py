"""The keys that entries for surface and through cracks share."""

from typing import Annotated, Literal

from pydantic import Field

from fitting.values import Value
from life.loads.residual import MeasuredStress, ResidualStress, Terada, UniformStress
from weldlife.files.sheets import SheetSource
from weldlife.stages.life.load.entry import Loading

Positive = Annotated[float, Field(gt=0)]


class MeasuredEntry(ResidualStress):
    """Straight lines between measured points."""

    type: Literal["measured"] = Field(description="Straight lines between points")
    points: tuple[tuple[float, float], ...] | SheetSource = Field(
        description="Pairs of position from the middle of the width (mm) and stress (MPa), "
        "or a file with the columns position and stress"
    )
    symmetric: bool = Field(False, description=MeasuredStress.model_fields["symmetric"].description)


class MeasuredLife(Value):
    """A test result, to set beside the prediction."""

    stress_range: float = Field(gt=0, description="The load's greatest range in the test, MPa")
    cycles: float = Field(gt=0, description="The life from the entry's initial cracks")


class CrackGrowthEntry(Value):
    growth_law: str = Field(description="An entry of growth_laws, or a growth law's table.json")
    load: Loading = Field(description="The nominal stress")
    material: str | None = Field(
        None,
        description="An entry of materials, whose yield strength limits the net section; "
        "the study's only material if left out",
    )
    toughness: Positive | str | None = Field(
        None, description="The K at fracture in MPa√m, or an entry of toughness"
    )
    residual_stress: (
        Annotated[Terada | UniformStress | MeasuredEntry, Field(discriminator="type")] | None
    ) = Field(None, description="The profile across the width")
    stress_ranges: tuple[Positive, ...] = Field(
        (),
        max_length=100,
        description="For an S-N curve: the load is scaled until its greatest range is each, MPa",
    )
    measured: tuple[MeasuredLife, ...] = Field(
        (), max_length=100, description="Test results, each set beside the life at its range"
    )
