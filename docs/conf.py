"""Sphinx's settings, for `make docs`.

The pages are plain Markdown, so that they read well on a git host too. What Sphinx needs beyond
that is added here: the navigation, and equations that need no network.
"""

import re
import tomllib
from pathlib import Path

from docutils import nodes
from latex2mathml.converter import convert
from pygments.lexers.special import TextLexer
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

project = "weldlife"
_pyproject = Path(__file__).parents[1] / "pyproject.toml"
release = tomllib.loads(_pyproject.read_text("utf-8"))["project"]["version"]

extensions = ["myst_parser"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 4
highlight_language = "text"
smartquotes = False  # which would turn the -- of an option into a dash

html_theme = "furo"
html_title = f"weldlife {release}"
html_show_copyright = False
html_math_renderer = "mathml"
html_static_path = ["site.css"]
html_css_files = ["site.css"]

LISTED_PAGE = re.compile(r"^- \[([^]]+)\]\(([^)#]+)\.md\)", re.MULTILINE)


def add_navigation(app: Sphinx, page: str, source: list[str]) -> None:
    """Each list of links in index.md becomes a part of the navigation."""
    if page != "index":
        return
    for section in source[0].split("\n## ")[1:]:
        if links := LISTED_PAGE.findall(section):
            caption = section.partition("\n")[0]
            entries = "\n".join(f"{title} <{target}>" for title, target in links)
            source[0] += f"\n\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n{entries}\n```\n"


def write_mathml(writer: HTML5Translator, node: nodes.Element) -> None:
    """Browsers typeset MathML themselves, where MathJax would be fetched from the web."""
    display = "block" if isinstance(node, nodes.math_block) else "inline"
    writer.body.append(convert(node.astext(), display=display))
    raise nodes.SkipNode


def setup(app: Sphinx) -> None:
    app.connect("source-read", add_navigation)
    app.add_html_math_renderer("mathml", (write_mathml, None), (write_mathml, None))
    app.add_lexer("mermaid", TextLexer)  # a git host draws it; here it is shown as text
