"""An entry's figures of the report, for a user to show, restyle and save."""

import io
from functools import partial
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

SHOWN_DPI = 110


def figures_of(out: Path, section: str, name: str) -> dict[str, Figure]:
    """They are unknown to pyplot, and the caller's settings are left as they were."""
    with matplotlib.rc_context():
        from weldlife.report.entries import entry_report
        from weldlife.report.figures import styled

        with styled():
            figures = entry_report(out, section, name).figures
            for figure in figures.values():
                _hand_over(figure)
    return figures


def _hand_over(figure: Figure) -> None:
    # A notebook shows a bare Figure only once pyplot has drawn something.
    figure._repr_png_ = partial(_png_of, figure)  # type: ignore[attr-defined]
    for panel in figure.axes:
        for axis in (panel.xaxis, panel.yaxis):
            axis.get_major_ticks()  # made now, in the report's style, and copied for further ones
        for label in (panel.title, panel.xaxis.label, panel.yaxis.label):
            # The report takes no text for mathematics, but a user's new label may be.
            label.set_parse_math("$" not in label.get_text())


def _png_of(figure: Figure) -> bytes:
    stream = io.BytesIO()
    figure.savefig(stream, format="png", dpi=SHOWN_DPI)
    return stream.getvalue()
