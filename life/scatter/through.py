"""A through crack of random size."""

import numpy as np
from pydantic import Field

from life.cracks import ThroughSize
from life.scatter.distributions import Distribution, quantile
from life.scatter.parts import RandomParts, Scatter


class ThroughScatter(Scatter):
    crack: Distribution | None = Field(None, description="The initial size a, mm")

    def plates(self, listed: float, growth_sd: float) -> RandomParts[ThroughSize]:
        def draw(random: np.random.Generator) -> ThroughSize:
            (size,) = quantile(self.crack or listed, random.random(1))
            return ThroughSize.of(size)

        return self.parts(draw, growth_sd)
