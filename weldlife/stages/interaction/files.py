"""The files that the `interaction` stage writes."""

from weldlife.engine.jobs import ResultFile

MESHES = ResultFile("work/interaction_mesh/{batch}.json")
SOLUTIONS = ResultFile("work/interaction_solve/{batch}.json")

POINTS = ResultFile("interaction/{name}/points.csv")
SOLVED = ResultFile("interaction/{name}/solved.json")
TABLE = ResultFile("interaction/{name}/table.json")
COEFFICIENTS = ResultFile("interaction/{name}/coefficients.csv")
