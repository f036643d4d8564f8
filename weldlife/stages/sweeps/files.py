"""The files that the `sweeps` stage writes."""

from weldlife.engine.jobs import ResultFile

# All lie in one folder, so that deleting it leaves no record of an entry that is gone.
SOLUTIONS = ResultFile("work/sweeps/solve/{batch}.json")
SAMPLED = ResultFile("work/sweeps/sample/{batch}.json")
RESULTS = ResultFile("work/sweeps/run/{batch}.json")
ENTRIES = "work/sweeps/entries"  # a results folder for each entry as some point has it
# What the study's own jobs make for a point: SECTION/NAME/FILE, or work/RULE/BATCH.json.
OF_THE_STUDY = ResultFile("{folder}/{name}/{file}")

POINTS = ResultFile("sweeps/{name}/points.csv")
SUMMARY = ResultFile("sweeps/{name}/summary.json")
