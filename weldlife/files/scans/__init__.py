"""Reading scans of weld beads."""
