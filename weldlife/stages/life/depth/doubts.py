"""The warnings of a stress against depth that is likely not the one meant."""

from collections.abc import Iterator

import numpy as np
from numpy.polynomial import Polynomial

from life.loads.depth import DepthStress
from life.loads.spectrum import BENDING

# The mean size of a profile over the depths that it must cover: for 1 MPa of a load, and in MPa.
USUAL_PER_UNIT, USUAL_FIXED = (0.1, 8.0), (1.0, 3000.0)
NEAR_SURFACE, NOTABLE_SHEAR = 0.02, 0.05  # of the thickness, and of the stress
NEXT_TO_NO_MEMBRANE = 0.02  # of the bending part
LEAST_PEAK = 0.1  # of the straight line's greatest stress; a 5° cap with a 1 mm toe has 0.2
FAR_GREATER = 3  # times the peak at the cracked face


def of_size(profile: DepthStress, deepest: float, is_per_unit: bool) -> Iterator[str]:
    size = np.abs(profile.at(np.linspace(0, deepest, 1001))).mean()
    least, greatest = USUAL_PER_UNIT if is_per_unit else USUAL_FIXED
    if least <= size <= greatest or (size == 0 and not is_per_unit):
        return
    if is_per_unit:
        yield (
            f"its mean size is {size:.3g} times the nominal stress, which multiplies it. If it is "
            "in MPa under your model's load, divide it by that load's nominal stress; a file "
            "takes scale for that"
        )
    else:
        yield f"its mean size is {size:.3g} MPa. Is it in another unit?"


def of_shear(profile: DepthStress, file: str) -> Iterator[str]:
    near_surface = np.linspace(0, NEAR_SURFACE * profile.thickness, 21)
    stress, shear = profile.at(near_surface).mean(), profile.shear_at(near_surface).mean()
    if shear * stress < -NOTABLE_SHEAR * stress**2:
        yield (
            f"{file}: near the surface the shear's sign is opposite to the stress's, and below a "
            "toe it is the same. With the wrong sign, K of a shallow crack is up to 12 % too low"
        )


def of_other_load(profile: DepthStress, load: str) -> Iterator[str]:
    """Only a profile through the whole wall shows which load it is of."""
    if not profile.covers(0, profile.thickness):
        return
    membrane, bending = profile.linearised
    parts = f"its membrane part is {membrane:.2f} and its bending part {bending:.2f}"
    if load == BENDING and abs(membrane) > abs(bending):
        yield f"{parts}, as under tension, yet the bending load multiplies it. Is it of that load?"
    if load != BENDING and abs(membrane) < NEXT_TO_NO_MEMBRANE * abs(bending):
        yield f"{parts}, as under bending, yet the membrane load multiplies it. Is it of that load?"


def of_peak_at_toe(profile: DepthStress) -> Iterator[str]:
    """A peak is what a face has beyond the straight line that fits the profile best."""
    depths = np.linspace(0, min(profile.depths[-1], profile.thickness), 1001)
    stresses = profile.at(depths)
    line = Polynomial.fit(depths, stresses, 1)(depths)
    at_toe, at_other_face = (np.abs(stresses) - np.abs(line))[[0, -1]]
    notable = LEAST_PEAK * np.abs(line).max()
    if profile.covers(0, profile.thickness) and at_other_face > FAR_GREATER * max(at_toe, notable):
        yield (
            f"it peaks at the other face, with {stresses[-1]:.3g} there and {stresses[0]:.3g} at "
            "the toe. If the path starts at that face, or its depths are a coordinate, the life "
            "is several times too long: measure them from the toe. If not, assess that face too"
        )
    elif at_toe < notable:
        yield (
            "it has no peak at the toe, and Mk is not added to a profile, so the life may be "
            "several times too long. Take it from a solid model that is fine at the toe, or give "
            "a linear stress as stress_range and bending_range"
        )


def of_code_compression(profile: DepthStress) -> Iterator[str]:
    if (at_surface := profile.stresses[0]) < 0:
        yield (
            f"the code's profile is {at_surface:.0f} MPa at the cracked surface, which can hold a "
            "shallow crack shut for ever. A repair or a weld's start may leave tension there: use "
            "as_welded unless you can rely on that compression"
        )
