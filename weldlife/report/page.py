"""Filling the report's template."""

import base64
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from weldlife.report import files
from weldlife.report.words import section_words
from weldlife.versions import versions

_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff]+(?: +[\u0590-\u08ff]+)*")


def render_page(
    title: str,
    description: str,
    study_file: str,
    parts: Sequence[dict[str, Any]],
    warnings: Sequence[str],
) -> str:
    """`parts` are in the order of the stages. The page has the last first, as those are what a
    study is run for, and then what they rest on."""
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
    )
    filters = {"embedded": _embedded, "isolated": _isolated, "section_words": section_words}
    environment.filters.update(filters)
    sections = list(dict.fromkeys(part["section"] for part in parts))
    shown = sorted(parts, key=lambda part: -sections.index(part["section"]))
    return environment.get_template("page.html.j2").render(
        title=title,
        paragraphs=[text for text in re.split(r"\n\s*\n", description) if text.strip()],
        study_file=study_file,
        parts=shown,
        anchors={part["key"]: f"part{number}" for number, part in enumerate(shown, 1)},
        warnings=warnings,
        figures_folder=files.FIGURES,
        versions=versions(),
    )


def _isolated(text: str) -> str:
    """Keeps a name that is written from right to left from reordering the numbers after it."""
    return _RIGHT_TO_LEFT.sub("\N{FIRST STRONG ISOLATE}\\g<0>\N{POP DIRECTIONAL ISOLATE}", text)


def _embedded(svg: str) -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
