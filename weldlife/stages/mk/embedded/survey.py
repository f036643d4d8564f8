"""Solving flaws in rounds, until their table meets a tolerance."""

from collections.abc import Iterator, Sequence
from itertools import islice

from fem.fracture.sizes import FINER
from fitting.buried import BURIED, TIPS
from fitting.values import Value
from weldlife.stages.mk.embedded import candidates, grid
from weldlife.stages.mk.embedded.cases import case_at, points_at
from weldlife.stages.mk.embedded.tabulate import Errors, fitted, mesh_errors
from weldlife.stages.mk.survey import Solve
from weldlife.tables.buried import error_key
from weldlife.tables.buried_points import BuriedInputs, BuriedPoint, FlawPlace

FEWEST = 32  # buried flaws; fewer would say too little of the error
ROUND = 12
MESH_SHARE = 0.6  # of the tolerance; a mesh that takes more is refined
_TRIES = 20  # candidates for each flaw; in narrow ranges many are the same


class Selection(Value):
    """The flaws of an entry's table. Its inputs have the accuracy that was used."""

    inputs: BuriedInputs
    buried: tuple[FlawPlace, ...]
    opened: tuple[FlawPlace, ...]
    checked: tuple[FlawPlace, ...]
    """Those that are solved on a finer mesh too."""

    @classmethod
    def of_grid(cls, inputs: BuriedInputs) -> "Selection":
        """A grid that is too small to fit needs nothing but its own flaws."""
        buried, _ = grid.grid_places(inputs)
        if not grid.can_fit(buried):
            return cls(inputs=inputs, buried=tuple(buried), opened=(), checked=())
        opened = grid.open_places(inputs)
        checked = grid.checked_sample([*buried, *opened])
        return cls(
            inputs=inputs, buried=tuple(buried), opened=tuple(opened), checked=tuple(checked)
        )


def sample(inputs: BuriedInputs, solve: Solve) -> Selection:
    """First the mesh is settled on a few flaws, and then flaws are added until the fit is good."""
    assert inputs.aim
    tolerance, budget = inputs.aim.tolerance, inputs.aim.budget
    upper_half, opened = grid.needs_upper_half_only(inputs), grid.open_places(inputs)
    checked = grid.checked_sample([*candidates.corner_places(inputs, upper_half), *opened])

    def solved(places: Sequence[FlawPlace], finer: bool = False) -> list[BuriedPoint]:
        outcomes = solve([case_at(inputs, place, finer) for place in places])
        return points_at(inputs, places, outcomes, finer)

    of_mesh = mesh_errors(solved(checked), solved(checked, finer=True))
    while _worst(inputs, of_mesh) > MESH_SHARE * tolerance and inputs.accuracy != "fine":
        inputs = inputs.model_copy(update={"accuracy": FINER[inputs.accuracy]})
        of_mesh = mesh_errors(solved(checked), solved(checked, finer=True))

    waiting = _distinct(islice(candidates.places(inputs, upper_half), _TRIES * budget))
    buried = list(islice(waiting, FEWEST))
    points = solved([*opened, *buried])
    while _worst(inputs, fitted(inputs, points)[1], of_mesh) > tolerance:
        more = list(islice(waiting, min(max(ROUND, len(buried) // 6), budget - len(buried))))
        if not more:
            break
        buried += more
        points += solved(more)
    return Selection(
        inputs=inputs, buried=tuple(buried), opened=tuple(opened), checked=tuple(checked)
    )


def _worst(inputs: BuriedInputs, *errors: Errors) -> float:
    """Of their sum, over a buried flaw's tips and the entry's loads."""
    keys = [error_key(BURIED, tip, load) for tip in TIPS[BURIED] for load in inputs.loads]
    return max(sum(each.get(key, 0.0) for each in errors) for key in keys)


def _distinct(places: Iterator[FlawPlace]) -> Iterator[FlawPlace]:
    seen = set()
    for place in places:
        if place not in seen:
            seen.add(place)
            yield place
