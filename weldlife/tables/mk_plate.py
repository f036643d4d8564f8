"""The wide plate that a table solved to a tolerance carries, and fits its own plain plate against.

It is a copy, so a table gives the same K whatever becomes of the table that it was taken from.
"""

from collections.abc import Mapping
from typing import Self

from fitting.chebyshev import Series
from fitting.mk import MkRange
from fitting.mk_model import SeriesModel
from fitting.mk_series import MkQuantity, MkSeries, Part
from fitting.values import Value
from life.intensity.expected_plate import ExpectedPlate
from life.intensity.handbook import edge_tension

Parts = dict[Part, dict[MkQuantity, Series]]


class WidePlate(Value):
    coefficients: MkSeries
    """Of its y in tension alone."""
    a_over_t: tuple[float, float]
    a_over_c: tuple[float, float]
    largest_c_over_t: float
    half_width_over_t: float

    @classmethod
    def of(cls, model: SeriesModel) -> Self:
        """From that of a plain plate, solved on a grid."""
        series = model.series
        of_plate = {"parts": _plate_alone(series.parts), "means": _plate_alone(series.means)}
        return cls(
            coefficients=series.model_copy(update=of_plate),
            a_over_t=model.range.a_over_t,
            a_over_c=model.range.a_over_c["end"],
            largest_c_over_t=model.range.largest_c_over_t,
            half_width_over_t=model.half_width_over_t,
        )

    def expected(self, of_means: bool = False) -> ExpectedPlate:
        with_edge_crack = 0.0, self.a_over_c[1]
        reach = MkRange(
            self.a_over_t, {"deep": with_edge_crack, "end": self.a_over_c}, self.largest_c_over_t
        )
        model = SeriesModel(
            self.coefficients,
            parameters=(),
            range=reach,
            toe_over_t=self.half_width_over_t,
            half_width_over_t=self.half_width_over_t,
            has_bending=False,
            edge_crack=edge_tension,
        )
        chosen = model.means if of_means else model
        assert chosen
        return ExpectedPlate(chosen)


def _plate_alone(parts: Mapping[Part, Mapping[MkQuantity, Series]]) -> Parts:
    return {part: {"log_plate": own["log_plate"]} for part, own in parts.items()}
