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
        (
            "",
            '"Section",7.5,"mm²"\n"L0 - course standard",30,"mm"\n'
            '"Course standard","Force standard"\n"mm","N"\n' + rows(30 * STRAIN, 7.5 * STRESS),
        ),
        ("", "Contrainte (MPa),Déformation (%)\n" + rows(STRESS, 100 * STRAIN)),
        (
            "",
            "Stress (MPa),Strain (mm),Strain (%)\n" + rows(STRESS, STRESS / 99, 100 * STRAIN),
        ),
        ("area: 2, gauge_length: 5", "Stress (N),Strain (mm)\n" + rows(2 * STRESS, 5 * STRAIN)),
    ],
    ids=["plain", "true", "instron", "zwick", "no units", "zwick fr", "french", "two", "misnamed"],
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
        (STRAIN[:388], STRESS[:388], "has not fallen"),
        (STRAIN + STRESS / 3e4, STRESS, "crosshead"),
    ],
    ids=["curved", "frozen", "cut short", "crosshead"],
)
def test_a_doubtful_record_is_warned_of(tmp_path, strain, stress, warning):
    content = "stress (MPa),strain (%)\n" + rows(stress, 100 * strain)
    assert warning in " ".join(run(tmp_path, "a: test.csv", content)["a"]["warnings"])


def test_the_extensometer_is_preferred_and_the_crosshead_is_named(tmp_path):
    crosshead = 25 * STRAIN + STRESS / 300
    content = "Extension,Load,Strain 1\n(mm),(N),(mm/mm)\n" + rows(crosshead, 50 * STRESS, STRAIN)
    summary = run(tmp_path, "a: {file: test.csv, area: 50, gauge_length: 25}", content)["a"]
    assert summary["youngs_modulus"] == pytest.approx(2e5, rel=0.003)  # as in the layouts above
    assert "'Strain 1' is read as strain, and not 'Extension'" in summary["warnings"][0]
    confirmed = run(tmp_path, "a: {file: test.csv, area: 50, columns: {strain: 3}}", content)["a"]
    assert confirmed == summary | {"warnings": summary["warnings"][2:]}


@pytest.mark.parametrize("key", ["area", "diameter", "gauge_length"])
def test_a_size_that_the_file_leaves_unused_is_warned_of(tmp_path, key):
    summary = run(tmp_path, f"a: {{file: test.csv, {key}: 10}}")["a"]
    assert f"the study's {key} is not used" in summary["warnings"][0]


def test_an_interrupted_test_has_no_tensile_strength(tmp_path):
    loaded = STRAIN < 0.02
    unloading = np.linspace(STRESS[loaded][-1], 0, 20)
    springback = STRAIN[loaded][-1] - (unloading[0] - unloading) / 2e5
    content = "stress (MPa),strain (-)\n" + rows(STRESS[loaded], STRAIN[loaded])
    summary = run(tmp_path, "a: test.csv", content + rows(unloading, springback))["a"]
    assert summary["tensile_strength"] is None and summary["uniform_strain"] is None
    assert summary["proof_strength"] == pytest.approx(400, rel=0.005)  # as in the layouts above
    (warning,) = summary["warnings"]
    assert "still hardening" in warning and f"{unloading[0]:.0f} MPa" in warning
    assert report(tmp_path / "ramberg_osgood/a").blocks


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
        ("a: test.csv", "force (N),strain (%)\n" + rows(STRESS, STRAIN), "states no area"),
        (
            "a: test.csv",
            "stress (MPa),extension (mm)\n" + rows(STRESS, STRAIN),
            "states no gauge_length",
        ),
        ("a: test.csv", "stress,strain\n" + rows(STRESS, STRAIN), "units"),
        ("a: test.csv", "x,y\n" + rows(STRESS, STRAIN), "Add columns"),
        ("a: test.csv", "stress (MPa),strain (-)\n" + rows(STRESS, 100 * STRAIN), "no metal"),
        ("a: test.csv", "true stress,true strain\n" + rows(STRESS, STRAIN), "add measure: true"),
        (
            "a: test.csv",
            "force,extension\n" + rows(STRESS, STRAIN),
            "4 things.*units: {extension.*units: {force.*gauge_length.*area",
        ),
        ("a: {file: test.csv, fit_range: [1, 5]}", PLAIN, "fractions"),
        ("a: {file: test.csv, aera: 3}", PLAIN, "Did you mean 'area'"),
        ("a: {reference: a}", PLAIN, "not a tensile test"),
        ("a: {base: a, hardness: {base: 200, haz: 220}}", PLAIN, "not a tensile test"),
        ("a: {reference: {yield_strength: 400, alpha: 3, n: 0.17}}", PLAIN, "1.5"),
    ],
    ids=range(12),
)
def test_faults_are_refused_while_planning(tmp_path, entries, content, message):
    with pytest.raises(ValueError, match=message):
        run(tmp_path, entries, content)
