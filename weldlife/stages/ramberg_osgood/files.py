"""The files that the `ramberg_osgood` stage writes."""

from weldlife.engine.jobs import ResultFile

SUMMARY = ResultFile("ramberg_osgood/{name}/summary.json")
TABLE = ResultFile("ramberg_osgood/{name}/table.json")
COEFFICIENTS = ResultFile("ramberg_osgood/{name}/coefficients.csv")
POINTS = ResultFile("ramberg_osgood/{name}/points.csv")
