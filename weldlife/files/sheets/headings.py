"""A column's heading, taken apart into a name and a unit."""

import re
import unicodedata
from dataclasses import dataclass

from weldlife.files.sheets.units import Unit

LONGEST_HEADING = 200
_BRACKETED = re.compile(r"(.*?)[(\[{]((?:[^()\[\]{}]|\([^()]*\))*)[)\]}]")
# Units that, without brackets, are more often part of a name, as in S_min.
_SUBSCRIPTS = ("min", "h", "v", "nf", "count", "fraction")
_SPELT_OUT = str.maketrans({"δ": "delta", "∆": "delta", "σ": "sigma", "ε": "epsilon"})


def name_key(text: str) -> str:
    """A name without its letter case, spaces and punctuation."""
    text = unicodedata.normalize("NFKC", text).casefold().translate(_SPELT_OUT)
    return re.sub(r"[\W_]", "", text) or text.strip()


@dataclass(frozen=True)
class Heading:
    """`units` stand in brackets or in a row of units; `suffix` is the less certain mm of a_mm."""

    text: str
    name: str
    units: tuple[Unit, ...] = ()
    suffix: Unit | None = None

    def is_called(self, name: str) -> bool:
        return bool(self.text) and name_key(name) in (name_key(self.name), name_key(self.text))


def read_heading(text: str, unit_cell: str = "") -> Heading:
    """Understand 'Load (kN)', 'Load [kN]', 'load_kN', 'Load/kN', 'Load, kN' and 'Load in kN'."""
    text = " ".join(unicodedata.normalize("NFC", text[:LONGEST_HEADING]).split())
    unit_cell = unit_cell.strip()
    if (enclosed := _BRACKETED.fullmatch(unit_cell)) and not enclosed[1]:
        unit_cell = enclosed[2].strip()
    below = (Unit(unit_cell),) if unit_cell else ()
    label = text.rstrip(":= ").replace("（", "(").replace("）", ")")

    bracketed = _BRACKETED.fullmatch(label)
    if bracketed and not bracketed[1].lower().endswith(("sqrt", "√", "^")):
        name, inside = bracketed[1], Unit(bracketed[2].strip())
        if inside.dimension is not None:
            return Heading(text, name, (inside, *below))
        if not below or below[0].is_one:
            # The unknown word may be a unit, so it must keep a default unit from applying.
            return Heading(text, name, (inside, *below) if inside.text else below)
    for found in re.finditer(r"[(\[]([^()\[\]]{2,})[)\]]", label):
        if (inside := Unit(found[1])).dimension is not None:
            return Heading(text, label.replace(found[0], " "), (inside, *below))
    for gap in re.finditer(r"(?: in |[\s_/,:-])+|(?=%)", label, re.IGNORECASE):
        suffix = Unit(label[gap.end() :])
        is_subscript = suffix.text.lower() in _SUBSCRIPTS or (below and suffix.text in ("m", "s"))
        if gap.start() and suffix.dimension and not suffix.is_one and not is_subscript:
            return Heading(text, label[: gap.start()], below, suffix)
    return Heading(text, label, below)
