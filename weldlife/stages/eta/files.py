"""The files that the `eta` stage writes."""

from weldlife.engine.jobs import ResultFile

SOLUTIONS = ResultFile("work/eta_solve/{batch}.json")

POINTS = ResultFile("eta/{name}/points.csv")
CURVES = ResultFile("eta/{name}/curves.csv")
COEFFICIENTS = ResultFile("eta/{name}/coefficients.csv")
TABLE = ResultFile("eta/{name}/table.json")
