"""The warnings of a test series."""

from collections.abc import Iterator, Sequence

import numpy as np

from fitting.values import Flags, Floats

FEW_FAILURES = 6
LARGE_STRENGTH_CHANGE, LARGE_SLOPE_CHANGE = 0.05, 0.1
_LEAST_USUAL_RANGE, _GREATEST_USUAL_RANGE = 5, 3000  # MPa
_LEAST_USUAL_LIFE = 1000


def stress_as_range(file: str) -> str:
    return (
        f"{file}: the stress is read as a range; head it stress_range or stress_amplitude to be "
        "sure"
    )


def of_unused_columns(file: str, headings: Sequence[str]) -> Iterator[str]:
    if headings:
        yield (
            f"{file}: {', '.join(map(repr, headings[:6]))} is not used; if it marks run-outs or "
            "gives Kf, name it under columns"
        )


def no_outcomes(header: str, fault: str) -> str:
    return (
        f"{header!r} is not used, as it does not read as outcomes. If it marks run-outs, they now "
        f"count as failures, which distorts the curve. The fault is in {fault}"
    )


def empty_as_run_out(file: str, header: str, rows: Sequence[int]) -> str:
    return (
        f"{file}: {header!r} is empty in {len(rows)} row(s), from row {rows[0]}, which count as "
        "run-outs. If those specimens failed, the curve is too high; write yes or no in every row"
    )


def of_results(stress_ranges: Floats, cycles: Floats, run_outs: Flags) -> Iterator[str]:
    if not _LEAST_USUAL_RANGE < (typical := np.median(stress_ranges)) < _GREATEST_USUAL_RANGE:
        yield f"the median stress range is {typical:g} MPa; if it is not, set units"
    if (typical := np.median(cycles)) < _LEAST_USUAL_LIFE:
        yield f"the median life is {typical:g} cycles; if it is not, set units"
    if (repeated := np.sum((cycles == cycles.max()) & ~run_outs)) > 1:
        yield (
            f"{repeated} failures share the longest life; if they are run-outs, mark them in a "
            "run_out column"
        )


def of_knee(
    stress_ranges: Floats, cycles: Floats, run_outs: Flags, slope: float | None
) -> Iterator[str]:
    """Of tests near a fatigue limit that bend the line through the others."""
    from fitting.sn import fit_sn_curve, past_the_knee

    kept = ~past_the_knee(stress_ranges, cycles, run_outs)
    whole = fit_sn_curve(stress_ranges, cycles, run_outs, slope)
    try:
        rest = fit_sn_curve(stress_ranges[kept], cycles[kept], run_outs[kept], slope)
    except ValueError:
        return  # The others give no curve to compare with.
    is_stronger = whole.stress_range > (1 + LARGE_STRENGTH_CHANGE) * rest.stress_range
    is_flatter = whole.slope > (1 + LARGE_SLOPE_CHANGE) * rest.slope
    if is_stronger or is_flatter:
        yield (
            f"{np.sum(~kept)} test(s) at up to {stress_ranges[~kept].max():g} MPa may lie past the "
            f"curve's knee. They move the nominal curve from {rest.stress_range:.1f} MPa and a "
            f"slope of {rest.slope:.2f} to {whole.stress_range:.1f} MPa and {whole.slope:.2f}; "
            "for finite lives, delete their rows"
        )


def of_failures(count: int) -> Iterator[str]:
    if count < FEW_FAILURES:
        yield f"{count} failures are too few to know the scatter well"
