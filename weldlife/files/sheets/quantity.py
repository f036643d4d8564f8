"""What a caller looks for in a table."""

from collections.abc import Sequence
from dataclasses import dataclass

from weldlife.files.sheets.headings import Heading, name_key
from weldlife.files.sheets.units import Dimension, Unit


@dataclass(frozen=True)
class Quantity:
    """A column, or a value in the preamble.

    `name` is its key under `columns` and `units` in the study. `aliases` are the headers that
    mean it, best first and without units; `name` comes before them unless it is among them. A
    header must match whole, but for letter case, spaces and punctuation (Δ equals "delta").
    `default_unit` applies when neither file nor study gives one. Cycles and plain numbers need
    none; text and yes/no columns take `Dimension.NUMBER`.
    """

    name: str
    dimension: Dimension = Dimension.NUMBER
    aliases: Sequence[str] = ()
    default_unit: str | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "dimension", Dimension(self.dimension))
        object.__setattr__(self, "aliases", tuple(self.aliases))
        if self.default_unit and Unit(self.default_unit).factor(self.dimension) is None:
            raise ValueError(f"{self.default_unit} is not a unit of {self.dimension}")

    @property
    def names(self) -> tuple[str, ...]:
        """Every header that means this quantity, best first."""
        if name_key(self.name) in map(name_key, self.aliases):
            return tuple(self.aliases)
        return (self.name, *self.aliases)

    def best_matches(self, headings: dict[int, Heading]) -> list[int]:
        """The keys of the headings that match best: several if nothing tells them apart."""
        for name in self.names:
            found = [key for key, heading in headings.items() if heading.is_called(name)]
            if found:
                return [key for key in found if self._suits(headings[key])] or found
        return []

    def units_in(self, heading: Heading) -> tuple[Unit, ...]:
        """The units that a heading gives this quantity. The m of the alias sigma_m is none."""
        suffix = heading.suffix
        is_symbol = (
            suffix is not None
            and suffix.factor(self.dimension) is None
            and len(suffix.text) == 1
            and suffix.text.isalpha()
            and name_key(heading.text) in map(name_key, self.names)
        )
        return heading.units if suffix is None or is_symbol else (suffix, *heading.units)

    def _suits(self, heading: Heading) -> bool:
        return all(
            unit.dimension is None or unit.factor(self.dimension) is not None
            for unit in self.units_in(heading)
        )
