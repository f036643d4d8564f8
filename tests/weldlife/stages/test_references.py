"""Printed values beside ours, against closed forms and the tables themselves."""

import math
from pathlib import Path

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import weldlife
from fitting.mk_han import PUBLISHED
from weldlife.engine.digests import SOURCE_ROOT
from weldlife.files.results import read_csv
from weldlife.pipeline import load_study, plan_study, study_from
from weldlife.stages.references.candidates import HISTORY_COLUMNS, results_of
from weldlife.stages.references.entry import Band
from weldlife.stages.references.plan import jobs
from weldlife.stages.references.report import report
from weldlife.stages.references.rows import compared

DATA = SOURCE_ROOT / "config/examples/data"
STUDY = f"""\
materials:
  steel: {{yield_strength: 355, tensile_strength: 510}}
growth_laws:
  steel: {{type: paris, units: m, c: 1.65e-11, m: 3, threshold: 2}}
ramberg_osgood:
  trend: {{reference: {{yield_strength: 400, alpha: 2.96, n: 5.82}}, yields: [300, 400, 500]}}
life:
  wide: &wide {{method: through_crack, plate: {{type: centre_crack, width: 4000, thickness: 10}},
    crack: 5, final_crack: 20, growth_law: steel, load: {{stress_range: 100}},
    residual_stress: none, stress_ranges: [50], scatter: {{samples: 10, growth_sd: 0.1}}}}
  endless: {{<<: *wide, load: {{stress_range: 5}}, stress_ranges: [], scatter: null}}
toughness:
  weld: {{file: {DATA}/synthetic-fracture.csv, eta: eta_compact_tension, crack: 27.5,
    specimen: {{type: compact_tension, width: 50, thickness: 25}}, gauge: load_line,
    weld_mismatch: 1, haz_mismatch: 1, weld_width: 16}}
assessments:
  found: {{mk: cruciform, toughness: 80, flaw: {{depth: 2, length: 8}}, stress: {{membrane: 150}}}}
test_series:
  welds: {{file: tests.csv}}
references:
  book:
    citation: A book
    values:
"""
TESTS = "stress_range,cycles,kf\n140,3e5,2\n120,6e5,2.1\n160,2e5,1.9\n100,9e5,2\n"
FIRST_LINE = STUDY.count("\n") + 1
# Paris's law with m = 3 in an endless plate. One 4 m wide differs by under 0.02 %.
CYCLES = 2 * (0.005**-0.5 - 0.02**-0.5) / (1.65e-11 * 100**3 * math.pi**1.5)


def study_with(folder, *values):
    lines = "".join(f"      - {{printed: 1, {value}}}\n" for value in values)
    (folder / "study.yaml").write_text(STUDY + lines, encoding="utf-8")
    (folder / "tests.csv").write_text(TESTS)
    return load_study(folder / "study.yaml")


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """The folder of a run of all but the references."""
    out = tmp_path_factory.mktemp("references")
    for job in plan_study(study_with(out, "of: life.wide")).jobs.values():
        if not job.rule.startswith("report"):
            job.task.run(out)
    return out


def ours(out, *values):
    [job] = jobs(study_with(out, *values))
    job.task.run(out)
    return [row["ours"] for row in read_csv(out / "references/book/values.csv")]


def test_each_way_of_naming_a_result_reads_the_right_number(results):
    expected = {
        "of: life.wide": CYCLES,
        "of: life.wide, at: {stress_range: 50}": 8 * CYCLES,
        "of: life.wide, over: {at: {stress_range: 50}}": 1 / 8,
        "of: life.wide, result: k_range, at: {crack: 11}": 100 * math.sqrt(math.pi * 0.011),
        "of: life.wide, result: k_range, at: {crack: 20}, over: {at: {crack: 5}}": 2,
        "of: growth_laws.steel, result: m": 3,
        "of: growth_laws.steel, at: {k_range: 10, ratio: 0}": 1.65e-5,
        "of: ramberg_osgood.trend, result: first_n, at: {yield_strength: 400}": 5.82,
        "of: mk.cruciform, at: {a_over_t: 0.1, a_over_c: 0.8, point: end}": float(
            weldlife.load_table("cruciform").evaluate(0.1, 0.8, "end")
        ),
    }
    # The integrator's tolerance, and the straight lines between the rows of a history.
    assert ours(results, *expected) == pytest.approx(list(expected.values()), rel=1e-3)


