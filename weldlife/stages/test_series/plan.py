"""The `test_series` stage."""

from collections.abc import Iterator
from pathlib import Path

from fem.joints.scan import Scan
from fem.notch.problem import NotchProblem, NotchSettings
from weldlife.engine.jobs import Job
from weldlife.stages.notch.cases import NotchCase
from weldlife.stages.notch.source import locate_notch, solution_file, solve_job
from weldlife.stages.stage import Stage
from weldlife.stages.test_series.entry import Assessment, SeriesEntry, Specimen
from weldlife.stages.test_series.steps import Assessed, SeriesFit
from weldlife.study.study import Study, StudySection

MOST_SCANS = 200


def jobs(study: Study) -> Iterator[Job]:
    for name, entry in study.entries("test_series").items():
        with study.at("test_series", name):
            specimens, warnings = entry.specimens()
            _check(entry, specimens)
            tests = []
            for specimen in specimens:
                try:
                    tests.append(_assessed(specimen, entry, study))
                except ValueError as error:
                    raise ValueError(f"{entry.file.name}, row {specimen.row}: {error}") from error
        cases = [test.case for test in tests if test.case]
        yield from map(solve_job, cases)
        inputs = [solution_file(case) for case in cases]
        inputs += [file for test in tests if test.source for file in test.source.inputs]
        how = Assessment(**{key: getattr(entry, key) for key in Assessment.model_fields})
        task = SeriesFit(name=name, tests=tuple(tests), how=how, warnings=tuple(warnings))
        yield Job("test_series", name, task, tuple(dict.fromkeys(inputs)))


def _check(entry: SeriesEntry, specimens: list[Specimen]) -> None:
    from fitting.sn import fit_sn_curve

    given = [(s.kf is not None) + bool(s.scan) + bool(s.notch) for s in specimens]
    for specimen, count in zip(specimens, given, strict=True):
        if any(given) and count != 1:
            raise ValueError(
                f"{entry.file.name}, row {specimen.row}: give one of kf, scan and notch"
            )
    if sum(bool(s.scan) for s in specimens) > MOST_SCANS:
        raise ValueError(f"a series may have at most {MOST_SCANS} scans")
    if any(s.scan or s.notch for s in specimens) and not (entry.length or entry.distance):
        raise ValueError(
            "Kf from scans or notch tables needs `distance`, or `length` and `plain_curve`"
        )
    if entry.plain_curve and not any(given):
        raise ValueError(f"plain_curve needs a column of kf, scan or notch in {entry.file.name}")
    columns = zip(*((s.stress_range, s.cycles, s.run_out) for s in specimens), strict=True)
    stress, cycles, run_outs = columns
    fit_sn_curve(stress, cycles, run_outs, entry.slope)


def _assessed(specimen: Specimen, entry: SeriesEntry, study: Study) -> Assessed:
    folder = entry.file.location().parent
    if specimen.notch:
        source, inputs = locate_notch(study, specimen.notch)
        assessed = Assessed(specimen=specimen, source=source)
    elif specimen.scan:
        inputs = _scan_inputs(specimen.scan, folder, entry, study)
        assessed = Assessed(specimen=specimen, case=NotchCase(problem=inputs))
    else:
        return Assessed(specimen=specimen)
    if entry.load not in inputs.settings.loads:
        raise ValueError(f"the series is in {entry.load}; add it to the notch's loads")
    return assessed


def _scan_inputs(file: str, folder: Path, entry: SeriesEntry, study: Study) -> NotchProblem:
    from weldlife.files.scans.joint import prepare

    if entry.scan is None:
        raise ValueError("a scan needs the entry's `scan`, with the plate's thickness and the form")
    if not (folder / file.replace("\\", "/")).is_file():
        raise ValueError(f"there is no file {folder / file}")
    joint = Scan.model_validate(prepare(entry.scan.model_dump() | {"file": file}, folder))
    defaults = {"loads": (entry.load,)} | (
        {"distances": (entry.distance,)} if entry.distance else {}
    )
    given = entry.notch.model_dump(exclude_unset=True) if entry.notch else {}
    settings = NotchSettings.model_validate(defaults | given)
    settings.check(joint)
    return NotchProblem(joint=joint, material=study.material(entry.material), settings=settings)


STAGE = Stage(
    StudySection(
        "test_series",
        "S-N curves of fatigue tests, in nominal and in effective stress",
        SeriesEntry,
    ),
    jobs,
)
