"""The `notch` section: Kf along a weld toe, as a table against distance."""
