"""The study keys that name a table and say how to read it."""

from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field, GetJsonSchemaHandler, field_validator, model_validator

from fitting.values import Value
from weldlife.files.sheets.columns import Columns
from weldlife.files.sheets.decoding import decode
from weldlife.files.sheets.delimited import read_delimited
from weldlife.files.sheets.headings import name_key
from weldlife.files.sheets.layout import find_layout
from weldlife.files.sheets.mentions import Mentions
from weldlife.files.sheets.quantity import Quantity
from weldlife.files.sheets.sheet import Sheet
from weldlife.files.sheets.workbook import is_workbook, read_workbook
from weldlife.files.spelling import is_misspelling
from weldlife.files.user_file import UserFile

Position = Annotated[int, Field(ge=1, strict=True)]


class SheetSource(Value):
    """A table in a CSV, TSV, text or xlsx file. A bare path stands for `{file: PATH}`."""

    file: UserFile = Field(description="The table: CSV, TSV, text in columns, or xlsx")
    sheet: Position | str | None = Field(
        default=None, description="The sheet's name or number from 1, if several hold numbers"
    )
    encoding: str | None = Field(
        default=None, description="The text encoding, such as cp949; found when left out"
    )
    decimal: Literal[".", ","] | None = Field(
        default=None, description="The decimal mark; needed only when the numbers leave it open"
    )
    header_row: Position | None = Field(
        default=None, description="The header's row number, from 1; found when left out"
    )
    columns: dict[str, Position | str] = Field(
        default_factory=dict,
        description="For a quantity, its column's header or number from 1, if it is not recognised",
    )
    units: dict[str, str] = Field(
        default_factory=dict, description="For a quantity, its unit, if the file gives none"
    )

    @model_validator(mode="before")
    @classmethod
    def _from_path(cls, given: Any) -> Any:
        return {"file": given} if isinstance(given, str | Path | UserFile) else given

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, encoding: str | None) -> str | None:
        try:
            "a".encode(encoding or "utf-8")
        except (LookupError, UnicodeError):
            raise ValueError(
                f"{encoding!r} is not a text encoding; use one such as utf-8, cp1252 or cp949"
            ) from None
        return encoding

    @classmethod
    def __get_pydantic_json_schema__(
        cls, core_schema: Any, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        schema = handler(core_schema)
        keys = handler.resolve_ref_schema(schema)
        if keys.get("required") == ["file"]:
            # The keywords of an object do not bind a string, so both forms share one schema.
            keys["type"] = ["object", "string"]
        return schema

    def check_names(self, *quantities: Quantity) -> None:
        """Refuse a key of `columns` or `units` that is not the name of one of the quantities."""
        known = list(dict.fromkeys(quantity.name for quantity in quantities))
        for section, keys in (("columns", self.columns), ("units", self.units)):
            for key in keys:
                if key not in known:
                    meant = {quantity.name for quantity in quantities if _may_mean(key, quantity)}
                    start = f"did you mean {meant.pop()!r}? The" if len(meant) == 1 else "the"
                    raise ValueError(
                        f"{section} has the unknown key {key!r}: {start} keys are "
                        f"{', '.join(known)}"
                    )

    def read(self) -> Sheet:
        """Find the table in the file. Cells are checked when their column is asked for."""
        name, code_page = self.file.name, None
        try:
            content = self.file.read_bytes()
            if is_workbook(content):
                grid = read_workbook(content, self.sheet)
            else:
                text, code_page = decode(content, self.encoding)
                grid = read_delimited(text, self.decimal)
            layout = find_layout(grid, self.header_row)
            mentions = Mentions(layout)
        except OSError as error:
            raise ValueError(f"{name} cannot be read: {error.strerror}") from error
        except ValueError as error:
            raise ValueError(f"{name}: {error}") from None
        doubts = [*layout.doubts.values(), *mentions.doubts(self.units)]
        if code_page and not all("".join(grid.row(row)).isascii() for row in layout.body[:1000]):
            advice = "if its text looks wrong, add encoding to the study"
            doubts.insert(0, f"it was read as {code_page}; {advice}")
        columns = Columns(layout.headings, self.columns)
        return Sheet(name, tuple(doubts), layout, columns, mentions, self.decimal, self.units)


def _may_mean(key: str, quantity: Quantity) -> bool:
    """Whether a key is one of the quantity's headers, or a misspelling of its name."""
    return name_key(key) in map(name_key, quantity.names) or is_misspelling(key, quantity.name)
