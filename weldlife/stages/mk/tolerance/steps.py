"""The job that solves an entry's cracks in rounds, until its table meets the tolerance."""

import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from fem.accuracy import Accuracy
from fem.loads import OPENING_LOAD
from fitting.mk import POINTS
from fitting.mk_sampling import CONFIRMING, Sampler
from fitting.mk_series import POINT_OF, Part
from weldlife.engine.batches import CASE_TIMEOUT, Outcomes, solve_all
from weldlife.engine.isolation import Workers, cores_given
from weldlife.engine.tasks import Task
from weldlife.files.results import write_json
from weldlife.stages.cracks.cases import CrackCase
from weldlife.stages.cracks.costs import check_size, whole_seconds
from weldlife.stages.mk import files
from weldlife.stages.mk.cases import cases_at, point_at
from weldlife.stages.mk.grid import Errors, Place, Selection, refined_sample
from weldlife.stages.mk.tabulate import REMESHING_NOISE, cracks_at, samples_of
from weldlife.stages.mk.tolerance.doubts import Shortfall, warnings_of
from weldlife.stages.mk.tolerance.grid import Candidates
from weldlife.tables.mk_points import Aim, MkInputs, MkPoint

NEXT_ACCURACY: dict[Accuracy, Accuracy] = {"draft": "standard", "standard": "fine"}
# New cracks cannot confirm an error of less than about this many times their own scatter.
SCATTER_FLOOR = 2.0
# Rounds before the fit can show the mesh's error, and before it can tell scatter from misfit.
ROUNDS_FOR_ERROR, ROUNDS_FOR_SCATTER = 2, 6
GROWTH = 0.15  # of the cracks solved so far, that a round adds at least
MESH_CHECKS, MORE_MESH_CHECKS = 3, 9

Solve = Callable[[Sequence[CrackCase]], Outcomes]


class SampleMk(Task):
    """The choice of cracks depends on their results alone. So a job that is run again goes the same
    way, and passes quickly over the cases that are kept.
    """

    name: str
    inputs: MkInputs
    skip_failed: bool

    def run(self, out: Path) -> None:
        outcomes = Outcomes()
        with Workers(cores_given(), CASE_TIMEOUT) as workers:

            def solve(cases: Sequence[CrackCase]) -> Outcomes:
                check_size(cases)
                dearest_first = sorted(cases, key=whole_seconds, reverse=True)
                outcomes.add(solve_all(dearest_first, out, workers))
                if not self.skip_failed:
                    outcomes.refuse_failures()
                return outcomes

            selection = sample(self.inputs, solve)
        write_json(files.SAMPLE_SOLUTIONS.path(out, self.name), vars(outcomes))
        write_json(files.SELECTION.path(out, self.name), selection)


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


