"""The manual's examples run, and its links lead somewhere."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from weldlife.engine.digests import PACKAGES, SOURCE_ROOT

PAGES = sorted(
    [*SOURCE_ROOT.glob("docs/**/*.md"), *SOURCE_ROOT.glob("*.md"), *SOURCE_ROOT.glob("config/*.md")]
)


def python_of(page):
    return re.search(r"```python\n(.*?)```", (SOURCE_ROOT / page).read_text("utf-8"), re.S)[1]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_file_and_a_heading(page):
    for target, anchor in re.findall(r"\]\(([^)#:\s]*)#?([^)\s:]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_python_example_runs():
    names = {}
    exec(python_of("docs/python.md"), names)
    assert names["life"].stop_reason == "size"


def test_a_joint_type_is_added_in_one_file(tmp_path):
    """The guide's pad is a flat-topped butt weld by another name, so it has that Mk."""
    for package in PACKAGES:
        shutil.copytree(SOURCE_ROOT / package, tmp_path / package)
    (tmp_path / "fem/joints/pad.py").write_text(python_of("docs/new-joints.md"), "utf-8")
    script = """
import weldlife
pad = {"type": "pad", "length": 20, "height": 2, "weld": {"angle": 40}}
butt = {"type": "butt", "weld": {"width": 20, "height": 2, "angle": 40, "caps": 1}}
for joint in (pad, butt):
    print(weldlife.solve_crack({"thickness": 10, "width": 50, **joint}, 0.02, 0).mk_deep)
"""
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=environment)
    pad, butt = map(float, printed.split())
    assert pad == butt > 1.3
