"""The warnings of a life by effective notch stress."""

from collections.abc import Iterator, Mapping

from life.notch.notch_stress import LEAST_FACTOR, PARENT_SLOPE, THINNEST_PLATE

THIN_PLATE = f"the 1 mm reference radius is not meant for plates under {THINNEST_PLATE:g} mm"
PARENT_AS_STEEL = "the parent metal is checked as steel, on FAT 160; set parent_fat"
STATE_DAMAGE_SUM = "Set damage_sum to your code's value, commonly 0.5 for an IIW design"


def other_toe(fat: float, toe: str) -> str:
    return f"FAT {fat:g} is used with {toe}, not the 1 mm reference"


def parent_governs(parent_fat: float) -> str:
    return (
        f"the parent metal (FAT {parent_fat:g}, m = {PARENT_SLOPE:g}, on the nominal stress) is "
        "weaker than the toe in some cycles, and gives their life"
    )


def of_peaks(peaks: Mapping[str, float | None]) -> Iterator[str]:
    for load, peak in peaks.items():
        if peak and peak < LEAST_FACTOR:
            yield (
                f"the peak factor of {peak:.2f} in {load} is raised to {LEAST_FACTOR}, as the "
                "curve does not hold for milder notches; the floor is on nominal, not structural, "
                "stress"
            )
