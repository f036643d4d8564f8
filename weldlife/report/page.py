"""Filling the report's template."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from weldlife.report.blocks import EntryReport
from weldlife.versions import versions


def render_page(
    title: str, parts: Sequence[tuple[str, str, EntryReport]], warnings: Sequence[str]
) -> str:
    """Each part is an entry's section of the study, its name, and its report."""
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
    )
    environment.filters["cell"] = _cell
    template = environment.get_template("page.html.j2")
    return template.render(title=title, parts=parts, warnings=warnings, versions=versions())


def _cell(value: Any) -> str:
    if value is None:
        return "–"
    if isinstance(value, float):
        return f"{value:,.0f}" if 1e4 <= abs(value) < 1e12 else f"{value:.4g}"
    return str(value)
