"""The files that the `toughness` stage writes."""

from weldlife.engine.jobs import ResultFile

SUMMARY = ResultFile("toughness/{name}/summary.json")
HISTORY = ResultFile("toughness/{name}/history.csv")
