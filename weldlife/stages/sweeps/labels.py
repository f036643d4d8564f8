"""A sweep's keys and results in words, for its plots and its table."""

import re
from typing import NamedTuple, Self

from weldlife.stages.sweeps.doubts import shown
from weldlife.stages.sweeps.entry import Setting
from weldlife.study.unit_slips import usual_for

_WITH_UNIT = re.compile(r"(.*) \(([^()]*)\)")
# Results whose keys mean something else in a study, or are no keys of one.
RESULTS = {
    "cycles": "Life (cycles)",
    "design_cycles": "Design life (cycles)",
    "cycles_without_patches": "Life without patches (cycles)",
    "fat": "FAT class (MPa)",
    "inspection.interval": "Inspection interval (cycles)",
    "reserve": "Reserve factor on the load",
    "critical_depth": "Critical depth (mm)",
    "critical_length": "Critical length (mm)",
    "k_r": "Fracture ratio Kr",
    "l_r": "Load ratio Lr",
    "mk_deep": "Mk at the deepest point",
    "mk_end": "Mk at the crack's end",
    "y_near": "K/(σ√(πa)) at the nearer tip",
    "inner": "Factor on K at the inner end",
    "peak.tension": "Kt in tension",
    "peak.bending": "Kt in bending",
    "k_as_welded": "K as welded, for 1 MPa (MPa√m)",
    "eta": "Plastic η factor",
    "k_j": "Toughness K_J (MPa√m)",
    "alpha": "Ramberg–Osgood α",
    "n": "Hardening exponent n",
    "nominal.stress_range": "Nominal fatigue strength (MPa)",
    "effective.stress_range": "Effective fatigue strength (MPa)",
}


class Label(NamedTuple):
    words: str
    unit: str = ""

    @classmethod
    def of(cls, column: str) -> Self:
        """Of a column of points.csv."""
        text = RESULTS.get(column) or label(re.sub(r"\[\d+\]|\.\d+(?=\.|$)", "", column))
        return cls(*match.groups()) if (match := _WITH_UNIT.fullmatch(text)) else cls(text)

    def __str__(self) -> str:
        return f"{self.words} ({self.unit})" if self.unit else self.words

    @property
    def in_a_sentence(self) -> str:
        """A symbol keeps its capitals."""
        first_word = self.words.split()[0]
        is_word = len(first_word) > 2 and first_word[1:].islower() and first_word.isalpha()
        return self.words[0].lower() + self.words[1:] if is_word else self.words

    def amount(self, value: Setting) -> str:
        if isinstance(value, str | bool) or not self.unit:
            return shown(value)
        return f"{shown(value)}°" if self.unit == "degrees" else f"{shown(value)} {self.unit}"


def labels_of(columns: list[str]) -> dict[str, Label]:
    """Two that would read alike, as two cracks' depths do, are told apart by their keys."""
    labels = {column: Label.of(column) for column in columns}
    every = list(labels.values())
    return {
        column: own if every.count(own) == 1 else own._replace(words=f"{own.words}, {column}")
        for column, own in labels.items()
    }


def label(key: str) -> str:
    """From the key's last word, and that of the part which holds it."""
    *above, last = key.split(".")
    holder = above[-1] if len(above) > 2 else ""
    if last.endswith("stress_range"):
        return "Stress range (MPa)"
    words = f"{holder} {last}".replace("_", " ").strip().capitalize()
    usual = usual_for(holder or key.partition(".")[0], last)
    return f"{words} ({usual.unit})" if usual else words
