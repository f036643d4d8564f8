"""From the readings of a tensile, fracture or crack growth test to what the test measures."""
