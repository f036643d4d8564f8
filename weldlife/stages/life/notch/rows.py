"""A life at a notch as the keys of a summary, and as rows."""

import numpy as np

from life.limits import ORDINARY_YIELD
from life.notch.lives import LoadedNotch, NotchLife
from weldlife.stages.life.rows import Row, Rows, finite

MOST_ROWS = 2000


def life_keys(life: NotchLife) -> Row:
    """Of the class that does most damage, beside the load's greatest range."""
    return {
        "stress_range": float(life.spectrum.ranges.max()),
        "effective_range": life.classes.effective_range[life.worst_class],
        "factor": life.factor,
        "distance": life.classes.distance[life.worst_class],
    }


def class_rows(life: NotchLife) -> Rows:
    """The classes that do most damage, in the load's order."""
    spectrum, classes, shares = life.spectrum, life.classes, life.damage_shares
    worst = np.argsort(-life.damage, kind="stable")[:MOST_ROWS]
    membrane, bending = spectrum.membrane.swing, spectrum.bending.swing
    # As in a study, a range of bending is negative if it opposes the membrane stress.
    bending = np.where(membrane < 0, -bending, bending)
    return [
        {
            "stress_range": abs(membrane[index]),
            "bending_range": bending[index],
            "count": spectrum.counts[index],
            "distance": classes.distance[index],
            "effective_range": classes.effective_range[index],
            "cycles": finite(classes.cycles[index]),
            "damage_share": shares[index],
        }
        for index in np.sort(worst)
    ]


def sn_curve_rows(notch: LoadedNotch, yield_strength: float | None) -> Rows:
    strength = yield_strength or ORDINARY_YIELD
    return [
        {
            "stress_range": scale * notch.spectrum.ranges.max(),
            "cycles": finite(life.cycles),
            "in_table": int(life.fails_within_curve),
            "above_yield": int(scale * notch.spectrum.greatest_stress() > strength),
        }
        for scale, life in notch.sn_curve()
    ]
