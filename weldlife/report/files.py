"""The files that the report's steps write."""

from weldlife.engine.jobs import ResultFile
from weldlife.files.scratch import WORK

PAGE = "report.html"
# Each run replaces this folder whole, so its name is not one that a user's own would have.
FIGURES = "report_figures"
OVERVIEW = f"{WORK}/overview.json"  # each entry's headline and the warnings, for the terminal
PARTS = ResultFile(f"{WORK}/report_entries/{{batch}}.json")
# Like a solved case, an entry's part is kept outside the rules, and outlives the job that drew it.
KEPT_PART = ResultFile(f"{WORK}/parts/{{section}}/{{name}}.json")
