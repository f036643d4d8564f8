"""Sweeps, against the same entries run singly and against the scaling laws of crack growth."""

import math
import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from weldlife.engine.batches import Batch
from weldlife.files.results import read_csv, read_json, write_csv, write_json
from weldlife.pipeline import load_study, plan_study
from weldlife.report.entries import entry_report
from weldlife.stages.growth_laws.steps import FitLaw
from weldlife.stages.mk.steps import GatherPoints
from weldlife.stages.sweeps import doubts
from weldlife.stages.sweeps.entry import Steps
from weldlife.stages.sweeps.launch import check_links, retry_options
from weldlife.stages.sweeps.steps import RunEntries

PLATE = """
joints:
  plate: &plate {type: plate, thickness: 10, width: 100}
  other: *plate
growth_laws:
  paris: {type: paris, units: m, c: 1.0e-11, m: 3}
life:
  flaw: {method: surface_cracks, joint: plate, growth_law: paris, residual_stress: none,
         load: {stress_range: 100, ratio: 0.1}, cracks: [{depth: 2, length: 8}], final_depth: 3}
"""
FILLET = """
joints:
  fillet: {type: load_carrying_cruciform, thickness: 12, width: 60,
           attachment: {thickness: 12, height: 30}, weld: {leg: 9, angle: 45}}
"""
ROOT = """
root:
  path: {joint: fillet, accuracy: draft}
growth_laws:
  paris: {type: paris, units: m, c: 1.0e-11, m: 3}
life:
  root: {method: root_crack, root: path, growth_law: paris, load: {stress_range: 80}}
"""
RATES = "dK (MPa m^0.5),da/dN (mm/cycle)\n5,1.2e-6\n10,1e-5\n20,8e-5\n40,6e-4\n"
LEG, WIDTH, RANGE = "joints.fillet.weld.leg", "joints.plate.width", "life.flaw.load.stress_range"


def planned(folder, study, sweep):
    text = f"{study}sweeps:\n  s: {{{sweep}}}\n" if sweep else study
    (folder / "study.yaml").write_text(text, encoding="utf-8")
    return plan_study(load_study(folder / "study.yaml"))


def run_jobs(folder, plan, only=""):
    """Those whose rules start with `only`, in this process."""
    for job in plan.jobs.values():
        if job.rule.startswith(only) and not job.rule.startswith("report"):
            job.task.run(folder)


def run(folder, study, sweep, only=""):
    run_jobs(folder, planned(folder, study, sweep), only)
    return read_csv(folder / "sweeps/s/points.csv"), read_json(folder / "sweeps/s/summary.json")


def entries_made(plan):
    """Those that the sweep's own jobs work out."""
    jobs = [*plan.jobs_of("sweep_sample"), *plan.jobs_of("sweep_run")]
    return [case.section for job in jobs for case in job.task.cases if case.tasks]


def test_lives_follow_the_scaling_laws_and_equal_those_of_single_entries(tmp_path):
    """Under Paris' law with m = 3, similar cracks have N ∝ Δσ⁻³ t^(−1/2).

    The integrator takes similar steps, so only its own tolerance of 1e-4 can part them.
    """
    crack = "'life.flaw.cracks[1].depth', life.flaw.cracks.1.length"
    sizes = f"joints.plate, life.flaw.final_depth, {crack}"
    sweep = f"""of: life.flaw, vary: {{joints.plate.thickness: [10, 40], {RANGE}: [100, 200]}},
        in_proportion: {{joints.plate.thickness: [{sizes}]}}"""
    rows, summary = run(tmp_path, PLATE, sweep)
    base = read_json(tmp_path / "life/flaw/summary.json")["cycles"]
    assert [row["cycles"] / base for row in rows] == pytest.approx([1, 1 / 8, 1 / 2, 1 / 16], 1e-4)
    assert (rows[0]["folder"], rows[3]["joints.plate.width"]) == ("life/flaw", 400)
    assert (tmp_path / rows[3]["folder"] / "history.csv").is_file()
    assert (summary["done"], summary["warnings"]) == (4, [])
    assert not any(path.is_symlink() for path in tmp_path.rglob("*"))  # which zip would follow

    single = PLATE.replace("10, width: 100", "40, width: 400").replace("range: 100", "range: 200")
    single = single.replace("2, length: 8", "8, length: 32").replace("depth: 3", "depth: 12")
    run_jobs(tmp_path, planned(tmp_path, single, None), only="life")
    alone = read_json(tmp_path / "life/flaw/summary.json")["cycles"]
    assert rows[3]["cycles"] == pytest.approx(alone, rel=1e-9)  # the CSV's ten digits


