"""The rows of a test's history, and its summary."""

from collections.abc import Iterator
from typing import Any

from fitting.values import Floats
from weldlife.stages.toughness.tabulate import AssessedTest


def history_rows(test: AssessedTest) -> Iterator[dict[str, float]]:
    columns = _history(test)
    for values in zip(*columns.values(), strict=True):
        yield dict(zip(columns, values, strict=True))


def summary(test: AssessedTest, compliance_ratio: float, warnings: list[str]) -> dict[str, Any]:
    return {
        # These come first, and stay empty where the standard has no η.
        **dict.fromkeys(("k_j", "j", "k_j_standard", "j_standard")),
        **{name: values[-1] for name, values in _history(test).items()},
        "eta": test.eta,
        "eta_standard": test.standard_eta,
        "gauge": test.gauge,
        "a_over_w": test.tested.a_over_w,
        "k_j_limit": test.capacity,
        "compliance": test.record.line.compliance,
        "compliance_ratio": compliance_ratio,
        "warnings": warnings,
    }


def _history(test: AssessedTest) -> dict[str, Floats]:
    columns = {
        "displacement": test.record.displacement,
        "force": test.record.force,
        "plastic_area": test.record.plastic_area,
        "j_elastic": test.elastic_j,
        "j": test.j(test.eta),
        "k_j": test.k_j(test.eta),
    }
    if test.standard_eta:
        columns["j_standard"] = test.j(test.standard_eta)
        columns["k_j_standard"] = test.k_j(test.standard_eta)
    return columns
