"""A free life's fronts, passed again under other conditions and without a solve.

The cracks keep the shapes that they had, and only their speed changes: by the ratio of the areas
that the fronts sweep in a cycle. That prices a changed assumption, and takes blocks in their order.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from fitting.values import Floats
from life.cracks import OneSize
from life.diagram.placing import Demand
from life.excursions import Excursion
from life.growth.free.flaws import FreeFlaws
from life.growth.free.growth import FreeLife, Mark
from life.growth.free.part import FreePart, Solved
from life.growth.integrator import Growth, Indices
from life.growth.lives import Lives
from life.growth.part import CrackedPart
from life.limits import ARREST
from life.loads.spectrum import Spectrum

START = OneSize.of(1.0)
"""The state is the progress: 1 at the first fronts and 2 at the last, by the life's own cycles."""

MOST_SHIFTED = 0.05
"""The share of the growth that may lie elsewhere along the fronts. A life is off by about that."""


class NotRetraceable(RuntimeError):
    """The other conditions need another K, give other shapes, or go on from an arrest."""


@dataclass(frozen=True, kw_only=True)
class Retraced(CrackedPart[OneSize]):
    grown: FreePart
    life: FreeLife
    _solved: dict[tuple[bytes, int], Solved] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def of(cls, grown: FreePart, life: FreeLife) -> "Retraced":
        load, resistance, residual = grown.load, grown.resistance, grown.residual
        return cls(load=load, resistance=resistance, residual=residual, grown=grown, life=life)

    @property
    def width(self) -> float:
        return self.grown.width

    @cached_property
    def as_free(self) -> FreePart:
        """With the conditions that this part has now."""
        return replace(
            self.grown, load=self.load, resistance=self.resistance, residual=self.residual
        )

    def check_shapes(self) -> None:
        """Raises NotRetraceable if the whole load would grow other parts of the fronts."""
        own = [mark.solved for mark in self.life.marks]
        pairs = [(solved, self._under(self.load, mark)) for mark, solved in enumerate(own)]
        shifted = [_shifted(*pair) for pair in pairs if all(each.area_rate for each in pair)]
        if shifted and np.mean(shifted) > MOST_SHIFTED:
            raise NotRetraceable("the fronts would take other shapes")

    def growth(self, state: OneSize, parts: Indices, spectrum: Spectrum) -> Growth[OneSize]:
        """Of a batch of one."""
        (progress,), places = state.size, self._progress
        second = int(np.clip(np.searchsorted(places, progress, "right"), 0, len(places) - 1))
        first = max(second - 1, 0)
        span = places[second] - places[first]
        share = (progress - places[first]) / span if span else 0.0
        before, after = (self._under(spectrum, mark) for mark in (first, second))

        speeds = [self._speed(spectrum, mark) for mark in (first, second)]
        speed = np.interp(share, (0, 1), speeds)
        margins = {
            limit: margin + share * (after.margins[limit] - margin)
            for limit, margin in before.margins.items()
        }
        if self.life.reason != ARREST:  # the fronts go no farther
            to_end = 1 + self.life.cycles / self._cycles - progress
            margins[self.life.reason] = min(margins.get(self.life.reason, to_end), to_end)
        elif progress >= places[-1]:
            if after.rates.any() and after.area_rate > self.life.marks[-1].solved.area_rate:
                raise NotRetraceable("the cracks grow on from where they had arrested")
            speed = 0.0
        made = (before if share < 0.5 else after).excursions
        return Growth(
            OneSize.of([speed / self._cycles]),
            {limit: np.array([margin]) for limit, margin in margins.items()},
            {each: np.array([each in made]) for each in self._excursions},
        )

    @cached_property
    def at_peaks(self) -> tuple[FreeFlaws, ...]:
        return self.as_free.at_peaks

    def demands(self, state: OneSize, parts: Indices | int = 0) -> list[Demand]:
        """Of a batch of one."""
        solved = self._nearest(state)
        return self.as_free.demands(solved.cracks, solved.k)

    def dimensions(self, state: OneSize) -> dict[str, float]:
        crack = max(self._nearest(state).cracks.each, key=lambda each: each.face.area)
        size = "height" if crack.is_buried else "depth"
        return {size: crack.height, "length": float(np.ptp(crack.span))}

    def marks_in(self, lives: Lives[OneSize]) -> list[Mark]:
        """Those that were reached, with their cycles in that life."""
        cycles = [moment.cycles for moment in lives.trace]
        progress = [float(moment.state.size) for moment in lives.trace]
        marks = self.life.marks
        dates = np.interp(self._progress, progress, cycles)
        reached = 1 + np.searchsorted(self._progress, progress[-1] * (1 - 1e-6))
        return [Mark(float(date), m.solved) for date, m in zip(dates, marks, strict=True)][:reached]

    @property
    def _cycles(self) -> float:
        return self.life.marks[-1].cycles or 1.0

    @cached_property
    def _progress(self) -> Floats:
        return 1 + np.array([mark.cycles for mark in self.life.marks]) / self._cycles

    @cached_property
    def _excursions(self) -> list[Excursion]:
        made = (each for mark in self.life.marks for each in mark.solved.excursions)
        return list(dict.fromkeys(made))

    def _nearest(self, state: OneSize) -> Solved:
        return self.life.marks[np.abs(self._progress - state.size).argmin()].solved

    def _speed(self, spectrum: Spectrum, mark: int) -> float:
        """Over that of the life itself. Where that stands still, the speed before it is held."""
        own = self.life.marks[mark].solved.area_rate
        if own:
            return self._under(spectrum, mark).area_rate / own
        return self._speed(spectrum, mark - 1) if mark else 0.0

    def _under(self, spectrum: Spectrum, mark: int) -> Solved:
        levels = [turns.levels for turns in spectrum.stresses.values()]
        key = np.concatenate([spectrum.counts, *levels]).tobytes(), mark
        if key not in self._solved:
            needed, known = self.as_free.face_stresses, self.grown.face_stresses
            if any(known.get(name) != stress for name, stress in needed.items()):
                raise NotRetraceable("the stress on the faces is another")
            own = self.life.marks[mark].solved
            self._solved[key] = self.as_free.solved(own.cracks, own.k, spectrum)
        return self._solved[key]


def _shifted(one: Solved, other: Solved) -> float:
    """The share of the area swept in a cycle that lies elsewhere along the same fronts."""
    apart = one.rates / one.area_rate - other.rates / other.area_rate
    return float(np.abs(apart) @ one.cracks.lengths / 2)
