"""Published values, set beside the study's own."""
