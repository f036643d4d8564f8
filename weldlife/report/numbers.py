"""Numbers as the report prints them."""

from typing import Any

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def number_text(value: float, digits: int = 4) -> str:
    """0.25, 318,500 or 5.85·10⁻¹³."""
    if 1e4 <= abs(value) < 1e10:
        return f"{value:,.0f}".replace("-", "−")
    mantissa, _, exponent = f"{value + 0:.{digits}g}".partition("e")
    if exponent:
        mantissa += "·" + power_of_ten(int(exponent))
    return mantissa.replace("-", "−")


def power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(_RAISED)


def cell_text(value: Any) -> str:
    if value is None:
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return number_text(value) if isinstance(value, float) else str(value)


def with_unit(number: str, unit: str) -> str:
    if unit == "degrees":
        return f"{number}°"
    return f"{number} {unit}" if unit else number
