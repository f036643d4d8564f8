"""The history of surface cracks, as rows."""

from collections.abc import Iterable

from life.cracks import CrackRow
from life.growth.surface import RowMoment
from weldlife.stages.life.rows import Rows


def crack_rows(cracks: CrackRow) -> Rows:
    sizes = zip(
        cracks.position.tolist(), cracks.depth.tolist(), cracks.length.tolist(), strict=True
    )
    return [{"position": at, "depth": depth, "length": length} for at, depth, length in sizes]


def history_rows(history: Iterable[RowMoment]) -> Rows:
    """A row for each crack at each step."""
    rows = []
    for step, moment in enumerate(history):
        for index, sizes in enumerate(crack_rows(moment.row)):
            place = {"step": step, "cycles": moment.cycles, "crack": index + 1}
            k_ranges = {f"k_range_{point}": float(k[index]) for point, k in moment.k_range.items()}
            k_max = {"k_max": float(moment.k_max[index])}
            residual = {
                f"residual_{at}": float(each[index]) for at, each in moment.residual.items()
            }
            rows.append(place | sizes | k_ranges | k_max | residual)
    return rows
