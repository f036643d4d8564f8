"""The jobs of the `sweeps` section."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial

from weldlife.engine.jobs import Job
from weldlife.stages.stage import Stage
from weldlife.stages.sweeps import doubts
from weldlife.stages.sweeps.batches import Dealer
from weldlife.stages.sweeps.entry import SweepEntry
from weldlife.stages.sweeps.grid import SECTION, Point, SweepGrid
from weldlife.stages.sweeps.keys import entry_named
from weldlife.stages.sweeps.records import Part, PlannedPoint
from weldlife.stages.sweeps.steps import GatherSweep
from weldlife.stages.sweeps.variants import Variants, Work, Works
from weldlife.study.study import Study, StudySection


def stage_after(stages: Sequence[Stage]) -> Stage:
    """The stage that sweeps the entries of these."""
    description = "One entry at many values of some keys, as one table and its plots"
    return Stage(StudySection(SECTION, description, SweepEntry), partial(_jobs, stages))


def _jobs(stages: Sequence[Stage], study: Study) -> Iterator[Job]:
    if not study.entries(SECTION):
        return
    own_jobs = [job for stage in stages for job in stage.jobs(study)]
    dealer = Dealer(Works(study, stages, own_jobs), own_jobs)
    variants = Variants(study, stages)
    sweeps = [_Sweep(study, name, stages, variants, dealer) for name in study.entries(SECTION)]
    yield from dealer.jobs()
    for sweep in sweeps:
        yield sweep.gathering_job()


class _Sweep:
    """Plans each point, and gives its work to the dealer."""

    def __init__(
        self, study: Study, name: str, stages: Sequence[Stage], variants: Variants, dealer: Dealer
    ) -> None:
        self._study, self._name, self._stages = study, name, stages
        self._variants, self._dealer = variants, dealer
        with study.at(SECTION, name, "of"):
            with_results = [stage.section.name for stage in stages]
            self._of, rest = entry_named(study, study.entry(SECTION, name).of, with_results)
            if rest:
                raise ValueError(f"it names an entry, so write {self._of}")
        self._grid = SweepGrid(study, name, variants.sections)
        self._points = tuple(map(self._planned, self._grid.points()))
        possible = [point.settings for point in self._points if not point.refusal]
        if not possible:
            first = self._points[0]
            where = doubts.PointNames([first.settings], list(self._grid.entry.vary)).of_one(0)
            with study.at(SECTION, name, "vary"):
                raise ValueError(f"no point is possible. At the first ({where}): {first.refusal}")
        self._refuse_idle_keys(possible)

    def gathering_job(self) -> Job:
        """Once the dealer has dealt its jobs."""
        entry = self._grid.entry
        parts = (part for point in self._points for part in point.parts)
        batches = tuple(dict.fromkeys(self._dealer.file_of(part.identity) for part in parts))
        task = GatherSweep(
            name=self._name,
            of=str(self._of),
            varied=tuple(entry.vary),
            axes=self._grid.axes,
            in_proportion=entry.in_proportion,
            inner_keys={path: key.inner for path, key in self._grid.keys.items()},
            plot=entry.plot,
            points=self._points,
            batches=batches,
        )
        for warning in task.of_refused():
            self._study.warn(warning, SECTION, self._name)
        return Job(SECTION, self._name, task, batches)

    def _work_at(self, point: Point) -> tuple[Work, list[str]]:
        """With the warnings of its planning."""
        settings = ((self._grid.keys[path], value) for path, value in point.items())
        study = self._variants.with_settings(settings)
        return Works(study, self._stages).of(self._of), study.warnings

    def _planned(self, point: Point) -> PlannedPoint:
        try:
            work, warnings = self._work_at(point)
        except (ValueError, RuntimeError) as error:
            faults = str(error).replace(f"{self._study.path.name}: ", "").splitlines()
            return PlannedPoint(settings=point, refusal="; ".join(faults))
        parts = tuple(
            Part(
                label=str(each.entry),
                identity=key,
                is_named=each.entry.name in self._study.entries(each.entry.section),
            )
            for key, each in self._dealer.add(work).items()
        )
        return PlannedPoint(settings=point, parts=parts, warnings=tuple(warnings))

    def _refuse_idle_keys(self, possible: list[Point]) -> None:
        """A key that reaches none of the entry's tasks would give a misleading flat curve."""
        grid = self._grid
        places = {path: ("vary", path) for path in grid.entry.vary}
        for path, follower in grid.followers.items():
            if follower.is_named:
                places[path] = ("in_proportion", follower.leader)
        for path, place in places.items():
            # Another key may choose the entry that holds this one, so both ends are tried.
            if self._is_idle(path, possible) and self._is_idle(path, possible[::-1]):
                with self._study.at(SECTION, self._name, *place):
                    raise ValueError(
                        f"{path} cannot affect {self._of}, which does not use it. Check which "
                        f"joint, material and tables {self._of} names"
                    )

    def _is_idle(self, path: str, possible: list[Point]) -> bool:
        """Whether another value, with all else as at the first point, gives the very same work."""
        first = possible[0]
        others = [first | {path: point[path]} for point in possible if point[path] != first[path]]
        if first[path] != self._grid.keys[path].value:  # then the study's own is another value
            others.append({key: value for key, value in first.items() if key != path})
        content = self._work_at(first)[0].content
        for other in (*others[:1], *others[-2:]):
            with suppress(ValueError, RuntimeError):
                if self._work_at(other)[0].content == content:
                    continue
            return False
        return bool(others)
