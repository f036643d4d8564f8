"""The files that the `life` stage writes."""

from weldlife.engine.jobs import ResultFile

FURTHER_TABLES = ResultFile("work/life/{name}.json")

SUMMARY = ResultFile("life/{name}/summary.json")
HISTORY = ResultFile("life/{name}/history.csv")
# Only some entries have these: those with scatter, an S-N curve or patches.
FURTHER_TABLE = ResultFile("life/{name}/{table}.csv")
FURTHER_TABLE_NAMES = ("lives", "failure_probability", "sn_curve", "patches")


def further_table(table: str) -> ResultFile:
    return ResultFile(FURTHER_TABLE.replace("{table}", table))
