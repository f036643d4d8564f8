"""The files that the `references` stage writes."""

from weldlife.engine.jobs import ResultFile

VALUES = ResultFile("references/{name}/values.csv")
SUMMARY = ResultFile("references/{name}/summary.json")

ANY_RESULT = ResultFile("{section}/{name}/{file}")
