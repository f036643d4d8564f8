"""A study's results as objects. test_workflow.py and docs/python.md run `run_study` to the end."""

import pickle
import shutil
import warnings
from decimal import Decimal
from importlib import metadata

import matplotlib
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import weldlife
from weldlife.engine import launch
from weldlife.files.results import read_json, write_csv, write_json
from weldlife.pipeline import load_study, plan_study
from weldlife.report.contents import sources_of, withdraw_results, write_contents, write_sources
from weldlife.report.files import OVERVIEW
from weldlife.result_objects.rows import ResultTable
from weldlife.study.reading import plain_values
from weldlife.study.writing import as_yaml
from weldlife.study.yaml_file import read_yaml

LAW = {"type": "paris", "units": "m", "c": 1.65e-11, "m": 3}
TOE = {"method": "surface_cracks", "mk": "cruciform", "growth_law": "steel", "final_depth": 3}
TOE |= {"load": {"history": "history.csv"}, "cracks": [{"depth": 1, "length": 3}]}
STUDY = {"growth_laws": {"steel": LAW}, "life": {"toe 1.5": TOE}}
OUTLINE = "x,y\n-40,0\n40,0\n40,10\n0,10\n-5,15\n-10,10\n-40,10\n"

pytestmark = pytest.mark.filterwarnings("ignore::weldlife.StudyWarning")


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    """The study's own jobs, run in this process, and the contents that a run would leave."""
    folder = tmp_path_factory.mktemp("finished")
    (folder / "history.csv").write_text("stress (MPa)\n0\n100\n0\n50\n")
    (folder / "study.yaml").write_text(as_yaml(STUDY))
    plan, out = plan_study(load_study(folder / "study.yaml")), folder / "out"
    plan.jobs["growth_law", "steel"].task.run(out)
    plan.jobs["life", "toe 1.5"].task.run(out)
    entries = [
        {"section": section, "name": name, "headline": "done", "answer": "", "warnings": doubts}
        for section, name, doubts in [("growth_laws", "steel", []), ("life", "toe 1.5", ["thin"])]
    ]
    write_json(out / OVERVIEW, {"entries": entries, "warnings": ["life.toe 1.5: thin"]})
    write_contents(out, [str(path.relative_to(out)) for path in out.glob("[gl]*/*/*")])
    return folder


@pytest.fixture
def out(finished, tmp_path):
    shutil.copytree(finished, tmp_path, dirs_exist_ok=True)
    return tmp_path / "out"


def test_an_entry_gives_what_its_files_hold(out):
    results = weldlife.open_results(out)
    life = results.life["toe 1.5"]
    assert life is results["life.toe 1.5"] is results["life"]["toe 1.5"]
    assert list(results) == ["growth_laws.steel", "life.toe 1.5"]
    assert life.cycles == read_json(life.folder / "summary.json")["cycles"]
    by_pandas = pd.read_csv(life.folder / "history.csv")
    pd.testing.assert_frame_equal(pd.DataFrame(life.history), by_pandas, check_dtype=False)
    assert life.history["depth"][-1] == life.history[-1]["depth"] == pytest.approx(3)
    rate = results.growth_laws.steel.table.evaluate(k_range=10, ratio=0)
    assert rate == pytest.approx(1e3 * LAW["c"] * 10 ** LAW["m"])
    assert pickle.loads(pickle.dumps(results))["life.toe 1.5"].history == life.history


def test_each_column_has_its_own_type(tmp_path):
    header = ["specimen", "step", "cycles", "run_out", "yields", "kf", "note", "empty"]
    rows = [("007", 0, 100.0, 1, True, None, "=1", None), ("1.10", 1, 2e6, 0, False, 2, None, None)]
    write_csv(tmp_path / "a.csv", [dict(zip(header, row, strict=True)) for row in rows])
    frame = pd.DataFrame(ResultTable.read(tmp_path / "a.csv"))
    assert "".join(dtype.kind for dtype in frame.dtypes) == "OifbbfOf"
    assert list(frame["specimen"]) == ["007", "1.10"]
    assert list(frame["yields"]) == list(frame["run_out"]) == [True, False]
    assert frame["note"][0] == "=1" and np.isnan(frame["kf"][0])


@pytest.mark.parametrize(
    ("expression", "error", "message"),
    [
        ("results.lfie", AttributeError, "Did you mean 'life'"),
        ("results['life.toe1.5']", KeyError, "Did you mean 'life.toe 1.5'"),
        ("results.life['root']", KeyError, "no entry 'root' in life. It has toe 1.5"),
        ("results.mk['toe']", KeyError, "in mk. It has none"),
        ("results['life.toe 1.5'].cycle", AttributeError, "Did you mean 'cycles'"),
        ("results['life.toe 1.5'].history['dept']", KeyError, "Did you mean 'depth'"),
        ("results.growth_laws.steel.evaluate", AttributeError, r"\.table\.evaluate"),
    ],
)
def test_a_misspelt_name_gets_a_hint(out, expression, error, message):
    with pytest.raises(error, match=message):
        eval(expression, {"results": weldlife.open_results(out)})


def test_every_repr_is_one_short_line_and_every_listed_name_exists(out):
    results = weldlife.open_results(out)
    life = results["life.toe 1.5"]
    prediction = weldlife.predict_life(TOE | {"growth_law": LAW}, folder=out.parent)
    tables = [life.history, life.tables, weldlife.load_table("plate")]
    for each in (results, results.life, life, prediction, *tables):
        assert len(repr(each)) < 200 and "\n" not in repr(each)
    assert "1 warning" in repr(results) and "1 warning" in repr(life)
    assert {"cycles", "history"} <= set(dir(life))
    for each in (weldlife, results, results.growth_laws, results.growth_laws.steel):
        assert all(hasattr(each, name) for name in dir(each))
    assert weldlife.__version__ == metadata.version("weldlife")


