"""Filling the report's template."""

import base64
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from markupsafe import Markup, escape

from weldlife.report import files
from weldlife.report.words import section_words
from weldlife.versions import versions

_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff]+(?: +[\u0590-\u08ff]+)*")
_SYMBOL = re.compile(r"\b(\w{1,2})_(\w{1,3})\b")
# Outside an equation's legend, anything else with an underscore may be a user's name.
_USUAL_SYMBOL = re.compile(r"\b(r(?=_m)|K(?=_J))_(\w)\b")
_CODE = re.compile("`([^`]+)`")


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
    environment.filters.update(
        embedded=_embedded, prose=_prose, symbols=_symbols, section_words=section_words
    )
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


def _prose(text: str) -> Markup:
    """A name that is written from right to left must not reorder the numbers after it."""
    html = _RIGHT_TO_LEFT.sub(r"<bdi>\g<0></bdi>", str(escape(text)))
    return Markup(_USUAL_SYMBOL.sub(r"\1<sub>\2</sub>", _CODE.sub(r"<code>\1</code>", html)))


def _symbols(legend: str) -> Markup:
    return Markup(_SYMBOL.sub(r"\1<sub>\2</sub>", str(escape(legend))))


def _embedded(svg: str) -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
