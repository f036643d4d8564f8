"""The files that the report's step writes."""

from weldlife.files.scratch import WORK

PAGE = "report.html"
OVERVIEW = f"{WORK}/overview.json"  # each entry's headline and the warnings, for the terminal
