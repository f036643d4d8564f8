"""Solving an entry's cracks in rounds, and deciding when to stop or to refine the mesh."""

import sys

from fem.accuracy import Accuracy
from fem.loads import OPENING_LOAD
from fitting.mk_sampling import CONFIRMING, Sampler
from fitting.mk_series import Part, mesh_error_of
from weldlife.stages.cracks.cases import CrackCase
from weldlife.stages.mk.cases import cases_at, point_at
from weldlife.stages.mk.grid import Errors, Place, Selection
from weldlife.stages.mk.survey import Solve
from weldlife.stages.mk.tolerance.candidates import Candidates
from weldlife.stages.mk.tolerance.doubts import Cause, PartError, of_shortfall
from weldlife.tables.mk_points import Aim, MkInputs, MkPoint
from weldlife.tables.mk_samples import REMESHING_NOISE, cracks_at, samples_of

NEXT_ACCURACY: dict[Accuracy, Accuracy] = {"draft": "standard", "standard": "fine"}
# New cracks cannot confirm an error of less than about this many times their own scatter.
SCATTER_FLOOR = 2.0
# Rounds before the fit can show the mesh's error, and before it can tell scatter from misfit.
ROUNDS_FOR_ERROR, ROUNDS_FOR_SCATTER = 2, 6
GROWTH = 0.15  # of the cracks solved so far, that a round adds at least
MOST_FAILED = 0.3  # of the cracks tried; beyond that, more rounds would only find more failures


def sample(inputs: MkInputs, solve: Solve) -> Selection:
    """Starts again on a finer mesh whenever the mesh is what keeps it from the tolerance."""
    assert inputs.aim
    aim, accuracy = inputs.aim, inputs.accuracy
    candidates = Candidates(inputs)
    while True:
        survey = Survey(candidates, accuracy, aim, solve)
        if survey.run():
            return survey.selection()
        aim = aim.model_copy(update={"budget": aim.budget - survey.spent})
        accuracy = NEXT_ACCURACY[accuracy]


def check_budget(inputs: MkInputs) -> None:
    assert inputs.aim
    _, first = _start(Candidates(inputs))
    if len(first) > inputs.aim.budget:
        raise ValueError(
            f"budget is {inputs.aim.budget}, and the first sample alone has {len(first)} cracks. "
            f"Give it {3 * len(first)} or more, or leave it out"
        )


def _start(candidates: Candidates) -> tuple[Sampler, list[int]]:
    """A sampler that knows nothing yet, and its first sample."""
    places = candidates.places
    sampler = Sampler(cracks_at(candidates.inputs, places), candidates.preference())
    return sampler, sampler.first([places.index(seed) for seed in candidates.seeds()])


