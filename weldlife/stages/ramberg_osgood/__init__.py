"""The `ramberg_osgood` section: stress–strain laws from tests, yield strength or hardness."""