def test_an_impossible_point_is_named_and_an_endless_life_is_no_failure(tmp_path):
    """ΔK is near 7 MPa√m, so a threshold of 20, which the study leaves out, stops the crack."""
    sweep = """of: life.flaw,
        vary: {joints.plate.thickness: [2.5, 12], growth_laws.paris.threshold: [0, 20]}"""
    rows, summary = run(tmp_path, PLATE, sweep, only="sweep")
    assert [row["status"] for row in rows] == ["refused", "refused", "done", "done"]
    assert [rows[0]["cycles"], rows[3]["cycles"]] == [None, math.inf]
    assert rows[0]["cause"] == "life.flaw.final_depth: is more than the plate's 2.5 mm"
    (warning,) = [text for text in summary["warnings"] if "final_depth" in text]
    assert "2 of 4 points" in warning and "At thickness 2.5: life.flaw" in warning

    report = entry_report(tmp_path, "sweeps", "s")
    assert re.fullmatch(r"2 of 4 points of life.flaw; life from .* to endless", report.headline)
    (panel,) = report.figures["cycles"].axes
    assert (panel.get_ylabel(), panel.get_yscale()) == ("Life (cycles)", "log")
    assert panel.get_xlabel() == "Thickness (mm)"
    drawn = [y for line in panel.lines for y in line.get_ydata() if y > 1]
    assert drawn == [rows[2]["cycles"]]


def test_a_key_that_the_method_ignores_is_doubted_and_a_second_run_keeps_its_points(tmp_path):
    sweep = "of: life.flaw, vary: {life.flaw.load.ratio: [0.2, 0.3]}, plot: [cycles, cylces]"
    rows, summary = run(tmp_path, PLATE, sweep, only="sweep")
    no_effect, misspelt = summary["warnings"]
    assert no_effect.startswith("No value of life.flaw.load.ratio changes cycles")
    assert misspelt.endswith("Did you mean 'cycles'?")

    history = tmp_path / rows[0]["folder"] / "history.csv"
    written = history.stat().st_mtime_ns
    more, _ = run(tmp_path, PLATE, sweep.replace("0.3]", "0.3, 0.4]"), only="sweep")
    assert (len(more), history.stat().st_mtime_ns) == (3, written)


def test_a_table_that_fails_costs_only_its_own_points_until_the_next_run(tmp_path, monkeypatch):
    fit = FitLaw.run

    def fit_unless_high(task, out):
        if '"ratio":0.5' in task.model_dump_json():
            raise RuntimeError("the fit did not converge")
        fit(task, out)

    monkeypatch.setattr(FitLaw, "run", fit_unless_high)
    (tmp_path / "rates.csv").write_text(RATES)
    study = PLATE.replace("units: m, c: 1.0e-11, m: 3", "data: {file: rates.csv, ratio: 0}")
    ratio = "growth_laws.paris.data.ratio"
    sweep = f"of: life.flaw, vary: {{{ratio}: [0.5, 0]}}"
    rows, summary = run(tmp_path, study, sweep)
    assert [row["status"] for row in rows] == ["failed", "done"]
    assert rows[0]["cause"] == "growth_laws.paris: the fit did not converge"
    assert summary["warnings"][0].startswith("1 of 2 points failed")

    monkeypatch.undo()
    plan = planned(tmp_path, study, sweep)
    assert "sweep_run" in retry_options(plan, tmp_path)
    run_jobs(tmp_path, plan, only="sweep")
    retried, own = (row["cycles"] for row in read_csv(tmp_path / "sweeps/s/points.csv"))
    assert retried == pytest.approx(own)  # Paris' law has no ratio
    assert retry_options(plan, tmp_path) == []


