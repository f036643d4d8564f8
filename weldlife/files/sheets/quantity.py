"""What a caller looks for in a table."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from weldlife.files.sheets.headings import Heading, name_key
from weldlife.files.sheets.units import Dimension, Unit


@dataclass(frozen=True)
class Quantity:
    """A column, or a value in the preamble.

    `name` is its key under `columns` and `units` in the study. `aliases` are the headers that
    mean it, best first and without units; `name` comes before them unless it is among them. A
    header must match whole, but for letter case, accents, spaces, punctuation (Δ equals "delta")
    and a channel's number.

    `default_unit` applies when neither file nor study gives one. Cycles and plain numbers need
    none; text and yes/no columns take `Dimension.NUMBER`. `other_dimensions` are read too, each in
    its own project unit, so the caller must then ask `Sheet.dimension` what it got.
    """

    name: str
    dimension: Dimension = Dimension.NUMBER
    aliases: Sequence[str] = ()
    default_unit: str | None = None
    other_dimensions: Sequence[Dimension] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "dimension", Dimension(self.dimension))
        object.__setattr__(self, "aliases", tuple(self.aliases))
        object.__setattr__(self, "other_dimensions", tuple(map(Dimension, self.other_dimensions)))
        if self.default_unit and Unit(self.default_unit).factor(self.dimension) is None:
            raise ValueError(f"{self.default_unit} is not a unit of {self.dimension}")

    @property
    def names(self) -> tuple[str, ...]:
        """Every header that means this quantity, best first."""
        if name_key(self.name) in map(name_key, self.aliases):
            return tuple(self.aliases)
        return (self.name, *self.aliases)

    @property
    def dimensions(self) -> tuple[Dimension, ...]:
        return (self.dimension, *self.other_dimensions)

    def dimension_of(self, unit: Unit) -> Dimension | None:
        """Which of its dimensions a unit measures. A mere dash is no proof of another one."""
        dimensions = (self.dimension,) if unit.is_one else self.dimensions
        return next((each for each in dimensions if unit.factor(each) is not None), None)

    def factor_of(self, unit: Unit) -> float:
        """What turns a value into project units, for a unit of one of its dimensions."""
        factors = (unit.factor(dimension) for dimension in self.dimensions)
        return next(factor for factor in factors if factor is not None)

    def best_matches(self, headings: dict[int, Heading], *, channels: bool = True) -> list[int]:
        """The keys of the headings that match best: several if nothing tells them apart."""
        ranks = [[key for key, h in headings.items() if h.is_called(name)] for name in self.names]
        if channels and self.dimension not in (Dimension.NUMBER, Dimension.CYCLES):
            numbered = [
                [key for key, h in headings.items() if h.is_channel_of(name)] for name in self.names
            ]
            ranks = self._ranked(ranks, numbered)
        found = next(filter(None, ranks), [])
        # Of 'Strain (%)' and 'Strain (mm)', the one in the quantity's own dimension is meant.
        strict = replace(self, other_dimensions=())
        in_own = [key for key in found if strict.suits(headings[key])]
        return in_own or [key for key in found if self.suits(headings[key])] or found

    def _ranked(self, whole: list[list[int]], numbered: list[list[int]]) -> list[list[int]]:
        """Matches of whole names and of numbered channels, each listed by name, in one order."""
        if self.dimension is not Dimension.LENGTH:
            return whole + numbered
        if not any(whole) and sum(map(len, numbered)) > 1:
            return []  # 'Crack 1', 'Crack 2', ... are specimens, each with its own column.
        # Lengths are named by instrument, so 'Extensometer 1' must come before 'Crosshead'.
        return [keys for pair in zip(whole, numbered, strict=True) for keys in pair]

    def resembles(self, heading: Heading) -> bool:
        """Whether a heading might mean this quantity: it holds a name, and its unit suits."""
        words = [key for key in map(name_key, self.names) if len(key) > 3]
        holds_name = any(word in name_key(heading.name) for word in words)
        return (holds_name or any(map(heading.is_called, self.names))) and self.suits(heading)

    def units_in(self, heading: Heading) -> tuple[Unit, ...]:
        """The units that a heading gives this quantity. The m of the alias sigma_m is none."""
        suffix = heading.suffix
        is_symbol = (
            suffix is not None
            and self.dimension_of(suffix) is None
            and len(suffix.text) == 1
            and suffix.text.isalpha()
            and name_key(heading.text) in map(name_key, self.names)
        )
        return heading.units if suffix is None or is_symbol else (suffix, *heading.units)

    def suits(self, heading: Heading) -> bool:
        """Whether no known unit of a heading measures something else."""
        known = [unit for unit in self.units_in(heading) if unit.dimension is not None]
        return all(map(self.dimension_of, known))
