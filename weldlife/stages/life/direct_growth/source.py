"""Direct growth as a function of values: the joint's section, its solves, and the life."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from fem.fracture.free.flaw import FreeFlaw, Stations
from fem.fracture.free.section import polygon_of, section_at
from fitting.values import Floats
from life.growth.free.cracks import Cracks
from life.growth.free.growth import FreeLife, grow_freely
from life.growth.free.part import FreePart, Solve
from life.growth.free.section import Section
from life.growth.free.start import (
    StartingCrack,
    is_symmetric,
    region_of,
    starting_cracks,
    with_seam_clear_of,
)
from life.growth.free.steps import Resolution
from weldlife.engine.batches import CASE_TIMEOUT, solve_all
from weldlife.engine.isolation import Workers
from weldlife.stages.life.direct_growth.cases import FrontCase, JointModel

SolveCase = Callable[[FrontCase], dict[str, Floats]]

# Of a station's place in mm. Lives whose fronts differ only by round-off then share their cases.
DECIMALS = 7


def solve_here(case: FrontCase) -> dict[str, Floats]:
    """In this process, and keeping nothing."""
    return case.read_result(case.solve(Path()))


@contextmanager
def keeping_cases(out: Path) -> Iterator[SolveCase]:
    """Each case is solved in a child process and kept, so a growth that is run again resumes."""
    with Workers(1, CASE_TIMEOUT) as workers:

        def solve(case: FrontCase) -> dict[str, Floats]:
            outcomes = solve_all([case], out, workers)
            if outcomes.failures:
                raise RuntimeError(*outcomes.failures.values())
            k: dict[str, Floats] = outcomes.result(case)
            return k

        yield solve


def grow_directly(
    model: JointModel,
    part: FreePart,
    cracks: Sequence[StartingCrack],
    resolution: Resolution | None = None,
    solve_case: SolveCase = solve_here,
) -> FreeLife:
    resolution = resolution or Resolution()
    start = starting_cracks(cracks, section_for(model, part, cracks), resolution.spacing)
    return grow_freely(part, start, solver(model, part, solve_case), resolution)


def section_for(model: JointModel, part: FreePart, cracks: Sequence[StartingCrack]) -> Section:
    """It is mirrored if the joint, the cracks and the stresses on their faces all are."""
    body, site = model.body(), model.site()
    section = Section(polygon_of(section_at(body, site)), site.ligament, site.frame.curvature)
    stresses = part.face_stresses.values()
    is_even = is_symmetric(region_of(cracks, section)) and all(s.is_symmetric for s in stresses)
    if body.mirror_planes and is_even:
        return replace(section, is_mirrored=True)
    return with_seam_clear_of(cracks, section) if section.curvature else section


def solver(model: JointModel, part: FreePart, solve_case: SolveCase = solve_here) -> Solve:
    def solve(cracks: Cracks) -> dict[str, Floats]:
        section = cracks.section
        fronts = []
        for front in cracks.fronts:
            points = front.stations.round(DECIMALS) + 0.0  # -0.0 would have another digest than 0.0
            fronts.append(Stations(points=points.tolist(), is_closed=front.is_closed))
        rings = tuple(tuple(ring.coords) for ring in section.rings)
        flaw = FreeFlaw.of(fronts, rings)
        if any(stress.is_steep(flaw.depth) for stress in part.face_stresses.values()):
            flaw = flaw.model_copy(update={"has_fine_mouths": True})
        return solve_case(
            FrontCase(
                model=model,
                flaw=flaw,
                is_mirrored=section.is_mirrored,
                stresses=part.face_stresses,
            )
        )

    return solve
