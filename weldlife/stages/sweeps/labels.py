"""A sweep's keys and results in words, for its plots and its table."""

from collections.abc import Mapping
from typing import NamedTuple, Self

from weldlife.report.words import Words, capitalised, words_for
from weldlife.stages.sweeps.doubts import shown
from weldlife.stages.sweeps.entry import Setting

_OF_A_DISTRIBUTION = ("mean", "sd", "least", "most")  # in the unit of the key that holds them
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
    def of(cls, column: str, inner_keys: Mapping[str, str]) -> Self:
        """Of a column of points.csv. `inner_keys` are those of the sweep's summary."""
        if column in RESULTS:
            return cls(*Words.of(RESULTS[column]))
        if (share := column.removeprefix("scatter.percentiles.")) != column:
            return cls(f"Life by which {share} % have failed", "cycles")
        if column.startswith("sites."):  # of a whole joint
            _, site, of_site = column.split(".", 2)
            words, unit = cls.of(of_site, {})
            return cls(f"{words} at the {site.replace('_', ' ')}", unit)
        section = column.partition(".")[0] if column in inner_keys else ""
        keys = inner_keys.get(column, column).split(".")
        name, unit = words_for(keys, section)
        if not unit and keys[-1] in _OF_A_DISTRIBUTION and keys[:-1]:
            unit = words_for(keys[:-1], section).unit
        return cls(capitalised(name.replace(": ", " ")), unit)

    def __str__(self) -> str:
        return f"{self.words} ({self.unit})" if self.unit else self.words

    @property
    def in_a_sentence(self) -> str:
        """A symbol keeps its capitals."""
        first_word = self.words.split()[0]
        is_word = len(first_word) > 2 and first_word[1:].islower() and first_word.isalpha()
        return self.words[0].lower() + self.words[1:] if is_word else self.words

    def stated(self, value: Setting) -> str:
        """As in "thickness 10 mm". A word is quoted."""
        amount = f"“{value}”" if isinstance(value, str) else self.amount(value)
        return f"{self.in_a_sentence} {amount}"

    def amount(self, value: Setting) -> str:
        if isinstance(value, str | bool) or not self.unit:
            return shown(value)
        return f"{shown(value)}°" if self.unit == "degrees" else f"{shown(value)} {self.unit}"


def labels_of(columns: list[str], inner_keys: Mapping[str, str]) -> dict[str, Label]:
    """Two that would read alike, as two cracks' depths do, are told apart by their keys."""
    labels = {column: Label.of(column, inner_keys) for column in columns}
    every = list(labels.values())
    return {
        column: own if every.count(own) == 1 else own._replace(words=f"{own.words}, {column}")
        for column, own in labels.items()
    }
