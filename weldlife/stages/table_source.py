"""A table that an entry refers to: another entry's, a file, or one that ships."""

from pathlib import Path
from typing import Self

from fitting.values import Value
from weldlife.engine.jobs import ResultFile
from weldlife.files.user_file import UserFile
from weldlife.study.hints import suggest
from weldlife.study.study import Study
from weldlife.tables.storage import TableT, read_table, shipped_names, shipped_path


class TableSource(Value):
    result: str | None = None  # under the results folder
    file: UserFile | None = None

    @classmethod
    def locate(
        cls, study: Study, table: ResultFile, reference: str, others: tuple[str, ...] = ()
    ) -> Self:
        """`table` is where a stage writes its tables. `others` are further words to suggest.

        An entry of the study comes before a shipped table of the same name.
        """
        section = table.section
        if reference in study.entries(section):
            return cls(result=table.of(reference))
        path = shipped_path(reference) or study.folder / reference.replace("\\", "/")
        if not path.is_file():
            if reference.lower().endswith(".json"):
                raise ValueError(f"there is no file {path}")
            known = [*study.entries(section), *shipped_names(), *others]
            raise ValueError(
                f"{reference!r} is no entry of {section}, shipped table or table file. "
                f"{suggest(reference, known)}"
            )
        return cls(file=UserFile.model_validate(path))

    @property
    def inputs(self) -> tuple[str, ...]:
        return (self.result,) if self.result else ()

    def read(self, out: Path, kind: type[TableT]) -> TableT:
        return read_table(self.file or out / str(self.result), kind)
