"""The files that the `test_series` stage writes."""

from weldlife.engine.jobs import ResultFile

SUMMARY = ResultFile("test_series/{name}/summary.json")
SPECIMENS = ResultFile("test_series/{name}/specimens.csv")
