"""An assessment as its summary, and as the rows of its critical sizes."""

from collections.abc import Iterable

import numpy as np

from life.assessment.found import Critical, FoundFlaw
from life.limits import Breakthrough, DiagramLimit
from weldlife.stages.assessments.assumptions import Assumed
from weldlife.stages.assessments.cases import AnyCase, SurfaceCase, ThroughCase
from weldlife.stages.life.diagram.doubts import excursions_of
from weldlife.stages.life.diagram.rows import drawing_keys, place_keys
from weldlife.stages.life.rows import Row, Rows, finite


def summary(
    found: FoundFlaw, case: AnyCase, assumed: Iterable[Assumed], warnings: list[str]
) -> Row:
    """A reserve that is never reached is null."""
    place, critical = place_keys(found.diagram, found.demand), found.critical.size
    is_through = isinstance(case, ThroughCase)
    return {
        **{key: place[key] for key in ("k_r", "l_r", "acceptable")},
        "reserve": finite(found.reserve),
        "critical_depth": None if is_through else critical,
        **({"critical_length": critical} if is_through else {}),
        "critical_reason": _reason(found.critical),
        "largest_tried": found.family.largest,
        "flaw": {"type": case.type, case.dimension: case.size, "length": case.length},
        **({"plate_solution": case.plate_solution} if isinstance(case, SurfaceCase) else {}),
        "outside_range": [each.name for each in excursions_of(found.demand)],
        "warnings": list(dict.fromkeys(warnings)),
        **place,
        "assumptions": [_assumption_row(each) for each in assumed],
        "drawing": _drawing(found),
    }


def critical_rows(found: FoundFlaw, dimension: str) -> Rows:
    """A through flaw has one row, with its critical length."""
    rows = []
    for each in found.critical_curve():
        sizes: Row = {"length": each.length, "critical_depth": each.size}
        if dimension == "length":
            sizes = {"length": each.size, "critical_depth": None}
        placed = found.diagram.place(each.demand)
        point = {"l_r": float(placed.l_r[0]), "k_r": float(placed.k_r.max())}
        outside = " ".join(excursion.name for excursion in excursions_of(each.demand))
        rows.append(
            sizes
            | {"critical_reason": _reason(each)}
            | (point if each.size else dict.fromkeys(point))
            | {"outside_range": outside}
        )
    return rows


def _reason(critical: Critical) -> str:
    """As a life's stop reason."""
    return Breakthrough.name if critical.breaks_through else DiagramLimit.name


def _assumption_row(assumed: Assumed) -> Row:
    row: Row = {key: getattr(assumed, key) for key in ("key", "assumed", "alternative")}
    if other := assumed.other:
        row |= {"acceptable": other.is_acceptable, "reserve": finite(other.reserve)}
    return row


def _drawing(found: FoundFlaw) -> Row:
    """The path is that of a rising load."""
    last = max(finite(found.reserve) or 1.0, 1.0)
    placed = found.diagram.place(found.demand, np.linspace(0, last, 61))
    return drawing_keys(found.diagram.curve, placed.l_r.tolist(), placed.k_r.max(axis=1).tolist())
