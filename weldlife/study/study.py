"""A study whose entries are each valid, and the look-ups between them."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fem.material import Material
from weldlife.study.hints import suggest

if TYPE_CHECKING:
    from fem.joints.family import JointFamily
    from fem.joints.joint import Joint

Location = tuple[str | int, ...]


class StudyError(ValueError):
    """A fault in a study, whose message already says where."""


@dataclass(frozen=True)
class StudySection:
    """A top-level key of the study file, which holds entries under names of the user's choice."""

    name: str
    description: str
    entry: Any
    """The pydantic model of one entry, or a tagged union of models."""


@dataclass(frozen=True)
class Study:
    path: Path
    sections: Mapping[str, Mapping[str, Any]]
    line: Callable[[Location], int | None] = lambda _: None
    batch_seconds: float = 20.0
    warnings: list[str] = field(default_factory=list)
    title: str = ""
    description: str = ""
    data_folder: str = ""
    given: Mapping[str, Any] = field(default_factory=dict)
    """The values as they were written, from which a sweep makes its points."""
    files: dict[str, str] = field(default_factory=dict)
    """The SHA-256 of each file that reading and planning it have come upon, by its path."""

    @property
    def folder(self) -> Path:
        """That the study's paths start from."""
        return (self.path.parent / Path(self.data_folder.replace("\\", "/")).expanduser()).resolve()

    def entries(self, section: str) -> Mapping[str, Any]:
        return self.sections.get(section, {})

    def entry(self, section: str, name: str) -> Any:
        entries = self.entries(section)
        if name not in entries:
            raise ValueError(f"there is no entry {name!r} in {section}. {suggest(name, entries)}")
        return entries[name]

    def family(self, name: str) -> "JointFamily":
        """An entry of `joints`, whose dimensions may be lists or ranges."""
        family: JointFamily = self.entry("joints", name)
        return family

    def joint(self, name: str) -> "Joint":
        """An entry of `joints` that must be one joint."""
        family = self.family(name)
        if family.varied:
            raise ValueError(
                f"the joint {name!r} has several values of {', '.join(family.varied)}, "
                "and one joint is needed here"
            )
        return family.members[0]

    def material(self, name: str | None) -> Material:
        """The material named; if none is, the study's only material, or else steel."""
        materials: Mapping[str, Material] = self.entries("materials")
        if name is not None:
            self.entry("materials", name)
            return materials[name]
        if len(materials) > 1:
            self.warn("The study has several materials: entries that name none use plain steel.")
        return next(iter(materials.values())) if len(materials) == 1 else Material()

    def place(self, *location: str | int) -> str:
        """The file, line and key of a location, as messages give them."""
        line = self.line(location)
        keys = "".join(f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in location)
        return f"{self.path.name}{f', line {line}' if line else ''}: {keys.lstrip('.')}"

    @contextmanager
    def at(self, *location: str | int) -> Iterator[None]:
        """Lay a ValueError of the block at this key. The innermost key is the one named."""
        try:
            yield
        except StudyError:
            raise
        except ValueError as error:
            raise StudyError(f"{self.place(*location)}: {error}") from error

    def warn(self, message: str, *location: str | int) -> None:
        """Note a doubt about the study, for the terminal and the head of the report."""
        text = f"{'.'.join(map(str, location))}: {message}" if location else message
        if text not in self.warnings:
            self.warnings.append(text)
