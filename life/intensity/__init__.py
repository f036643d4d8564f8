"""K of a crack under a stress."""
