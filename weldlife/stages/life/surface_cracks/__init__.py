"""The life of surface cracks along a weld toe."""