class Survey:
    """The rounds at one accuracy. Cracks go by their index among the candidates."""

    def __init__(self, candidates: Candidates, accuracy: Accuracy, aim: Aim, solve: Solve) -> None:
        self._inputs = candidates.inputs.model_copy(update={"accuracy": accuracy})
        self._places, self._aim, self._solve = candidates.places, aim, solve
        self._sampler = Sampler(cracks_at(self._inputs, self._places), candidates.preference())
        self._first = self._sampler.first([self._places.index(seed) for seed in candidates.seeds()])
        self._loads = {OPENING_LOAD, *self._inputs.loads}  # that the tolerance is for
        self._points: dict[int, MkPoint] = {}
        self._finer: dict[Place, MkPoint] = {}
        self._tried: list[Place] = []
        self._warnings: list[str] = []

    @property
    def spent(self) -> int:
        return len(self._tried)

    def run(self) -> bool:
        """False if it was given up for a finer mesh."""
        chosen, rounds = self._first, 0
        if len(chosen) > self._aim.budget:
            raise ValueError(
                f"budget is {self._aim.budget}, and the first sample alone has {len(chosen)} "
                "cracks. Give it about three times as many"
            )
        while chosen:
            self._add(chosen)
            if not rounds:
                self._check_mesh(MESH_CHECKS)
            self._tell_progress()
            wanted = self._wanted()
            is_settled = rounds >= ROUNDS_FOR_SCATTER or not wanted
            if rounds >= ROUNDS_FOR_ERROR or is_settled:
                if self._can_refine() and self._mesh_is_the_limit(is_settled):
                    return False
                wanted = self._wanted()  # the mesh may have been checked further
            rounds += 1
            chosen = self._sampler.choose(wanted)[: max(self._aim.budget - self.spent, 0)]
        return True

    def selection(self) -> Selection:
        fit_errors = {
            f"{part}_{load}": round(float(error.size), 5)
            for part in self._sampler.parts
            for load, error in self._sampler.errors(part).items()
        }
        mesh_errors = {key: round(float(error), 5) for key, error in self._mesh_errors().items()}
        warnings = (*self._warnings, *self._shortfall())
        errors = Errors(fit=fit_errors, mesh=mesh_errors, warnings=warnings)
        return Selection.of_sample(self._inputs, self._tried, errors)

    def _add(self, chosen: list[int]) -> None:
        places = [self._places[index] for index in chosen]
        outcomes = self._solve([case for place in places for case in cases_at(self._inputs, place)])
        self._tried += places
        for index, place in zip(chosen, places, strict=True):
            if point := point_at(self._inputs, place, outcomes):
                self._points[index] = point
        self._sampler.give_up([index for index in chosen if index not in self._points])
        self._sampler.learn(list(self._points), samples_of(self._inputs, [*self._points.values()]))
        if not self._sampler.has_every_fit:
            raise RuntimeError(
                "too many cracks failed for a fit: " + "; ".join(outcomes.failures.values())
            )

    def _check_mesh(self, count: int) -> None:
        places = refined_sample(
            [self._places[index] for index in self._first if index in self._points], count
        )
        cases = [case for place in places for case in cases_at(self._inputs, place, finer=True)]
        outcomes = self._solve(cases)
        self._warnings = outcomes.warnings(cases)
        for place in places:
            if point := point_at(self._inputs, place, outcomes, finer=True):
                self._finer[place] = point
        if not self._finer:
            raise RuntimeError("the mesh could not be checked. " + " ".join(self._warnings))

    def _mesh_errors(self) -> dict[str, float]:
        return self._sampler.mesh_errors(samples_of(self._inputs, [*self._finer.values()]))

    def _largest_mesh_error(self) -> float:
        errors = self._mesh_errors()
        return max(errors[f"{point}_{load}"] for point in POINTS for load in self._loads)

    def _mesh_is_the_limit(self, is_settled: bool) -> bool:
        """A finer mesh costs much, so more cracks are checked before that is believed."""
        if is_settled and not self._missed():
            return False
        scatter = self._sampler.noise if is_settled else REMESHING_NOISE[self._inputs.accuracy]
        room = self._aim.tolerance - SCATTER_FLOOR * scatter
        if 0 < room < self._largest_mesh_error():
            self._check_mesh(MORE_MESH_CHECKS)
        return self._largest_mesh_error() > room

    def _can_refine(self) -> bool:
        """Whether there is a finer mesh, and the budget has room to get as far again with it."""
        return self._inputs.accuracy in NEXT_ACCURACY and 2 * self.spent <= self._aim.budget

    def _totals(self, part: Part) -> dict[str, tuple[float, float, Place]]:
        """By load: the error of the fit, that of the mesh, and where the first is largest."""
        mesh = self._mesh_errors()
        return {
            load: (error.size, mesh[f"{POINT_OF[part]}_{load}"], self._places[error.candidate])
            for load, error in self._sampler.errors(part).items()
            if load in self._loads
        }

    def _wanted(self) -> dict[Part, int]:
        """How many cracks each part needs in the next round.

        Where the mesh alone rules the tolerance out, the fit is taken as far as its scatter allows.
        """
        wanted, floor = {}, SCATTER_FLOOR * self._sampler.noise
        for part in self._sampler.parts:
            totals = self._totals(part).values()
            if any(fit > max(self._aim.tolerance - mesh, floor) for fit, mesh, _ in totals):
                wanted[part] = max(CONFIRMING[part], round(GROWTH * self._sampler.count(part)))
            elif lacking := self._sampler.lacking(part):
                wanted[part] = lacking
        return wanted

    def _missed(self) -> list[Shortfall]:
        return [
            Shortfall(part, load, fit, mesh, place)
            for part in self._sampler.parts
            for load, (fit, mesh, place) in self._totals(part).items()
            if fit + mesh > self._aim.tolerance
        ]

    def _shortfall(self) -> list[str]:
        is_confirmed = not any(map(self._sampler.lacking, self._sampler.parts))
        ran_out = self.spent >= self._aim.budget or self._inputs.accuracy in NEXT_ACCURACY
        return warnings_of(self._inputs, self._missed(), is_confirmed, ran_out)

    def _tell_progress(self) -> None:
        totals = [own for part in self._sampler.parts for own in self._totals(part).values()]
        error = max(fit + mesh for fit, mesh, _ in totals)
        print(
            f"  {self.spent} cracks at {self._inputs.accuracy} accuracy: within {error:.2%}",
            file=sys.stderr,
        )
