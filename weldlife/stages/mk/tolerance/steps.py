"""The job that solves an entry's cracks in rounds, until its table meets the tolerance."""

from weldlife.stages.mk.grid import Selection
from weldlife.stages.mk.survey import SampleInRounds, Solve
from weldlife.stages.mk.tolerance.survey import sample
from weldlife.tables.mk_points import MkInputs


class SampleMk(SampleInRounds):
    inputs: MkInputs

    def select(self, solve: Solve) -> Selection:
        return sample(self.inputs, solve)
