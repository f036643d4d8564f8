"""The keys and checks that entries for surface and through cracks share."""

from typing import Annotated, Any, Literal

from pydantic import Field, ValidationError

from life.residual import MeasuredStress, ResidualStress, Terada, UniformStress
from life.scatter import Scatter
from weldlife.files.sheets import Dimension, Quantity, SheetSource
from weldlife.stages.growth_laws.source import LawSource
from weldlife.stages.life.assessment import MeasuredLife
from weldlife.stages.life.load import HistoryFile, Load
from weldlife.stages.life.method import LifeMethod
from weldlife.study.study import Study
from weldlife.tables.growth_laws import check_specimens

POSITION = Quantity("position", Dimension.LENGTH, ("x", "z", "distance", "centre", "center"), "mm")
RESIDUAL = Quantity("stress", Dimension.STRESS, ("residual stress", "sigma", "sigma_res"), "MPa")

# A longer history is read once, by its job, and not at every planning.
_READ_EARLY_BYTES = 1 << 20

Positive = Annotated[float, Field(gt=0)]


class MeasuredEntry(ResidualStress):
    """Straight lines between measured points."""

    type: Literal["measured"] = Field(description="Straight lines between points")
    points: tuple[tuple[float, float], ...] | SheetSource = Field(
        description="Pairs of position from the middle of the width (mm) and stress (MPa), "
        "or a file with the columns position and stress"
    )
    symmetric: bool = Field(False, description=MeasuredStress.model_fields["symmetric"].description)

    def profile(self) -> tuple[MeasuredStress, tuple[str, ...]]:
        """The profile, and the reader's warnings."""
        keys, warnings = dict(self), tuple[str, ...]()
        if isinstance(self.points, SheetSource):
            self.points.check_names(POSITION, RESIDUAL)
            sheet = self.points.read().in_order(POSITION, RESIDUAL)
            keys["points"] = list(
                zip(sheet.numbers(POSITION), sheet.numbers(RESIDUAL), strict=True)
            )
            warnings = sheet.warnings
        try:
            return MeasuredStress(**keys), warnings
        except ValidationError as error:
            raise ValueError(error.errors()[0]["msg"].removeprefix("Value error, ")) from None


class CrackMethod(LifeMethod):
    growth_law: str = Field(description="An entry of growth_laws, or a growth law's table.json")
    load: Load = Field(description="The nominal stress")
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

    def shared_keys(
        self, name: str, study: Study, scatter: Scatter | None, relaxes: bool, width: float
    ) -> dict[str, Any]:
        """The keys of a CrackTask, checked. `relaxes` is the residual stress's default."""
        with study.at("life", name, "growth_law"):
            law = LawSource.locate(study, self.growth_law)
        with study.at("life", name, "material"):
            material = study.material(self.material)
        with study.at("life", name, "toughness"):
            if isinstance(self.toughness, str):
                study.entry("toughness", self.toughness)
            elif self.toughness and self.toughness > 600:
                message = f"{self.toughness:g} is read as MPa√m. Is it in N/mm^1.5?"
                study.warn(message, "life", name, "toughness")
        with study.at("life", name, "load"):
            if self.load_is_small:
                self.load.read()
        with study.at("life", name, "scatter", "growth_sd"):
            if scatter and scatter.growth_sd == "fitted":
                check_specimens(law.points(study, self.growth_law))
        with study.at("life", name, "residual_stress"):
            residual = self._residual(name, study, relaxes, material.yield_strength, width)
        doubts = []
        if self.material is None and len(study.entries("materials")) > 1:
            doubts.append(
                "it names none of the study's materials, so it is plain steel with no yield "
                "strength: the net section is not checked and no residual stress is relaxed; "
                "set material"
            )
        return {
            "name": name,
            "doubts": doubts,
            "law": law,
            "load": self.load,
            "material": material,
            "toughness": self.toughness,
            "residual": residual,
            "stress_ranges": self.stress_ranges,
            "measured": self.measured,
            "scatter": scatter,
        }

    @property
    def load_is_small(self) -> bool:
        history = self.load.history
        if not isinstance(history, HistoryFile):
            return True
        return history.file.location().stat().st_size < _READ_EARLY_BYTES

    def seconds(self, scatter: Scatter | None, each: float) -> float:
        """The rough cost, when one random part at constant amplitude takes `each`."""
        classes = 500 if self.load.history else len(self.load.blocks or "1")
        parts = (scatter.samples if scatter else 0) + 30
        return 3 + (1 + len(self.stress_ranges) + len(self.measured)) * parts * each * (
            1 + classes / 15
        )

    def _residual(
        self, name: str, study: Study, relaxes: bool, yield_strength: float | None, width: float
    ) -> ResidualStress | None:
        residual: Any = self.residual_stress
        if residual is None:
            return None
        warnings: tuple[str, ...] = ()
        if isinstance(residual, MeasuredEntry):
            residual, warnings = residual.profile()
        greatest = residual.greatest(width)
        if greatest > (1.3 * yield_strength if yield_strength else 2000):
            warnings += (
                f"it reaches {greatest:g} MPa, which the metal cannot hold. Is it in MPa?",
            )
        if residual.relaxation == "yield" and not yield_strength:
            raise ValueError("relaxation: yield needs a material with a yield_strength")
        if residual.relaxation is None:
            if relaxes and not yield_strength:
                warnings += ("it is not relaxed, since the material has no yield_strength",)
            relaxation = "yield" if relaxes and yield_strength else "none"
            residual = residual.model_copy(update={"relaxation": relaxation})
        for warning in warnings:
            study.warn(warning, "life", name, "residual_stress")
        return residual
