"""Tables to and from their files.

A file is checked against the schema of its own format, and migrated to the latest. Only then does
it become a `Table`. A `Table` is checked against the latest schema before it is written, so a
change to a class cannot change the format unnoticed.
"""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import TypeVar, cast

from pydantic import ValidationError

from weldlife.files.results import plain, write_json
from weldlife.files.user_file import UserFile
from weldlife.tables.format_1 import tables as format_1
from weldlife.tables.format_1.record import Record
from weldlife.tables.format_2 import tables as format_2
from weldlife.tables.format_2.migration import Stored, from_format_1
from weldlife.tables.table import Table

LATEST_FORMAT = 2
SCHEMAS: dict[int, Mapping[str, type[Record]]] = {1: format_1.TABLES, 2: format_2.TABLES}
MIGRATIONS = {1: from_format_1}  # from each format to the next
FILE_NAME = "table.json"
SHIPPED = Path(__file__).parents[1] / "shipped"

TableT = TypeVar("TableT", bound=Table)


def shipped_names() -> list[str]:
    return sorted(path.stem for path in SHIPPED.glob("*.json"))


def shipped_path(name: str) -> Path | None:
    return SHIPPED / f"{name}.json" if name in shipped_names() else None


def read_table(file: Path | UserFile, kind: type[TableT]) -> TableT:
    """One that a study names is read by several checks and steps, which share one parse."""
    if isinstance(file, UserFile):
        _content_of(file)  # refuses a file that no longer has its digest
        return cast(TableT, _named_table(file, kind))
    return as_table(read_stored(file), kind, file)


@lru_cache(maxsize=8)
def _named_table(file: UserFile, kind: type[Table]) -> Table:
    return as_table(read_stored(file), kind, file.location())


def write_table(path: Path, table: Table) -> None:
    write_json(path, as_stored(table))


def read_stored(file: Path | UserFile) -> Stored:
    """A table's content, in the latest format."""
    stored, path = _read_json(file), path_of(file)
    version, kind = stored["format"], stored.get("kind")
    if not isinstance(version, int) or version not in SCHEMAS:
        raise ValueError(
            f"{path} is a table of format {version!r}, and this weldlife reads formats up to "
            f"{LATEST_FORMAT}. Use the weldlife that wrote it, or a later one"
        )
    if not isinstance(kind, str) or kind not in SCHEMAS[version]:
        raise ValueError(f"{path} is a table of the unknown kind {kind!r}")
    with _refusing_damage(path):
        SCHEMAS[version][kind].model_validate(stored)
    for older in range(version, LATEST_FORMAT):
        stored = MIGRATIONS[older](stored)
    return stored


def as_table(stored: Stored, kind: type[TableT], path: Path) -> TableT:
    """From the latest format. The path is for messages."""
    wanted = kind.model_fields["kind"].default
    if stored["kind"] != wanted:
        raise ValueError(f"{path} is a table of kind {stored['kind']!r}, not {wanted!r}")
    with _refusing_damage(path):
        return kind.model_validate({key: stored[key] for key in stored if key != "format"})


def as_stored(table: Table) -> Stored:
    """In the latest format."""
    stored = {"format": LATEST_FORMAT, **plain(table)}
    try:
        SCHEMAS[LATEST_FORMAT][table.kind].model_validate(stored)
    except ValidationError as error:
        raise TypeError(f"the table does not fit format {LATEST_FORMAT}: {error}") from error
    return stored


def path_of(file: Path | UserFile) -> Path:
    return file.location() if isinstance(file, UserFile) else file


def _content_of(file: Path | UserFile) -> bytes:
    path = path_of(file)
    try:
        return file.read_bytes()
    except OSError as error:
        raise ValueError(f"{path} cannot be read: {error.strerror}") from error
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from error


def _read_json(file: Path | UserFile) -> Stored:
    path, content = path_of(file), _content_of(file)
    try:
        stored = json.loads(content)
    except (json.JSONDecodeError, UnicodeError) as error:
        raise ValueError(f"{path} is not a weldlife table: it is not JSON ({error})") from error
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from error
    if not isinstance(stored, dict) or "format" not in stored:
        raise ValueError(f"{path} is not a weldlife table: it has no format version")
    return stored


@contextmanager
def _refusing_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, first["loc"]))
        raise ValueError(f"{path} is damaged: {place}: {first['msg']}") from error
