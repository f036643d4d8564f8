"""From an entry's solved pairs to its table."""

from collections.abc import Sequence

import numpy as np

from fitting.interaction import EQUATION, fit_interaction
from fitting.values import Value
from weldlife.tables.interaction import InteractionTable, Pair, PairInputs, PairPoint
from weldlife.tables.table import LARGE_ERROR


class SolvedPairs(Value):
    """What the fit and the report are made from."""

    inputs: PairInputs
    points: tuple[PairPoint, ...]
    warnings: tuple[str, ...]


def make_table(
    solved: SolvedPairs, finer: PairPoint | None, failures: Sequence[str]
) -> InteractionTable:
    """`finer` is one of its pairs on a finer mesh, unless that failed, as `failures` then tell."""
    columns = {key: np.array([getattr(p, key) for p in solved.points]) for key in Pair._fields}
    fit, error = fit_interaction(**columns, factor=np.array([p.inner for p in solved.points]))
    warnings = [*solved.warnings, *failures]
    if error > LARGE_ERROR:
        warnings.append(f"The fit misses the factor of a pair left out by up to {error:.1%}.")
    coarse = {point.pair: point for point in solved.points}
    mesh_error = None
    if finer and finer.pair in coarse:
        mesh_error = {"inner_end": round(abs(coarse[finer.pair].inner / finer.inner - 1), 5)}
    return InteractionTable(
        form="chebyshev",
        equation=EQUATION,
        valid_range={key: (values.min(), values.max()) for key, values in columns.items()},
        fit_error={"inner_end": error},
        mesh_error=mesh_error,
        warnings=tuple(warnings),
        coefficients=fit,
        inputs=solved.inputs,
        points=solved.points,
    )
