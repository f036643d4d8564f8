"""The `test_series` stage."""

from collections.abc import Iterator

from fem.joints.scan import Scan
from fem.notch.notched import NotchedBody
from fem.notch.settings import NotchSettings
from weldlife.engine.jobs import Job
from weldlife.stages.notch.cases import NotchCase
from weldlife.stages.notch.source import locate_notch, solution_file, solve_job
from weldlife.stages.stage import Stage
from weldlife.stages.test_series.entry import SeriesEntry, SeriesMethod
from weldlife.stages.test_series.records import FatigueTest, read_tests
from weldlife.stages.test_series.steps import FitSnCurves, LocatedTest
from weldlife.study.study import Study, StudySection
from weldlife.tables.notch_problem import NotchProblem

MOST_SCANS = 200


def jobs(study: Study) -> Iterator[Job]:
    for name, entry in study.entries("test_series").items():
        with study.at("test_series", name):
            tests, warnings = read_tests(entry)
            _check(entry, tests)
            located = tuple(_located(test, entry, study) for test in tests)
        cases = [test.case for test in located if test.case]
        yield from map(solve_job, cases)
        inputs = [solution_file(case) for case in cases]
        inputs += [file for test in located if test.source for file in test.source.inputs]
        how = SeriesMethod(**{key: getattr(entry, key) for key in SeriesMethod.model_fields})
        task = FitSnCurves(name=name, tests=located, how=how, warnings=tuple(warnings))
        yield Job("test_series", name, task, tuple(dict.fromkeys(inputs)))


def _check(entry: SeriesEntry, tests: list[FatigueTest]) -> None:
    from fitting.sn import fit_sn_curve

    sources_of_kf = [sum(map(bool, (test.kf, test.scan, test.notch))) for test in tests]
    has_kf = any(sources_of_kf)
    for test, count in zip(tests, sources_of_kf, strict=True):
        if has_kf and count != 1:
            raise ValueError(f"{entry.file.name}, row {test.row}: give one of kf, scan and notch")
    if sum(bool(test.scan) for test in tests) > MOST_SCANS:
        raise ValueError(f"a series may have at most {MOST_SCANS} scans")
    if any(test.scan or test.notch for test in tests) and not (entry.length or entry.distance):
        raise ValueError(
            "Kf from scans or notch tables needs `distance`, or `length` and `plain_curve`"
        )
    if entry.plain_curve and not has_kf:
        raise ValueError(f"plain_curve needs a column of kf, scan or notch in {entry.file.name}")
    # A series that cannot be fitted is refused before its scans are solved.
    stress_ranges, cycles = [test.stress_range for test in tests], [test.cycles for test in tests]
    fit_sn_curve(stress_ranges, cycles, [test.run_out for test in tests], entry.slope)


def _located(test: FatigueTest, entry: SeriesEntry, study: Study) -> LocatedTest:
    try:
        if test.notch:
            source, problem = locate_notch(study, test.notch)
            located = LocatedTest(test=test, source=source)
        elif test.scan:
            problem = _scan_problem(test.scan, entry, study)
            located = LocatedTest(test=test, case=NotchCase(problem=problem))
        else:
            return LocatedTest(test=test)
        if entry.load not in problem.settings.loads:
            raise ValueError(f"the series is in {entry.load}; add it to the notch's loads")
    except ValueError as error:
        raise ValueError(f"{entry.file.name}, row {test.row}: {error}") from error
    return located


def _scan_problem(file: str, entry: SeriesEntry, study: Study) -> NotchProblem:
    from weldlife.files.scans.joint import prepare

    folder = entry.file.location().parent
    if entry.scan is None:
        raise ValueError("a scan needs the entry's `scan`, with the plate's thickness and the form")
    if not (folder / file.replace("\\", "/")).is_file():
        raise ValueError(f"there is no file {folder / file}")
    joint = Scan.model_validate(prepare(entry.scan.model_dump() | {"file": file}, folder))
    defaults: dict[str, tuple] = {"loads": (entry.load,)}
    if entry.distance:
        defaults["distances"] = (entry.distance,)
    given = entry.notch.model_dump(exclude_unset=True) if entry.notch else {}
    settings = NotchSettings.model_validate(defaults | given)
    settings.check(NotchedBody.of(joint, settings.dim))
    return NotchProblem(joint=joint, material=study.material(entry.material), settings=settings)


STAGE = Stage(
    StudySection(
        "test_series",
        "S-N curves of fatigue tests, in nominal and in effective stress",
        SeriesEntry,
    ),
    jobs,
)
