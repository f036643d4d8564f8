"""The order of the folders that docs/architecture.md gives, and the shape of a stage."""

import subprocess
import sys

import pytest

from weldlife.engine import digests
from weldlife.engine.digests import PACKAGES, SOURCE_ROOT, files_used_by, sources_of
from weldlife.pipeline import STAGES
from weldlife.stages.life.plan import METHODS

# The methods whose lives another's job grows too.
ALSO_GROWS = {"whole_joint": {"surface_cracks", "root_crack"}, "direct_growth": {"surface_cracks"}}
# In each folder, a part may import only from its own line and from the lines before it.
# Modules of the folder itself that are not listed stand where "*" does.
ORDERS = {
    "": ["fem fitting", "life", "weldlife"],
    "fem": ["*", "meshing", "scan", "joints", "solvers", "fracture notch plastic", "roots"],
    "fitting": ["*", "ramberg_osgood", "records"],
    "life": [
        "cracks.py collapse.py excursions.py",
        "loads",
        "diagram",
        "limits.py miner.py",
        "intensity notch",
        "assessment",
        "growth",
        "repair scatter",
        "forecast.py",
    ],
    "weldlife": [
        "versions.py packages.py",
        "files",
        "tables",
        "study",
        "engine",
        "report",
        "stages",
        "pipeline.py",
        "console result_objects",
        "*",
    ],
    "weldlife/stages": ["*", "cracks", *(stage.section.name for stage in STAGES)],
    "weldlife/stages/life": [
        "files.py rows.py doubts.py",
        "assumptions.py steps.py",
        "load",
        "depth",
        "diagram",
        "crack_growth notch",
        " ".join(set(METHODS) - set(ALSO_GROWS)),
        " ".join(ALSO_GROWS),
        "entry.py",
        "*",
    ],
}
STAGE_FILES = {
    *("__init__", "entry", "files", "plan", "grid", "cases", "steps"),
    *("records", "tabulate", "rows", "doubts", "assumptions", "source", "report", "verify"),
    *("history_file", "profile_file", "block_file", "candidates", "survey"),
    *("keys", "variants", "batches", "labels", "figures", "launch"),
}
SOURCES = [path for package in PACKAGES for path in (SOURCE_ROOT / package).rglob("*.py")]


def place(path, folder):
    """The part of the folder that holds the path, and that part's line; None if it is outside."""
    if not path.is_relative_to(SOURCE_ROOT / folder):
        return None
    part = path.relative_to(SOURCE_ROOT / folder).parts[0]
    lines = {name: index for index, line in enumerate(ORDERS[folder]) for name in line.split()}
    if part not in lines and (SOURCE_ROOT / folder / part).is_file():
        part = "*"
    return part, lines[part]  # a new folder needs a place in ORDERS


@pytest.mark.parametrize("folder", ORDERS)
def test_no_import_runs_against_the_order_of_the_folders(folder):
    against = [
        f"{path.relative_to(SOURCE_ROOT)} imports {used.relative_to(SOURCE_ROOT)}"
        for path in SOURCES
        for used in files_used_by(path)
        if (own := place(path, folder))
        and (other := place(used, folder))
        and other != own
        and other[1] >= own[1]
        and used.name != "__init__.py"
    ]
    assert against == []


@pytest.mark.parametrize(
    "source",
    [
        "import a\n\n\ndef f():\n    pass\n\n\ndef g():\n    from b import c\n",
        "import a\nfrom b import (\n\n\n    c,\n)\n",
        "import a\ntry:\n    from b import c\n\n\nfinally:\n    pass\n",
        "import a; from b import c\ntext = '''import\n\n\n'''\n",
    ],
)
def test_no_import_is_lost_with_the_unread_end_of_a_file(source):
    found = digests._imports(digests._up_to_last_import(source.encode()), "")
    assert list(found) == ["a", "b", "b.c"]


def test_life_does_not_import_fem():
    used = {file for path in (SOURCE_ROOT / "life").rglob("*.py") for file in files_used_by(path)}
    assert not any(file.is_relative_to(SOURCE_ROOT / "fem") for file in used)


@pytest.mark.parametrize("method", METHODS)
def test_a_lifes_job_rests_on_no_solver_planning_or_other_method(method):
    used = sources_of(f"weldlife.stages.life.{method}.steps")
    folders, modules = {path.parent.name for path in used}, {path.stem for path in used}
    assert not folders & (set(METHODS) - {method} - ALSO_GROWS.get(method, set()))
    assert not modules & {"plan", "report"}
    if method != "direct_growth":  # which solves at every step
        assert not folders & {"fracture", "fast"} and "elastic" not in modules


def test_planning_and_the_common_jobs_load_no_large_library_that_they_do_not_use():
    """In one fresh process, which loads the most frugal modules first."""
    modules = ["stages.mk.steps", "stages.life.surface_cracks.steps", "pipeline"]
    script = "import sys\n" + "".join(
        f"import weldlife.{module}; print(*sys.modules)\n" for module in modules
    )
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=SOURCE_ROOT, text=True)
    mk, life, planning = (set(line.split()) for line in printed.splitlines())
    assert "scipy" not in mk
    assert "scipy.optimize" not in life
    assert "scipy" not in planning
    assert not planning & {"trimesh", "matplotlib", "numba", "gmsh", "skfem", "meshio", "openpyxl"}


@pytest.mark.parametrize("package", ["fem", "fitting", "life"])
def test_the_numerical_packages_know_no_study_file_or_scheduler(package):
    for path in (SOURCE_ROOT / package).rglob("*.py"):
        assert not {"yaml", "snakemake"} & set(path.read_text(encoding="utf-8").split()), path


@pytest.mark.parametrize("part", ["meshing", "solvers", "fracture", "notch", "roots"])
def test_meshers_and_solvers_know_bodies_and_sites_but_no_joint(part):
    for path in (SOURCE_ROOT / "fem" / part).rglob("*.py"):
        if path.name != "embedded.py":  # a check on a plate, with an exact solution
            assert not any(used.parent.name == "joints" for used in files_used_by(path)), path


@pytest.mark.parametrize("stage", [stage.section.name for stage in STAGES])
def test_every_stage_has_the_same_shape(stage):
    names = {path.stem for path in (SOURCE_ROOT / "weldlife/stages" / stage).glob("*.py")}
    assert {"entry", "files", "plan", "steps", "report"} <= names
    names |= {path.stem for path in (SOURCE_ROOT / "weldlife/stages" / stage).glob("*/*.py")}
    assert names <= STAGE_FILES
