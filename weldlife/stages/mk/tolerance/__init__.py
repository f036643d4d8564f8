"""Choosing an entry's cracks until its table meets a tolerance."""
