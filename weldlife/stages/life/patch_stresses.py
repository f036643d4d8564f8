"""What each patch and its own weld carry while the crack grows."""

import numpy as np

from fitting.values import Floats
from life.miner import cycles_to_damage
from life.patches import FittedPatch
from life.through import ThroughCrack
from weldlife.stages.life.method import finite
from weldlife.stages.life.prediction import Rows

_SLOPE = 3.0
_CLASS_CYCLES = 2e6


def patch_rows(
    model: ThroughCrack,
    patches: tuple[FittedPatch, ...],
    cycles: Floats,
    cracks: Floats,
    weld_class: float,
) -> Rows:
    """Greatest stress ranges in MPa, and each weld's Miner life on its S-N line.

    A weld carries its own patch's force. If later patches are welded onto this one and not onto
    the plate, it carries up to theirs too: that bound is `stacked_weld_stress_range`.
    """
    load = model.load
    stretch = model.stretch(cracks, model.plate_share(cracks))
    ranges = np.ptp(load.membrane, axis=1)
    equivalent = float(load.shares @ ranges**_SLOPE) ** (1 / _SLOPE)
    rows = []
    for index, fitted in enumerate(patches):
        patch = fitted.patch
        force_range = fitted.stiffness * stretch.max() * ranges.max()
        row = {
            "patch": index + 1,
            **patch.model_dump(include={"width", "thickness", "length", "joining", "material"}),
            "force_range": force_range,
            "stress_range": force_range / patch.net_area,
            "yields": bool(
                stretch[-1] * np.abs(load.membrane).max() > 0.999 * fitted.yield_stretch
            ),
            "weld_stress_range": None,
            "stacked_weld_stress_range": None,
            "weld_cycles": None,
        }
        if patch.joining == "welded":
            carried = sum(p.stiffness for p in patches[index:] if p.patch.joining == "welded")
            throat_stress = fitted.stiffness * stretch / patch.weld_area
            row["weld_stress_range"] = force_range / patch.weld_area
            row["stacked_weld_stress_range"] = (
                force_range * carried / fitted.stiffness / patch.weld_area
            )
            damage_rate = (throat_stress * equivalent / weld_class) ** _SLOPE / _CLASS_CYCLES
            row["weld_cycles"] = _miner_life(cycles, damage_rate)
        rows.append(row)
    return rows


def _miner_life(cycles: Floats, damage_rate: Floats) -> float | None:
    """When the damage reaches 1, with the last rate going on after the history's end."""
    in_steps = (damage_rate[:-1] + damage_rate[1:]) / 2
    counts, rates = np.append(np.diff(cycles), 0), np.append(in_steps, damage_rate[-1])
    return finite(cycles_to_damage(1.0, counts, rates))