def test_warnings_are_issued_at_the_users_line_at_every_call(out):
    with warnings.catch_warnings(record=True) as issued:
        warnings.simplefilter("default")
        for _ in range(2):
            weldlife.open_results(out)
    places = [(str(each.message), each.filename) for each in issued]
    assert places == 2 * [("life.toe 1.5: thin", __file__)]


def test_only_what_the_last_complete_run_left_is_served(out):
    shutil.copytree(out / "life/toe 1.5", out / "life/removed")
    shutil.copy(out / "life/toe 1.5/history.csv", out / "growth_laws/steel/points.csv")
    results = weldlife.open_results(out)
    assert list(results.life) == ["toe 1.5"]
    assert "points" not in results.growth_laws.steel.tables

    cycles = results["life.toe 1.5"].summary["cycles"]
    write_json(out / "life/toe 1.5/summary.json", {"cycles": 1})
    assert results["life.toe 1.5"].cycles == cycles
    with pytest.raises(RuntimeError, match="has changed since these results were read"):
        dict(results["life.toe 1.5"].figures)
    with pytest.raises(ValueError, match=r"summary\.json is not as the run left it"):
        weldlife.open_results(out)

    withdraw_results(out)
    with pytest.raises(ValueError, match="its last run has failed"):
        weldlife.open_results(out)


@pytest.mark.parametrize("name", ["study.yaml", "history.csv", "outline.csv"])
def test_a_file_that_was_edited_since_the_run_is_warned_of(out, name):
    """A joint's file is read with the study, and no job names it."""
    out.with_name("outline.csv").write_text(OUTLINE)
    joints = {"drawn": {"type": "profile", "file": "outline.csv", "width": 50, "toe": [0, 10]}}
    out.with_name("study.yaml").write_text(as_yaml(STUDY | {"joints": joints}))
    write_sources(out, sources_of(load_study(out.with_name("study.yaml"))))
    assert len(weldlife.open_results(out).warnings) == 1
    with out.with_name(name).open("a") as stream:
        stream.write("\n")
    with pytest.warns(weldlife.StudyWarning, match=f"{name} has changed since the run"):
        weldlife.open_results(out)


def test_figures_keep_their_changes_and_leave_matplotlib_as_it_was(out):
    life = weldlife.open_results(out)["life.toe 1.5"]
    with matplotlib.rc_context({"font.size": 17}):
        life.figures["history"].axes[0].set_xlabel("$N_f$")
        assert matplotlib.rcParams["font.size"] == 17
    label = life.figures["history"].axes[0].xaxis.label
    assert label.get_text() == "$N_f$" and label.get_parse_math()
    assert life.figures["history"]._repr_png_().startswith(b"\x89PNG")


def test_a_failed_run_raises_its_cause_and_leaves_a_study_that_plans_the_same(out, monkeypatch):
    def snakemake(*_, stderr, **__):
        stderr.write(b"no Snakefile was found")
        return 1

    monkeypatch.setattr(launch, "call", snakemake)
    monkeypatch.chdir(out.parent)
    with pytest.raises(RuntimeError, match=r"(?s)did not finish.*Snakemake: no Snakefile"):
        weldlife.run_study(STUDY, "deep/er")
    saved, given = (
        plan_study(load_study(out.parent / name)).jobs["life", "toe 1.5"].task
        for name in ("deep/er/saved_study.yaml", "study.yaml")
    )
    assert saved == given


@pytest.mark.parametrize(
    ("study", "keywords", "message"),
    [
        ({"growth_laws": {"steel": LAW | {"mm": 3}}}, {}, r"growth_laws\.steel\.mm: unknown key"),
        ({"growth_laws": {"steel": LAW | {"m": Decimal(3)}}}, {}, "Decimal"),
        ({"growth_laws": {"steel": LAW}, "data_folder": 1}, {}, "data_folder: should be text"),
        (STUDY, {}, "there is no file .*history.csv"),
        (STUDY, {"cores": 0}, "cores must be"),
        ([STUDY], {}, "the path of a file, or a mapping"),
        ("none.yaml", {}, "none.yaml cannot be read"),
        ("study.yaml", {"folder": "data"}, "folder is for a mapping"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(tmp_path, study, keywords, message):
    with pytest.raises(ValueError, match=message):
        weldlife.run_study(study, tmp_path / "out", **keywords)
    assert not (tmp_path / "out").exists()


TEXTS = st.text(" a1.:#'\"\\[,*é십", max_size=6)
TEXTS |= st.sampled_from(["2e6", "1_000", "null", "no", "−1", "1.10", "  one\n\n  two\\n\n"])
NUMBERS = st.floats(allow_nan=False, allow_infinity=False) | st.integers(-(10**9), 10**9)
VALUES = TEXTS | NUMBERS | st.booleans() | st.none()


@given(st.dictionaries(TEXTS.filter(str.isprintable), st.lists(VALUES, max_size=4), max_size=4))
def test_a_saved_mapping_reads_back_the_same(tmp_path_factory, mapping):
    values, path = plain_values(mapping), tmp_path_factory.getbasetemp() / "saved.yaml"
    path.write_text(as_yaml(values), encoding="utf-8")
    assert repr(read_yaml(path).data) == repr(values)


def test_text_that_a_file_would_change_is_refused():
    with pytest.raises(ValueError, match="cannot be seen"):
        as_yaml({"life": {"a\tb": {}}})


def test_numpys_values_become_a_files():
    given = {np.str_("a"): (np.int64(1), np.array([[0.5]]), range(2), pd.Series([True])), 7: None}
    assert repr(plain_values(given)) == "{'a': [1, [[0.5]], [0, 1], [True]], '7': None}"
