"""The rules say what each job really reads and writes."""

import json
import re
import subprocess
import sys

import numpy as np
import pytest

from fem.scan.synthetic import fillet_profile, scan_points
from weldlife.engine.digests import SOURCE_ROOT
from weldlife.pipeline import load_study, plan_study

DATA = SOURCE_ROOT / "config/examples/data"
STUDY = f"""
joints:
  plate: {{type: plate, thickness: 10, width: 20}}
  scanned: {{type: scan, file: bead.xyz, thickness: 12, form: cruciform, width: 20,
            attachment: {{thickness: 12, height: 30}}}}
  fillet: {{type: t_joint, thickness: 10, width: 20, attachment: {{thickness: 10, height: 20}},
           weld: {{leg: 5, penetration: 0}}}}
root:
  path: {{joint: fillet, accuracy: draft}}
mk:
  grid: {{joint: plate, a_over_t: [0.2, 0.3, 0.4], a_over_c: [0.8, 1], accuracy: draft}}
  chosen: {{joint: plate, a_over_t: {{min: 0.2, max: 0.4}}, a_over_c: {{min: 0.8, max: 1}},
           tolerance: 0.05, accuracy: draft}}
interaction:
  pair: {{joint: plate, a_over_t: 0.2, a_over_c: 1, gap_over_c: [0.5, 0.7, 1], accuracy: draft}}
ramberg_osgood:
  steel: {{file: {DATA}/synthetic-tensile.csv, diameter: 10, gauge_length: 50}}
eta:
  weld: {{specimen: &ct {{type: compact_tension, width: 50, thickness: 25}}, a_over_w: [0.5, 0.6],
         base_yield: 330, accuracy: draft}}
toughness:
  weld: {{file: {DATA}/synthetic-fracture.csv, eta: weld, specimen: *ct,
         crack: 27.5, gauge: load_line}}
notch:
  toe: {{joint: scanned, model: plane_strain, accuracy: draft}}
test_series:
  welds: {{file: tests.csv, distance: 0.5, scan: {{thickness: 12, form: cruciform, width: 20,
          attachment: {{thickness: 12, height: 30}}}},
          notch: {{model: plane_strain, accuracy: draft}}}}
growth_laws:
  fitted: {{type: paris, data: {{file: rates.csv, ratio: 0}}}}
  given: {{type: paris, units: m, c: 5e-12, m: 3}}
life:
  toe: {{method: surface_cracks, mk: grid, interaction: pair, toughness: weld, growth_law: fitted,
        load: {{history: history.csv}}, cracks: [{{depth: 2, length: 4}}], final_depth: 4,
        stress_ranges: [80], scatter: {{samples: 10, growth_sd: 0.1}}}}
  shipped: {{method: surface_cracks, mk: cruciform, growth_law: given, load: {{stress_range: 99}},
            cracks: [{{depth: 2, length: 4}}], final_depth: 4, along_toe: solved}}
  panel: {{method: through_crack,
          plate: {{type: centre_crack, width: 70, thickness: 4, length: 150}},
          crack: 4, growth_law: given, load: {{stress_range: 100}},
          patches: [{{width: 10, thickness: 4, length: 150}}]}}
  root: {{method: root_crack, root: path, growth_law: given, load: {{stress_range: 99}}}}
  free: {{method: direct_growth, joint: plate, growth_law: given, load: {{stress_range: 99}},
         cracks: [{{depth: 2, length: 4}}], final_depth: 2.05, accuracy: draft, check: false}}
  notch: {{method: critical_distance, notch: toe, load: {{stress_range: 140}},
          plain_curve: {{stress_range: 187, slope: 13}}, length: {{a: 6.9, b: -0.193}}}}
assessments:
  found: {{mk: grid, ramberg_osgood: steel, toughness: weld, flaw: {{depth: 3, length: 6}},
          stress: {{membrane: 200}}}}
references:
  book: {{citation: A book, values: [{{of: life.panel, printed: 1e6}}]}}
sweeps:
  tables: {{of: assessments.found, vary: {{eta.weld.base_yield: [330, 350],
           assessments.found.mk: chosen, mk.chosen.budget: 240}}}}
"""
KEPT = ("work/cases", "work/parts", "work/sweeps/entries")
FILES = {
    "study.yaml": STUDY,
    "history.csv": "stress (MPa)\n0\n100\n0\n50\n",
    "rates.csv": "dK (MPa m^0.5),da/dN (mm/cycle)\n10,1e-5\n15,3.5e-5\n20,8e-5\n40,6e-4\n",
    "tests.csv": "stress_range,cycles,scan,notch\n140,3e5,bead.xyz,\n120,6e5,,toe\n160,1e5,,toe\n",
}
# Runs the jobs in the plan's order, and prints the files that each opens and each leaves changed.
WATCH_JOBS = """
import json, sys
from pathlib import Path
from weldlife.pipeline import load_study, plan_study

def state():
    return {str(p): p.stat().st_mtime_ns for p in Path().rglob("*") if p.is_file()}

def note(event, arguments):
    if event == "open" and str(arguments[1]).startswith("r"):
        opened.add(str(arguments[0]))

jobs, opened, seen = plan_study(load_study(Path("../study.yaml"))).jobs.values(), set(), []
sys.addaudithook(note)
for job in jobs:
    before, opened = state(), set()
    job.task.run(Path())
    written = [path for path, time in state().items() if before.get(path) != time]
    seen.append({"rule": job.rule, "read": sorted(opened), "written": written})
print(json.dumps(seen))
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("rules")
    for name, text in FILES.items():
        (folder / name).write_text(text)
    np.savetxt(folder / "bead.xyz", scan_points(fillet_profile(1, 45, 7), 0.1, 900, 0.002)[:, :2])
    (folder / "out").mkdir()
    return folder


def snakemake(folder, *options):
    command = [sys.executable, "-m", "snakemake", "-s", SOURCE_ROOT / "workflow/Snakefile"]
    command += [*options, "--configfile", "study.yaml", "--config", "out=declared"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    return done.stdout + done.stderr


def test_the_study_uses_every_rule(folder):
    rules = "".join(path.read_text() for path in SOURCE_ROOT.glob("workflow/rules/*.smk"))
    planned = plan_study(load_study(folder / "study.yaml")).rules
    assert set(planned) == set(re.findall(r"^rule (\w+):", rules, re.M))


def test_each_job_reads_only_its_rules_inputs_and_writes_exactly_its_outputs(folder):
    """Kept cases lie outside the rules: they outlive the batches that they were solved in."""
    listed = snakemake(folder, "--dry-run", "--cores", "1")
    declared = {
        frozenset(outputs.split(", ")): set(inputs.split(", "))
        for inputs, outputs in re.findall(r"input: (.*)\n +output: (.*)", listed)
    }
    watched = subprocess.check_output([sys.executable, "-P", "-c", WATCH_JOBS], cwd=folder / "out")
    for job in json.loads(watched):
        # A series for ParaView is declared as its folder, and so are the report's figures.
        paths = (re.sub(r"/\d+\.vtu$|(?<=^report_figures)/.*", "", path) for path in job["written"])
        written = frozenset(path for path in paths if not path.startswith(KEPT))
        assert written in declared, job["rule"]
        read = {path for path in job["read"] if path.endswith((".json", ".csv", ".vtu"))}
        read = {path for path in read if not any(part in path for part in (*KEPT, "matplotlib"))}
        assert read <= declared.pop(written), job["rule"]
    assert not declared


def test_the_linter_asks_only_for_conda_environments(folder):
    """Every rule runs in the environment that weldlife itself is installed in."""
    complaints = set(re.findall(r"^ +\* (.*?)\.?:$", snakemake(folder, "--lint"), re.M))
    assert complaints == {"Specify a conda environment or container for each rule"}


def test_the_architecture_page_shows_the_rule_graph(folder):
    graph = snakemake(folder, "--rulegraph", "dot")
    names = dict(re.findall(r'(\d+)\[label = "(\w+)"', graph))
    edges = {(names[a], names[b]) for a, b in re.findall(r"(\d+) -> (\d+)", graph)}
    page = (SOURCE_ROOT / "docs/architecture.md").read_text("utf-8")
    shown = set(re.findall(r"^ +(\w+) --> (\w+)$", page, re.M))
    assert {edge for edge in edges if not edge[1].startswith(("all", "report"))} == {
        edge for edge in shown if not edge[1].startswith("report")
    }
