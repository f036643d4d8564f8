"""What the report says of every table: where it holds, and its errors."""

import re

from weldlife.report.blocks import Block, Grid
from weldlife.report.words import capitalised, label
from weldlife.tables.table import Table

# An error's key is made of these. A longer one comes before any that it starts with.
_ERROR_WORDS = {
    "end_beyond": "end beyond the toe",
    "inner_end": "K at the inner end",
    "opened_deep": "deepest point once open",
    "opened_end": "end once open",
    "deep": "deepest point",
    "edge": "edge crack",
    "upper": "upper tip",
    "lower": "lower tip",
    "plate": "plain plate's own K",
    "uniform": "uniform pressure",
    "global_bending": "bending of the whole pipe",
    "eta_mouth": "η on mouth opening",
    "eta": "η on the load line",
    "rate_rms": "growth rate, root mean square",
    "rate_greatest": "growth rate, greatest",
    "k": "K",
}
_PART = re.compile(f"(?:{'|'.join(_ERROR_WORDS)})(?![a-z])|[^_]+?(?=_|$)")


def table_blocks(table: Table | None) -> list[Block]:
    if table is None:
        return []
    blocks: list[Block] = []
    if ranges := [(label(key), *ends) for key, ends in table.valid_range.items()]:
        blocks.append(Grid("Where the fit holds", ("Quantity", "From", "To"), ranges))
    else:
        blocks.append("No range is known for it, as it was given and not fitted.")
    kinds = {"Fit (%)": table.fit_error, "Mesh (%)": table.mesh_error}
    errors = {heading: by_key for heading, by_key in kinds.items() if by_key}
    rows = [
        (error_words(key), *(_percent(by_key.get(key)) for by_key in errors.values()))
        for key in dict.fromkeys(key for by_key in errors.values() for key in by_key)
    ]
    return [*blocks, Grid("Errors", ("Of", *errors), rows)] if rows else blocks


def error_words(key: str) -> str:
    """Of a key such as deep_tension."""
    parts = [_ERROR_WORDS.get(part, part) for part in _PART.findall(key)]
    return capitalised("".join(p if p[0] in ", " else f", {p}" for p in parts).lstrip(", "))


def _percent(error: float | None) -> str | None:
    return None if error is None else f"{100 * error:.2f}"
