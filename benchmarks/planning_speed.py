"""The time that a dry run of 10,000 cases takes.

python benchmarks/planning_speed.py
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from against_release import write_study

from weldlife.pipeline import load_study, plan_study


def main():
    depths, shapes = np.linspace(0.01, 0.7, 50).round(4), np.linspace(0.2, 1.4, 50).round(4)
    with tempfile.TemporaryDirectory() as folder:
        cracks = {"a_over_t": depths.tolist(), "a_over_c": shapes.tolist()}
        study = write_study(Path(folder, "large.yaml"), cracks)
        count = sum(
            len(job.task.cases) for job in plan_study(load_study(study)).jobs_of("mk_solve")
        )
        command = [sys.executable, "-m", "weldlife", "run", study, "--out", study.with_suffix("")]
        start = time.perf_counter()
        subprocess.run([*command, "--dry-run"], check=True, capture_output=True)
        print(f"{count:,} cases planned in {time.perf_counter() - start:.1f} s")


if __name__ == "__main__":
    main()
