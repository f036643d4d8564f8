"""The files that the report's step writes."""

PAGE = "report.html"
OVERVIEW = "work/overview.json"  # each entry's headline and the warnings, for the terminal
