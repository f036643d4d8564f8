"""A column's heading, taken apart into a name and a unit."""

import re
import unicodedata
from dataclasses import dataclass

from weldlife.files.sheets.units import Unit

LONGEST_HEADING = 200
# One level of round brackets may stand inside, as in '[MPa sqrt(m)]'.
_ENDS_IN_BRACKETS = re.compile(
    r"(?P<before>.*?)[(\[{](?P<inside>(?:[^()\[\]{}]|\([^()]*\))*)[)\]}]"
)
_ANY_BRACKETS = re.compile(r"[(\[]([^()\[\]]{2,})[)\]]")
_GAP_BEFORE_SUFFIX = re.compile(r"(?: in | en |[\s_/,:-])+|(?=%)", re.IGNORECASE)
# 'Strain 1', 'Force_1', catman's 'Force CH=2' and Instron's 'Tensile strain (Strain 1)'.
_CHANNEL = re.compile(
    r"(?P<name>\D+?)(?:[ _#-]*\d\d?)?(?:(?<=\d)|[ _]ch[ =_]?\d\d?| ?\(strain \d\))", re.IGNORECASE
)
_NUMBER = r"[-+−]?(?:\d+(?:[.,]\d+)?|[.,]\d+)"
# Units that, without brackets, are more often part of a name, as in S_min.
_SUBSCRIPTS = ("min", "h", "v", "nf", "count", "fraction")
_SPELT_OUT = str.maketrans({"δ": "delta", "∆": "delta", "σ": "sigma", "ε": "epsilon"})


def name_key(text: str) -> str:
    """A name without its letter case, accents, spaces and punctuation."""
    # Taken apart, an accent is a character of its own, which goes with the punctuation.
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_SPELT_OUT)
    return re.sub(r"[\W_]", "", letters) or text.strip()


@dataclass(frozen=True)
class Heading:
    """`units` stand in brackets or in a row of units; `suffix` is the less certain mm of a_mm."""

    text: str
    name: str
    units: tuple[Unit, ...] = ()
    suffix: Unit | None = None

    @property
    def has_known_unit(self) -> bool:
        return self.suffix is not None or any(unit.dimension for unit in self.units)

    def is_called(self, name: str) -> bool:
        return bool(self.text) and name_key(name) in (name_key(self.name), name_key(self.text))

    def is_channel_of(self, name: str) -> bool:
        """Whether this is 'Strain 1' or the like. A symbol's digit, as in S0, is no channel."""
        channel = _CHANNEL.fullmatch(self.name.strip())
        key = name_key(name)
        return channel is not None and len(key) > 2 and name_key(channel["name"]) == key

    def number_for(self, name: str) -> str | None:
        """The 0.1 of the headings '0.1', 'R=0.1' and 'ΔK (R = 0.1)', if `name` is R."""
        if re.fullmatch(_NUMBER, self.text):
            return self.text
        found = re.search(
            rf"(?<![^\W_]){re.escape(name)} ?[=:]? ?({_NUMBER})(?![^\W_])", self.text, re.IGNORECASE
        )
        return found[1] if found else None


def read_heading(text: str, unit_cell: str = "") -> Heading:
    """Understand 'Load (kN)', 'Load [kN]', 'load_kN', 'Load/kN', 'Load, kN' and 'Load in kN'."""
    text = " ".join(unicodedata.normalize("NFC", text[:LONGEST_HEADING]).split())
    label = text.rstrip(":= ").replace("（", "(").replace("）", ")")
    below = _unit_below(unit_cell)

    last = _last_brackets(label)
    if last and last[1].dimension is not None:
        return Heading(text, last[0], (last[1], *below))
    for brackets in _ANY_BRACKETS.finditer(label):
        if (inside := Unit(brackets[1])).dimension is not None:
            return Heading(text, label.replace(brackets[0], " "), (inside, *below))
    if last and (not below or below[0].is_one) and not _CHANNEL.fullmatch(label):
        # The unknown word may be a unit, so it must keep a default unit from applying.
        name, unknown = last
        return Heading(text, name, (unknown, *below) if unknown.text else below)
    for gap in _GAP_BEFORE_SUFFIX.finditer(label):
        suffix = Unit(label[gap.end() :])
        is_subscript = suffix.text.lower() in _SUBSCRIPTS or (below and suffix.text in ("m", "s"))
        if gap.start() > 0 and suffix.dimension and not suffix.is_one and not is_subscript:
            return Heading(text, label[: gap.start()], below, suffix)
    return Heading(text, label, below)


def _unit_below(cell: str) -> tuple[Unit, ...]:
    """The unit, if any, in a cell of the row of units."""
    text = cell.strip()
    enclosed = _ENDS_IN_BRACKETS.fullmatch(text)
    if enclosed and not enclosed["before"]:
        text = enclosed["inside"].strip()
    return (Unit(text),) if text else ()


def _last_brackets(label: str) -> tuple[str, Unit] | None:
    """What stands before the closing brackets and in them, unless they belong to sqrt(m)."""
    found = _ENDS_IN_BRACKETS.fullmatch(label)
    if found is None or found["before"].lower().endswith(("sqrt", "√", "^")):
        return None
    return found["before"], Unit(found["inside"].strip())
