"""The warnings of a tensile test, of its law, and of a metal that is taken from a trend."""

from collections.abc import Iterator, Sequence

from fitting.ramberg_osgood.trend import HardeningTrend
from fitting.records.tensile import TensileTest

LARGE_BEND = 0.05
STEEL_MODULI = (1.7e5, 2.3e5)
LARGE_STRESS_ERROR = 0.05
USUAL_HARDNESS_RATIO = (0.6, 1.6)


def unused_size(file: str, key: str, header: str) -> str:
    return (
        f"{file}: {header!r} is taken as the machine worked it out, so the study's {key} is not "
        "used. If the machine had another, the law is wrong; export force and extension, and name "
        "them under `columns`."
    )


def of_test(test: TensileTest) -> Iterator[str]:
    if test.elastic_bend > LARGE_BEND:
        low, high = test.line.load_range
        yield (
            f"The elastic part is not straight: its slope changes by {test.elastic_bend:.0%} "
            f"within {low:.0f}–{high:.0f} MPa. See elastic_range."
        )
    if test.strain_is_lost:
        yield (
            f"Strain ends at {test.strain[-1]:.2%}, before the greatest force, as when an "
            "extensometer is removed. The tensile strength uses the whole record; α and n use "
            "only that part."
        )
    if test.ends_while_hardening:
        yield (
            f"The metal is still hardening where the record ends, at {test.strain[-1]:.2%} and "
            f"{test.greatest_stress:.0f} MPa. Unless it broke there, its tensile strength and "
            "uniform strain are greater, so neither is given. α and n hold only up to that strain."
        )
    elif not test.force_has_fallen:
        yield "The force has not fallen by the end, so the tensile strength may be low."
    if test.modulus_is_measured and not STEEL_MODULI[0] < test.youngs_modulus < STEEL_MODULI[1]:
        yield (
            f"E is {test.youngs_modulus:.0f} MPa, unlike a steel's. If that is wrong for this "
            "metal, check the area and gauge length; if the extension is the crosshead's, give "
            "youngs_modulus."
        )


def of_stress_error(error: float) -> Iterator[str]:
    if error > LARGE_STRESS_ERROR:
        yield (
            f"The law misses the test's stress by up to {error:.1%}. Narrow fit_range to the "
            "strains that matter."
        )


def of_extrapolation(trend: HardeningTrend, yields: Sequence[float]) -> Iterator[str]:
    if outside := sorted({round(strength) for strength in trend.outside(yields)}):
        low, high = trend.yield_range
        yield (
            f"α and n at {', '.join(map(str, outside))} MPa are extrapolated from a trend over "
            f"{low:g}–{high:g} MPa. Give the metal's constants, or a wider reference curve."
        )


def of_hardness_ratio(ratio: float) -> Iterator[str]:
    if not USUAL_HARDNESS_RATIO[0] <= ratio <= USUAL_HARDNESS_RATIO[1]:
        yield (
            f"The hardness ratio is {ratio:.2f}. Yield strength is taken as proportional to "
            "hardness, which is rough when the structure changes this much."
        )
