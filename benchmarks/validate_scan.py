"""A synthetic scan of 100,000 noisy, tilted points, run beside its drawn twin.

python benchmarks/validate_scan.py [FOLDER]
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from fem.scan.synthetic import fillet_profile, posed, scan_points
from weldlife.files.results import read_csv, read_json

RADIUS, ANGLE, LEG, WIDTH, NOISE = 1.0, 45.0, 7.07, 40.0, 0.02
STUDY = f"""
format: 1
joints:
  scanned: {{type: scan, file: bead.xyz, thickness: 12, form: cruciform,
            attachment: {{thickness: 12, height: 30}}}}
  drawn: {{type: cruciform, thickness: 12, width: {WIDTH},
          attachment: {{thickness: 12, height: 30}},
          weld: {{leg: {LEG}, angle: {ANGLE}, toe_radius: {RADIUS}}}}}
notch:
  scanned: {{joint: scanned, distances: [0.3, 0.7]}}
  drawn: {{joint: drawn, distances: [0.3, 0.7]}}
"""


def main(folder: Path) -> None:
    folder.mkdir(exist_ok=True, parents=True)
    points = posed(scan_points(fillet_profile(RADIUS, ANGLE, LEG), WIDTH, 100_000, NOISE))
    np.savetxt(folder / "bead.xyz", points, fmt="%.4f")
    (folder / "study.yaml").write_text(STUDY)
    start = time.perf_counter()
    command = ["run", folder / "study.yaml", "--out", folder / "results", "--cores", "1"]
    subprocess.run([sys.executable, "-m", "weldlife", *command], check=True)
    seconds = time.perf_counter() - start

    results = folder / "results" / "notch"
    scan = read_json(results / "scanned" / "summary.json")["scan"]
    rows = [
        ("Median angle, °", scan["angle"]["p50"], ANGLE),
        ("Median radius, mm", scan["radius"]["p50"], RADIUS),
    ]
    pairs = zip(
        *(read_csv(results / name / "points.csv") for name in ("scanned", "drawn")), strict=True
    )
    rows += [(f"{a['method']} {a['distance']:g} mm", a["factor"], b["factor"]) for a, b in pairs]
    print("| | Scan | Known or drawn | Difference |\n| --- | --- | --- | --- |")
    for label, found, known in rows:
        print(f"| {label} | {found:.3f} | {known:.3f} | {found / known - 1:+.1%} |")
    print(f"Both joints, with the report, took {seconds:.0f} s.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1] if len(sys.argv) > 1 else scratch))
