"""Which columns of a file hold a stress against depth, as finite element programs head them."""

from dataclasses import replace
from typing import NamedTuple

from weldlife.files.sheets import Dimension, Quantity, Sheet
from weldlife.stages.life.depth.entry import ProfileFile

DEPTH = Quantity(
    "depth",
    Dimension.LENGTH,
    ("distance", "length", "Länge", "path", "distance along path", "true distance along path", "s"),
    "mm",
)
STRESS = Quantity(
    "stress",
    Dimension.STRESS,
    ("normal stress", "residual stress", "sigma", "σ", "value", "Wert", "total"),
    "MPa",
)
SHEAR = Quantity("shear", Dimension.STRESS, ("shear stress",), "MPa")
# A notch entry's file has these beside those of tension.
BENDING = Quantity("bending", Dimension.STRESS, (), "MPa")
BENDING_SHEAR = Quantity("bending_shear", Dimension.STRESS, (), "MPa")
# A table of linearised stress has this. Its `bending` is only the linear part of one load's stress.
_TOTAL = Quantity("total", Dimension.STRESS)

# The model's axes are not known, so one of these is taken only if the file has no other.
_COORDINATES = ("x", "y", "z")
_NORMAL_COMPONENTS = (
    *("s11", "s22", "s33", "s.s11", "s.s22", "s.s33"),
    *("sx", "sy", "sz", "sxx", "syy", "szz"),
)


class ProfileColumns(NamedTuple):
    """A sheet that has `DEPTH` and `normal`, and may have `shear`."""

    sheet: Sheet
    normal: Quantity
    shear: Quantity


def profile_columns(given: ProfileFile, is_of_bending: bool) -> ProfileColumns:
    given.check_names(DEPTH, STRESS, SHEAR, BENDING, BENDING_SHEAR)
    sheet = _with_only(given.read(), DEPTH, _COORDINATES)
    is_chosen = STRESS.name in given.columns or sheet.has(_TOTAL)
    if is_of_bending and sheet.has(BENDING) and not is_chosen:
        normal = replace(BENDING, default_unit=given.units.get(STRESS.name, "MPa"))
        shear = BENDING_SHEAR
    else:
        sheet = _with_only(sheet, STRESS, _NORMAL_COMPONENTS).in_order(DEPTH, STRESS)
        normal, shear = STRESS, SHEAR
    sheet.require(DEPTH, normal)
    # A shear with no unit of its own is in that of the stress beside it.
    unit = given.units.get(normal.name) or sheet.unit(normal) or normal.default_unit
    return ProfileColumns(sheet, normal, replace(shear, default_unit=unit))


def _with_only(sheet: Sheet, quantity: Quantity, headers: tuple[str, ...]) -> Sheet:
    """The sheet with the one column that has any of these headers, if the quantity has none."""
    if sheet.has(quantity):
        return sheet
    candidates = (Quantity(header, quantity.dimension) for header in headers)
    found = sorted({column for each in candidates for column in sheet.matches(each)})
    if len(found) > 1:
        names = " or ".join(repr(sheet.headers[column - 1]) for column in found)
        meant = "runs into the wall" if quantity is DEPTH else "is normal to the crack's plane"
        raise ValueError(
            f"{sheet.name}: {quantity.name} may be {names}. Name the one that {meant}, with "
            f"columns: {{{quantity.name}: HEADER}} in the study"
        )
    return sheet.with_columns({quantity.name: found[0]}) if found else sheet
