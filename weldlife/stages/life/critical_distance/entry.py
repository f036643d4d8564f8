"""A life entry with `method: critical_distance`."""

from typing import Literal

from life.notch.critical_distance import DistanceMethod
from weldlife.stages.life.notch.entry import NotchLifeEntry


class CriticalDistanceEntry(NotchLifeEntry, DistanceMethod):
    """Life from the mean stress over a critical distance, on the S-N curve of plain metal."""

    method: Literal["critical_distance"]
