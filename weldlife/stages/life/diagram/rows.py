"""A flaw's place on the diagram, as keys of a summary."""

import numpy as np

from life.diagram.curves import Curve, StrainCurve, StrengthCurve
from life.diagram.placing import Demand, Diagram, Placed
from weldlife.stages.life.rows import Row, Rows, finite

_EVERY = 20  # of the curve's corners, for a drawing
BY_STRENGTHS = "Option 1"
WITH_PLATEAU = "Option 1, with a yield plateau"
BY_STRAIN = "Option 2, from the Ramberg–Osgood law"


def place_keys(diagram: Diagram, demand: Demand) -> Row:
    """Of one flaw, at the point of its front that is furthest out."""
    placed = diagram.place(demand)
    front = _front_rows(demand, placed)
    return {
        "k_r": float(placed.k_r.max()),
        "l_r": float(placed.l_r[0]),
        "acceptable": bool(placed.acceptable[0]),
        "k_r_limit": float(diagram.curve.k_r(placed.l_r)[0]),
        "l_r_limit": diagram.curve.cut_off,
        "reference_stress": float(demand.reference_stress[0]),
        **max(front, key=lambda row: row["k_r"]),
        "toughness": diagram.toughness,
        "yield_strength": diagram.curve.yield_strength,
        "curve": curve_name(diagram.curve),
        "front": front,
    }


def curve_name(curve: Curve) -> str:
    if isinstance(curve, StrainCurve):
        return BY_STRAIN
    assert isinstance(curve, StrengthCurve)
    return WITH_PLATEAU if curve.plateau else BY_STRENGTHS


def drawing_keys(curve: Curve, l_r: list[float], k_r: list[float]) -> Row:
    """The curve, and the path of a flaw across the diagram."""
    across, up = curve.outline
    is_kept = (np.arange(len(up)) % _EVERY == 0) | np.isin(across, (1, curve.cut_off))
    lines = {"curve": (across[is_kept], up[is_kept]), "path": (l_r, k_r)}
    return {name: np.round(line, 4).tolist() for name, line in lines.items()}


def _front_rows(demand: Demand, placed: Placed) -> Rows:
    """An infinite χ is null."""
    return [
        {
            "point": point,
            "k_primary": float(placed.k_primary[0, index]),
            "k_secondary": float(placed.k_secondary[0, index]),
            "chi": finite(placed.chi[0, index]),
            "rho": float(placed.rho[0, index]),
            "k_r": float(placed.k_r[0, index]),
        }
        for index, point in enumerate(demand.points)
    ]
