"""The text of a sketch's dimensions: their values, or their keys in the study."""

import math
import textwrap
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

Labelling = Literal["values", "keys"]
LETTERS_IN_A_NOTE = 100


@dataclass
class Labels:
    labelling: Labelling
    dimensions: Mapping[str, float]
    """What the study gives, by its keys joined with dots."""
    varied: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    """The least and the greatest value of those that a table covers a range of."""
    shown: set[str] = field(default_factory=set)

    @property
    def are_keys(self) -> bool:
        return self.labelling == "keys"

    def of(self, key: str, drawn: float | None = None, form: str = "{}") -> str:
        """For the size that is `drawn`. If the key has another value, it is not that size's key."""
        given = self.dimensions.get(key)
        if given is None or (drawn is not None and not math.isclose(given, drawn, rel_tol=1e-6)):
            return form.format(f"{drawn:.4g}")
        self.shown.add(key)
        return key if self.are_keys else form.format(self._value(key))

    def either(self, key: str, words: str) -> str:
        return key if self.are_keys else words

    def notes(self) -> list[str]:
        """Lines for the foot of the sheet, with every dimension that no view has shown."""
        rest = [key for key, value in self.dimensions.items() if value and key not in self.shown]
        if self.are_keys:
            text = f"Not drawn: {', '.join(rest)}" if rest else ""
        else:
            text = "; ".join(["Lengths in mm", *(f"{key} {self._value(key)}" for key in rest)])
        return textwrap.wrap(text, LETTERS_IN_A_NOTE)

    def _value(self, key: str) -> str:
        if key in self.varied:
            return " to ".join(f"{end:.4g}" for end in self.varied[key])
        return f"{self.dimensions[key]:.5g}"
