"""The `sweeps` section: one entry, worked out again for many values of some keys."""
