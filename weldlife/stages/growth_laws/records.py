"""Users' crack growth records, as rates against ΔK or as crack size against cycles."""

from dataclasses import dataclass, field
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from fitting.growth_reduction import Reduction, reduce_record
from fitting.values import Floats, Value
from life.panels import CentreCrack, EdgeCrack
from weldlife.files.sheets import Dimension, Quantity, Sheet, SheetSource
from weldlife.tables.growth_laws import BY_RATIO, PointRow

K_RANGE = Quantity("k_range", Dimension.STRESS_INTENSITY, ("delta K", "dK", "K range"))
RATE = Quantity(
    "rate", Dimension.GROWTH_RATE, ("da/dN", "dadN", "growth rate", "crack growth rate")
)
CRACK = Quantity("crack", Dimension.LENGTH, ("a", "crack length", "crack size", "half length"))
TIP_TO_TIP = Quantity("total_length", Dimension.LENGTH, ("2a",))
CYCLES = Quantity("cycles", Dimension.CYCLES, ("N", "cycle", "number of cycles", "cycle count"))
RATIO = Quantity("ratio", aliases=("R", "stress ratio", "load ratio", "R ratio"))
STRESS_RANGE = Quantity("stress_range", Dimension.STRESS, ("delta sigma", "delta S"))
FORCE_RANGE = Quantity("force_range", Dimension.FORCE, ("delta P", "delta F", "load range"))
SPECIMEN = Quantity("specimen", aliases=("specimen id", "panel", "sample", "test", "id"))
QUANTITIES = (K_RANGE, RATE, CRACK, TIP_TO_TIP, CYCLES, RATIO, STRESS_RANGE, FORCE_RANGE, SPECIMEN)


class CompactTension(Value):
    """ASTM E647's C(T) specimen."""

    type: Literal["compact_tension"] = Field(description="a is measured from the load line")
    width: float = Field(gt=0, description="W, from the load line, mm")
    thickness: float = Field(gt=0, description="B, mm")

    @property
    def area(self) -> float:
        return self.width * self.thickness

    @property
    def longest_crack(self) -> float:
        return 0.95 * self.width

    def unit_k(self, crack: Floats) -> Floats:
        """K in MPa√m for a force of 1 MPa times B W."""
        x = crack / self.width
        shape = (2 + x) * np.polyval((-5.6, 14.72, -13.32, 4.64, 0.886), x) / (1 - x) ** 1.5
        return shape * np.sqrt(self.width / 1000)


Specimen = Annotated[CentreCrack | EdgeCrack | CompactTension, Field(discriminator="type")]


@dataclass
class Points:
    """Growth rates with the name of each one's specimen, in MPa√m and mm/cycle."""

    rows: list[PointRow] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def add(
        self, specimen: str, k_range: Floats, ratio: Floats, rate: Floats, cycles: Floats
    ) -> None:
        columns = (column.tolist() for column in (k_range, ratio, rate, cycles))
        self.rows += [(specimen, k, r, v, n) for k, r, v, n in zip(*columns, strict=True)]


