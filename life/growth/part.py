"""What a kind of crack must give, to be grown."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import ClassVar, Generic, Self

from fitting.values import Floats
from life.cracks import State
from life.growth.integrator import Growth, Indices, Stepping
from life.growth.resistance import Resistance
from life.loads.residual import ResidualStress
from life.loads.spectrum import Spectrum


class ShapeChange(ABC, Generic[State]):
    """An event after which a part grows on in another shape, as when two cracks join."""

    @abstractmethod
    def after(self, state: State) -> State:
        """Of one part."""


@dataclass(frozen=True, kw_only=True)
class CrackedPart(ABC, Generic[State]):
    """All that decides a life, apart from the cracks' initial state."""

    stepping: ClassVar[Stepping] = Stepping()

    load: Spectrum
    resistance: Resistance
    residual: ResidualStress | None = None
    delay: float = 0.0
    """Cycles before growth starts, as after a stop hole."""

    @abstractmethod
    def growth(self, state: State, parts: Indices, spectrum: Spectrum) -> Growth[State]:
        """Of the numbered parts of a batch, under the load or under one block of it.

        Each event is either a limit's name, which ends the life, or a `ShapeChange`.
        """

    def under(self, load: Spectrum) -> Self:
        return replace(self, load=load)

    def residual_stress(self, positions: Floats) -> Floats:
        """Across the width, as the extremes of the whole load leave it."""
        assert self.residual
        return self.residual.relaxed(positions, self.load, self.resistance.yield_strength)
