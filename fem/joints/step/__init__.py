"""A STEP solid: importing it, picking its toe and ends, and placing it in the joints' frame."""
