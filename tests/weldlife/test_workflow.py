"""A small study through Snakemake, as a user runs it."""

import asyncio
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import meshio
import numpy as np
import pytest

import weldlife
from weldlife.cli import main
from weldlife.engine.launch import bundled
from weldlife.files.results import read_csv, read_json
from weldlife.study.yaml_file import read_yaml

HISTORY = "stress (MPa)\n0\n100\n0\n50\n"
NAME = "십자 $(x) &amp;'s"
STUDY = f"""\
joints:
  tee:
    type: t_joint
    thickness: 10
    width: 30
    attachment: {{thickness: 8, height: 15}}
    weld: {{leg: 5, angle: 40}}
mk:
  "{NAME}": {{joint: tee, a_over_t: [0.05, 0.2, 0.6], a_over_c: [0.6, 1.2], accuracy: draft}}
interaction:
  pair: {{joint: tee, a_over_t: 0.2, a_over_c: 1, gap_over_c: [0.2, 0.5, 1], accuracy: draft}}
growth_laws:
  steel: {{type: paris, units: m, c: 5e-12, m: 3}}
life:
  toe:
    method: surface_cracks
    mk: "{NAME}"
    growth_law: steel
    load: {{stress_range: 100, ratio: 0.1}}
    cracks: [{{position: 0, depth: 0.6, length: 2}}]
    final_depth: 5
  logged:
    method: surface_cracks
    mk: "{NAME}"
    interaction: pair
    growth_law: steel
    load: {{history: history.csv}}
    cracks: [{{position: -1.5, depth: 2, length: 2.6}}, {{position: 1.5, depth: 2, length: 2.6}}]
    final_depth: 5
    stress_ranges: [80]
"""


def run(folder, text):
    """Runs the study, and returns the rules that ran."""
    (folder / "study.yaml").write_text(text, encoding="utf-8")
    logs = folder / "out put/work/logs"
    shutil.rmtree(logs, ignore_errors=True)
    assert main(["run", str(folder / "study.yaml"), "--out", str(folder / "out put")]) == 0
    return {log.parent.name for log in logs.glob("*/*.log")}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    (folder / "history.csv").write_text(HISTORY)
    assert {"mk_mesh", "mk_solve", "mk_fit", "interaction_fit", "life"} <= run(folder, STUDY)
    return folder


def test_the_results_agree_with_the_python_api(folder):
    entry = folder / "out put/mk" / NAME
    row = read_csv(entry / "points.csv")[2]
    table = weldlife.load_table(entry)
    joint = table.inputs.joints[0].model_dump()
    solved = weldlife.solve_crack(joint, row["a_over_t"], row["a_over_c"], accuracy="draft")
    assert (solved.mk_deep, solved.y_end) == pytest.approx((row["mk_deep"], row["y_end"]), rel=1e-5)
    fitted = table.evaluate(row["a_over_t"], row["a_over_c"])
    assert fitted == pytest.approx(row["mk_deep"], rel=table.fit_error["deep_tension"])
    assert "tension_displacement" in meshio.read(entry / "field.vtu").point_data
    assert meshio.read(folder / "out put" / row["mesh"]).points.size == row["unknowns"]


def test_a_uniform_pressure_on_the_faces_gives_nearly_the_plates_k_in_tension(folder):
    """A toe stiffens a shallow crack's surroundings, but by far less than it raises the stress."""
    entry = folder / "out put/mk" / NAME
    crack, influence = read_csv(entry / "points.csv")[0], read_csv(entry / "influence.csv")[:4]
    assert [row["power"] for row in influence] == [0, 1, 2, 3]
    assert {row["a_over_t"] for row in influence} == {crack["a_over_t"]}
    assert influence[0]["y_deep"] == pytest.approx(crack["plate_y_deep"], rel=0.1)
    for at in ("y_deep", "y_end"):  # a higher power is a lower pressure everywhere
        assert [row[at] for row in influence] == sorted(
            (row[at] for row in influence), reverse=True
        )


def test_a_name_stays_text_in_the_report(folder):
    page = (folder / "out put/report.html").read_text(encoding="utf-8")
    assert "십자 $(x) &amp;amp;&#39;s" in page
    assert NAME not in page
    assert 'src="http' not in page


def test_a_second_run_does_nothing_and_snakemake_itself_only_what_is_missing(folder, capfd):
    assert run(folder, STUDY + "# a remark\n") == set()
    printed, said = (text.splitlines() for text in capfd.readouterr())
    labels = [f"mk.{NAME}", "interaction.pair", "growth_laws.steel", "life.toe", "life.logged"]
    assert [line.partition(": ")[0] for line in printed] == [*labels, "Report"]
    assert "Nothing has changed since the last run." in said
    assert len(said) == len(set(said))
    command = [sys.executable, "-m", "snakemake", "-s", bundled("workflow").parent / "Snakefile"]
    command += ["--cores", "1", "--configfile", "study.yaml", "--config", "out=out put"]
    (folder / "out put/report.html").unlink()
    subprocess.run(command, cwd=folder, capture_output=True, check=True)
    assert (folder / "out put/report.html").exists()
    assert [log.stem for log in folder.glob("out put/work/logs/*/*.log")] == ["report"]


