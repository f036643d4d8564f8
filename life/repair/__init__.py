"""Patches over a through crack: what they carry, and the lightest that will do."""
