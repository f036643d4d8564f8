"""Which of a table's columns holds a quantity."""

from collections.abc import Mapping
from dataclasses import dataclass

from weldlife.files.sheets.headings import Heading
from weldlife.files.sheets.quantity import Quantity

_MOST_LISTED = 12


@dataclass(frozen=True)
class Columns:
    """The headings by column number, and the study's `columns`. Errors do not name the file."""

    headings: dict[int, Heading]
    named: Mapping[str, str | int]

    def matches(self, quantity: Quantity) -> list[int]:
        """The columns that may be the quantity's: none, one, or several that match as well."""
        if quantity.name not in self.named:
            return quantity.best_matches(self.unclaimed())
        wanted = self.named[quantity.name]
        if found := self._meant_by(wanted):
            return found
        raise ValueError(
            f"there is no column {wanted!r}, which the study names for {quantity.name}; "
            f"{self._contents()}"
        )

    def first_of(self, *alternatives: Quantity) -> tuple[Quantity, int]:
        """The first of the quantities that has a column, and that column."""
        for quantity in alternatives:
            found = self.matches(quantity)
            if len(found) == 1:
                return quantity, found[0]
            if found:
                raise ValueError(
                    f"{quantity.name} may be {' or '.join(map(self.label, found[:_MOST_LISTED]))}; "
                    f"add columns: {{{quantity.name}: NUMBER}} to the study"
                )
        names = [name for quantity in alternatives for name in quantity.names[:4]]
        keys = [f"columns: {{{quantity.name}: HEADER OR NUMBER}}" for quantity in alternatives]
        raise ValueError(
            f"no column is headed {' or '.join(map(repr, names))}; {self._contents()}. "
            f"Add {' or '.join(keys)} to the study, or header_row if the header was missed"
        )

    def unclaimed(self) -> dict[int, Heading]:
        """The headings of the columns that the study does not name."""
        taken = {n for wanted in self.named.values() for n in self._meant_by(wanted)}
        return {n: heading for n, heading in self.headings.items() if n not in taken}

    def label(self, column: int) -> str:
        header = self.headings[column].text
        return f"column {column} ({header!r})" if header else f"column {column}"

    def _meant_by(self, wanted: str | int) -> list[int]:
        """The columns that an entry of the study's `columns` may mean."""
        if isinstance(wanted, int):
            return [wanted] if wanted in self.headings else []
        exact = [n for n, heading in self.headings.items() if heading.text == wanted]
        return exact or [n for n, heading in self.headings.items() if heading.is_called(wanted)]

    def _contents(self) -> str:
        headers = [heading.text for heading in self.headings.values()]
        if not any(headers):
            return f"the file has {len(headers)} column(s) and no header"
        more = ", ..." if len(headers) > _MOST_LISTED else ""
        return f"the file has {', '.join(map(repr, headers[:_MOST_LISTED]))}{more}"
