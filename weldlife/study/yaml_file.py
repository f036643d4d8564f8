"""Reading a study file as its author meant it.

PyYAML's safe loader parses the text. Its YAML 1.1 rules for scalars, which make `no` false, `010`
eight and `2e6` text, are replaced by plain ones, and keys always stay as they were typed.
"""

import re
import unicodedata
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from weldlife.files.sheets.decoding import decode
from weldlife.study.study import Location
from weldlife.study.yaml_syntax import LineFault, compose, line_of

LARGEST_FILE = 2**20
MOST_VALUES = 200_000
DEEPEST_NESTING = 50

_WORDS = (
    dict.fromkeys(("", "~", "null", "Null", "NULL"))
    | dict.fromkeys(("true", "True", "TRUE"), True)
    | dict.fromkeys(("false", "False", "FALSE"), False)
)
_INTEGER = re.compile(r"[-+]?(0|[1-9][0-9]{0,30}|[1-9][0-9]{0,2}(_[0-9]{3}){1,9})")
_REAL = re.compile(r"[-+]?(([0-9]+\.[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?|[0-9]+[eE][-+]?[0-9]+)")
_MINUS = str.maketrans("−–", "--")


@dataclass(frozen=True)
class YamlDocument:
    """A file's content, and the line of each key and list item in it."""

    data: dict[str, Any]
    lines: dict[Location, int] = field(default_factory=dict, repr=False)

    def line(self, location: Location) -> int | None:
        """The line of the nearest key or item that encloses a location.

        Steps that are not in the file, like the tag that pydantic adds for a union, are skipped.
        """
        found: Location = ()
        for step in location:
            if (*found, step) in self.lines:
                found = (*found, step)
        return self.lines.get(found)


def read_yaml(path: Path) -> YamlDocument:
    """Read a file whose top level is a mapping. A ValueError names the line, cause and fix."""
    try:
        with path.open("rb") as stream:
            content = stream.read(LARGEST_FILE + 1)
        if len(content) > LARGEST_FILE:
            raise ValueError(
                f"it is larger than the limit of {LARGEST_FILE >> 20} MB; put long lists in CSV"
            )
        text, code_page = decode(content)
        if code_page not in (None, "cp949", "cp1252"):
            raise ValueError("its encoding is unclear; save it as UTF-8")
        root = compose(text, DEEPEST_NESTING)
        if root is None:
            return YamlDocument({})
        if not isinstance(root, yaml.MappingNode):
            raise LineFault(line_of(root), "the file must consist of 'key: value' lines")
        builder = _Builder()
        builder.size(root)
        return YamlDocument(builder.value(root, ()), builder.lines)
    except OSError as error:
        raise ValueError(f"{path} cannot be read: {error.strerror}") from None
    except LineFault as fault:
        raise ValueError(f"{path}, line {fault.line}: {fault}") from None
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


class _Builder:
    """Turns nodes into plain values, giving each alias its own copy."""

    def __init__(self) -> None:
        self.lines: dict[Location, int] = {}
        self._sizes: dict[yaml.Node, tuple[int, int] | None] = {}

    def size(self, node: yaml.Node) -> tuple[int, int]:
        """The count and depth of the values that a node expands to, found without expanding it."""
        if isinstance(node, yaml.ScalarNode):
            return 1, 0
        if node not in self._sizes:
            self._sizes[node] = None  # until it is known, which shows a node inside itself
            is_mapping = isinstance(node, yaml.MappingNode)
            children = [value for _, value in node.value] if is_mapping else node.value
            parts = [self.size(child) for child in children]
            count = 1 + sum(count for count, _ in parts)
            depth = 1 + max((depth for _, depth in parts), default=0)
            if count > MOST_VALUES or depth > DEEPEST_NESTING:
                raise LineFault(
                    line_of(node),
                    f"with its aliases (*name) written out, this is over the limit of "
                    f"{MOST_VALUES:,} values or {DEEPEST_NESTING} levels; use fewer",
                )
            self._sizes[node] = count, depth
        if (size := self._sizes[node]) is None:
            raise LineFault(
                line_of(node), "this anchor (&name) is used inside itself; move the alias"
            )
        return size

    def value(self, node: yaml.Node, location: Location) -> Any:
        if isinstance(node, yaml.ScalarNode):
            return _scalar(node)
        if isinstance(node, yaml.SequenceNode):
            self.lines |= {(*location, n): line_of(item) for n, item in enumerate(node.value)}
            return [self.value(item, (*location, n)) for n, item in enumerate(node.value)]
        entries = _entries(node)
        self.lines |= {(*location, key): line for key, (line, _) in entries.items()}
        return {key: self.value(item, (*location, key)) for key, (_, item) in entries.items()}


def _entries(node: yaml.Node) -> dict[str, tuple[int, yaml.Node]]:
    """A mapping's keys with their lines and values; its own keys override merged ones."""
    own: dict[str, tuple[int, yaml.Node]] = {}
    for key_node, value in node.value:
        line = line_of(key_node)
        if not isinstance(key_node, yaml.ScalarNode):
            raise LineFault(
                line, "a key must be text; put quotes round it, or remove doubled braces"
            )
        key = unicodedata.normalize("NFC", key_node.value)
        if key in own:
            raise LineFault(
                line,
                f"the key {key!r} is already given on line {own[key][0]}; remove or rename one",
            )
        own[key] = line, value
    if "<<" not in own:
        return own
    line, merge = own.pop("<<")
    merged: dict[str, tuple[int, yaml.Node]] = {}
    for source in merge.value if isinstance(merge, yaml.SequenceNode) else [merge]:
        if not isinstance(source, yaml.MappingNode):
            raise LineFault(
                line, "<< takes the alias of a mapping, as in <<: *name, or a list of them"
            )
        merged |= {key: entry for key, entry in _entries(source).items() if key not in merged}
    return merged | own


def is_read_as_text(text: str) -> bool:
    """Whether it stays text if it is written without quotes."""
    return isinstance(_scalar(yaml.ScalarNode("", text)), str)


def _scalar(node: yaml.ScalarNode) -> Any:
    text = node.value
    if node.style is None:
        if text in _WORDS:
            return _WORDS[text]
        numeral = text.translate(_MINUS)
        if _INTEGER.fullmatch(numeral):
            return int(numeral)
        if _REAL.fullmatch(numeral):
            return float(numeral)
    return text
