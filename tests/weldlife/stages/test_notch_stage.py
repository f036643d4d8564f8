"""The notch, life and test series steps, run from a study without Snakemake."""

from dataclasses import replace

import numpy as np
import pytest

from fem.material import Material
from fem.scan.synthetic import fillet_profile, scan_points
from weldlife.engine.tasks import Task
from weldlife.files.results import read_csv, read_json
from weldlife.pipeline import load_study
from weldlife.stages.drift import Recheck
from weldlife.stages.life.critical_distance.entry import CriticalDistanceEntry
from weldlife.stages.life.effective_notch_stress.entry import EffectiveNotchStressEntry
from weldlife.stages.life.plan import jobs as life_jobs
from weldlife.stages.life.report import report as life_report
from weldlife.stages.notch import plan as notch
from weldlife.stages.notch.report import report as notch_report
from weldlife.stages.notch.verify import verify
from weldlife.stages.test_series import plan as series
from weldlife.stages.test_series.report import report as series_report
from weldlife.tables.notch import NotchTable
from weldlife.tables.storage import read_table, write_table

STUDY = """
format: 1
joints:
  round: {type: cruciform, thickness: 12, width: 100, attachment: {thickness: 12, height: 30},
          weld: {leg: 7.07, angle: 45, toe_radius: 1}}
  sharp: {type: load_carrying_cruciform, thickness: 12, width: 100,
          attachment: {thickness: 12, height: 30}, weld: {leg: 7.07, angle: 45}}
notch:
  round: {joint: round, model: plane_strain, loads: [tension, bending], distances: [0.3, 0.7]}
  sharp: {joint: sharp, model: plane_strain, distances: [0.7]}
"""
STEEL = {"plain_curve": {"stress_range": 187, "slope": 13}, "length": {"a": 6.9, "b": -0.193}}


def run(jobs, out):
    for job in jobs:
        Task.loads(job.task.dumps()).run(out)


def study_of(folder, text):
    (folder / "study.yaml").write_text(text)
    return load_study(folder / "study.yaml")


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    out = tmp_path_factory.mktemp("notch")
    study = study_of(out, STUDY)
    run(notch.jobs(study), out)
    return study, out


def table_of(out, name="round"):
    return read_table(out / "notch" / name / "table.json", NotchTable)


def life(solved, load, name="round", iiw=False, **keys):
    study, out = solved
    if iiw:
        entry = EffectiveNotchStressEntry(
            method="effective_notch_stress", notch=name, load=load, **keys
        )
    else:
        entry = CriticalDistanceEntry(
            method="critical_distance", notch=name, load=load, **STEEL | keys
        )
    run(life_jobs(replace(study, sections={**study.sections, "life": {"one": entry}})), out)
    return read_json(out / "life/one/summary.json")


def test_points_and_table_agree_with_ngsolve(solved, ngsolve):
    """The table's fit and its mesh are each good to a few tenths of a per cent."""
    expected = ngsolve("notch", distance=0.7)
    rows = read_csv(solved[1] / "notch/round/points.csv")
    factors = {(r["load"], r["method"], r["distance"]): r["factor"] for r in rows}
    assert len(factors) == 2 * (1 + 4 * 2)
    assert factors["tension", "peak", 0] == pytest.approx(expected["peak"], rel=0.005)
    assert table_of(solved[1]).evaluate(0.7) == pytest.approx(expected["volume"], rel=0.005)


def test_a_sharp_toe_and_a_root_are_told_of(solved):
    assert all(row["method"] != "peak" for row in read_csv(solved[1] / "notch/sharp/points.csv"))
    warnings = " ".join(life(solved, {"stress_range": 80}, "sharp")["warnings"])
    assert "no peak stress" in warnings and "unfused root" in warnings
    with pytest.raises(ValueError, match="toe_radius: 1"):
        life(solved, {"stress_range": 80}, "sharp", iiw=True)
    with pytest.raises(ValueError, match="has bending"):
        life(solved, {"bending_range": 80}, "sharp")


def test_a_table_is_solved_again_from_itself(solved):
    drifts = verify(table_of(solved[1]), Recheck(5, solved[1]))
    assert len(drifts) == 5
    assert [d.fresh for d in drifts] == pytest.approx([d.stored for d in drifts], rel=1e-6)


def test_the_life_solves_its_equation(solved):
    summary = life(solved, {"stress_range": 140})
    factor = table_of(solved[1]).evaluate(1.363 * 6.9 * summary["cycles"] ** -0.193)
    assert summary["cycles"] == pytest.approx(2e6 * (187 / 140 / factor) ** 13, rel=1e-8)
    assert summary["warnings"] == []
    from_file = life(solved, {"stress_range": 140}, "notch/round/table.json")
    assert from_file["cycles"] == summary["cycles"]


def test_a_life_outside_the_table_is_called_a_bound(solved):
    assert "lower bound" in " ".join(life(solved, {"stress_range": 60})["warnings"])


def test_no_life_ends_below_a_fatigue_limit(solved):
    plain = STEEL["plain_curve"] | {"endurance": True}
    summary = life(solved, {"stress_range": 90}, plain_curve=plain)
    assert (summary["cycles"], summary["stop_reason"]) == (None, "fatigue_limit")


