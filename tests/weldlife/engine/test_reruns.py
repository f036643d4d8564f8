"""What a change to the code throws away, tried on a copy of the packages."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from weldlife.engine.digests import PACKAGES, SOURCE_ROOT

STUDY = """
joints:
  tee: {type: t_joint, thickness: 10, width: 30, attachment: {thickness: 8, height: 15},
        weld: {leg: 5}}
  butt: {type: butt, thickness: 10, width: 30, weld: {width: 10}}
mk:
  tee: {joint: tee, a_over_t: [0.1, 0.2, 0.3], a_over_c: [0.5, 1]}
  butt: {joint: butt, a_over_t: 0.1, a_over_c: 1}
growth_laws:
  steel: {type: paris, units: m, c: 5e-12, m: 3}
life:
  toe: {method: surface_cracks, mk: tee, growth_law: steel, load: {stress_range: 100},
        cracks: [{depth: 1, length: 3}]}
"""
# A job runs again if its task differs, and a case is solved again if its file does.
PRINT_DIGESTS = """
import json
from pathlib import Path
from weldlife.pipeline import load_study, plan_study

found = {}
for job in plan_study(load_study(Path("study.yaml"))).jobs.values():
    for case in getattr(job.task, "cases", ()):
        name = f"{job.rule} {case.label().partition(',')[0]}"
        found.setdefault(name, []).append(case.kept_file(""))
    if not hasattr(job.task, "cases"):
        found[f"{job.rule} {job.key}".strip()] = job.task.dumps()
print(json.dumps(found))
"""
NEW_JOINT = """
from typing import Literal
from .drawn import DrawnJoint

class Slab(DrawnJoint):
    type: Literal["slab"] = "slab"
"""


@pytest.fixture
def copy(tmp_path):
    for package in PACKAGES:
        unwanted = shutil.ignore_patterns("__pycache__", "*.json")
        shutil.copytree(SOURCE_ROOT / package, tmp_path / package, ignore=unwanted)
    (tmp_path / "study.yaml").write_text(STUDY)
    return tmp_path


def printed_by(script, folder):
    environment = os.environ | {"PYTHONPATH": str(folder), "NUMBA_CACHE_DIR": str(folder / "cache")}
    return subprocess.check_output([sys.executable, "-c", script], cwd=folder, env=environment)


def test_a_change_reaches_the_cases_and_jobs_that_use_it_and_no_others(copy):
    digests = json.loads(printed_by(PRINT_DIGESTS, copy))

    def changed_by(file, text="# a change\n"):
        nonlocal digests
        with (copy / file).open("a") as source:
            source.write(text)
        before, digests = digests, json.loads(printed_by(PRINT_DIGESTS, copy))
        changed = {name for name in digests if digests[name] != before[name]}
        return {name for name in changed if not name.startswith("report_entries")}

    def cases(names):
        return {name for name in names if name.startswith(("mk_mesh", "mk_solve"))}

    assert changed_by("fem/joints/slab.py", NEW_JOINT) == set()
    of_butt = {
        f"mk_{step} butt" for step in ("mesh", "solve", "points")
    }  # and all that reads those
    assert changed_by("fem/joints/butt.py") == of_butt
    solves = {f"mk_solve {kind}" for kind in ("t_joint", "butt", "plate")}
    assert cases(changed_by("fem/solvers/fast/blocks.py")) == solves
    for of_planning in ("fem/solvers/costs.py", "fem/fracture/unknowns.py"):
        assert not cases(changed_by(of_planning))
    assert not cases(changed_by("weldlife/files/results.py"))
    after_fit = changed_by("fitting/series.py")
    assert "mk_fit tee" in after_fit and not cases(after_fit)
    assert changed_by("life/intensity/interaction.py") == {"life toe"}
    assert changed_by("weldlife/report/page.html.j2", "\n") == {"report"}


def test_a_kernel_is_compiled_again_when_one_that_it_calls_is_edited(copy):
    """numba by itself looks only at the caller's own file, and would print 3 every time."""
    callee = (
        "from fem.compiled import inlined\nSTEP = 1\n@inlined\ndef twice(x):\n    return 2 * x\n"
    )
    (copy / "fem/callee.py").write_text(callee)
    (copy / "fem/caller.py").write_text(
        "from fem.callee import STEP, twice\nfrom fem.compiled import compiled\n"
        "@compiled\ndef kernel(x):\n    return twice(x) + STEP\n"
    )
    script = "from fem.caller import kernel as k; print(k(1), sum(k.stats.cache_hits.values()))"
    assert printed_by(script, copy).split() == [b"3", b"0"]
    assert printed_by(script, copy).split() == [b"3", b"1"]
    (copy / "fem/callee.py").write_text(callee.replace("2 * x", "20 * x"))
    assert printed_by(script, copy).split() == [b"21", b"0"]


def test_a_kernel_is_compiled_again_when_a_constant_from_another_file_is_edited(copy):
    (copy / "fem/caller.py").write_text(
        "from fem.compiled import compiled\nfrom fem.constants import STEP\n"
        "@compiled\ndef kernel(x):\n    return x + STEP\n"
    )
    for step in (1, 50):
        (copy / "fem/constants.py").write_text(f"import numpy\nSTEP = numpy.float32({step})\n")
        assert (
            float(printed_by("from fem.caller import kernel; print(kernel(1))", copy)) == 1 + step
        )
