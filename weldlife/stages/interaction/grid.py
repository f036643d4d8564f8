"""The pairs of cracks that an interaction table is made from."""

import itertools

from fem.fracture.surface_flaw import SurfaceFlaw
from weldlife.tables.interaction import Pair, PairInputs


def flaw_of(inputs: PairInputs, pair: Pair) -> SurfaceFlaw:
    """One of the two. The other is its image in the joint's mirror plane."""
    depth = pair.a_over_t * inputs.joint.depth
    half_length = depth / pair.a_over_c
    centre = half_length * (1 + pair.gap_over_c / 2)
    return SurfaceFlaw(depth=depth, half_length=half_length, centre=centre)


class PairGrid:
    def __init__(self, inputs: PairInputs) -> None:
        site = inputs.joint.site()
        values = itertools.product(inputs.a_over_t, inputs.a_over_c, inputs.gap_over_c)
        pairs = [Pair(*each) for each in values]
        self.misfits = {pair: why for pair in pairs if (why := flaw_of(inputs, pair).misfit(site))}
        """Those of the study's pairs that do not fit the joint, and why."""
        self.asked = [pair for pair in pairs if pair not in self.misfits]
        """The study's other pairs."""

    def refined_pair(self) -> Pair:
        """The closest pair, whose factor is largest, at a middling size."""
        return min(
            self.asked, key=lambda p: (p.gap_over_c, abs(p.a_over_c - 0.8), abs(p.a_over_t - 0.3))
        )
