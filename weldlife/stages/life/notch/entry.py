"""The keys of every life that rests on a notch table."""

from pydantic import Field

from fitting.values import Value
from weldlife.stages.life.load.entry import Loading


class NotchLifeEntry(Value):
    notch: str = Field(description="An entry of `notch`, or the path of a notch table.json")
    load: Loading = Field(description="Nominal stress on the plate")