def test_a_table_is_solved_again_without_drift(folder):
    table = folder / "out put/mk" / NAME / "table.json"
    assert main(["verify", str(table), "--sample", "1", "--tolerance", "0.001"]) == 0


def test_a_table_is_confirmed_by_plain_scikit_fem(folder):
    table = str(folder / "out put/mk" / NAME)
    options = ["--sample", "1", "--solver", "scikit_fem", "--tolerance", "0.1"]
    assert main(["verify", table, *options]) == 0


def test_two_cracks_interact_less_than_two_through_cracks_and_less_as_they_part(folder):
    """Through cracks at these gaps have the exact factors 1.49143 (at 0.2) and 1.11247 (at 1)."""
    close, middle, far = read_csv(folder / "out put/interaction/pair/points.csv")
    assert (close["f2d"], far["f2d"]) == (1.49143, 1.11247)
    assert close["inner"] > middle["inner"] > far["inner"] > 1
    for row in (close, middle, far):
        assert row["outer"] < row["inner"] < row["f2d"]
    table = str(folder / "out put/interaction/pair")
    assert main(["verify", table, "--sample", "1", "--tolerance", "0.001"]) == 0


def test_a_deleted_result_is_made_again(folder):
    (folder / "out put/mk" / NAME / "coefficients.csv").unlink()
    assert "mk_fit" in run(folder, STUDY)
    assert (folder / "out put/mk" / NAME / "coefficients.csv").exists()


def test_a_changed_data_file_reruns_only_the_life_that_reads_it(folder):
    history, summary = folder / "history.csv", folder / "out put/life/logged/summary.json"
    before = read_json(summary)["cycles"]
    history.touch()
    assert run(folder, STUDY) == set()
    history.write_text("stress (MPa)\n0\n200\n0\n100\n")
    assert run(folder, STUDY) == {"life", "life_table", "report_entries", "report"}
    assert [log.stem for log in folder.glob("out put/work/logs/life/*")] == ["logged"]
    assert read_json(summary)["cycles"] == pytest.approx(before / 8, rel=1e-3)


def test_a_mapping_with_a_changed_load_reruns_only_the_life_which_follows_paris_law(folder):
    """From a thread with an event loop, as in a notebook."""
    out, study = folder / "out put", read_yaml(folder / "study.yaml").data
    with pytest.warns(weldlife.StudyWarning):
        before = weldlife.open_results(out)
    study["life"]["toe"]["load"]["stress_range"] = np.float32(200)
    study["life"]["logged"]["load"]["history"] = Path("history.csv")
    shutil.rmtree(out / "work/logs")

    async def in_a_cell():
        return weldlife.run_study(study, out, cores=np.int64(2), folder=folder)

    with pytest.warns(weldlife.StudyWarning), ThreadPoolExecutor() as thread:
        after = thread.submit(asyncio.run, in_a_cell()).result()
    assert [log.stem for log in out.glob("work/logs/life/*")] == ["toe"]
    ran = {log.parent.name for log in out.glob("work/logs/*/*.log")}
    assert ran == {"life", "report_entries", "report"}
    assert after.life["toe"].cycles == pytest.approx(before.life["toe"].cycles / 8, rel=1e-3)
    assert after.mk[NAME].table == weldlife.load_table(out / "mk" / NAME)


def test_a_grid_that_grows_solves_only_its_new_cracks(folder):
    def solved():
        return {p: p.stat().st_mtime_ns for p in (folder / "out put/work/cases").glob("*.vtu")}

    before = solved()
    run(folder, STUDY.replace("[0.6, 1.2]", "[0.6, 1.2, 2]"))
    assert before.items() <= solved().items()
    assert len(solved()) - len(before) == 6  # three depths, in the joint and in the plate


def test_a_bad_study_ends_with_one_message_and_no_results(tmp_path, capsys):
    (tmp_path / "study.yaml").write_text(STUDY.replace("width:", "widht:"), encoding="utf-8")
    assert main(["run", str(tmp_path / "study.yaml"), "--out", str(tmp_path / "out")]) == 2
    assert "joints.tee.widht: unknown key. Did you mean 'width'?" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_check_draws_each_joint(tmp_path):
    (tmp_path / "history.csv").write_text(HISTORY)
    (tmp_path / "study.yaml").write_text(STUDY, encoding="utf-8")
    assert main(["check", str(tmp_path / "study.yaml"), "--draw", str(tmp_path / "drawn")]) == 0
    assert (tmp_path / "drawn/tee.png").read_bytes().startswith(b"\x89PNG")
