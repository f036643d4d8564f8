"""Entries with `method: direct_growth`: their files, their resumption and their refusals."""

from xml.etree import ElementTree

import meshio
import numpy as np
import pytest

from life.growth.free import growth
from weldlife.files.results import read_csv, read_json
from weldlife.pipeline import plan_study, study_from
from weldlife.stages.life.direct_growth.cases import FrontCase
from weldlife.stages.life.report import report

JOINTS = {
    "plate": {"type": "plate", "thickness": 10, "width": 30},
    "pipe": {"type": "pipe", "thickness": 10, "outer_diameter": 100},
    "tube": {"type": "pipe", "thickness": 4, "outer_diameter": 16},
}
ENTRY = {
    "method": "direct_growth",
    "joint": "plate",
    "growth_law": "steel",
    "load": {"stress_range": 100, "ratio": 0},
    "cracks": [{"depth": 2, "length": 5}],
    "final_depth": 2.3,
    "accuracy": "draft",
    "spacing": 0.5,
}
LAWS = {"steel": {"type": "paris", "units": "m", "c": 1e-11, "m": 3}}
LAWS["with_threshold"] = LAWS["steel"] | {"threshold": 4}


def planned(folder, **keys):
    study = study_from(folder / "study", joints=JOINTS, growth_laws=LAWS, life={"a": ENTRY | keys})
    return [job for job in plan_study(study).jobs.values() if job.rule.startswith("life")]


def run(out, **keys):
    for job in planned(out, **keys):
        job.task.run(out)
    return read_json(out / "life/a/summary.json")


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    out = tmp_path_factory.mktemp("direct")
    run(out, stress_ranges=[200])
    return out


def test_a_plates_life_is_near_the_handbooks(out):
    """Newman and Raju's K is good to about 3 %, which is 10 % in life."""
    summary = read_json(out / "life/a/summary.json")
    assert summary["cycles"] == pytest.approx(summary["table"]["cycles"], rel=0.1)
    change = summary["coarser"]["cycles"] / summary["cycles"] - 1
    assert summary["error"] == pytest.approx(abs(change), abs=2e-6)  # the cycles are rounded
    assert change
    last = read_csv(out / "life/a/history.csv")[-1]
    assert (last["depth"], last["cycles"]) == pytest.approx((2.3, summary["cycles"]), rel=0.02)
    assert "to the final size" in report(out / "life/a").headline


def test_another_level_of_paris_law_shares_the_solves(out):
    summary, (level,) = (
        read_json(out / "life/a/summary.json"),
        read_csv(out / "life/a/sn_curve.csv"),
    )
    assert level["cycles"] == pytest.approx(summary["cycles"] / 8, rel=1e-4)
    kept = len(list(out.glob("work/cases/*.json")))
    assert kept == summary["solves"] + summary["coarser"]["solves"]


def test_the_series_holds_the_fronts_and_their_k(out):
    last = ElementTree.parse(out / "life/a/fronts.pvd").findall(".//DataSet")[-1]
    mesh = meshio.read(out / "life/a" / last.get("file"))
    rows = read_csv(out / "life/a/fronts.csv")[-len(mesh.points) :]
    assert float(last.get("timestep")) == rows[0]["cycles"]
    assert mesh.point_data["k_range"] == pytest.approx([row["k_range"] for row in rows])
    assert mesh.points[:, 1].min() == pytest.approx(-2.3, rel=2e-3)


def test_a_growth_that_lost_its_last_solve_resumes_with_the_same_bytes(out):
    def results():
        return {path: path.read_bytes() for path in out.glob("life/**/*.*")}

    before = results()
    *earlier, last = sorted(out.glob("work/cases/*.json"), key=lambda path: path.stat().st_mtime_ns)
    times = [path.stat().st_mtime_ns for path in earlier]
    last.unlink()
    run(out, stress_ranges=[200])
    assert results() == before
    assert last.exists() and times == [path.stat().st_mtime_ns for path in earlier]


def test_a_profile_on_the_faces_stands_for_the_load(tmp_path):
    """By superposition, bending's own stress on the faces gives bending's K, to solver's error."""
    once = {"final_depth": 2.001, "check": False}
    run(tmp_path, load={"bending_range": 100}, **once)
    bent = [row["k_range"] for row in read_csv(tmp_path / "life/a/fronts.csv")]
    run(tmp_path, load={"stress_range": 100, "profile": [(0, 1), (10, -1)]}, **once)
    assert [row["k_range"] for row in read_csv(tmp_path / "life/a/fronts.csv")] == pytest.approx(
        bent, rel=5e-3
    )