def test_iiw_life_adds_loads_and_sums_damage(solved):
    peaks = table_of(solved[1]).peaks
    notch_range = 100 * peaks["tension"] + 50 * peaks["bending"]
    both = life(solved, {"stress_range": 100, "bending_range": 50}, iiw=True)
    assert both["cycles"] == pytest.approx(2e6 * (225 / notch_range) ** 3)

    at_100 = 2e6 * (225 / 100 / peaks["tension"]) ** 3
    blocks = [{"stress_range": 100, "cycles": at_100 / 2}, {"stress_range": 200, "cycles": 1e7}]
    assert life(solved, {"blocks": blocks}, iiw=True)["cycles"] == pytest.approx(at_100 * 9 / 16)
    history = {"history": [0, 100, 0, 100, 0]}
    assert life(solved, history, iiw=True)["cycles"] == pytest.approx(at_100)
    assert life(solved, {"history": [5, 5, 5]}, iiw=True)["cycles"] is None


def test_iiw_life_has_a_damage_sum_and_the_parent_metals_cap(solved):
    load = {"history": [0, 100, 0, 70, 0]}
    whole, half = life(solved, load, iiw=True), life(solved, load, iiw=True, damage_sum=0.5)
    assert half["cycles"] == pytest.approx(whole["cycles"] / 2)
    assert "damage_sum" in " ".join(whole["warnings"]) and not half["warnings"]
    high = life(solved, {"stress_range": 440}, iiw=True)
    assert high["cycles"] == pytest.approx(2e6 * (160 / 440) ** 5)
    assert "parent metal" in " ".join(high["warnings"])


def test_reports_have_their_pictures(solved):
    life(solved, {"stress_range": 140})
    peak = table_of(solved[1]).peaks["tension"]
    assert f"peak {peak:.2f}" in notch_report(solved[1] / "notch/round").headline
    assert list(life_report(solved[1] / "life/one").figures) == ["sn-curve"]


@pytest.mark.parametrize("iiw", [False, True])
def test_a_rest_doubles_the_cycles_and_leaves_the_amplitude_constant(solved, iiw):
    """At 40 MPa the notch is below IIW's knee, whose slope depends on that."""
    stress_range = 40 if iiw else 140
    blocks = [{"stress_range": each, "cycles": 1} for each in (stress_range, 0)]
    steady = life(solved, {"stress_range": stress_range}, iiw=iiw)["cycles"]
    rested = life(solved, {"blocks": blocks}, iiw=iiw)["cycles"]
    assert rested == pytest.approx(2 * steady, rel=1e-5)  # a cycle or two


def test_a_notch_life_prices_its_damage_sum_and_names_what_it_cannot(solved):
    summary = life(solved, {"history": [0, 140, 0, 120, 0]})
    assumed = {row["key"]: row.get("cycles") for row in summary["assumptions"]}
    half = pytest.approx(summary["cycles"] / 2)
    assert assumed == {"plain_curve": None, "damage_sum": half, "notch.supports": None}


@pytest.mark.parametrize("iiw", [False, True])
def test_a_notch_life_above_yield_is_warned_of(solved, iiw):
    summary = life(solved, {"stress_range": 100, "ratio": 0.8}, iiw=iiw)
    assert "the nominal stress reaches 500 MPa" in " ".join(summary["warnings"])
    curve = read_csv(solved[1] / "life/one/sn_curve.csv")
    assert all(row["above_yield"] == (5 * row["stress_range"] > 355) for row in curve)


def test_a_stored_notch_table_is_judged_by_its_own_joint_and_material(solved):
    """As one that was written before its joint had a note."""
    table = table_of(solved[1], "sharp")
    weak = table.inputs.model_copy(update={"material": Material(yield_strength=120)})
    write_table(solved[1] / "old.json", table.model_copy(update={"warnings": (), "inputs": weak}))
    warnings = " ".join(life(solved, {"stress_range": 200, "ratio": -1}, "old.json")["warnings"])
    assert "unfused root" in warnings and "over 1.5 times the yield strength" in warnings


def fitted(folder, rows, keys="", text="format: 1\n"):
    (folder / "tests.csv").write_text(rows, encoding="utf-8")
    run(
        series.jobs(study_of(folder, f"{text}test_series:\n  s: {{file: tests.csv, {keys}}}")),
        folder,
    )
    return read_json(folder / "test_series/s/summary.json")


def test_kf_removes_the_scatter_that_it_causes(tmp_path):
    """Synthetic lives that lie exactly on the plain curve in effective stress."""
    tests = zip([100, 110, 120, 130, 140, 90], [2.2, 1.9, 2.1, 1.8, 2.0, 2.3], strict=True)
    lines = [f"{s},{2e6 * (187 / s / kf) ** 5},no,{kf}" for s, kf in tests] + ["60,3e6,yes,2"]
    rows = "\n".join(["Stress range [MPa],Cycles,Run-out,Kf", *lines])
    summary = fitted(tmp_path, rows, "plain_curve: {stress_range: 187, slope: 5}")
    effective = summary["effective"]
    assert (effective["stress_range"], effective["slope"]) == pytest.approx((187, 5))
    assert effective["scatter_index"] == pytest.approx(1) and effective["run_outs"] == 1
    assert summary["nominal"]["scatter_index"] > 1.2
    assert summary["prediction"]["mean_ratio"] == pytest.approx(1)
    assert "scatter index" in series_report(tmp_path / "test_series/s").headline


