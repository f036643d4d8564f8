"""What each patch and its own weld carry while the crack grows."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from fitting.values import Floats
from life.growth.through import ThroughCrack
from life.miner import cycles_to_damage
from life.repair.patches import FittedPatch, Patch

_WELD_SLOPE = 3.0
_CLASS_CYCLES = 2e6
_AT_YIELD = 0.999  # the life stops just short of a limit


@dataclass(frozen=True)
class WeldStresses:
    """On the throat of a patch's weld, under the load's greatest cycle, in MPa."""

    stress_range: float
    """From its own patch's force."""
    stacked_stress_range: float
    """The bound if later patches are welded onto this one, and not onto the plate."""
    cycles: float
    """Its Miner life, from its own patch's force."""


@dataclass(frozen=True)
class PatchStresses:
    """Under the load's greatest cycle, at the size of crack that loads the patch most."""

    patch: Patch
    force_range: float
    stress_range: float
    yields: bool
    """Whether it has reached its yield strength at the life's end."""
    weld: WeldStresses | None


def patch_stresses(
    part: ThroughCrack,
    patches: Sequence[FittedPatch],
    cycles: Floats,
    cracks: Floats,
    weld_class: float,
) -> Iterator[PatchStresses]:
    """`cycles` and `cracks` are the life's history, and `weld_class` the welds' FAT class."""
    assert part.springs
    membrane = part.load.membrane
    stretch = part.springs.stretch(cracks, part.plate_share(cracks))  # for 1 MPa
    stretch_at_end = stretch[-1] * np.abs(membrane.levels).max()
    equivalent_range = float(part.load.shares @ membrane.ranges**_WELD_SLOPE) ** (1 / _WELD_SLOPE)
    for index, fitted in enumerate(patches):
        patch, weld = fitted.patch, None
        force_range = fitted.stiffness * stretch.max() * membrane.ranges.max()
        if patch.joining == "welded":
            stack = sum(
                each.stiffness for each in patches[index:] if each.patch.joining == "welded"
            )
            on_throat = fitted.stiffness * stretch / patch.weld_area * equivalent_range
            weld = WeldStresses(
                stress_range=force_range / patch.weld_area,
                stacked_stress_range=force_range * stack / fitted.stiffness / patch.weld_area,
                cycles=_weld_life(cycles, on_throat, weld_class),
            )
        yields = bool(stretch_at_end > _AT_YIELD * fitted.yield_stretch)
        yield PatchStresses(patch, force_range, force_range / patch.net_area, yields, weld)


def _weld_life(cycles: Floats, stress_ranges: Floats, weld_class: float) -> float:
    """Each step of the history is a block at its mean damage, and the last range goes on."""
    damage = (stress_ranges / weld_class) ** _WELD_SLOPE / _CLASS_CYCLES
    in_steps = (damage[:-1] + damage[1:]) / 2
    return cycles_to_damage(1.0, np.append(np.diff(cycles), 0), np.append(in_steps, damage[-1]))
