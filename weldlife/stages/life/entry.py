"""The kinds of life entry, told apart by `method`."""

from typing import Annotated, get_args

from pydantic import Field

from weldlife.stages.life.method import LifeMethod
from weldlife.stages.life.notch.entry import CriticalDistanceLife, EffectiveNotchStressLife
from weldlife.stages.life.surface_cracks.entry import SurfaceCracksEntry
from weldlife.stages.life.through_crack.entry import ThroughCrackEntry

AnyMethod = SurfaceCracksEntry | ThroughCrackEntry | CriticalDistanceLife | EffectiveNotchStressLife
LifeEntry = Annotated[AnyMethod, Field(discriminator="method")]

METHODS: dict[str, type[LifeMethod]] = {
    get_args(kind.model_fields["method"].annotation)[0]: kind for kind in get_args(AnyMethod)
}
