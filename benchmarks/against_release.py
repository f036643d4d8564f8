"""This checkout against another, side by side: the default study and three Mk tables.

    git worktree add ../release COMMIT && make -C ../release .venv/.ready
    python benchmarks/against_release.py ../release [FOLDER]

Each runs on every core, into an empty results folder under FOLDER. The default study comes first,
with no compiled kernels, as in a fresh clone. The tables then find them compiled.
"""

import compileall
import itertools
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import yaml

HERE = Path(__file__).parents[1]
PACKAGES = ("fem", "fitting", "life", "weldlife")
# The range of Han et al. (2004).
GRID = {
    "a_over_t": [0.01, 0.02, 0.04, 0.07, 0.1, 0.2, 0.3, 0.4, 0.55, 0.7],
    "a_over_c": [0.2, 0.4, 0.6, 0.8, 1.0, 1.2, 1.4],
}
RANGES = {key: {"min": min(values), "max": max(values)} for key, values in GRID.items()}


def write_study(path, cracks):
    joints = yaml.safe_load((HERE / "config/papers/han-2004.yaml").read_text())["joints"]
    tables = {name: {"joint": name, **cracks} for name in joints}
    path.write_text(yaml.safe_dump({"joints": joints, "mk": tables}))
    return path


def timed_run(checkout, study, folder, name):
    python = sys.executable if checkout == HERE else checkout / ".venv/bin/python"
    places = {"PYTHONPATH": checkout, "NUMBA_CACHE_DIR": folder / f"kernels-{checkout.name}"}
    command = [python, "-m", "weldlife", "run", study, "--out", folder / name, "--cores", "all"]
    start = time.perf_counter()
    subprocess.run(command, cwd=checkout, env=os.environ | places, check=True, capture_output=True)
    seconds = time.perf_counter() - start
    print(f"{name:18}{seconds:6.1f} s", flush=True)
    return seconds


def compare(release, folder):
    for checkout, package in itertools.product((HERE, release), PACKAGES):
        compileall.compile_dir(checkout / package, quiet=2)  # as an installation does
    grid = write_study(folder / "grid.yaml", GRID)
    ranges = write_study(folder / "tolerance.yaml", RANGES | {"tolerance": 0.01})
    default = timed_run(HERE, "config/config.yaml", folder, "default")
    on_grid = timed_run(HERE, grid, folder, "grid")
    to_tolerance = timed_run(HERE, ranges, folder, "tolerance")
    default_before = timed_run(release, "config/config.yaml", folder, "release-default")
    grid_before = timed_run(release, grid, folder, "release-grid")
    print(f"The default study takes {default / default_before:.2f} of the release's time")
    print(f"The grids take {on_grid / grid_before:.2f} of the time of the release's grids")
    print(f"The tolerance takes {to_tolerance / grid_before:.2f} of it")


def main(release, folder=None):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(folder or scratch).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        compare(Path(release).resolve(), folder)


if __name__ == "__main__":
    main(*sys.argv[1:])
