"""Settling a column's unit between the file, the study and the default."""

import math
from collections.abc import Mapping, Sequence

from weldlife.files.sheets.mentions import Mention
from weldlife.files.sheets.quantity import Quantity
from weldlife.files.sheets.units import Dimension, Unit, usual_units

# What a channel may record in place of the stress that is asked for.
_IN_PLACE_OF_STRESS = (Dimension.FORCE, Dimension.STRAIN)


def conversion_factor(
    quantity: Quantity, in_file: Sequence[Unit], stated: str | None, mentions: Sequence[Mention]
) -> float:
    """What turns a quantity's values into project units.

    `in_file` are the column's own units, and `stated` is the study's. `mentions` count only for a
    column that has neither: they may put the default in doubt.
    """
    known = [unit for unit in in_file if _is_usable(quantity, unit, stated)]
    givers = {f"{unit.text} in the file": unit for unit in known}
    if stated is not None:
        if quantity.dimension_of(Unit(stated)) is None:
            raise ValueError(
                f"units: {{{quantity.name}: {stated}}} is not a unit of {_kinds(quantity)}; "
                f"use {_choices(quantity)}"
            )
        givers[f"{stated} in the study"] = Unit(stated)
    if not givers:
        return _default_factor(quantity, in_file, mentions)

    first, *others = givers.values()
    if not all(_agree(quantity, first, other) for other in others):
        raise ValueError(
            f"the unit of {quantity.name} is {' but '.join(givers)}; remove the wrong one"
        )
    return quantity.factor_of(first)


def needs_unit(quantity: Quantity) -> bool:
    is_count = quantity.dimension in (Dimension.CYCLES, Dimension.NUMBER)
    return quantity.default_unit is None and not is_count


def ask_for_unit(quantity: Quantity) -> str:
    """A remedy with a placeholder, since any unit that it named might be pasted unread."""
    return f"add units: {{{quantity.name}: UNIT}} to the study, where UNIT is {_choices(quantity)}"


def mixed_units(defaulted: Quantity, stated: Mapping[str, str]) -> str | None:
    """A warning, if the study gives another unit of its kind to other columns but not to this."""
    default = Unit(defaulted.default_unit or "")
    for name, unit in stated.items():
        is_of_its_kind = Unit(unit).factor(defaulted.dimension) is not None
        if is_of_its_kind and not _agree(defaulted, Unit(unit), default):
            factor = defaulted.factor_of(Unit(unit)) / defaulted.factor_of(default)
            return (
                f"{defaulted.name} has no unit and is read in {default.text}, though {name} is in "
                f"{unit}. If it is in {unit} too, it is wrong by a factor of {factor:.3g}: "
                f"{ask_for_unit(defaulted)}"
            )
    return None


def _is_usable(quantity: Quantity, unit: Unit, stated: str | None) -> bool:
    """Whether a column's own unit suits it. Refuses one that may not be passed over."""
    if quantity.dimension_of(unit) is not None:
        return True
    if unit.dimension is None:
        is_symbol = quantity.dimension is Dimension.NUMBER and "10" not in unit.text  # 'Ratio (R)'
        if stated is None and not is_symbol:
            raise ValueError(
                f"{unit.text!r} is not a known unit of {_kinds(quantity)}. If the column holds "
                f"{quantity.name} itself, {ask_for_unit(quantity)}"
            )
    elif not unit.is_one:
        raise ValueError(
            f"{quantity.name} needs a unit of {_kinds(quantity)}, which {unit.text} is not; "
            f"correct the file, or name another column with columns: {{{quantity.name}: ...}}"
        )
    return False


def _default_factor(
    quantity: Quantity, in_file: Sequence[Unit], mentions: Sequence[Mention]
) -> float:
    """The factor of the default unit, if nothing in the file speaks against it."""
    if quantity.dimension is Dimension.NUMBER and quantity.default_unit is None:
        return 1.0
    if quantity.dimension is Dimension.CYCLES:
        # Prose about a million cycles is too common to count.
        mentions = [mention for mention in mentions if mention.is_declared_for(quantity)]
    suited = [mention for mention in mentions if quantity.dimension_of(mention.unit)]
    if needs_unit(quantity) or (in_file and quantity.default_unit):
        raise ValueError(_without_unit(quantity, suited))

    default = Unit(quantity.default_unit or "cycles")
    if not all(_agree(quantity, mention.unit, default) for mention in suited):
        raise ValueError(_without_unit(quantity, suited))
    if not suited and (foreign := _foreign_declarations(quantity, mentions)):
        raise ValueError(
            f"{quantity.name} has no unit, and {foreign[0].place} gives {foreign[0].unit.text}, "
            f"which is no known unit of {_kinds(quantity)}. If the column holds {quantity.name} "
            f"itself, {ask_for_unit(quantity)}"
        )
    return quantity.factor_of(default)


def _foreign_declarations(quantity: Quantity, mentions: Sequence[Mention]) -> list[Mention]:
    """Declared units that may be this column's, though unknown or of another dimension."""
    declared = [mention for mention in mentions if mention.subject is not None]
    foreign = [m for m in declared if m.unit.dimension is None and m.is_declared_for(quantity)]
    implies_megapascals = {Unit("N"), Unit("mm")} <= {mention.unit for mention in declared}
    if quantity.dimension is Dimension.STRESS and not implies_megapascals:
        foreign += [m for m in declared if m.unit.dimension in _IN_PLACE_OF_STRESS]
    return foreign


def _without_unit(quantity: Quantity, suited: list[Mention]) -> str:
    """The refusal. It offers the file's own units, and outright only one that is declared."""
    if not suited:
        return f"no unit is given for {quantity.name}; {ask_for_unit(quantity)}"
    declared = [mention for mention in suited if mention.is_declared_for(quantity)]
    if declared and all(_agree(quantity, declared[0].unit, each.unit) for each in declared):
        place, unit = declared[0].place, declared[0].unit.text
        return (
            f"{quantity.name} has no unit, but {place} gives {unit}; to confirm it, add "
            f'units: {{{quantity.name}: "{unit}"}} to the study'
        )
    units = list(dict.fromkeys(mention.unit.text for mention in suited))
    keys = " or ".join(f'units: {{{quantity.name}: "{unit}"}}' for unit in units)
    return (
        f"{quantity.name} has no unit, and the file mentions {' and '.join(units)}. If the column "
        f"is in that unit, add {keys} to the study; if not, put its own there, {_choices(quantity)}"
    )


def _agree(quantity: Quantity, one: Unit, other: Unit) -> bool:
    are_alike = quantity.dimension_of(one) is quantity.dimension_of(other)
    return are_alike and math.isclose(quantity.factor_of(one), quantity.factor_of(other))


def _kinds(quantity: Quantity) -> str:
    return " or ".join(quantity.dimensions)


def _choices(quantity: Quantity) -> str:
    units = [unit for dimension in quantity.dimensions for unit in usual_units(dimension)]
    return f"one of {', '.join(units)}"
