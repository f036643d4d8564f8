"""The units that tables may use, and their factors to the project's units."""

import math
import re
import unicodedata
from dataclasses import dataclass
from enum import StrEnum


class Dimension(StrEnum):
    """What a column measures.

    Values are returned in mm, N, MPa, strain as a fraction, mm², cycles, MPa√m, mm/cycle and
    degrees.
    """

    LENGTH = "length"
    FORCE = "force"
    STRESS = "stress"
    STRAIN = "strain"
    AREA = "area"
    CYCLES = "cycles"
    STRESS_INTENSITY = "stress intensity"
    GROWTH_RATE = "growth rate"
    ANGLE = "angle"
    NUMBER = "plain number"


INCH = 25.4
POUND = 4.4482216152605
KILOGRAM = 9.80665
KSI = 1000 * POUND / INCH**2
ROOT_MM = math.sqrt(1e-3)

# Each key lists the spellings of one unit; the first is the one shown in messages.
_LENGTHS = {
    "mm millimetre millimeter millimetres millimeters millimètres": 1.0,
    "m metre meter metres meters": 1e3,
    "cm": 10.0,
    "µm um micron microns": 1e-3,
    "nm": 1e-6,
    "in inch inches": INCH,
    "ft": 12 * INCH,
}


def _per_cycle(lengths: str) -> str:
    cycles = ("cycle", "cyc", "c", "Zyklus", "LW", "Lastwechsel")
    return " ".join(f"{length}/{cycle}" for length in lengths.split() for cycle in cycles)


_SPELLINGS: dict[Dimension, dict[str, float]] = {
    Dimension.LENGTH: _LENGTHS,
    Dimension.FORCE: {
        "N newton newtons": 1.0,
        "kN kilonewton kilonewtons": 1e3,
        "MN": 1e6,
        "daN": 10.0,
        "kgf kp": KILOGRAM,
        "tf tonf": 1e3 * KILOGRAM,
        "lbf lb lbs": POUND,
        "kip kips": 1e3 * POUND,
    },
    Dimension.STRESS: {
        "MPa N/mm² N_mm2 Nmm-2 MN/m²": 1.0,
        "GPa kN/mm²": 1e3,
        "kPa kN/m²": 1e-3,
        "Pa N/m²": 1e-6,
        "daN/mm²": 10.0,
        "ksi": KSI,
        "psi": KSI / 1e3,
        "kgf/mm² kg/mm² kp/mm²": KILOGRAM,
        "kgf/cm² kg/cm²": KILOGRAM / 100,
    },
    Dimension.STRAIN: {
        "% percent pct": 1e-2,
        "mm/mm m/m in/in fraction - 1": 1.0,
        "mm/m ‰": 1e-3,
        "µm/m um/m microstrain µε ue µstrain ustrain microstrains µdef": 1e-6,
    },
    Dimension.AREA: {"mm² sqmm": 1.0, "cm²": 1e2, "m²": 1e6, "in² sqin": INCH**2},
    Dimension.CYCLES: {
        "cycles cycle cyc N Nf count counts Zyklen Lastwechsel 회 - 1": 1.0,
        "kcycles kcycle kilocycles thousands x1000 x10^3 10^3cycles x10^3cycles": 1e3,
        "megacycles million millions x10^6 10^6cycles x10^6cycles": 1e6,
    },
    Dimension.STRESS_INTENSITY: {
        "MPa√m MN/m^1.5 MNm^-1.5": 1.0,
        "MPa√mm N/mm^1.5 Nmm^-1.5": ROOT_MM,
        "ksi√in": KSI * math.sqrt(INCH) * ROOT_MM,
        "kgf/mm^1.5 kg/mm^1.5": KILOGRAM * ROOT_MM,
    },
    Dimension.GROWTH_RATE: {_per_cycle(names): factor for names, factor in _LENGTHS.items()},
    Dimension.ANGLE: {"deg degree degrees degrés °": 1.0, "rad radian radians": 180 / math.pi},
    # Time, temperature and signals are known so that a row of units is recognised as one.
    Dimension.NUMBER: {
        "- 1": 1.0,
        "% percent": 1e-2,
        "s sec seconds ms min h Hz °C V mV mV/V": 1.0,
    },
}


# Applied in this order.
_RESPELLINGS = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        (r"[\s_]per[\s_]|[⁄∕]", "/"),
        (r"[−–—]", "-"),
        (r"×", "x"),
        (r",", "."),
        (r"[\s_^*·⋅()\[\]{}]|(?<!\d)\.(?!\d)", ""),  # All but a decimal point.
        (r"sqrt|root", "√"),
        (r"3/2", "1.5"),
        (r"/cycles", "/cycle"),
        (r"-?(mm|m|in)(?:0?\.5|1/2)$", r"√\1"),  # A length to the power of one half.
    )
]


def _key(text: str) -> str:
    """One spelling for 'MPa·m^(1/2)', 'MPa sqrt(m)' and 'MPA√M'."""
    text = unicodedata.normalize("NFKC", text.replace("º", "°")).strip()
    if text.strip("()[]") == "mN":
        return "millinewton"  # Without its letter case it would be MN.
    text = text.casefold()
    for pattern, plain in _RESPELLINGS:
        text = pattern.sub(plain, text)
    return text


_FACTORS = {
    dimension: {_key(name): factor for names, factor in units.items() for name in names.split()}
    for dimension, units in _SPELLINGS.items()
}


@dataclass(frozen=True)
class Unit:
    """A unit as somebody wrote it, known or not."""

    text: str

    def factor(self, dimension: Dimension) -> float | None:
        """What turns a value into project units; None if this is no unit of that dimension."""
        return _FACTORS[dimension].get(_key(self.text))

    @property
    def dimension(self) -> Dimension | None:
        """What the unit usually measures; None if it is unknown."""
        if self.is_one:
            return Dimension.NUMBER
        key = _key(self.text)
        return next((dimension for dimension in Dimension if key in _FACTORS[dimension]), None)

    @property
    def is_one(self) -> bool:
        """Whether this is the dash or the 1 that marks a column without a unit."""
        return _key(self.text) in ("-", "1")


def usual_units(dimension: Dimension) -> list[str]:
    return [names.split()[0] for names in _SPELLINGS[dimension]]
