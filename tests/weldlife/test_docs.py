"""The manual's examples plan or run, and the files that it names exist.

`make docs` checks the links between its pages, and docs/walk_through.py runs the first study.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import textwrap

import numpy as np
import pytest

from fem.joints.step.importing import silenced
from fem.meshing.session import session
from fem.scan.synthetic import fillet_profile, scan_points
from weldlife.cli import _parser
from weldlife.engine.digests import PACKAGES, SOURCE_ROOT
from weldlife.pipeline import load_study, plan_study

OUTSIDE_THE_SITE = ["README.md", "config/README.md"]
PAGES = [
    *OUTSIDE_THE_SITE,
    *sorted(str(path.relative_to(SOURCE_ROOT)) for path in SOURCE_ROOT.glob("docs/**/*.md")),
]
RECIPE = "docs/new-joints.md"  # its Python is a module, which has a test of its own


def text_of(page):
    return (SOURCE_ROOT / page).read_text("utf-8")


def blocks(page, language):
    found = re.findall(rf"^ *```{language}\n(.*?)^ *```", text_of(page), re.S | re.M)
    return [textwrap.dedent(block) for block in found]


def entries_of(block):
    """The text of each entry, by its section's first line and its own name."""
    entries = {}
    for section in re.findall(r"^\w.*\n(?:(?: .*)?\n)*", block, re.M):
        heading, _, body = section.partition("\n")
        heading = heading.partition("#")[0].rstrip()
        named = re.findall(r"^(  ([^\s#:]+):.*\n(?:(?:   .*)?\n)*)", body, re.M)
        for text, name in named or [(body, "")]:
            entries[heading, name] = text
    return entries


def as_study(entries):
    sections = {}
    for (heading, _), text in entries.items():
        sections[heading] = sections.get(heading, "") + text
    return "".join(f"{heading}\n{body}" for heading, body in sections.items())


def studies_of(page):
    """A page's YAML blocks add up to one study. They are joined as text, to keep their anchors.

    A block with a `format` starts another study, and one that repeats a name replaces that entry.
    """
    study = {}
    for block in blocks(page, "yaml"):
        entries, starts_anew = entries_of(block), "format: 1" in block
        if study and (starts_anew or study.keys() & entries.keys()):
            yield as_study(study)
        study = entries if starts_anew else study | entries
    yield as_study(study)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A user's folder, with the files that the examples name."""
    folder = tmp_path_factory.mktemp("manual")
    shutil.copytree(SOURCE_ROOT / "config", folder / "config")
    shutil.copytree(SOURCE_ROOT / "config/examples/data", folder / "data")
    np.savetxt(folder / "bead.xyz", scan_points(fillet_profile(1.5, 40, 7), 8, 6000, 0.005))
    outline = [(30, -5), (30, 5), (10, 5), (5, 10), (-5, 10), (-10, 5), (-30, 5), (-30, -5)]
    with session() as gmsh, silenced():
        occ = gmsh.model.occ
        points = [occ.addPoint(x, y, -20) for x, y in outline]
        lines = [occ.addLine(points[i - 1], point) for i, point in enumerate(points)]
        occ.extrude([(2, occ.addPlaneSurface([occ.addCurveLoop(lines)]))], 0, 0, 40)
        occ.synchronize()
        gmsh.write(str(folder / "bracket.step"))
    return folder


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "yaml")])
def test_its_studies_plan(page, folder):
    for text in studies_of(page):
        (folder / "study.yaml").write_text(text, "utf-8")
        assert plan_study(load_study(folder / "study.yaml")).jobs


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python") and p != RECIPE])
def test_its_python_runs(page, folder, monkeypatch):
    monkeypatch.chdir(folder)
    exec(compile("\n".join(blocks(page, "python")), page, "exec"), {})


def test_every_command_is_understood():
    commands = [
        shlex.split(line, comments=True)
        for page in PAGES
        for line in re.findall(r"^    +(\w.*)", text_of(page), re.M)
        + "".join(blocks(page, "sh")).splitlines()
        if line.startswith(("weldlife ", "make "))
    ]
    targets = re.findall(r"^([\w-]+):", text_of("Makefile"), re.M)
    assert len(commands) > 10
    for program, *arguments in commands:
        if program == "make":
            assert arguments[0] in targets
        else:
            options, for_snakemake = _parser().parse_known_args(arguments)
            assert options.command == "run" or not for_snakemake, arguments


@pytest.mark.parametrize("page", PAGES)
def test_the_files_that_it_names_exist(page):
    pattern = r"(?<![\w/])(?:benchmarks|config|tests)/[\w/.-]*\w"
    named = re.findall(pattern, text_of(page))
    assert [path for path in named if not (SOURCE_ROOT / path).exists()] == []


@pytest.mark.parametrize("page", OUTSIDE_THE_SITE)
def test_links_lead_to_a_file_and_a_heading(page):
    for target, anchor in re.findall(r"\]\(([^)#:\s]+)#?([^)\s:]*)\)", text_of(page)):
        path = (SOURCE_ROOT / page).parent / target
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_a_joint_type_is_added_in_one_file(tmp_path):
    """The guide's pad is a flat-topped butt weld by another name, so it has that Mk."""
    for package in PACKAGES:
        shutil.copytree(SOURCE_ROOT / package, tmp_path / package)
    (tmp_path / "fem/joints/pad.py").write_text(blocks(RECIPE, "python")[0], "utf-8")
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
