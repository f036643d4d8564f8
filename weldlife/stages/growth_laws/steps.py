"""The steps that read growth rates, fit a law to them, and write a law's table."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from fitting.growth import AnyGrowthLaw, GrowthLaw
from fitting.growth_fit import FEW_SPECIMENS, FittedLaw, Rates
from weldlife.engine.tasks import Task
from weldlife.files.results import read_json, write_csv, write_json
from weldlife.stages.growth_laws import files
from weldlife.stages.growth_laws.entry import FromTests
from weldlife.tables.growth_laws import GrowthTable, PointRow, as_rates, is_pooled
from weldlife.tables.storage import write_table


class TabulateLaw(Task):
    """The table of a law that is given by its constants."""

    name: str
    law: AnyGrowthLaw

    def run(self, out: Path) -> None:
        files.POINTS.path(out, self.name).unlink(missing_ok=True)  # if it was fitted before
        table = GrowthTable(
            form=self.law.type,
            equation=self.law.equation,
            coefficients=self.law,
            valid_range={},
            fit_error={},
            inputs=self.law.model_dump(mode="json"),
        )
        _write_law(out, self.name, table)


class ReadRates(Task):
    """Growth rates against ΔK, from an entry's test records."""

    name: str
    entry: FromTests

    def run(self, out: Path) -> None:
        points, warnings = read_points(self.entry)
        header = ("specimen", "k_range", "ratio", "rate", "cycles")
        rows = (dict(zip(header, point, strict=True)) for point in points)
        write_csv(files.POINTS.path(out, self.name), rows)
        write_json(files.RATES.path(out, self.name), {"points": points, "warnings": warnings})


class FitLaw(Task):
    name: str
    entry: FromTests

    def run(self, out: Path) -> None:
        rates = read_json(files.RATES.path(out, self.name))
        _write_law(out, self.name, fitted_table(self.entry, rates["points"], rates["warnings"]))


def _write_law(out: Path, name: str, table: GrowthTable) -> None:
    write_csv(files.COEFFICIENTS.path(out, name), coefficient_rows(table))
    write_table(files.TABLE.path(out, name), table)


def read_points(entry: FromTests) -> tuple[list[PointRow], list[str]]:
    points: list[PointRow] = []
    warnings = []
    for number, record in enumerate(entry.data, 1):
        read = record.points()
        prefix = f"{number}: " if len(entry.data) > 1 else ""
        points += [(prefix + row[0], *row[1:]) for row in read.rows]
        warnings += read.warnings
    if not points:
        raise ValueError("the data hold no growth rate above zero")
    return points, warnings


def fitted_table(entry: FromTests, points: list[PointRow], warnings: list[str]) -> GrowthTable:
    rates = as_rates(points)
    fit = entry.fit(rates)
    misfit = fit.misfit(rates)
    doubts = [f"the data cannot determine {name}: {why}" for name, why in fit.undetermined.items()]
    doubts += fit.law.unit_warnings()
    if (specimens := rates.specimen.max() + 1) < FEW_SPECIMENS:
        doubts.append(
            f"with {specimens} specimen(s), the standard errors leave out the scatter between "
            "specimens, which is usually the greater part"
        )
    if np.ptp(rates.ratio) > 0.05 and not fit.law.feels_ratio:
        doubts.append("the data have several stress ratios and the law ignores them; see closure")
    if not 0.8 < fit.rate_factor < 1.25:
        doubts.append(
            f"the rates were scaled by {fit.rate_factor:.2f} to match the specimens' lives, so "
            "the form suits the slowest growth poorly; try another, or match_lives: false"
        )
    if below := int(np.isnan(misfit).sum()):
        doubts.append(f"{below} point(s) grew below the law's threshold")
    return GrowthTable(
        form=entry.type,
        equation=fit.law.equation,
        coefficients=fit.law,
        valid_range={
            "k_range": (rates.k_range.min(), rates.k_range.max()),
            "ratio": (rates.ratio.min(), rates.ratio.max()),
        },
        fit_error=_fit_error(fit, rates),
        standard_errors={k: v if np.isfinite(v) else None for k, v in fit.standard_errors.items()},
        undetermined=dict(fit.undetermined),
        specimen_sd=None if is_pooled(points) else fit.specimen_sd(rates),
        rate_factor=fit.rate_factor,
        warnings=(*warnings, *doubts),
        inputs=entry.model_dump(mode="json"),
        points=tuple(points),
    )


def _fit_error(fit: FittedLaw, rates: Rates) -> dict[str, float]:
    """The factors between measured and fitted rates, less 1."""
    misfit = np.abs(fit.misfit(rates))
    rms = np.sqrt(np.nanmean(misfit**2))
    return {"rate_rms": 10**rms - 1, "rate_greatest": 10 ** np.nanmax(misfit) - 1}


def constants(law: GrowthLaw) -> dict[str, Any]:
    """Every key of a law, with those of its parts joined by a dot."""
    flat: dict[str, Any] = {}
    for key, value in law.model_dump(exclude_none=True).items():
        parts = value if isinstance(value, Mapping) else {"": value}
        flat |= {f"{key}.{inner}".rstrip("."): part for inner, part in parts.items()}
    return flat


def coefficient_rows(table: GrowthTable) -> Iterator[dict[str, Any]]:
    errors = table.standard_errors
    for name, value in constants(table.coefficients).items():
        note = table.undetermined.get(name)
        yield {
            "name": name,
            "value": value,
            "standard_error": errors.get(name),
            "standard_error_of_log10": errors.get(f"log10_{name}"),
            "note": note and f"not determined: {note}",
        }
