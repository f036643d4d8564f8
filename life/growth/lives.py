"""Lives of a batch of cracked parts of any kind: the integrator, led from event to event."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import cycle
from typing import Generic, NamedTuple

import numpy as np

from fitting.values import Flags, Floats
from life.cracks import State
from life.excursions import Excursion, Excursions
from life.growth.integrator import OUT_OF_CYCLES, Growth, Indices, Reached, Stepping, advance
from life.growth.part import CrackedPart, ShapeChange
from life.limits import ARREST
from life.loads.spectrum import Spectrum

ENDLESS = 1e15
"""A crack that has not failed after this many cycles is arrested."""

FEW_PASSES = 50
"""Under this many passes of a spectrum, the order of its cycles can matter by over 2 %."""

_MOST_BLOCKS_IN_ORDER = 1000
_VALUES_AT_ONCE = 200_000


class Moment(NamedTuple, Generic[State]):
    cycles: float
    state: State


class Lives(Generic[State]):
    """The outcome for each part."""

    def __init__(self, count: int) -> None:
        self.cycles = np.zeros(count)
        """Infinite after an arrest."""
        self.reasons = np.full(count, ARREST, dtype=object)
        """The name of the limit that was met."""
        self.order_ignored = False
        """Whether some life is too short to average the spectrum, and yet it was averaged."""
        self.trace: list[Moment[State]] = []
        """For a batch of one, every step."""
        self._growing_cycles = np.zeros(count)
        self._cycles_on: dict[Excursion, Floats] = defaultdict(lambda: np.zeros(count))
        self._stopped_on: Excursions = defaultdict(lambda: np.zeros(count, dtype=bool))

    @property
    def arrested(self) -> Flags:
        return self.reasons == ARREST

    def excursion_shares(self) -> dict[Excursion, float]:
        """The part of the life on each excursion that is made, as a mean over parts that grow."""
        grows = self._growing_cycles > 0
        return {
            excursion: float(np.mean(cycles[grows] / self._growing_cycles[grows]))
            for excursion, cycles in self._cycles_on.items()
            if cycles.any()
        }

    def doubtful_arrests(self) -> dict[Excursion, int]:
        """How many parts are arrested on each excursion, where any are."""
        arrested = self.arrested
        return {
            excursion: count
            for excursion, stopped in self._stopped_on.items()
            if (count := int(stopped[arrested].sum()))
        }

    def add(self, parts: Indices, reached: Reached[State]) -> None:
        self.cycles[parts] = reached.cycles
        self._growing_cycles[parts] += reached.growing_cycles
        for excursion, cycles in reached.cycles_on.items():
            self._cycles_on[excursion][parts] += cycles
            self._stopped_on[excursion][parts] = reached.excursions[excursion]

    def restart(self, parts: Indices) -> None:
        self.trace.clear()
        for cycles in (self.cycles, self._growing_cycles, *self._cycles_on.values()):
            cycles[parts] = 0.0

    def postpone(self, delay: float) -> None:
        """Let growth start later. A part that is at a limit from the start gains nothing."""
        if self.trace and self.cycles[0] > 0:
            later = [Moment(cycles + delay, state) for cycles, state in self.trace]
            self.trace = [self.trace[0], *later]
        self.cycles[self.cycles > 0] += delay


def grow(
    part: CrackedPart[State],
    starts: Sequence[State],
    rate_factors: Floats | None = None,
    stepping: Stepping | None = None,
) -> Lives[State]:
    """Grow the part from each of these states to its end, with its rates times that one's factor.

    The rate is first averaged over the spectrum. A part that lasts only a few passes of an ordered
    spectrum is grown again, block by block.
    """
    factors = np.ones(len(starts)) if rate_factors is None else rate_factors
    run = _Run(part, factors, stepping or part.stepping)
    lives, load = run.lives, part.load
    run.apply(load, dict(enumerate(starts)), ENDLESS)

    classes = len(load.counts)
    passes = np.where(lives.arrested, np.inf, lives.cycles / (load.cycles or 1.0))
    short = np.flatnonzero(passes < FEW_PASSES)
    if classes > 1 and short.size:
        if load.ordered and passes[short].max() * classes < _MOST_BLOCKS_IN_ORDER:
            lives.restart(short)
            run.apply_in_order({number: starts[number] for number in short.tolist()})
        else:
            lives.order_ignored = True
    lives.cycles[lives.arrested] = np.inf
    if part.delay:
        lives.postpone(part.delay)
    return lives


class _Run(Generic[State]):
    """Fills in `lives`. Parts go by their numbers."""

    def __init__(self, part: CrackedPart[State], rate_factors: Floats, stepping: Stepping) -> None:
        self._part, self._rate_factors, self._stepping = part, rate_factors, stepping
        self.lives: Lives[State] = Lives(len(rate_factors))

    def apply_in_order(self, lasting: dict[int, State]) -> None:
        load, until = self._part.load, 0.0
        for block in cycle(range(len(load.counts))):
            until += load.counts[block]
            lasting = self.apply(load[[block]], lasting, until)
            if not lasting:
                return
            # Threshold and order together can stop a crack that the averaged rate would not.
            if until > 4 * FEW_PASSES * load.cycles:
                raise RuntimeError("the blocks in order give a far longer life than their average")

    def apply(self, spectrum: Spectrum, states: dict[int, State], until: float) -> dict[int, State]:
        """Load the parts until they fail or reach `until` cycles, and return those that last."""
        waiting: dict[int, dict[int, State]] = defaultdict(dict)  # by their number of cracks
        for number, state in states.items():
            waiting[state.count][number] = state
        lasting = {}
        while waiting:
            # Joining leaves fewer cracks, so taking the most first keeps the batches large.
            for batch in _batches(waiting.pop(max(waiting)), spectrum):
                reached = self._advance(spectrum, batch, until)
                for row, (number, event) in enumerate(zip(batch, reached.events, strict=True)):
                    if event == OUT_OF_CYCLES:
                        lasting[number] = reached.state[row]
                    elif isinstance(event, ShapeChange):
                        changed = event.after(reached.state[row])
                        waiting[changed.count][number] = changed
                    else:
                        self.lives.reasons[number] = event
        return lasting

    def _advance(self, spectrum: Spectrum, batch: dict[int, State], until: float) -> Reached[State]:
        lives, parts, states = self.lives, np.array(list(batch)), list(batch.values())

        def growth(state: State, rows: Indices) -> Growth[State]:
            found = self._part.growth(state, parts[rows], spectrum)
            found.rates.packed[:] *= self._rate_factors[parts[rows], None]
            return found

        def record(cycles: float, state: State) -> None:
            lives.trace.append(Moment(cycles, state))

        start, is_alone = states[0].batch(states), len(lives.cycles) == 1
        reached = advance(
            growth, start, lives.cycles[parts], until, self._stepping, record if is_alone else None
        )
        lives.add(parts, reached)
        return reached


def _batches(alike: dict[int, State], spectrum: Spectrum) -> list[dict[int, State]]:
    """Small enough for the processor's cache: each size meets every class, and every other size."""
    parts = list(alike.items())
    sizes = next(iter(alike.values())).packed.size
    at_once = max(1, _VALUES_AT_ONCE // (sizes * max(sizes, len(spectrum.counts))))
    return [dict(parts[start : start + at_once]) for start in range(0, len(parts), at_once)]
