"""Format 2 of table.json, which weldlife writes. What it does not restate is as in format 1."""
