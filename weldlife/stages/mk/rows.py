"""The rows of an Mk entry's CSV files."""

from collections.abc import Iterator

from fem.loads import POWERS
from fitting import mk_series
from weldlife.files.results import Row
from weldlife.stages.cracks.cases import CrackResult
from weldlife.stages.cracks.rows import mode_columns
from weldlife.stages.mk.cases import plate_load
from weldlife.stages.mk.doubts import PLATE_CLOSES
from weldlife.tables.mk import MkTable
from weldlife.tables.mk_points import MkInputs, MkPoint

POINT_COLUMNS = ("load", "a_over_t", "a_over_c", "mk_deep", "mk_end", "y_deep", "y_end")
INFLUENCE_COLUMNS = ("a_over_t", "a_over_c", "power", "y_deep", "y_end")


def point_rows(inputs: MkInputs, point: MkPoint, joint: CrackResult) -> Iterator[Row]:
    for load in inputs.loads:
        row = _labels(inputs, point, load)
        for at in point.y:
            row[f"mk_{at}"] = round(point.mk(at, load), 5)
            row[f"y_{at}"], row[f"plate_y_{at}"] = point.y[at][load], point.plate_y[at][load]
        if point.means:
            row |= {f"y_mean_{at}": y[load] for at, y in point.means.y.items()}
        if not point.is_well_defined("deep", load):
            row["note"] = PLATE_CLOSES
        yield row | {"unknowns": joint.unknowns, "mesh": joint.mesh}


def front_rows(
    inputs: MkInputs, point: MkPoint, joint: CrackResult, plate: CrackResult
) -> Iterator[Row]:
    for load in inputs.loads:
        labels = _labels(inputs, point, load)
        for station, angle in enumerate(joint.front.stations):
            in_solved_half = min(angle, 180 - angle)
            plate_y = plate.front.at(in_solved_half)[plate_load(load)]
            y = joint.front.y[load][station]
            row = labels | {"angle": angle, "y": round(y, 6), "plate_y": round(plate_y, 6)}
            yield row | mode_columns(joint.front, load, station)


def influence_rows(inputs: MkInputs, point: MkPoint) -> Iterator[Row]:
    crack = {"a_over_t": point.a_over_t, "a_over_c": point.a_over_c}
    for power in POWERS:
        factors = {f"y_{at}": by_power[power] for at, by_power in point.influence.items()}
        yield crack | {"power": power} | factors | inputs.parameters(point.joint)


def coefficient_rows(table: MkTable) -> Iterator[Row]:
    for load, forms in table.paper_form.items():
        for at, form in forms.items():
            labels = {"form": "paper", "point": at, "quantity": load}
            for letter, value in zip("ABCDEFG", form.coefficients, strict=True):
                yield labels | {"term": letter, "value": value}
    fitted = table.coefficients
    for name, parts in (("chebyshev", fitted.parts), ("chebyshev_means", fitted.means)):
        for part, quantities in parts.items():
            names = [*mk_series.VARIABLES[part], *table.inputs.varied]
            for quantity, series in quantities.items():
                is_ratio = table.wide_plate and quantity == "log_plate" and part != "edge"
                label = "log_plate_over_expected" if is_ratio else quantity
                labels = {"form": name, "point": part, "quantity": label}
                for term, value in series.listing(names):
                    yield labels | {"term": term, "value": value}


def _labels(inputs: MkInputs, point: MkPoint, load: str) -> Row:
    crack = {"load": load, "a_over_t": point.a_over_t, "a_over_c": point.a_over_c}
    return crack | inputs.parameters(point.joint)
