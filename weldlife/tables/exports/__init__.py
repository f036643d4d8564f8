"""A table as a spreadsheet, Python or LaTeX: one `Equation` for each kind, and three writers."""
