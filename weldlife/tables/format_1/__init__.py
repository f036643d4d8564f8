"""Format 1 of table.json. It is released: never edit this folder.

It imports none of the classes that the pipeline computes with, so those are free to change.
"""
