"""An effective notch stress life's part of the report."""

from pathlib import Path

from weldlife.report.blocks import EntryReport
from weldlife.stages.life.notch import report as notch


def report(folder: Path) -> EntryReport:
    return notch.report(folder, " (a design life, at the curve's probability of survival)")
