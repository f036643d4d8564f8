"""Files that a study names."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from pydantic import GetJsonSchemaHandler, ValidationInfo, model_validator

from fitting.values import Value

LARGEST_FILE = 500 * 2**20

_noted: ContextVar[dict[str, str] | None] = ContextVar("noted_files", default=None)


@contextmanager
def noting_files(digests: dict[str, str]) -> Iterator[None]:
    """Each file that is named inside the block has its SHA-256 put into `digests`, by its path."""
    token = _noted.set(digests)
    try:
        yield
    finally:
        _noted.reset(token)


class UserFile(Value):
    """A user's file, written in the study as a path relative to the study file.

    It carries a digest of its content, so a task that holds it reruns when the file changes.
    """

    name: str
    sha256: str
    path: Path | None = None

    @model_validator(mode="before")
    @classmethod
    def _locate(cls, given: Any, info: ValidationInfo) -> Any:
        if isinstance(given, UserFile) or (isinstance(given, dict) and "sha256" in given):
            return given
        if not isinstance(given, str | Path):
            raise ValueError("must be the path of a file")
        name = str(given).replace("\\", "/")
        folder = (info.context or {}).get("folder", Path())
        path = (folder / Path(name).expanduser()).resolve()
        if not path.is_file():
            raise ValueError(f"there is no file {path}")
        if path.stat().st_size > LARGEST_FILE:
            raise ValueError(f"{name} is larger than the limit of {LARGEST_FILE >> 20} MB")
        try:
            digest = digest_of(path)
        except OSError as error:
            raise ValueError(f"{name} cannot be read: {error.strerror}") from error
        if (noted := _noted.get()) is not None:
            noted[str(path)] = digest
        return {"name": name, "sha256": digest, "path": path}

    @classmethod
    def __get_pydantic_json_schema__(cls, _: Any, __: GetJsonSchemaHandler) -> dict[str, Any]:
        return {"type": "string", "description": "A path, relative to the study file"}

    def location(self) -> Path:
        """Where the file is. A stored table records only the name and the digest."""
        if self.path is None:
            raise ValueError(f"{self.name} is not stored with the table that names it")
        return self.path

    def read_bytes(self) -> bytes:
        """The content that the digest stands for, and no other.

        A job that read an edited file would store its result under the old content's digest, and
        that result would pass as current once the file was changed back.
        """
        content = self.location().read_bytes()
        if hashlib.sha256(content).hexdigest() != self.sha256:
            raise ValueError("it was changed after the run began. Run again to use it as it is now")
        return content


def digest_of(path: Path) -> str:
    """The SHA-256 of a file."""
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