class Survey:
    """The rounds at one accuracy. Cracks go by their index among the candidates."""

    def __init__(self, candidates: Candidates, accuracy: Accuracy, aim: Aim, solve: Solve) -> None:
        self._inputs = candidates.inputs.model_copy(update={"accuracy": accuracy})
        self._places, self._aim, self._solve = candidates.places, aim, solve
        self._sampler, self._first = _start(candidates)
        self._loads = {OPENING_LOAD, *self._inputs.loads}  # that the tolerance is for
        self._tried: list[Place] = []
        self._points: dict[int, MkPoint] = {}
        self._finer: list[MkPoint] = []
        self._failed_checks: list[str] = []
        self._errors: list[PartError] = []  # as of the latest solves; finding them is dear

    @property
    def spent(self) -> int:
        return len(self._tried)

    def run(self) -> bool:
        """Solve round after round. False if this mesh was given up for a finer one."""
        self._solve_ahead()
        chosen, rounds = self._first, 0
        while chosen:
            self._add(chosen)
            if not rounds:
                self._check_mesh(thoroughly=False)
            self._errors = self._measured_errors()
            self._tell_progress()
            if self._fails_too_often:
                break
            is_settled = rounds >= ROUNDS_FOR_SCATTER or not self._wanted()
            may_refine = (rounds >= ROUNDS_FOR_ERROR or is_settled) and self._can_refine
            if may_refine and self._mesh_is_the_limit(is_settled):
                return False
            rounds += 1
            chosen = self._sampler.choose(self._wanted())[: max(self._aim.budget - self.spent, 0)]
        return True

    def selection(self) -> Selection:
        fit_errors = {
            f"{part}_{load}": round(float(error.size), 5)
            for part in self._sampler.parts
            for load, error in self._sampler.errors(part).items()
        }
        mesh_errors = {key: round(float(error), 5) for key, error in self._mesh_errors().items()}
        shortfall = of_shortfall(self._inputs, self._missed(), self._is_confirmed, self._cause())
        errors = Errors(
            fit=fit_errors, mesh=mesh_errors, warnings=(*self._failed_checks, *shortfall)
        )
        return Selection.of_sample(self._inputs, self._tried, errors)

    def _solve_ahead(self) -> None:
        """Solve the first sample and its mesh checks together, to keep every core busy."""
        first = [self._places[index] for index in self._first]
        checks = self._checked_places(self._first, thoroughly=False)
        self._solve(self._cases(first) + self._cases(checks, finer=True))

    def _add(self, chosen: list[int]) -> None:
        places = [self._places[index] for index in chosen]
        outcomes = self._solve(self._cases(places))
        self._tried += places
        for index, place in zip(chosen, places, strict=True):
            if point := point_at(self._inputs, place, outcomes):
                self._points[index] = point
        self._sampler.give_up([index for index in chosen if index not in self._points])
        self._sampler.learn(list(self._points), samples_of(self._inputs, [*self._points.values()]))
        if not self._sampler.has_every_fit:
            failures = "; ".join(outcomes.failures.values())
            raise RuntimeError(f"too many cracks failed for a fit: {failures}")

    def _check_mesh(self, thoroughly: bool) -> None:
        solved = [index for index in self._first if index in self._points]
        places = self._checked_places(solved, thoroughly)
        cases = self._cases(places, finer=True)
        outcomes = self._solve(cases)
        points = (point_at(self._inputs, place, outcomes, finer=True) for place in places)
        self._finer, self._failed_checks = [*filter(None, points)], outcomes.warnings(cases)
        if not any(point.a_over_c for point in self._finer):
            raise RuntimeError("the mesh could not be checked. " + " ".join(self._failed_checks))

    def _checked_places(self, among: list[int], thoroughly: bool) -> list[Place]:
        return [self._places[index] for index in self._sampler.to_refine(among, thoroughly)]

    def _cases(self, places: list[Place], finer: bool = False) -> list[CrackCase]:
        return [case for place in places for case in cases_at(self._inputs, place, finer)]

    def _mesh_errors(self) -> dict[str, float]:
        return self._sampler.mesh_errors(samples_of(self._inputs, self._finer))

    def _measured_errors(self) -> list[PartError]:
        """Under the loads that the tolerance is for."""
        mesh = self._mesh_errors()
        return [
            PartError(
                part=part,
                load=load,
                of_fit=error.size,
                of_mesh=mesh_error_of(part, load, mesh),
                place=self._places[error.candidate],
            )
            for part in self._sampler.parts
            for load, error in self._sampler.errors(part).items()
            if load in self._loads
        ]

    def _missed(self) -> list[PartError]:
        return [error for error in self._errors if error.size > self._aim.tolerance]

    def _wanted(self) -> dict[Part, int]:
        """How many cracks each part needs in the next round.

        Where the mesh alone rules the tolerance out, the fit is taken as far as its scatter allows.
        """
        sampler = self._sampler
        wanted = {part: sampler.lacking(part) for part in sampler.parts if sampler.lacking(part)}
        for error in self._missed():
            if error.of_fit > SCATTER_FLOOR * sampler.noise:
                more = round(GROWTH * sampler.count(error.part))
                wanted[error.part] = max(CONFIRMING[error.part], more)
        return wanted

    def _mesh_is_the_limit(self, is_settled: bool) -> bool:
        """A finer mesh costs much, so more cracks are checked before that is believed."""
        if is_settled and not self._missed():
            return False
        scatter = self._sampler.noise if is_settled else REMESHING_NOISE[self._inputs.accuracy]
        room = self._aim.tolerance - SCATTER_FLOOR * scatter
        if 0 < room < max(error.of_mesh for error in self._errors):
            self._check_mesh(thoroughly=True)
            self._errors = self._measured_errors()
        return max(error.of_mesh for error in self._errors) > room

    @property
    def _can_refine(self) -> bool:
        """Whether there is a finer mesh, and the budget has room to get as far again with it."""
        return self._inputs.accuracy in NEXT_ACCURACY and 2 * self.spent <= self._aim.budget

    @property
    def _fails_too_often(self) -> bool:
        return self.spent - len(self._points) > MOST_FAILED * self.spent

    @property
    def _is_confirmed(self) -> bool:
        return not any(map(self._sampler.lacking, self._sampler.parts))

    def _cause(self) -> Cause:
        """Why it stopped, if that was short of the tolerance."""
        if self._fails_too_often:
            return "failures"
        if self.spent >= self._aim.budget:
            return "budget"
        if self._wanted():
            return "failures" if len(self._points) < self.spent else "candidates"
        return "mesh" if self._inputs.accuracy in NEXT_ACCURACY else "finest mesh"

    def _tell_progress(self) -> None:
        error = max(error.size for error in self._errors)
        state = f"within {error:.2%}" if self._is_confirmed else f"perhaps within {error:.2%}"
        print(
            f"  {self.spent} cracks at {self._inputs.accuracy} accuracy: {state}", file=sys.stderr
        )