def test_a_disk_without_symbolic_links_is_refused_before_any_solve(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError(1, "Operation not permitted")

    monkeypatch.setattr(Path, "symlink_to", refuse)
    check_links(planned(tmp_path, PLATE, None), tmp_path)
    with pytest.raises(ValueError, match="needs symbolic links"):
        check_links(planned(tmp_path, PLATE, f"of: life.flaw, vary: {{{RANGE}: 9}}"), tmp_path)


def test_each_joint_of_a_table_has_its_own_curve_along_a_swept_crack(tmp_path, monkeypatch):
    """No crack is solved: Mk is made up, as the leg plus a/t."""

    def gather(task, out):
        (depth,), folder = task.inputs.a_over_t, out / "mk/toe"
        rows = [{"a_over_t": depth, "weld.leg": leg, "mk_deep": leg + depth} for leg in (5, 9)]
        write_csv(folder / "points.csv", rows)
        write_json(folder / "solved.json", {"inputs": task.inputs, "warnings": []})

    monkeypatch.setattr(GatherPoints, "run", gather)
    monkeypatch.setattr(RunEntries, "run", Batch.run)  # before that is taken from the solves
    monkeypatch.setattr(Batch, "run", lambda task, out: write_json(out / task.output, {}))
    study = FILLET.replace("leg: 9", "leg: [5, 9]")
    study += "mk: {toe: {joint: fillet, a_over_t: 0.3, a_over_c: 0.5}}\n"
    run(tmp_path, study, "of: mk.toe, vary: {mk.toe.a_over_t: [0.1, 0.2]}", only="sweep")
    (panel,) = entry_report(tmp_path, "sweeps", "s").figures["mk-deep"].axes
    assert [list(line.get_ydata()) for line in panel.lines] == [[5.1, 5.2], [9.1, 9.2]]

    with pytest.raises(ValueError, match="leg must be one number there"):
        thickness = "joints.fillet.thickness"
        keys = f"vary: {{{thickness}: 16}}, in_proportion: {{{thickness}: {LEG}}}"
        planned(tmp_path, study, f"of: mk.toe, {keys}")


def test_a_key_that_only_some_points_use_is_not_refused(tmp_path):
    study = PLATE.replace("life:", "  second: {type: paris, units: m, c: 2.0e-11, m: 3}\nlife:")
    keys = "life.flaw.growth_law: [paris, second], growth_laws.second.m: [3, 4]"
    plan = planned(tmp_path, study, f"of: life.flaw, vary: {{{keys}}}")
    assert entries_made(plan).count("life") == 2


def test_points_share_their_tables_with_each_other_and_with_the_study(tmp_path):
    """Of three legs one is the study's own, and so is one of the six points."""
    sweep = f"of: life.root, vary: {{{LEG}: [5, 7, 9], life.root.load.stress_range: [60, 80]}}"
    plan = planned(tmp_path, FILLET + ROOT, sweep)
    assert sorted(entries_made(plan)) == 5 * ["life"] + 2 * ["root"]
    paths = [case for job in plan.jobs_of("sweep_solve") for case in job.task.cases]
    assert {case.problem.joint.weld.leg for case in paths} == {5, 7}
    assert "root/path/table.json" in plan.jobs_of("sweep_run")[-1].inputs


def test_similar_whole_joints_share_the_table_of_their_toe(tmp_path):
    life = (
        "life: {all: {method: whole_joint, joint: fillet, mk: solved, load: {stress_range: 80}}}\n"
    )
    sweep = """of: life.all, vary: {joints.fillet.thickness: [16, 25]},
        in_proportion: {joints.fillet.thickness: joints.fillet}"""
    assert "mk" not in entries_made(planned(tmp_path, FILLET + life, sweep))


def test_no_case_is_in_two_batches(tmp_path):
    """Two cracks in each of three joints, and in the one plain plate that they have."""
    table = "mk: {toe: {joint: fillet, a_over_t: [0.1, 0.2], a_over_c: 0.5}}\n"
    plan = planned(tmp_path, FILLET + table, f"of: mk.toe, vary: {{{LEG}: [5, 7, 9]}}")
    batches = [job.task for rule in ("mk_solve", "sweep_solve") for job in plan.jobs_of(rule)]
    assert all(isinstance(batch, Batch) for batch in batches)
    cases = [case.identity() for batch in batches for case in batch.cases]
    assert len(cases) == len(set(cases)) == 8


def test_keys_move_together_and_a_default_keeps_its_other_values(tmp_path):
    life = "life: {all: {method: whole_joint, joint: fillet, load: {stress_range: 80}}}\n"
    mean, sd = "life.all.flaw.depth.mean", "life.all.flaw.a_over_c.sd"
    sweep = (
        f"of: life.all, vary: {{{mean}: [0.2, 0.3], {sd}: [0.1, 0.2]}}, together: [{mean}, {sd}]"
    )
    jobs = planned(tmp_path, FILLET + life, sweep).jobs_of("sweep_run")
    tasks = [case.tasks[0] for job in jobs for case in job.task.cases]
    flaws = sorted(
        re.findall(r'"mean": (0\.[23]), "sd": 0.099.*?0.62, "sd": (0\.\d)', t)[0] for t in tasks
    )
    assert flaws == [("0.2", "0.1"), ("0.3", "0.2")]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("vary: {joints.plate.thicknes: [5]}", "line 11: .* has no key .* mean 'thickness'"),
        ("vary: {joint.plate.thickness: [5]}", "Did you mean 'joints'"),
        ("vary: {joints.plat.thickness: [5]}", "Did you mean 'plate'"),
        ("vary: {life.flaw.load.stress_amplitude: [5]}", "as 'stress_range', double"),
        ("vary: {life.flaw.scatter.sampls: [50]}", "Did you mean 'samples'"),
        ("vary: {life.flaw.cracks.depth: [1]}", r"cracks\[1\].depth"),
        ("vary: {life.flaw.cracks.0.depth: [1]}", "they count from 1"),
        ("vary: {joints.other.thickness: [8, 12]}", "cannot affect life.flaw"),  # its anchor's twin
        ("vary: {joints.other.thickness: 8}", "cannot affect life.flaw"),
        ("vary: {joints.plate.thickness: [1, 2]}", r"no point is possible.*\(thickness 1\)"),
        ("vary: {joints.plate.thickness: [8, 8]}", "comes twice"),
        ("vary: {joints.plate.thickness: [[8, 9]]}", "a number or a word"),
        ("vary: {joints.plate.thickness: {min: 8, max: 9, cont: 3}}", "Did you mean 'count'"),
        (f"vary: {{{RANGE}: {{min: 0, max: 9, spacing: log}}}}", "above zero"),
        (
            f"vary: {{{RANGE}: [1, 2], {WIDTH}: [90]}}, together: [{RANGE}, {WIDTH}]",
            "as many values each",
        ),
        (
            f"vary: {{{RANGE}: [50]}}, in_proportion: {{{RANGE}: life.flaw.load.bending_range}}",
            "not zero",
        ),
    ],
)
def test_a_faulty_sweep_is_refused_in_planning(tmp_path, keys, message):
    with pytest.raises(ValueError, match=message):
        planned(tmp_path, PLATE, f"of: life.flaw, {keys}")


@given(st.floats(1e-3, 1e3), st.floats(1.1, 100), st.integers(2, 30))
def test_a_logarithmic_range_has_equal_ratios_between_its_own_ends(least, ratio, count):
    values = Steps(min=least, max=least * ratio, count=count, spacing="log").values()
    exact = [least * ratio ** (step / (count - 1)) for step in range(count)]
    assert values == pytest.approx(exact, rel=1e-5)  # six digits
    assert (values[0], values[-1]) == (least, least * ratio)


def test_warnings_that_differ_in_their_numbers_are_said_once_with_the_span():
    held = "Mk is held for {} % of 1,200 cycles in S355."
    names = doubts.PointNames(
        [{"x.a": a, "x.b": b} for a in (1, 2) for b in (3, 4)], ["x.a", "x.b"]
    )
    said = [[held.format(9), "Thin.", "Odd."], [held.format(31), "Thin."], [held.format(12)]]
    said.append([held.format(12), "Odd."])
    assert list(doubts.of_points(dict(enumerate(said)), names)) == [
        held.format("[9 to 31]"),
        "At 2 of 4 points, with a 1: Thin.",
        "At 2 of 4 points, with (a 1, b 3), (a 2, b 4): Odd.",
    ]
