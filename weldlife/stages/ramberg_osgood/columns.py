"""The headers by which testing machines name a tensile test's columns, best first."""

from weldlife.files.sheets import Dimension, Quantity


def _quantity(name: str, dimension: Dimension, headers: str) -> Quantity:
    return Quantity(name, dimension, headers.split("|"))


FORCE = _quantity(
    "force", Dimension.FORCE, "load|standard force|axial force|Standardkraft|Kraft|하중"
)
STRESS = _quantity(
    "stress",
    Dimension.STRESS,
    "engineering stress|tensile stress|axial stress|nominal stress|sigma|σ|Spannung|응력",
)
STRAIN = _quantity(
    "strain",
    Dimension.STRAIN,
    "engineering strain|tensile strain|axial strain|nominal strain|eps|ε|Dehnung|변형률",
)
# A machine often exports several: the extensometer's comes before the crosshead's.
EXTENSION = _quantity(
    "extension",
    Dimension.LENGTH,
    "extensometer|extensometer elongation|standard travel|Standardweg|elongation|extension|"
    "Verlängerung|displacement|crosshead separation|crosshead|stroke|position|Weg|변위",
)
TRUE_STRESS = _quantity("stress", Dimension.STRESS, "true stress|stress")
TRUE_STRAIN = _quantity("strain", Dimension.STRAIN, "true strain|strain")
AREA = _quantity("area", Dimension.AREA, "cross-section|cross-sectional area|S0|Querschnitt")
GAUGE_LENGTH = _quantity(
    "gauge_length",
    Dimension.LENGTH,
    "gage length, standard travel|gauge length, standard travel|gage length|L0|Messlänge",
)
QUANTITIES = (FORCE, STRESS, STRAIN, EXTENSION, AREA, GAUGE_LENGTH)
