"""Dimensioned sketches of joints, specimens and panels."""
