"""What happens to a run when its files, its disk or its process are interfered with."""

import errno
import fcntl
import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest

import weldlife
from fem.fracture.straight_flaw import StraightFlaw
from fem.joints.plate import Plate
from fem.meshing.session import load_gmsh
from weldlife.cli import main
from weldlife.engine import results_folder, tasks
from weldlife.engine.digests import PACKAGES, SOURCE_ROOT
from weldlife.engine.tasks import Task
from weldlife.files.scratch import replacing
from weldlife.pipeline import load_study, plan_study
from weldlife.stages.cracks.cases import CrackCase
from weldlife.stages.cracks.mesh_case import MeshCase
from weldlife.tables.storage import shipped_path

LAW = "growth_laws:\n  steel: {type: paris, units: m, c: 1.65e-11, m: 3}\n"
LIFE = """
life:
  toe: {method: surface_cracks, mk: own.json, growth_law: steel, load: {history: history.csv},
        cracks: [{depth: 1, length: 3}], final_depth: 5}
"""
SLOW = """
joints:
  plate: {type: plate, thickness: 10, width: 100}
mk:
  plate: {joint: plate, a_over_t: [0.1, 0.2, 0.3], a_over_c: [0.1, 0.2], accuracy: fine}
"""
PLATE = {"type": "plate", "thickness": 10, "width": 30}


@pytest.fixture
def study(tmp_path):
    (tmp_path / "history.csv").write_text("stress (MPa)\n0\n100\n0\n50\n")
    shutil.copy(shipped_path("cruciform"), tmp_path / "own.json")
    (tmp_path / "study.yaml").write_text(LAW + LIFE)
    return tmp_path / "study.yaml"


def life_task(study):
    return plan_study(load_study(study)).jobs["life", "toe"].task.dumps()


@pytest.mark.parametrize("name", ["history.csv", "own.json"])
def test_a_job_refuses_a_file_that_was_edited_while_it_waited(study, name):
    """Its result would be kept under the digest of the file as it was."""
    waiting, file = life_task(study), study.with_name(name)
    original = file.read_text()
    file.write_text(original.replace("100", "10"))
    with pytest.raises(ValueError, match=rf"{name}: it was changed after the run began"):
        Task.loads(waiting).run(study.parent)
    assert not (study.parent / "life").exists()
    file.write_text(original)
    Task.loads(waiting).run(study.parent)
    assert (study.parent / "life/toe/summary.json").exists()


def test_a_job_refuses_code_that_was_edited_while_it_waited(study, monkeypatch):
    waiting = life_task(study)
    monkeypatch.setattr(tasks, "files_digest", lambda files: "another")
    with pytest.raises(ValueError, match="was changed after the run began"):
        Task.loads(waiting)


def test_a_clusters_job_refuses_a_study_that_was_edited_while_it_waited(study):
    """A node reads the Snakefile again, in the environment that the first reading left."""

    def dry_run(**variables):
        command = [sys.executable, "-m", "snakemake", "-n", "--configfile", study]
        command += ["-s", SOURCE_ROOT / "workflow/Snakefile"]
        options = {"cwd": study.parent, "capture_output": True, "text": True}
        return subprocess.run(command, env=os.environ | variables, **options)

    assert dry_run().returncode == 0
    study.with_name("history.csv").write_text("stress (MPa)\n0\n10\n0\n5\n")
    on_node = dry_run(WELDLIFE_PLANNED="1")
    assert on_node.returncode == 2
    assert "was changed after the run began" in on_node.stderr
    assert "Traceback" not in on_node.stderr


def test_two_writers_with_one_process_id_have_their_own_scratch_files(tmp_path):
    with replacing(tmp_path / "a.json") as first, replacing(tmp_path / "b.json") as second:
        first.write_text("a")
        second.write_text("b")
    assert [(tmp_path / name).read_text() for name in ("a.json", "b.json")] == ["a", "b"]


@pytest.mark.parametrize("share", [0, 0.1, 0.9])
def test_a_mesh_that_was_cut_short_is_made_again(tmp_path, share):
    flaw = StraightFlaw(depth=2, in_section=True)
    mesh = MeshCase(joint=Plate(**PLATE), crack=flaw, accuracy="draft")
    case = CrackCase(mesh=mesh, poisson_ratio=0.3, supports="free", end_window=5, solver="fast")
    whole, path = case.solve(tmp_path), tmp_path / mesh.mesh_file()
    content = path.read_bytes()
    path.write_bytes(content[: round(share * len(content))])
    assert case.solve(tmp_path) == whole
    assert path.read_bytes() == content