def test_residual_stress_off_the_middle_needs_the_whole_body(tmp_path, monkeypatch):
    def solve(case, out):
        points = np.vstack([front.points for front in case.flaw.fronts])
        k = {"tension": np.ones(len(points)), "residual": case.stresses["residual"].at(points)}
        return {name: (0.05 * values).tolist() for name, values in k.items()} | {
            "uniform": [0.05] * len(points)
        }

    monkeypatch.setattr(FrontCase, "solve", solve)
    terada = {"type": "terada", "peak": 100, "half_width": 5}
    assert run(tmp_path, residual_stress=terada, check=False)["mirrored"]
    assert not run(tmp_path, residual_stress=terada | {"offset": 1}, check=False)["mirrored"]
    first = read_csv(tmp_path / "life/a/history.csv")[0]
    assert first["residual_right"] > first["residual_left"]
    assert first["k_max"] == pytest.approx(0.05 * (100 + 100), rel=0.02)


def test_a_life_that_ends_at_a_pipes_seam_is_written_and_warned_of(tmp_path, monkeypatch):
    def solve(case, out):
        count = sum(len(front.points) for front in case.flaw.fronts)
        return {name: [0.1] * count for name in ("tension", "uniform")}

    monkeypatch.setattr(FrontCase, "solve", solve)
    cracks = [{"depth": 2, "length": 48, "position": 3}]
    summary = run(tmp_path, joint="tube", cracks=cracks, final_depth=3.7, check=False)
    assert summary["stop_reason"] == "seam" and summary["cycles"] > 0
    assert any("close round the pipe" in warning for warning in summary["warnings"])


@pytest.mark.parametrize(
    ("solves_above", "reason", "words"),
    [(99, "undecided", "arrest is undecided"), (1, "arrest", "grow before they arrest")],
)
def test_cracks_at_the_threshold_are_warned_of(tmp_path, monkeypatch, solves_above, reason, words):
    """Only the ends are above it, and at first or for ever."""
    solves = []

    def solve(case, out):
        solves.append(case)
        end = 0.0401 if len(solves) <= solves_above else 0.039
        k = [end, *[0.03] * (len(case.flaw.fronts[0].points) - 2), end]
        return dict.fromkeys(("tension", "uniform"), k)

    monkeypatch.setattr(FrontCase, "solve", solve)
    monkeypatch.setattr(growth, "MOST_CREEPING", 2)
    summary = run(tmp_path, growth_law="with_threshold", residual_stress="none", check=False)
    assert summary["stop_reason"] == reason
    assert any(words in warning for warning in summary["warnings"])
    assert ("at least" in report(tmp_path / "life/a").headline) == (reason == "undecided")


def test_a_held_joint_is_not_compared_with_a_free_one_in_silence(tmp_path):
    assert planned(tmp_path, supports="held")[0].task.table is None
    entry = ENTRY | {"supports": "held", "mk": "none"}
    study = study_from(tmp_path / "study", joints=JOINTS, growth_laws=LAWS, life={"a": entry})
    plan_study(study)
    assert any("it is for supports: free" in warning for warning in study.warnings)


def test_a_buried_flaw_in_a_file_is_not_taken_for_a_surface_crack(tmp_path):
    (tmp_path / "flaws.csv").write_text("position,depth,length,centre_depth\n0,1,3,5\n")
    with pytest.raises(ValueError, match=r"flaws\.csv has a column centre_depth"):
        planned(tmp_path, cracks={"file": str(tmp_path / "flaws.csv")})


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"cracks": []}, "at least one"),
        ({"cracks": [{"depth": 3, "length": 5}]}, "not below the final 2.3"),
        ({"cracks": [{"depth": 0.002, "length": 0.005}]}, "Is it in mm"),
        ({"cracks": [{"depth": 0.1, "length": 20}]}, "200 times its depth"),
        ({"cracks": [{"depth": 1, "length": 2, "position": 16}]}, "off the joint"),
        ({"cracks": [{"depth": 1, "length": 2, "centre_depth": 11}]}, "outside the metal"),
        ({"site": "embedded"}, "needs its centre_depth"),
        ({"site": "inside"}, "no site inside"),
        ({"final_depth": 11}, "more than the wall's 10"),
        ({"joint": "pipe", "supports": "held"}, "cannot be held"),
        ({"supports": "held", "load": {"bending_range": 50}}, "supports: held takes none"),
        ({"residual_stress": {"type": "uniform", "value": 9, "release": True}}, "all the faces"),
        ({"front": "means"}, "needs mk"),
    ],
)
def test_what_cannot_be_grown_is_refused_before_any_solve(tmp_path, keys, cause):
    with pytest.raises(ValueError, match=cause):
        planned(tmp_path, **keys)
