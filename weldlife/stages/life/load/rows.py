"""A load as it was read, as keys of a summary."""

from life.loads.spectrum import Spectrum
from weldlife.stages.life.rows import Row


def load_keys(load: Spectrum) -> Row:
    """The extremes of each nominal stress that the load has, in MPa."""
    rows = [
        {
            "load": name,
            "least": float(turns.levels.min()),
            "greatest": float(turns.levels.max()),
            "greatest_range": float(turns.ranges.max()),
        }
        for name, turns in load.stresses.items()
        if turns.levels.any()
    ]
    return {"stresses": rows}
