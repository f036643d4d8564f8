"""The rows of an η entry's CSV files."""

from collections.abc import Iterator
from typing import Any

from fitting.eta import VARIABLES
from weldlife.stages.eta.tabulate import ResultsByPlace
from weldlife.tables.eta import COLUMNS, EtaTable


def point_rows(table: EtaTable, solved: ResultsByPlace) -> Iterator[dict[str, Any]]:
    for point in table.points:
        result = solved[point.place]
        row = point.model_dump() | {
            "j_error": result.j_error["load_line"],
            "j_error_mouth": result.j_error["mouth"],
            "plastic_share": result.plastic_share,
            "domain_spread": result.domain_spread,
            "elastic_k_ratio": result.elastic_k_ratio,
            "unknowns": result.unknowns,
        }
        for gauge, column in COLUMNS.items():
            row[f"{column}_fit"] = table.fitted(point.place, gauge)
            row[f"{column}_standard"] = table.inputs.specimen.standard_eta(point.a_over_w, gauge)
        yield row


def curve_rows(solved: ResultsByPlace) -> Iterator[dict[str, float]]:
    for place, result in solved.items():
        for step in result.steps:
            yield place._asdict() | step.model_dump()


def coefficient_rows(table: EtaTable) -> Iterator[dict[str, Any]]:
    names = [f"degree_{name}" for name in VARIABLES]
    for gauge, fit in table.coefficients.items():
        for degrees, coefficient in zip(fit.degrees, fit.coefficients, strict=True):
            term = dict(zip(names, degrees, strict=True))
            yield {"gauge": gauge, **term, "coefficient": coefficient}
