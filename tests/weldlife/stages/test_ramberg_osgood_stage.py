"""The stage on synthetic files, laid out as testing machines export them."""

import numpy as np
import pytest

from fitting.ramberg_osgood.law import RambergOsgood
from weldlife.engine.tasks import Task
from weldlife.files.results import read_json
from weldlife.pipeline import load_study
from weldlife.stages.drift import Recheck
from weldlife.stages.ramberg_osgood.plan import STAGE
from weldlife.stages.ramberg_osgood.report import report
from weldlife.stages.ramberg_osgood.verify import verify
from weldlife.tables.ramberg_osgood import RambergOsgoodTable
from weldlife.tables.storage import read_table

LAW = RambergOsgood(youngs_modulus=2e5, yield_strength=400, alpha=1, n=10)
TRUE_STRESS = np.linspace(0, 610, 400)
TRUE_STRAIN = LAW.strain(TRUE_STRESS)
STRAIN, STRESS = np.expm1(TRUE_STRAIN), TRUE_STRESS / np.exp(TRUE_STRAIN)


def rows(*columns, separator=","):
    lines = zip(*columns, strict=True)
    return "".join(separator.join(f"{x:.8f}" for x in line) + "\n" for line in lines)


PLAIN = "stress (MPa),strain (%)\n" + rows(STRESS, 100 * STRAIN)


def run(folder, entries, content=PLAIN):
    (folder / "test.csv").write_text(content, encoding="latin-1")
    (folder / "study.yaml").write_text(f"format: 1\nramberg_osgood: {{{entries}}}")
    summaries = {}
    for job in STAGE.jobs(load_study(folder / "study.yaml")):
        Task.loads(job.task.dumps()).run(folder)
        summaries[job.key] = read_json(folder / "ramberg_osgood" / job.key / "summary.json")
    return summaries


@pytest.mark.parametrize(
    "keys, content",
    [
        ("", PLAIN),
        ("measure: true", "True stress (MPa),True strain (-)\n" + rows(TRUE_STRESS, TRUE_STRAIN)),
        (
            "area: 120",
            "Crosshead separation;Load;Extensometer elongation\n(mm);(kN);(%)\n"
            + rows(STRESS / 99 + STRAIN, 0.12 * STRESS, 100 * STRAIN, separator=";").replace(
                ".", ","
            ),
        ),
        (
            "",
            '"Cross-section",7.5,"mm²"\n"Gage length, standard travel",30,"mm"\n'
            '"Crosshead absolute","Standard travel","Standard force"\n"mm","mm","N"\n'
            + rows(1190 + STRESS / 99, 30 * STRAIN, 7.5 * STRESS),
        ),
        (
            "diameter: 10, gauge_length: 75, units: {extension: m, force: N}",
            "displacement,force\n" + rows(0.075 * STRAIN, 25 * np.pi * STRESS),
        ),
    ],
    ids=["plain", "true", "instron", "zwick", "no units"],
)
def test_each_layout_gives_back_the_law(tmp_path, keys, content):
    """Rp0.2 is an engineering stress, 0.4 % below σ0, which moves α by n times as much."""
    summary = run(tmp_path, f"a: {{file: test.csv, {keys}}}", content)["a"]
    assert summary["youngs_modulus"] == pytest.approx(2e5, rel=0.003)
    assert summary["proof_strength"] == pytest.approx(400, rel=0.005)
    assert summary["tensile_strength"] == pytest.approx(STRESS.max(), rel=1e-5)
    assert summary["n"] == pytest.approx(10, rel=0.002)
    assert summary["alpha"] == pytest.approx(1, rel=0.05)


@pytest.mark.parametrize(
    "strain, stress, warning",
    [
        (STRAIN + 1e-8 * STRESS**2, STRESS, "not straight"),
        (np.minimum(STRAIN, 0.03), STRESS, "extensometer is removed"),
        (STRAIN[:350], STRESS[:350], "has not fallen"),
        (STRAIN + STRESS / 3e4, STRESS, "crosshead"),
    ],
    ids=["curved", "frozen", "cut short", "crosshead"],
)
def test_a_doubtful_record_is_warned_of(tmp_path, strain, stress, warning):
    content = "stress (MPa),strain (%)\n" + rows(stress, 100 * strain)
    assert warning in " ".join(run(tmp_path, "a: test.csv", content)["a"]["warnings"])


def test_a_test_serves_as_a_reference_and_as_a_hazs_base(tmp_path):
    summaries = run(
        tmp_path,
        "a: test.csv, own: {reference: a, yields: [300, 400, 500]},"
        "haz: {base: a, hardening: own, hardness: {base: 200, haz: 220}}",
    )
    test, own, haz = summaries.values()
    assert own["n_slope"] * 400 + own["n_intercept"] == pytest.approx(10, rel=0.01)
    assert haz["proof_strength"] == pytest.approx(1.1 * test["proof_strength"])
    assert haz["n"] == pytest.approx(test["n"] + own["n_slope"] * 0.1 * test["proof_strength"])
    for name in summaries:
        folder = tmp_path / "ramberg_osgood" / name
        table = read_table(folder / "table.json", RambergOsgoodTable)
        assert all(
            d.fresh == pytest.approx(d.stored, rel=1e-4)
            for d in verify(table, Recheck(1, tmp_path))
        )
        assert report(folder).blocks
        with pytest.raises(ValueError, match="this table needs"):
            table.evaluate(stress=5000, yield_strength=5000)


@pytest.mark.parametrize(
    "entries, content, message",
    [
        ("a: test.csv", "force (N),strain (%)\n" + rows(STRESS, STRAIN), "add area or diameter"),
        ("a: test.csv", "stress (MPa),extension (mm)\n" + rows(STRESS, STRAIN), "add gauge_length"),
        ("a: test.csv", "stress,strain\n" + rows(STRESS, STRAIN), "units"),
        ("a: test.csv", "x,y\n" + rows(STRESS, STRAIN), "Add columns"),
        ("a: test.csv", "stress (MPa),strain (-)\n" + rows(STRESS, 100 * STRAIN), "no metal"),
        ("a: {file: test.csv, fit_range: [1, 5]}", PLAIN, "fractions"),
        ("a: {file: test.csv, aera: 3}", PLAIN, "Did you mean 'area'"),
        ("a: {reference: a}", PLAIN, "not a tensile test"),
        ("a: {base: a, hardness: {base: 200, haz: 220}}", PLAIN, "not a tensile test"),
        ("a: {reference: {yield_strength: 400, alpha: 3, n: 0.17}}", PLAIN, "1.5"),
    ],
    ids=range(10),
)
def test_faults_are_refused_while_planning(tmp_path, entries, content, message):
    with pytest.raises(ValueError, match=message):
        run(tmp_path, entries, content)
