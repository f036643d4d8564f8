"""The `load` of a life entry, which every method has."""
