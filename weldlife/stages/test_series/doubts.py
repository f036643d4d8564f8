"""The warnings of a test series."""

from collections.abc import Iterator, Sequence

import numpy as np

from fitting.values import Flags, Floats

FEW_FAILURES = 6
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


def of_failures(count: int) -> Iterator[str]:
    if count < FEW_FAILURES:
        yield f"{count} failures are too few to know the scatter well"
