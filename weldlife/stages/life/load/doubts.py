"""The warnings of a load."""

from collections.abc import Iterator, Sequence

from life.limits import ORDINARY_YIELD
from life.loads.spectrum import Spectrum
from weldlife.study.unit_slips import MODULUS

CYCLES_CANCEL = (
    "the history is counted on membrane plus bending stress, and some of its cycles cancel there. "
    "They still load a deep crack and the other face, so the life may be too long; assess the "
    "membrane stress alone and that face too"
)
LEAST_USUAL_RANGE, GREATEST_USUAL_RANGE = 2, 3000  # MPa


def of_unused_columns(file: str, headings: Sequence[str]) -> Iterator[str]:
    if headings:
        yield f"{file}: {', '.join(map(repr, headings[:5]))} was read as neither stress nor bending"


def of_modulus(file: str, modulus: float) -> Iterator[str]:
    """`modulus` is the stress for a strain of 1."""
    if MODULUS.doubt(modulus):
        yield (
            f"{file}: scale is the stress in MPa for one unit of the strain as it is written, so "
            f"it means E = {modulus:.3g} MPa. For steel in µm/m it is about 0.2"
        )


def of_yielding(greatest_stress: float, yield_strength: float | None) -> str | None:
    if greatest_stress <= (yield_strength or ORDINARY_YIELD):
        return None
    if yield_strength:
        above, remedy = f"the yield strength of {yield_strength:g} MPa", "check the load"
    else:
        above = f"the {ORDINARY_YIELD:g} MPa at which an ordinary steel yields"
        remedy = "give the material its yield_strength"
    return (
        f"the nominal stress reaches {greatest_stress:.4g} MPa, above {above}. The method is "
        f"elastic, so the life may be far too long; {remedy}"
    )


def of_spectrum(spectrum: Spectrum, is_history: bool) -> Iterator[str]:
    largest = max(spectrum.ranges.max(), spectrum.membrane.ranges.max())
    if spectrum.cycles == 0:
        yield "the history is flat, so it has no cycles; check its column"
    elif not LEAST_USUAL_RANGE < largest < GREATEST_USUAL_RANGE:
        remedy = "give the history its scale or units" if is_history else "give it in MPa"
        yield f"the largest stress range is {largest:g} MPa; if it is not, {remedy}"
    if is_history and 0 < spectrum.cycles <= 1:
        yield f"the history holds only {spectrum.cycles:g} cycle"
