"""The base of every stored record."""

import operator
from collections.abc import Mapping
from functools import reduce
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Discriminator, Tag

Numbers = tuple[float, ...]
Span = tuple[float, float]


class Record(BaseModel):
    """A JSON object with exactly these keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class OwnType(Record):
    """A joint or a growth law of a type that a user has added. Its own class checks its keys."""

    model_config = ConfigDict(extra="allow")

    type: str


def one_of(records: Mapping[str, type[Record]]) -> Any:
    """The annotation of a record whose `type` is one of these, or a user's own."""

    def tag(record: Any) -> str:
        kind = record.get("type") if isinstance(record, dict) else getattr(record, "type", None)
        return kind if isinstance(kind, str) and kind in records else "own"

    members = [Annotated[record, Tag(kind)] for kind, record in {**records, "own": OwnType}.items()]
    return Annotated[reduce(operator.or_, members), Discriminator(tag)]
