"""The one integrator: it grows a batch of independent cracked parts, each to its next event.

Rates span many decades and run away at fracture or as two cracks meet, so the variable of
integration is not the cycle count N but the relative growth s, with ds = |rate / scale| dN.
Steps are Bogacki and Shampine's third-order pair, with a step size for each part. SciPy's solvers
take one system at a time, which is too slow for thousands of random welds.
"""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fitting.values import Flags, Floats
from life.cracks import State
from life.excursions import Excursion, Excursions

Indices = NDArray[np.intp]

OUT_OF_CYCLES = "out of cycles"
"""The event of a part that met none of its own before its cycles ran out."""

_EVENT_TOLERANCE = 1e-5
_SMALLEST_STEP = 1e-7
_MOST_STEPS = 50_000


@dataclass(frozen=True)
class Growth(Generic[State]):
    """What a batch of parts does in a given state. Its keys are the same in every state."""

    rates: State
    """The change of each size, mm/cycle."""
    margins: Mapping[Any, Floats]
    """By event: of order one, and positive until it happens. Of two at once, the first wins."""
    excursions: Excursions


@dataclass(frozen=True)
class Reached(Generic[State]):
    """Where each part stopped."""

    state: State
    cycles: Floats
    events: list[Hashable]
    growing_cycles: Floats
    """Those of this advance, less any that an arrested crack stood still for."""
    cycles_on: dict[Excursion, Floats]
    """How many of them were spent on each excursion."""
    excursions: Excursions
    """Those that the part is on where it stopped."""


@dataclass(frozen=True)
class Stepping:
    tolerance: float = 5e-4
    """Error allowed in one step's second-order estimate, relative to sizes and cycles."""
    largest: float = 0.2
    """Largest relative growth in one step."""


def advance(
    growth: Callable[[State, Indices], Growth[State]],
    start: State,
    cycles: Floats,
    until: float,
    stepping: Stepping,
    record: Callable[[float, State], None] | None = None,
) -> Reached[State]:
    """Grow a batch from `start` at `cycles`, until a margin is spent or `until` cycles.

    `growth(state, rows)` evaluates those rows of the batch. `record` sees the cycles and the state
    of a batch of one, at its start and after each accepted step.
    """
    system = _System(growth, type(start), until)
    rows = np.arange(len(cycles))  # of the parts that are still growing
    here = system.point(np.column_stack([start.packed, cycles]), rows)
    ends = here.of(rows)
    step = np.full(len(rows), stepping.largest / 2)
    growing_cycles, cycles_on = np.zeros(len(rows)), np.zeros(here.on_excursion.shape)
    if record:
        record(float(here.cycles[0]), start[0])

    for _ in range(_MOST_STEPS):
        done = here.still | (here.margins.min(axis=1) < _EVENT_TOLERANCE)
        if done.any():
            ends.put(rows[done], here.of(done))
            if done.all():
                return system.reached(ends, growing_cycles, cycles_on)
            rows, here, step = rows[~done], here.of(~done), step[~done]

        trial, error = system.try_step(here, step, rows)
        overshoots = trial.margins.min(axis=1) <= -_EVENT_TOLERANCE
        accepted = ((error < stepping.tolerance) & ~overshoots) | (step <= _SMALLEST_STEP)
        step = _next_step(step, error, here.margins, trial.margins, accepted, stepping)

        spent = (trial.cycles - here.cycles) * accepted
        growing_cycles[rows] += spent
        cycles_on[rows] += spent[:, None] * (0.5 * here.on_excursion + 0.5 * trial.on_excursion)
        here.put(accepted, trial.of(accepted))
        if record and accepted[0]:
            record(float(here.cycles[0]), system.state(here.unknowns[0].copy()))
    raise RuntimeError(f"crack growth did not reach an end in {_MOST_STEPS} steps")


def _next_step(
    step: Floats, error: Floats, before: Floats, after: Floats, accepted: Flags, stepping: Stepping
) -> Floats:
    """As long as the error allows, but no further than the nearest event.

    A secant through each margin, `before` and `after` the last step, says where that is.
    """
    for_error = np.clip(0.9 * np.cbrt(stepping.tolerance / (error + 1e-300)), 0.2, 4.0)
    fall = np.maximum(before - after, 1e-300)
    left = np.where(accepted[:, None], after, before)
    to_event = (left / fall).min(axis=1)
    return np.clip(step * np.minimum(for_error, to_event), _SMALLEST_STEP, stepping.largest)


