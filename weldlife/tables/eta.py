"""The η table."""

from typing import Literal

import numpy as np

from fem.plastic.specimens import Gauge
from fitting.eta import EtaFit
from fitting.values import Value
from weldlife.tables.eta_grid import EtaGrid, EtaPlace
from weldlife.tables.table import Table

COLUMNS: dict[Gauge, str] = {"load_line": "eta", "mouth": "eta_mouth"}
EQUATION = (
    "J = K² (1 − ν²)/E + η A_pl/(B_N b), with η = Σ c T_i(ξ1) T_j(ξ2) T_k(ξ3) T_l(ξ4). T are "
    "Chebyshev polynomials; the ξ are a/W, ln weld_mismatch, ln haz_mismatch and ln(weld_width/W), "
    "each mapped from its range onto −1…1"
)


class EtaPoint(Value):
    """A place of the grid, and its solved η on the load line and on the mouth opening."""

    a_over_w: float
    weld_mismatch: float
    haz_mismatch: float
    weld_width: float
    eta: float
    eta_mouth: float

    @property
    def place(self) -> EtaPlace:
        return EtaPlace(self.a_over_w, self.weld_mismatch, self.haz_mismatch, self.weld_width)

    def eta_on(self, gauge: Gauge) -> float:
        return self.eta if gauge == "load_line" else self.eta_mouth


class EtaTable(Table):
    """`mesh_error` is the change on solving a sample at `mesh_check` accuracy."""

    kind: Literal["eta"] = "eta"
    form: str = "chebyshev"
    equation: str = EQUATION
    coefficients: dict[Gauge, EtaFit]
    inputs: EtaGrid
    mesh_check: str
    points: tuple[EtaPoint, ...]
    failed: tuple[EtaPlace, ...] = ()

    def evaluate(
        self,
        a_over_w: float,
        weld_mismatch: float | None = None,
        haz_mismatch: float | None = None,
        weld_width_over_w: float | None = None,
        gauge: Gauge = "load_line",
    ) -> float:
        """η on the load-line displacement or the mouth opening.

        A variable that the table holds one value of may be left out.
        """
        if gauge not in COLUMNS:
            raise ValueError(f"gauge must be {' or '.join(COLUMNS)}, not {gauge!r}")
        place = self.inputs.locate(a_over_w, weld_mismatch, haz_mismatch, weld_width_over_w)
        return self.eta_at(place, gauge)

    def eta_at(self, place: EtaPlace, gauge: Gauge) -> float:
        """The fit, refused beside a case that failed."""
        for failed in self.failed:
            if all(map(_no_level_between, place, failed, self.inputs.levels)):
                raise ValueError(f"the η table has no value here, since its case {failed} failed")
        return self.fitted(place, gauge)

    def fitted(self, place: EtaPlace, gauge: Gauge) -> float:
        return float(self.coefficients[gauge](self.inputs.variables([place]))[0])


def _no_level_between(value: float, failed: float, levels: tuple[float, ...]) -> bool:
    """Whether a value lies nearer to the failed one than the next solved level does."""
    others = np.array([level for level in levels if level != failed])
    low, high = sorted((value, failed))
    return not np.any((others >= low - 1e-9) & (others <= high + 1e-9))
