"""Reading, validating and explaining the study file."""