class _Point(NamedTuple):
    """A place on each part's way, as plain arrays with one row a part."""

    unknowns: Floats
    """The packed state, and then N."""
    slope: Floats
    """Their derivatives by s."""
    margins: Floats
    on_excursion: Flags
    still: Flags

    @property
    def cycles(self) -> Floats:
        return self.unknowns[:, -1]

    def of(self, rows: Indices | Flags) -> "_Point":
        """A copy of some rows."""
        return _Point._make(array[rows] for array in self)

    def put(self, rows: Indices | Flags, other: "_Point") -> None:
        for own, new in zip(self, other, strict=True):
            own[rows] = new


class _System(Generic[State]):
    """The differential equations. Names become columns here, and columns become names again."""

    def __init__(
        self, growth: Callable[[State, Indices], Growth[State]], kind: type[State], until: float
    ) -> None:
        self._growth, self._kind, self._until = growth, kind, until
        self._events: list[Hashable] = []
        self._excursions: list[Excursion] = []

    def state(self, unknowns: Floats) -> State:
        return self._kind(unknowns[..., :-1])

    def point(self, unknowns: Floats, rows: Indices) -> _Point:
        slope, growth = self._slope(unknowns, rows)
        margins = {**growth.margins, OUT_OF_CYCLES: 1 - unknowns[:, -1] / self._until}
        self._events, self._excursions = list(margins), list(growth.excursions)
        on_excursion = np.array(list(growth.excursions.values()), dtype=bool).reshape(-1, len(rows))
        still = np.count_nonzero(growth.rates.packed, axis=1) == 0
        return _Point(unknowns, slope, np.array(list(margins.values())).T, on_excursion.T, still)

    def try_step(self, here: _Point, step: Floats, rows: Indices) -> tuple[_Point, Floats]:
        """Where a step leads, and the greatest relative error of its second-order estimate."""
        h, first = step[:, None], here.slope
        second, _ = self._slope(here.unknowns + h / 2 * first, rows)
        third, _ = self._slope(here.unknowns + 3 * h / 4 * second, rows)
        trial = self.point(here.unknowns + h / 9 * (2 * first + 3 * second + 4 * third), rows)
        errors = h / 72 * (-5 * first + 6 * second + 8 * third - 9 * trial.slope)
        scales = np.column_stack([self.state(trial.unknowns).scales, trial.cycles])
        error = np.abs(errors / scales).max(axis=1)
        if not np.isfinite(error).all():
            raise RuntimeError("the growth rate is not finite; check the law's constants and units")
        return trial, error

    def reached(self, ends: _Point, growing_cycles: Floats, cycles_on: Floats) -> Reached[State]:
        spent = ends.margins < _EVENT_TOLERANCE
        # A crack that stands still waits for its cycles to run out.
        out_of_cycles = self._events.index(OUT_OF_CYCLES)
        first_spent = np.where(spent.any(axis=1), spent.argmax(axis=1), out_of_cycles)
        return Reached(
            state=self.state(ends.unknowns),
            cycles=np.where(first_spent == out_of_cycles, self._until, ends.cycles),
            events=[self._events[column] for column in first_spent],
            growing_cycles=growing_cycles,
            cycles_on=dict(zip(self._excursions, cycles_on.T, strict=True)),
            excursions=dict(zip(self._excursions, ends.on_excursion.T, strict=True)),
        )

    def _slope(self, unknowns: Floats, rows: Indices) -> tuple[Floats, Growth[State]]:
        state = self.state(unknowns)
        growth = self._growth(state, rows)
        rates = growth.rates.packed
        relative = rates / state.scales
        # ds/dN. Its last term carries a crack that hardly grows to the end of its cycles.
        speed = np.sqrt((relative * relative).sum(axis=1, keepdims=True)) + 1 / self._until
        return np.concatenate([rates / speed, 1 / speed], axis=1), growth
