"""The three kinds of `ramberg_osgood` entry, and the ways to name a metal."""

from math import pi
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Discriminator, Field, Tag, model_validator

from fitting.ramberg_osgood.law import LARGEST_EXPONENT, RambergOsgood
from fitting.values import Value
from weldlife.files.sheets import Dimension, Quantity, SheetSource


def _quantity(name: str, headers: str, dimension: Dimension, *others: Dimension) -> Quantity:
    return Quantity(name, dimension, headers.split("|"), other_dimensions=others)


# The keys of `columns` and `units`, with the headers that testing machines use, best first.
# The unit outranks the header: machines head a length 'strain', and a percentage 'elongation'.
FORCE = _quantity(
    "force",
    "load|standard force|axial force|Standardkraft|Kraft|force standard|charge|effort|하중",
    Dimension.FORCE,
    Dimension.STRESS,
)
STRESS = _quantity(
    "stress",
    "engineering stress|tensile stress|axial stress|nominal stress|sigma|σ|Spannung|"
    "contrainte|contrainte de traction|응력",
    Dimension.STRESS,
    Dimension.FORCE,
)
STRAIN = _quantity(
    "strain",
    "engineering strain|tensile strain|axial strain|nominal strain|eps|ε|Dehnung|"
    "déformation de traction|변형률",
    Dimension.STRAIN,
    Dimension.LENGTH,
)
# A machine often exports several: the extensometer's comes before the crosshead's. Déformation
# is here since, without its accent, it also heads a length that may be the crosshead's.
EXTENSION = _quantity(
    "extension",
    "extensometer|extensometer elongation|extensomètre|신율계|standard travel|Standardweg|"
    "course standard|elongation|extension|Verlängerung|déformation|allongement|displacement|"
    "déplacement|crosshead separation|crosshead|traverse|stroke|course|position|Weg|변위",
    Dimension.LENGTH,
    Dimension.STRAIN,
)
TRUE_STRESS = _quantity(
    "stress", "true stress|wahre Spannung|contrainte vraie|진응력|stress", Dimension.STRESS
)
TRUE_STRAIN = _quantity(
    "strain", "true strain|wahre Dehnung|déformation vraie|진변형률|strain", Dimension.STRAIN
)
AREA = _quantity(
    "area",
    "cross-section|cross-sectional area|S0|Querschnitt|section|section initiale|단면적",
    Dimension.AREA,
)
GAUGE_LENGTH = _quantity(
    "gauge_length",
    "gage length, standard travel|gauge length, standard travel|L0 - course standard|"
    "gage length|L0|Messlänge|longueur initiale|표점거리",
    Dimension.LENGTH,
)
QUANTITIES = (FORCE, STRESS, STRAIN, EXTENSION, AREA, GAUGE_LENGTH)


def _rising(pair: tuple[float, float]) -> tuple[float, float]:
    if not 0 <= pair[0] < pair[1]:
        raise ValueError("should be [from, to], rising from zero or more")
    return pair


def _fractions(pair: tuple[float, float]) -> tuple[float, float]:
    if pair[1] > 1:
        raise ValueError("strains are fractions: write 5 % as 0.05")
    return pair


def _in_mpa(strength: float) -> float:
    if not 10 <= strength <= 5000:
        raise ValueError(f"{strength:g} is outside 10–5000; strengths are in MPa")
    return strength


Span = Annotated[tuple[float, float], AfterValidator(_rising)]
StrainSpan = Annotated[Span, AfterValidator(_fractions)]
Strength = Annotated[float, AfterValidator(_in_mpa)]
Modulus = Annotated[float, Field(ge=3e3, le=7e5)]


class MetalConstants(Value):
    """ε/ε0 = σ/σ0 + α (σ/σ0)ⁿ on true stress and strain, with ε0 = σ0/E."""

    yield_strength: Strength = Field(description="σ0, MPa")
    alpha: float = Field(gt=0, le=100, description="α")
    n: float = Field(ge=1.5, le=LARGEST_EXPONENT, description="The exponent n, such as 5; not 1/n")

    def law(self, youngs_modulus: float) -> RambergOsgood:
        return RambergOsgood(youngs_modulus=youngs_modulus, **self.model_dump())


