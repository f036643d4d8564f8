"""What an export says of where its table came from."""

import hashlib
import json
from collections.abc import Iterator
from typing import Any

from weldlife.files.results import plain
from weldlife.tables.table import Table
from weldlife.versions import versions

LONGEST_LIST = 24
# An export describes its joint at its head, and keeps to the joints that were solved.
OF_THE_JOINT = ("joint", "joints", "varied", "also_for")


def sources_of(table: Table, name: str) -> dict[str, str]:
    """By label. Nothing depends on the time or on the file's place."""
    content = plain(table)
    digest = hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
    inputs = {key: value for key, value in content["inputs"].items() if key not in OF_THE_JOINT}
    inputs |= inputs.pop("settings", {})
    groups = {key: value for key, value in inputs.items() if isinstance(value, dict)}
    others = {key: value for key, value in inputs.items() if key not in groups}
    sources = {
        "Table": f"{name}, of kind {table.kind}, with the fingerprint {digest[:16]}",
        "Units": "Lengths are in mm, angles in degrees and stresses in MPa, unless stated",
        **{key.replace("_", " ").capitalize(): _listed(group) for key, group in groups.items()},
        "Settings": _listed(others),
        "Made with": ", ".join(f"{library} {at}" for library, at in table.versions.items()),
        "Exported by": f"weldlife {versions()['weldlife']}",
    }
    return {label: text for label, text in sources.items() if text}


def _listed(values: dict[str, Any]) -> str:
    return "; ".join(_pairs(values))


def _pairs(values: dict[str, Any], lead: str = "") -> Iterator[str]:
    for key, value in values.items():
        if isinstance(value, dict):
            yield from _pairs(value, f"{lead}{key}.")
        elif value not in (None, []):
            yield f"{lead}{key} {_shown(value)}"


def _shown(value: Any) -> str:
    if isinstance(value, dict):
        return f"({_listed(value)})"
    if isinstance(value, list):
        return (
            ", ".join(map(_shown, value))
            if len(value) <= LONGEST_LIST
            else f"({len(value)} values)"
        )
    return f"{value:.6g}" if isinstance(value, float) else str(value)
