"""One finite element solve, whose result is kept for any later run that needs it."""

from pathlib import Path
from typing import Any

from fitting.values import Value
from weldlife.engine.digests import code_digest, digest, modules_of
from weldlife.files.scratch import WORK
from weldlife.versions import library_versions

SOLVED_CASES = f"{WORK}/cases"


class Case(Value):
    """Its result is kept under a digest of its values, of the code they use, and of libraries."""

    def label(self) -> str:
        """How a message names the case."""
        raise NotImplementedError

    @classmethod
    def prepare(cls) -> None:
        """Load what all cases of this kind need. A failure here stops their whole batch."""

    def solve(self, out: Path) -> Any:
        """Its result: a value, or plain data that JSON can hold."""
        raise NotImplementedError

    def read_result(self, stored: Any) -> Any:
        """The result again, from the plain data that was kept of it."""
        return stored

    def identity(self) -> str:
        """A digest of its values alone."""
        return digest(type(self).__name__, self.model_dump_json())

    def kept_file(self, suffix: str) -> str:
        """Where a file of this case lies under the results folder."""
        code = code_digest(modules_of(self))
        return (
            f"{SOLVED_CASES}/{digest(self.identity(), code, *library_versions().values())}{suffix}"
        )

    def result_file(self, out: Path) -> Path:
        return out / self.kept_file(".json")
