"""A life entry's part of the report, which its method writes."""

from pathlib import Path

from weldlife.files.results import read_json
from weldlife.report.blocks import EntryReport
from weldlife.stages.life import files
from weldlife.stages.life.entry import METHODS


def report(folder: Path) -> EntryReport:
    return METHODS[read_json(files.SUMMARY.inside(folder))["method"]].report(folder)