@pytest.mark.parametrize(
    "entry", ["life.wide", "toughness.weld", "assessments.found", "test_series.welds"]
)
def test_every_listed_result_is_one_that_the_entry_writes(results, entry):
    names = results_of(study_with(results, "of: life.wide"), entry)
    at = {name: ", at: {crack: 10}" * (name in HISTORY_COLUMNS) for name in names}
    assert None not in ours(results, *(f"of: {entry}, result: {name}{at[name]}" for name in names))


def test_a_result_without_a_value_is_warned_of_and_the_rest_are_kept(results):
    endless, finite = ours(results, "of: life.endless", "of: growth_laws.steel, result: m")
    assert (endless, finite) == (None, 3)
    shown = report(results / "references/book")
    assert shown.headline == "1 value differs by +200.0 %; 1 could not be compared"
    assert shown.warnings == [
        "There is no cycles of life.endless to compare: the entry has no finite value of it."
    ]
    assert shown.assumptions[0].rows[0][1] == "width 4000 mm, thickness 10 mm"


@pytest.mark.parametrize(
    ("value", "key", "cause"),
    [
        ("of: lives.wide", "of", "'lives' is no section with results"),
        ("of: life.wid", "of", "no entry 'wid' in life. Did you mean 'wide'"),
        ("of: life.wide, result: cylces", "result", "Did you mean 'cycles'"),
        ("of: life.wide, result: fat", "result", "life.wide has no result 'fat'"),
        ("of: life.wide, at: {stress_range: 60}", "at", "not among the entry's stress_ranges"),
        ("of: life.wide, result: rate", "at", "give crack under"),
        ("of: life.wide, result: rate, at: {crack: 30}", "at", "outside the entry's 5 to 20"),
        ("of: life.wide, result: rate, at: {crack: long}", "at", "should be a number"),
        ("of: life.wide, over: {of: life.other}", "over.of", "no entry 'other'"),
        ("of: life.wide, over: {result: cycles}", "over", "by itself"),
        ("of: mk.cruciform, at: {a_over_t: 2, a_over_c: 1}", "at", "outside the table's"),
        ("of: mk.cruciform, at: {a_over_t: 0.1, a_over_c: 1, point: top}", "at", "cannot be 'top'"),
        ("of: eta.cruciform, at: {a_over_w: 0.5}", "of", "is a table of mk, not of eta"),
    ],
)
def test_a_wrong_name_is_refused_at_planning_with_its_line(tmp_path, value, key, cause):
    with pytest.raises(ValueError) as refusal:
        list(jobs(study_with(tmp_path, value)))
    place = f"study.yaml, line {FIRST_LINE}: references.book.values[1].{key}: "
    assert str(refusal.value).startswith(place) and cause in str(refusal.value)


@pytest.mark.parametrize(
    ("section", "keys"),
    [("mk", {}), ("mk", {"site": "embedded"}), ("interaction", {"gap_over_c": [1]})],
)
def test_a_grid_that_gets_no_fit_is_refused_at_planning(section, keys):
    """No job would make the table that the comparison waits for."""
    value = {"printed": 1, "of": f"{section}.one", "at": {"a_over_t": 0.2, "a_over_c": 1}}
    study = study_from(
        Path("study.yaml"),
        joints={"plain": {"type": "plate", "thickness": 10, "width": 100}},
        references={"book": {"citation": "A book", "values": [value]}},
        **{section: {"one": {"joint": "plain", "a_over_t": [0.2], "a_over_c": [1], **keys}}},
    )
    with pytest.raises(ValueError, match=r"values\[1\]\.of: its grid is too small to fit"):
        list(jobs(study))


@settings(max_examples=30, derandomize=True)
@given(*[st.floats(0.1, 10)] * 3)
def test_a_bands_difference_is_the_least_of_any_value_in_it(first, second, value):
    least, greatest = sorted((first, second))
    difference = compared(Band(min=least, max=greatest), value)["difference"]
    if least <= value <= greatest:
        assert difference == 0
    else:
        assert difference == min(value / least - 1, value / greatest - 1, key=abs)


def test_the_2004_papers_values_are_those_of_its_printed_equation():
    paper = yaml.safe_load((SOURCE_ROOT / "config/papers/han-2004.yaml").read_text("utf-8"))
    for value in paper["references"]["paper"]["values"]:
        if value["where"].startswith("Equation 2"):
            at, model = value["at"], PUBLISHED[value["of"].removeprefix("mk.")].model
            printed = model.tension(at["point"], at["a_over_t"], at["a_over_c"])
            assert value["printed"] == pytest.approx(printed, abs=0.005)
