"""The straight, elastic part of a test record."""

from dataclasses import dataclass

import numpy as np

from fitting.values import Flags, Floats

FEWEST_POINTS = 3


@dataclass(frozen=True)
class ElasticLine:
    """deformation = offset + compliance × load, fitted between two loads."""

    compliance: float
    offset: float
    load_range: tuple[float, float]

    def plastic(self, deformation: Floats, load: Floats) -> Floats:
        return deformation - self.offset - self.compliance * load


def is_advancing(deformation: Floats) -> Flags:
    """False in unloadings, reloadings and pauses, which fall behind the greatest value so far."""
    return deformation >= np.maximum.accumulate(deformation)


def line_between(deformation: Floats, load: Floats, low: float, high: float) -> ElasticLine | None:
    """The line through the first rise from one load to another, if it has enough points."""
    end = np.argmax(load > high) if load.max() > high else load.size
    inside = np.flatnonzero(load[:end] >= low)
    if np.unique(load[inside]).size < FEWEST_POINTS:
        return None
    compliance, offset = np.polyfit(load[inside], deformation[inside], 1)
    return ElasticLine(float(compliance), float(offset), (low, high)) if compliance > 0 else None


def stiffest_line(deformation: Floats, load: Floats, yield_load: float) -> ElasticLine:
    """The stiffest line over 30 % of the yield load, starting from 10 to 50 % of it.

    Slack softens the start of a record and yielding its end, so the stiffest part has least of
    either. A window this wide keeps noise from making the choice.
    """
    lines = [
        line_between(deformation, load, start * yield_load, (start + 0.3) * yield_load)
        for start in np.linspace(0.1, 0.5, 9).tolist()
    ]
    found = [line for line in lines if line and line.load_range[0] >= load[0] - 0.1 * yield_load]
    if not found:
        raise ValueError(
            f"the record has no rising, straight start of {FEWEST_POINTS} points or more; check "
            "`columns`, or give elastic_range"
        )
    return min(found, key=lambda line: line.compliance)


def bend(line: ElasticLine, deformation: Floats, load: Floats) -> float:
    """How much the compliance differs between the two halves of the line's range."""
    low, high = line.load_range
    lower = line_between(deformation, load, low, (low + high) / 2)
    upper = line_between(deformation, load, (low + high) / 2, high)
    return abs(upper.compliance - lower.compliance) / line.compliance if lower and upper else 0.0


def given_line(deformation: Floats, load: Floats, load_range: tuple[float, float]) -> ElasticLine:
    line = line_between(deformation, load, *load_range)
    if line is None:
        raise ValueError(
            f"elastic_range {load_range[0]:g}–{load_range[1]:g} holds fewer than {FEWEST_POINTS} "
            f"rising points of a record that reaches {load.max():g}"
        )
    return line