def test_sigterm_ends_snakemake_and_its_jobs(tmp_path):
    (tmp_path / "study.yaml").write_text(SLOW)
    command = [sys.executable, "-m", "weldlife", "run", "study.yaml", "--cores", "1"]
    run = subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True)
    while run.poll() is None and not list(tmp_path.glob("results/work/logs/*/*.log")):
        time.sleep(0.05)
    started = psutil.Process(run.pid).children(recursive=True)
    run.terminate()
    assert "Interrupted" in run.communicate()[1]
    assert run.returncode == 128 + signal.SIGTERM
    assert len(started) >= 2
    for process in started:
        with suppress(psutil.NoSuchProcess):
            assert process.status() == psutil.STATUS_ZOMBIE


def test_a_disk_that_is_full_at_the_start_is_the_one_message(study, monkeypatch, capsys):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(results_folder.os, "fsync", full)
    assert main(["run", str(study), "--out", str(study.parent / "out")]) == 2
    assert capsys.readouterr().err.startswith("error: the disk is full")


@pytest.mark.parametrize("text", ["", "# nothing\n", "format: 1\n", "format: 1\nmk:\nlife: {}\n"])
def test_an_empty_study_is_refused(tmp_path, capsys, text):
    (tmp_path / "study.yaml").write_text(text)
    assert main(["check", str(tmp_path / "study.yaml")]) == 2
    assert "empty" in capsys.readouterr().err


def test_a_study_of_joints_alone_can_be_checked_but_says_that_it_computes_nothing(tmp_path, capsys):
    (tmp_path / "study.yaml").write_text(f"joints: {{plate: {PLATE}}}")
    assert main(["check", str(tmp_path / "study.yaml")]) == 0
    assert "nothing to compute" in capsys.readouterr().err


def test_a_second_run_is_kept_out_and_a_disk_without_locks_is_told_of(
    tmp_path, monkeypatch, capsys
):
    refused = pytest.raises(ValueError, match="another run")
    with results_folder.locked(tmp_path), refused, results_folder.locked(tmp_path):
        pass

    def unsupported(*_):
        raise OSError(errno.ENOSYS, "Function not implemented")

    monkeypatch.setattr(fcntl, "flock", unsupported)
    with results_folder.locked(tmp_path):
        assert "has no locks" in capsys.readouterr().err


def test_it_runs_where_neither_the_install_nor_home_can_be_written_to(tmp_path):
    """A file stands where each folder would go, which stops even root."""
    install = tmp_path / "install"
    for part in (*PACKAGES, "workflow"):
        unwanted = shutil.ignore_patterns("__pycache__")
        shutil.copytree(SOURCE_ROOT / part, install / part, ignore=unwanted)
    for folder in [path for path in install.rglob("*") if path.is_dir()]:
        (folder / "__pycache__").touch()
    (tmp_path / "file").touch()
    (tmp_path / "study.yaml").write_text(LAW)
    environment = {name: os.environ[name] for name in ("PATH", "LANG") if name in os.environ}
    environment |= {"HOME": str(tmp_path / "file/home"), "PYTHONPATH": str(install)}
    for arguments in (
        ["-c", "import fem.solvers.elastic"],
        ["-m", "weldlife", "run", "study.yaml"],
    ):
        subprocess.run([sys.executable, *arguments], cwd=tmp_path, env=environment, check=True)
    assert (tmp_path / "results/report.html").exists()


def test_solve_crack_neither_uses_nor_changes_the_callers_gmsh():
    alone, gmsh = weldlife.solve_crack(PLATE, 0.2, 0), load_gmsh()
    gmsh.initialize(interruptible=False)
    try:
        gmsh.model.add("mine")
        gmsh.model.occ.addBox(0, 0, 0, 1, 1, 1)
        gmsh.model.occ.synchronize()
        gmsh.option.setNumber("Mesh.MeshSizeFactor", 5)
        assert weldlife.solve_crack(PLATE, 0.2, 0) == alone
        assert (gmsh.model.getCurrent(), gmsh.model.getEntities(3)) == ("mine", [(3, 1)])
        assert gmsh.option.getNumber("Mesh.MeshSizeFactor") == 5
    finally:
        gmsh.finalize()


def run_script(folder, name, text):
    (folder / name).write_text(text)
    return subprocess.run([sys.executable, name], cwd=folder, capture_output=True, text=True)


def test_a_script_may_have_the_name_of_one_of_our_packages(tmp_path):
    (tmp_path / "fem.py").touch()
    script = "import weldlife\nprint(weldlife.load_table('cruciform').kind)"
    done = run_script(tmp_path, "life.py", script)
    assert done.stdout == "mk\n"
    assert "`import fem` now gives weldlife's package" in done.stderr
    assert "`import life`" not in done.stderr


def test_a_module_of_that_name_which_is_imported_already_is_named(tmp_path):
    (tmp_path / "fitting.py").touch()
    done = run_script(tmp_path, "script.py", "import fitting\nimport weldlife")
    assert f"{tmp_path / 'fitting.py'} was imported under that name" in done.stderr
