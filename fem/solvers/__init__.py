"""Elastic solvers: a fast one, and plain scikit-fem as its reference."""
