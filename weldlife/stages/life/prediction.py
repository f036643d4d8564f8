"""A computed life, and its files."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from weldlife.files.results import write_csv, write_json
from weldlife.stages.life import files

Rows = list[dict[str, Any]]


@dataclass(frozen=True)
class Prediction:
    """What a life entry gives: the content of its summary.json and of its CSV files."""

    method: str
    cycles: float | None
    """None if it never fails."""
    stop_reason: str
    warnings: list[str]
    history: Rows
    details: dict[str, Any] = field(default_factory=dict)
    """The further keys of summary.json."""
    tables: dict[str, Rows] = field(default_factory=dict)
    """The further CSV files, by their names without the suffix."""

    def summary(self) -> dict[str, Any]:
        return {
            "method": self.method,
            "cycles": self.cycles,
            "stop_reason": self.stop_reason,
            "warnings": list(dict.fromkeys(self.warnings)),
            **self.details,
        }

    def write(self, folder: str | Path) -> None:
        """Write the files that a run would write into the entry's folder."""
        folder = Path(folder)
        for name in files.FURTHER_TABLE_NAMES:
            path = files.further_table(name).inside(folder)
            if name in self.tables:
                write_csv(path, self.tables[name])
            else:
                path.unlink(missing_ok=True)
        write_csv(files.HISTORY.inside(folder), self.history)
        write_json(files.SUMMARY.inside(folder), self.summary())
