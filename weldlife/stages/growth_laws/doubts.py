"""The warnings of a growth law, and of the tests that it is fitted to."""

from collections.abc import Iterator, Sequence

from fitting.growth import PER_MPA_ROOT_METRE, GrowthLaw, IntensityUnit
from fitting.growth_fit import FEW_SPECIMENS, FittedLaw, LawFit, Rates, Undetermined
from weldlife.study.unit_slips import THRESHOLD, TOUGHNESS, Usual

USUAL_RATE_FACTOR = (0.8, 1.25)
USUAL_K: dict[tuple[str, IntensityUnit], Usual] = {
    ("threshold", "MPa_m"): THRESHOLD,
    ("threshold", "N_mm"): Usual("N/mm^1.5", 20, "MPa√m"),
    ("critical", "MPa_m"): TOUGHNESS,
    ("critical", "N_mm"): Usual("N/mm^1.5", 250, "MPa√m"),
}
CAUSES: dict[Undetermined, str] = {
    "unbounded": "the data do not bound it; give its value, or add tests",
    "large_error": "its standard error is {error:.2g}; give its value, or add tests",
    "one_ratio": "the data have one stress ratio, so it is held at 0",
    "one_stage": "the data show no steeper stage, so one line was fitted",
    "few_slow_rates": "it needs five rates spread from 1e-7 to 1e-6 mm/cycle, so the law has none",
}


def of_units(law: GrowthLaw) -> Iterator[str]:
    """Of the law's threshold, its rate, and its rate at the ends of a surface crack."""
    yield from of_given_k(law, "threshold")
    for unlikely in dict.fromkeys((law.unlikely_rate(), law.along_surface().unlikely_rate())):
        if unlikely:
            yield (
                f"the law gives {unlikely.rate:.2g} mm/cycle at ΔK = {unlikely.k_range:.3g} MPa√m, "
                f"far from any structural metal; check units ({law.units}) and k_units "
                f"({law.k_units})"
            )


def of_given_k(law: GrowthLaw | LawFit, key: str) -> Iterator[str]:
    """Of a constant that is in `k_units`, if the law has it."""
    value = getattr(law, key, None)
    if isinstance(value, float) and (doubt := USUAL_K[key, law.k_units].doubt(value)):
        other = "N_mm" if law.k_units == "MPa_m" else "MPa_m"
        converted = value * PER_MPA_ROOT_METRE[law.k_units] / PER_MPA_ROOT_METRE[other]
        yield (
            f"{key} {doubt} If so, write {key}: {converted:.4g}. Change k_units only if all of "
            "the law's constants are in that unit"
        )


def of_unusable_rows(file_name: str, rows: Sequence[int]) -> Iterator[str]:
    if rows:
        yield (
            f"{file_name}: {len(rows)} row(s) without a ΔK and a rate above zero were left out, "
            f"the first at row {rows[0]}"
        )


def unused_readings(file: str) -> str:
    return (
        f"{file} has its own ΔK and rates, so `specimen`, the load and `reduction` are not used. "
        "To work them out from its crack sizes instead, delete its column of rates"
    )


def overruled_ratio(file: str, in_preamble: float, in_study: float) -> str:
    return (
        f"{file} is read at R = {in_study:g}, as the study says, though its preamble gives "
        f"{in_preamble:g}. If the preamble is right, the rates are credited to the wrong mean "
        "stress, in the law and in its lives; correct or remove `ratio`"
    )


def of_negative_ratio(file_name: str, least_ratio: float) -> Iterator[str]:
    """For a record that does not say what its ranges mean below R = 0."""
    if least_ratio < 0:
        yield (
            f"{file_name}: ΔK is taken as the whole range, Kmax − Kmin. ASTM E647 reports Kmax "
            f"alone where R < 0. If this file does, ΔK at R = {least_ratio:g} is "
            f"{1 - least_ratio:.3g} times what was read, and the fit is wrong. Say which with "
            "negative_ratio_range: tensile_part or whole"
        )


def why_undetermined(fit: FittedLaw) -> dict[str, str]:
    """For each constant that the data cannot give, the cause and what was done about it."""
    return {
        name: CAUSES[cause].format(error=fit.standard_errors.get(name))
        for name, cause in fit.undetermined.items()
    }


def of_fit(fit: FittedLaw, rates: Rates) -> Iterator[str]:
    for name, cause in why_undetermined(fit).items():
        yield f"the data cannot determine {name}: {cause}"
    yield from of_units(fit.law)
    if rates.specimen_count < FEW_SPECIMENS:
        yield (
            f"with {rates.specimen_count} specimen(s), the standard errors leave out the scatter "
            "between specimens, which is usually the greater part"
        )
    if rates.has_several_ratios and not fit.law.feels_ratio:
        yield "the data have several stress ratios and the law ignores them; see closure"
    if not USUAL_RATE_FACTOR[0] < fit.rate_factor < USUAL_RATE_FACTOR[1]:
        yield (
            f"the rates were scaled by {fit.rate_factor:.2f} to match the specimens' lives, so "
            "the form suits the slowest growth poorly; try another, or match_lives: false"
        )
    if below := fit.count_below_threshold(rates):
        yield f"{below} point(s) grew below the law's threshold"
