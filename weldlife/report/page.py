"""Filling the report's template."""

import base64
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from weldlife.report import files
from weldlife.versions import versions


def render_page(
    title: str,
    description: str,
    study_file: str,
    parts: Sequence[dict[str, Any]],
    warnings: Sequence[str],
) -> str:
    """`parts` are in the order of the stages."""
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
    )
    environment.filters["embedded"] = _embedded
    return environment.get_template("page.html.j2").render(
        title=title,
        description=description,
        study_file=study_file,
        parts=parts,
        warnings=warnings,
        figures_folder=files.FIGURES,
        versions=versions(),
    )


def _embedded(svg: str) -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