# A yield strength alone, given constants, or the name of a `ramberg_osgood` entry.
MetalChoice = Strength | MetalConstants | str


class TensileEntry(SheetSource):
    """A tensile test: force or stress, with extension or strain."""

    area: float | None = Field(
        None, gt=0, description="The original cross-section, mm²; else from the file's preamble"
    )
    diameter: float | None = Field(None, gt=0, description="In place of area, for a round bar, mm")
    gauge_length: float | None = Field(
        None, gt=0, description="For an extension, mm; else from the file's preamble"
    )
    measure: Literal["engineering", "true"] = Field(
        "engineering", description="Which stress and strain the file holds"
    )
    youngs_modulus: Modulus | None = Field(
        None,
        description="E in MPa, to replace the measured one when the extension is the crosshead's",
    )
    elastic_range: Span | None = Field(
        None, description="The stresses between which E is fitted, MPa; else the stiffest part"
    )
    fit_range: StrainSpan = Field(
        (0.0, 1.0),
        description="The true strains to fit; at most from yield, or a plateau's end, to necking",
    )

    @model_validator(mode="before")
    @classmethod
    def _true_is_a_word(cls, given: Any) -> Any:
        is_true = isinstance(given, dict) and given.get("measure") is True
        return {**given, "measure": "true"} if is_true else given

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self.check_names(*QUANTITIES)
        if self.area and self.diameter:
            raise ValueError("give area or diameter, not both")
        return self

    @property
    def stated_area(self) -> float | None:
        return pi * self.diameter**2 / 4 if self.diameter else self.area


class ReferenceEntry(Value):
    """n and α against yield strength, from a reference curve shifted along the stress axis."""

    reference: MetalConstants | str = Field(
        description="The curve's constants, or the name of a tensile test in this section"
    )
    youngs_modulus: Modulus = Field(200000.0, description="E of a curve given by constants, MPa")
    yields: tuple[Strength, ...] = Field(
        (200, 300, 400, 500, 600, 700, 800),
        max_length=100,
        description="The yield strengths to shift to, MPa",
    )
    fit_range: StrainSpan = Field(
        (0.0, 0.15),
        description="The true strains to fit, within those beyond the reference's yield",
    )

    @model_validator(mode="after")
    def _enough_yields(self) -> Self:
        if len(set(self.yields)) < 3:
            raise ValueError("yields needs at least 3 different values")
        return self


class Hardness(Value):
    base: float = Field(ge=20, le=1000, description="The base metal's Vickers hardness, HV")
    haz: float = Field(ge=20, le=1000, description="The HAZ's Vickers hardness, HV")

    @property
    def ratio(self) -> float:
        return self.haz / self.base


class HazEntry(Value):
    """A heat-affected zone whose yield strength is the base metal's times their hardness ratio."""

    base: MetalChoice = Field(
        description="The base metal: a yield strength in MPa, constants, or a test's name"
    )
    hardness: Hardness = Field(description="Vickers hardness of both")
    hardening: str | None = Field(
        None,
        description="The reference entry that gives n and α against yield; else Huh et al. (2008)",
    )
    youngs_modulus: Modulus = Field(200000.0, description="E of a base given by constants, MPa")


def _kind(given: Any) -> str:
    keys = given if isinstance(given, dict) else getattr(type(given), "model_fields", ())
    if "reference" in keys or "yields" in keys:
        return "reference curve"
    return "heat-affected zone" if "hardness" in keys or "base" in keys else "tensile test"


RambergOsgoodEntry = Annotated[
    Annotated[TensileEntry, Tag("tensile test")]
    | Annotated[ReferenceEntry, Tag("reference curve")]
    | Annotated[HazEntry, Tag("heat-affected zone")],
    Discriminator(_kind),
]
