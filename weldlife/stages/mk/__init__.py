"""The `mk` stage: weld toe magnification tables."""