@pytest.mark.parametrize(
    ("header", "failed", "survived"),
    [
        ("run_out", "", "x"),
        ("Failed", "yes", "no"),
        ("Status", "failed", "run-out"),
    ],
)
def test_ways_of_marking_run_outs(tmp_path, header, failed, survived):
    lines = [f"{s},{n},{failed}" for s, n in ((100, 1e5), (75, 3e5), (50, 8e5))]
    summary = fitted(tmp_path, "\n".join([f"amplitude,N,{header}", *lines, f"30,2e6,{survived}"]))
    assert summary["nominal"]["run_outs"] == 1
    # The run-out lies well short of the failures' line, so it hardly moves their regression.
    slope, level = np.polyfit(np.log([200, 150, 100]), np.log([1e5, 3e5, 8e5]), 1)
    at_2e6 = np.exp((np.log(2e6) - level) / slope)
    assert summary["nominal"]["stress_range"] == pytest.approx(at_2e6, rel=1e-3)


def test_specimens_with_scans_and_tables(solved):
    out = solved[1]
    for radius in (1, 3):
        np.savetxt(
            out / f"r{radius}.xyz",
            scan_points(fillet_profile(radius, 45, 7.07), 0.1, 900, 0.002)[:, :2],
        )
    rows = "stress_range,cycles,scan,notch\n140,3e5,r1.xyz,\n140,6e5,r3.xyz,\n160,1e5,,round\n"
    keys = """plain_curve: {stress_range: 187, slope: 13}, length: {a: 6.9, b: -0.193},
      scan: {thickness: 12, form: cruciform, attachment: {thickness: 12, height: 30}, width: 50},
      notch: {model: plane_strain}"""
    fitted(out, rows, keys, STUDY)
    small, large, drawn = read_csv(out / "test_series/s/specimens.csv")
    assert small["kf"] == pytest.approx(table_of(out).evaluate(small["distance"]), rel=0.01)
    assert large["toe_radius"] == pytest.approx(3, rel=0.05)
    assert drawn["predicted_cycles"] == pytest.approx(life(solved, {"stress_range": 160})["cycles"])


def test_a_missing_kf_is_named_by_its_row(tmp_path):
    with pytest.raises(ValueError, match="row 3: give one of"):
        fitted(tmp_path, "stress_range,cycles,kf\n100,1e6,2\n120,5e5,\n150,2e5,2\n")


# Pairs 10 % above and below N = 2e6 (100/Δσ)³, whose regression is that line exactly.
FAILURES = [(s, 2e6 * (100 / s) ** 3 * f) for s in (200, 160, 120, 100) for f in (1.1, 1 / 1.1)]


@pytest.mark.parametrize(
    ("last", "is_doubted"),
    [("70,>1e8", True), ("70,1e8", True), ("100,>1e7", True), ("70,>2e6", False)],
)
def test_a_test_past_the_knee_is_priced(tmp_path, last, is_doubted):
    lines = [f"{stress},{cycles}" for stress, cycles in FAILURES]
    warnings = fitted(tmp_path, "\n".join(["stress_range,cycles", *lines, last]))["warnings"]
    priced = ["from 100.0 MPa and a slope of 3.00" in text for text in warnings]
    assert priced == ([True] if is_doubted else [])


@pytest.mark.parametrize(
    ("header", "failed", "survived"),
    [
        ("Probe;Schwingbreite;Schwingspielzahl;Ergebnis", "Bruch", "kein Bruch"),
        ("Éprouvette;Étendue de contrainte;Nombre de cycles;Rupture", "oui", "non"),
        ("시편;응력 범위;반복수;결과", "파단", "미파단"),
    ],
)
def test_a_series_in_another_language_keeps_its_names(tmp_path, header, failed, survived):
    names = ["1.1", "1.10", "007", "3E2", "20240115", "12_3", "1E999", "INF"]
    lines = [f"{name};{s};{n:.0f};{failed}" for name, (s, n) in zip(names, FAILURES, strict=True)]
    summary = fitted(tmp_path, "\n".join([header, *lines, f"NaN;50;2000000;{survived}"]))
    assert summary["nominal"]["stress_range"] == pytest.approx(100, rel=1e-5)  # whole cycles
    assert (summary["nominal"]["run_outs"], summary["warnings"]) == (1, [])
    specimens = series_report(tmp_path / "test_series/s").blocks[-1]
    assert [row[0] for row in specimens.rows] == [*names, "NaN"]


def test_one_refusal_names_both_columns_of_a_series(tmp_path):
    with pytest.raises(ValueError, match=r"2 things.*stress_range: HEADER.*cycles: HEADER"):
        fitted(tmp_path, "u,v,w\n100,1e6,2\n120,5e5,2\n")
