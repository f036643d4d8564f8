"""The results of a run as Python objects."""
