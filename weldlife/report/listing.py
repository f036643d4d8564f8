"""What planning tells the page of an entry."""

from fitting.values import Value


class Input(Value):
    key: str
    name: str
    value: str
    """With its unit."""
    is_default: bool = False
    source: str = ""
    """Of a default, where it is known."""
    link: str = ""
    """The key of the entry that the value names."""


class InputGroup(Value):
    title: str
    name: str = ""
    """The user's own, of a joint or a material."""
    rows: tuple[Input, ...]


class NamedEntry(Value):
    section: str
    name: str

    @property
    def key(self) -> str:
        return f"{self.section}/{self.name}"

    @property
    def label(self) -> str:
        return f"{self.section}.{self.name}"


class ListedEntry(NamedEntry):
    inputs: tuple[InputGroup, ...]