class GrowthRecord(SheetSource):
    """One file of tests.

    It has `k_range` and `rate`, or `crack` and `cycles`, with an optional `specimen` column. Or it
    has one of `crack` and `cycles`, and a column of the other for each specimen.
    """

    specimen: Specimen | None = Field(None, description="Its shape, to turn crack sizes into ΔK")
    stress_range: float | None = Field(None, gt=0, description="Gross, MPa; or a column")
    force_range: float | None = Field(None, gt=0, description="N; or a column")
    ratio: float | None = Field(None, lt=1, description="The stress ratio R; or a column")
    reduction: Reduction = Field(
        "secant", description="ASTM E647's secant method, or its seven-point polynomial"
    )
    specimens: tuple[str | int, ...] | None = Field(
        None, min_length=1, description="The names of the specimens to use; all if left out"
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self.check_names(*QUANTITIES)
        if self.stress_range and self.force_range:
            raise ValueError("give stress_range or force_range, not both")
        return self

    def points(self) -> Points:
        sheet = self.read()
        points = Points(warnings=list(sheet.warnings))
        try:
            ratio = self._setting(sheet, RATIO, self.ratio)
            if ratio is None or (ratio >= 1).any():
                raise ValueError("needs a stress ratio below 1: add ratio to the study")
            if sheet.has(RATE):
                self._add_rates(sheet, ratio, points)
            else:
                self._add_reduced(sheet, ratio, points)
        except ValueError as error:
            named = str(error).startswith(sheet.name)
            raise ValueError(str(error) if named else f"{sheet.name} {error}") from None
        return points

    @staticmethod
    def _setting(sheet: Sheet, quantity: Quantity, given: float | None) -> Floats | None:
        """A test condition for each row, from the study or from its column."""
        if not sheet.has(quantity):
            return None if given is None else np.full(len(sheet), given)
        column = sheet.numbers(quantity)
        if given is not None and not np.allclose(column, given, rtol=0.01):
            raise ValueError(f"has a {quantity.name} column that differs from the study's value")
        return column

    def _chosen(self, names: list[str]) -> list[str]:
        known = list(dict.fromkeys(names))
        wanted = [str(name) for name in self.specimens or known]
        if missing := [name for name in wanted if name not in known]:
            raise ValueError(f"has no specimen {missing[0]!r}; it has {', '.join(known[:12])}")
        return list(dict.fromkeys(wanted))

    def _rows_by_specimen(self, sheet: Sheet, ratio: Floats) -> dict[str, Floats]:
        """A mask of rows for each specimen. A blank name continues the one above."""
        if sheet.has(SPECIMEN):
            names = sheet.texts(SPECIMEN)
            for row in range(1, len(names)):
                names[row] = names[row] or names[row - 1]
        else:
            names = [f"{BY_RATIO}{value:.2f}" for value in ratio]
        labels = np.array(names)
        return {name: labels == name for name in self._chosen(names)}

    def _add_rates(self, sheet: Sheet, ratio: Floats, points: Points) -> None:
        k_range, rate = (sheet.numbers(q, allow_blank=True) for q in (K_RANGE, RATE))
        usable = (k_range > 0) & (rate > 0)
        if not usable.all():
            points.warnings.append(
                f"{sheet.name}: {(~usable).sum()} row(s) without a ΔK and a rate above zero were "
                f"left out, the first at row {sheet.rows[~usable][0]}"
            )
        for name, rows in self._rows_by_specimen(sheet, ratio).items():
            kept = np.logical_and(rows, usable)
            points.add(name, k_range[kept], ratio[kept], rate[kept], np.zeros(kept.sum()))

    def _add_reduced(self, sheet: Sheet, ratio: Floats, points: Points) -> None:
        specimen = self.specimen
        if specimen is None:
            raise ValueError(
                "has no rate (da/dN) column. Name it under columns, or, for crack size against "
                "cycles, add specimen: {type, width, thickness} to the study"
            )
        stress = self._stress_range(sheet, specimen)
        for name, (cycles, cracks) in self._curves(sheet, ratio).items():
            known = np.isfinite(cycles + cracks)
            try:
                if any(
                    np.ptp(v[known]) > 0.01 * np.abs(v).max()
                    for v in (stress, 1 - ratio)
                    if known.any()
                ):
                    raise ValueError("changes its load; name each part as a specimen of its own")
                if ((cracks[known] <= 0) | (cracks[known] > specimen.longest_crack)).any():
                    raise ValueError(
                        f"has a crack outside 0 to {specimen.longest_crack:g} mm; check the unit, "
                        "and that a centre crack's size is its half-length"
                    )
                if (np.diff(cycles[known]) < 0).any() and (np.diff(cycles[known]) > 0).any():
                    raise ValueError("has cycles that go back; is a specimen column missing?")
                sizes, rate, spent = reduce_record(cycles[known], cracks[known], self.reduction)
            except ValueError as error:
                raise ValueError(f"(specimen {name!r}) {error}") from None
            k_range = stress[known].mean() * specimen.unit_k(sizes)
            points.add(name, k_range, np.full(len(rate), ratio[known].mean()), rate, spent)

    def _stress_range(self, sheet: Sheet, specimen: Specimen) -> Floats:
        force = self._setting(sheet, FORCE_RANGE, self.force_range)
        stress = self._setting(sheet, STRESS_RANGE, self.stress_range)
        if force is not None:
            stress = force / specimen.area
        elif isinstance(specimen, CompactTension):
            raise ValueError("is of compact tension specimens: add force_range to the study")
        if stress is None or (stress <= 0).any():
            raise ValueError(
                "needs a load above zero: add stress_range or force_range to the study"
            )
        return stress

    def _curves(self, sheet: Sheet, ratio: Floats) -> dict[str, tuple[Floats, Floats]]:
        """Each specimen's cycles and crack sizes, with NaN in the rows that are not its own."""
        size = TIP_TO_TIP if sheet.has(TIP_TO_TIP) and not sheet.has(CRACK) else CRACK
        if size is TIP_TO_TIP and not isinstance(self.specimen, CentreCrack):
            raise ValueError("has a total length 2a, which only a centre crack has")

        def curve(column: int | None) -> tuple[Floats, Floats]:
            cycles, cracks = (
                sheet.numbers(q, allow_blank=True, column=None if sheet.has(q) else column)
                for q in (CYCLES, size)
            )
            return cycles, cracks / (2 if size is TIP_TO_TIP else 1)

        if sheet.has(CYCLES) == sheet.has(size) or not sheet.remaining(*QUANTITIES, numeric=True):
            cycles, cracks = curve(None)
            masks = self._rows_by_specimen(sheet, ratio)
            return {name: (np.where(rows, cycles, np.nan), cracks) for name, rows in masks.items()}
        columns: dict[str, int] = {}
        for n in sheet.remaining(*QUANTITIES, numeric=True):
            header = sheet.headers[n - 1]
            columns[header if header and header not in columns else f"column {n}"] = n
        return {name: curve(columns[name]) for name in self._chosen(list(columns))}
