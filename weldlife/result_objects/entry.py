"""One entry's results."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from weldlife.files.results import read_json
from weldlife.files.user_file import digest_of
from weldlife.result_objects.named import Named, hint
from weldlife.result_objects.rows import ResultTable
from weldlife.tables.kinds import read_any_table
from weldlife.tables.storage import FILE_NAME as TABLE
from weldlife.tables.table import warning_count

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SUMMARY = "summary.json"


class EntryResults:
    """Each key of its `summary` and each of its `tables` is an attribute too.

    An entry that fits something also has `table`. All but the figures is read at once, so a later
    run into the same folder does not change it.
    """

    def __init__(self, out: Path, listing: Mapping[str, Any], digests: Mapping[str, str]) -> None:
        """`listing` is the entry's in the folder's contents, and `digests` are of all its files."""
        self.section: str = listing["section"]
        self.name: str = listing["name"]
        self.folder = out / self.section / self.name
        self.headline: str = listing["headline"]
        self.answer: str = listing["answer"]
        self.warnings: list[str] = listing["warnings"]
        self._out, self._label = out, f"{self.section}.{self.name}"
        paths = {out / file: digest for file, digest in digests.items()}
        self._digests = {path: paths[path] for path in paths if path.parent == self.folder}
        if changed := self._changed_file():
            raise ValueError(
                f"{changed} is not as the run left it. Delete it, and run the study again"
            )

        files = {path.name: path for path in self._digests}
        self.summary: dict[str, Any] = read_json(files[SUMMARY]) if SUMMARY in files else {}
        tables = {p.stem: ResultTable.read(p) for p in files.values() if p.suffix == ".csv"}
        self.tables = Named(f"the tables of {self._label}", "table", tables)
        self._further: dict[str, Any] = {**self.summary, **tables}
        if TABLE in files:
            self._further["table"] = read_any_table(files[TABLE])

    @cached_property
    def figures(self) -> Named["Figure"]:
        """Those of the report, drawn from the entry's folder when they are first asked for."""
        if changed := self._changed_file():
            raise RuntimeError(
                f"The figures of {self._label} cannot be drawn, as {changed} has changed since "
                "these results were read. Give each run its own `out`, or take its figures first"
            )
        from weldlife.result_objects.figures import figures_of

        figures = figures_of(self._out, self.section, self.name)
        return Named(f"the figures of {self._label}", "figure", figures)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):  # as pickle asks, before there is any state
            raise AttributeError(name)
        if name in self._further:
            return self._further[name]
        if hasattr(self._further.get("table"), name):
            raise AttributeError(f"{self._label} has no {name!r}. Use its .table.{name}")
        raise AttributeError(f"{self._label} has no {name!r}. {hint(name, dir(self))}")

    def __dir__(self) -> Iterable[str]:
        names = {*vars(self), "figures", *self._further}
        return [name for name in names if not name.startswith("_")]

    def __repr__(self) -> str:
        return f"<{self._label}: {self.headline}{warning_count(self.warnings)}>"

    def _changed_file(self) -> Path | None:
        for path, digest in self._digests.items():
            if not path.is_file() or digest_of(path) != digest:
                return path
        return None
