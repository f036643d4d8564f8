"""Settling a column's unit between the file, the study and the default."""

import math
import re
from collections.abc import Iterable

from weldlife.files.sheets.quantity import Quantity
from weldlife.files.sheets.units import Dimension, Unit, usual_units


def conversion_factor(
    quantity: Quantity, in_file: tuple[Unit, ...], stated: str | None, remarks: Iterable[str] = ()
) -> float:
    """What turns a quantity's values into project units.

    `stated` is the study's unit. A default unit does not apply if `remarks`, which are other
    texts of the file, mention a different one.
    """
    dimension = quantity.dimension
    usual = usual_units(dimension)
    choices = f"one of {', '.join(usual)}"
    remedy = f'add units: {{{quantity.name}: "{usual[0]}"}} to the study, with {choices}'

    factors = {}
    for unit in in_file:
        if (factor := unit.factor(dimension)) is not None:
            factors[f"{unit.text} in the file"] = factor
        elif unit.dimension is None and dimension is Dimension.NUMBER and "10" not in unit.text:
            continue  # The R of 'Stress ratio (R)'.
        elif unit.dimension is None and stated is None:
            raise ValueError(f"{unit.text!r} is not a known unit of {dimension}; {remedy}")
        elif unit.dimension is not None and not unit.is_one:
            raise ValueError(
                f"{quantity.name} needs a unit of {dimension}, which {unit.text} is not; correct "
                f"the file, or name another column with columns: {{{quantity.name}: ...}}"
            )
    if stated is not None:
        if (factor := Unit(stated).factor(dimension)) is None:
            raise ValueError(
                f"units: {{{quantity.name}: {stated}}} is not a unit of {dimension}; use {choices}"
            )
        factors[f"{stated} in the study"] = factor

    if factors:
        if not math.isclose(min(factors.values()), max(factors.values())):
            raise ValueError(
                f"the unit of {quantity.name} is {' but '.join(factors)}; remove the wrong one"
            )
        return next(iter(factors.values()))
    if dimension in (Dimension.CYCLES, Dimension.NUMBER) and quantity.default_unit is None:
        return 1.0
    if quantity.default_unit is None or in_file:
        raise ValueError(f"no unit is given for {quantity.name}; {remedy}")
    default = conversion_factor(quantity, (), quantity.default_unit)
    for remark in remarks:
        # 'in' is mostly a preposition, and a lone letter a symbol, unless they end the remark.
        words = re.findall(r"[^\s_,;:=()\[\]]+", remark.rstrip("."))
        for place, word in enumerate(words, 1):
            is_clear = (len(word) > 1 and word.lower() != "in") or place == len(words) > 1
            if is_clear and Unit(word).factor(dimension) not in (None, default):
                raise ValueError(
                    f"{quantity.name} has no unit, and the file mentions {word}; {remedy}"
                )
    return default
