"""The `references` stage."""

from collections.abc import Iterator
from typing import Any

from fem.joints.joint import Joint
from weldlife.engine.jobs import Job
from weldlife.report.inputs import named_joint
from weldlife.stages.references.candidates import results_of
from weldlife.stages.references.entry import Point, PrintedValue, PublicationEntry
from weldlife.stages.references.source import InTable, stored_table
from weldlife.stages.references.steps import CompareValues, Comparison, Named, Part
from weldlife.stages.stage import Stage
from weldlife.study.hints import suggest
from weldlife.study.study import Location, Study, StudySection

SECTION = "references"


def jobs(study: Study) -> Iterator[Job]:
    for name, entry in study.entries(SECTION).items():
        comparisons = tuple(
            _comparison(study, value, (SECTION, name, "values", index))
            for index, value in enumerate(entry.values)
        )
        named = [result for comparison in comparisons for result in comparison.results]
        task = CompareValues(
            name=name,
            citation=entry.citation,
            assumed=entry.assumed,
            note=entry.note,
            comparisons=comparisons,
            parts=tuple(_parts(study, named)),
        )
        inputs = dict.fromkeys(path for result in named for path in result.reading.inputs)
        yield Job(SECTION, name, task, tuple(inputs), seconds=1)


def _comparison(study: Study, value: PrintedValue, location: Location) -> Comparison:
    ours, divisor = _named(study, value.of, value.result, value.at, location), None
    if over := value.over:
        of, result, at = over.of or value.of, over.result or ours.result, value.at | over.at
        divisor = _named(study, of, result, at, (*location, "over"))
        with study.at(*location, "over"):
            if divisor == ours:
                raise ValueError("it divides the result by itself. Give another of, result or at")
    return Comparison(
        what=value.what, printed=value.printed, where=value.where, ours=ours, divisor=divisor
    )


def _named(study: Study, of: str, result: str | None, at: Point, location: Location) -> Named:
    with study.at(*location, "of"):
        results = results_of(study, of)
    result = result or next(iter(results))
    with study.at(*location, "result"):
        if result not in results:
            raise ValueError(f"{of} has no result {result!r}. {suggest(result, results)}")
    with study.at(*location, "at"):
        return Named(of=of, result=result, at=at, reading=results[result](at))


def _parts(study: Study, results: list[Named]) -> Iterator[Part]:
    """The joints, plates and specimens behind these results, each once."""
    users: dict[Any, dict[str, None]] = {}
    for result in results:
        if part := _part_behind(study, result):
            users.setdefault(part, {})[result.of] = None
    for part, entry_keys in users.items():
        given = part.dimensions() if isinstance(part, Joint) else part.model_dump()
        # Numbered keys are the coordinates of points.
        named = {key: size for key, size in given.items() if not key[-1].isdigit()}
        sizes = {key: size for key, size in named.items() if size and isinstance(size, float)}
        yield Part(type=part.model_dump()["type"], sizes=sizes, entries=tuple(entry_keys))


def _part_behind(study: Study, result: Named) -> Any:
    if isinstance(result.reading, InTable) and (file := result.reading.table.file):
        inputs = getattr(stored_table(file), "inputs", None)
        joint = getattr(inputs, "joints", [None])[0] or getattr(inputs, "joint", None)
        return joint or getattr(inputs, "specimen", None)
    section, _, name = result.of.partition(".")
    entry = study.entry(section, name)
    if joint_name := named_joint(study, entry):
        return study.family(joint_name).members[0]
    return getattr(entry, "plate", None) or getattr(entry, "specimen", None)


STAGE = Stage(
    StudySection(SECTION, "Published values, to set beside the study's own", PublicationEntry), jobs
)
