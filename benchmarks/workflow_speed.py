"""The workflow's cost: three 10 × 7 tables against their bare solves, and planning 10,000 cases.

OMP_NUM_THREADS=1 python benchmarks/workflow_speed.py [CORES]
"""

import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import yaml

from weldlife.engine.launch import bundled
from weldlife.pipeline import load_study, plan_study

# The range of Han et al. (2004).
DEPTHS = [0.01, 0.02, 0.04, 0.07, 0.1, 0.2, 0.3, 0.4, 0.55, 0.7]
SHAPES = [0.2, 0.4, 0.6, 0.8, 1.0, 1.2, 1.4]


def write_study(path, depths, shapes):
    study = yaml.safe_load((bundled("config") / "papers/han-2004.yaml").read_text())
    study["mk"] = {n: {"joint": n, "a_over_t": depths, "a_over_c": shapes} for n in study["joints"]}
    study.pop("life", None)
    path.write_text(yaml.safe_dump(study))
    jobs = plan_study(load_study(path)).jobs_of("mk_solve")
    return [case for job in jobs for case in job.task.cases]


def timed_run(study, *options):
    start = time.perf_counter()
    command = [sys.executable, "-m", "weldlife", "run", study, "--out", study.with_suffix("")]
    subprocess.run([*command, *options], check=True, capture_output=True)
    return time.perf_counter() - start


def bare_seconds(case):
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        case.solve(Path(folder))
        return time.perf_counter() - start


def main(cores="2"):
    with tempfile.TemporaryDirectory() as folder:
        study = Path(folder, "large.yaml")
        depths, shapes = np.linspace(0.01, 0.7, 50).round(4), np.linspace(0.2, 1.4, 50).round(4)
        count = len(write_study(study, depths.tolist(), shapes.tolist()))
        print(f"{count:,} cases planned in {timed_run(study, '--dry-run'):.1f} s", flush=True)

        study = Path(folder, "paper.yaml")
        cases = write_study(study, DEPTHS, SHAPES)
        bare_seconds(cases[-1])  # compiles the kernels
        whole = timed_run(study, "--cores", cores)
        print(f"Three tables, {len(cases)} solves, on {cores} cores: {whole:.0f} s", flush=True)
        with ProcessPoolExecutor(int(cores)) as pool:
            bare = sum(pool.map(bare_seconds, cases)) / int(cores)
        print(f"Their meshes and solves alone: {bare:.0f} s. All else is {1 - bare / whole:.0%}")


if __name__ == "__main__":
    main(*sys.argv[1:])
