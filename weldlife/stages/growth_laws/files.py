"""The files that the `growth_laws` stage writes."""

from weldlife.engine.jobs import ResultFile

RATES = ResultFile("work/growth_rates/{name}.json")

POINTS = ResultFile("growth_laws/{name}/points.csv")
TABLE = ResultFile("growth_laws/{name}/table.json")
COEFFICIENTS = ResultFile("growth_laws/{name}/coefficients.csv")
