"""Lives from the stress at an uncracked notch."""
