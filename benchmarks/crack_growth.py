"""Time a six-crack life, 10,000 random welds and a million-point history, on one core.

python benchmarks/crack_growth.py [--mk cruciform] [--welds 10000]
"""

import argparse
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from scipy.signal import lfilter

from weldlife.api import predict_life

LAW = {"type": "paris", "units": "m", "c": 5.85e-13, "m": 3.82}
WELD = {
    "method": "surface_cracks",
    "joint": {
        "type": "cruciform",
        "thickness": 10,
        "width": 100,
        "attachment": {"thickness": 10, "height": 25},
        "weld": {"leg": 6, "angle": 36.9},
    },
    "growth_law": LAW | {"surface": {"c": 9.55e-13, "m": 3.59}},
    "load": {"stress_range": 175, "ratio": 0.1},
    "final_depth": 7,
}
SIX = [(-30, 0.5, 2), (-19, 0.3, 1.5), (-8, 0.8, 4), (3, 0.4, 2), (14, 0.6, 3), (27, 0.5, 2)]
RANDOM_SIX = {
    "count": 6,
    "depth": {"type": "lognormal", "mean": 0.5, "sd": 0.25, "least": 0.1},
    "a_over_c": {"type": "uniform", "least": 0.2, "most": 1},
}


def timed(label: str, entry: dict, repeats: int = 1) -> None:
    """Print the best time of the whole call: checking the entry, reading tables, growing."""
    times = []
    for _ in range(repeats):
        wall, cpu = time.perf_counter(), time.process_time()
        prediction = predict_life(entry)
        times.append((time.perf_counter() - wall, time.process_time() - cpu))
    wall, cpu = np.min(times, axis=0)
    print(f"{label:24} {wall:7.3f} s wall {cpu:7.3f} s CPU {prediction.cycles:14,.0f} cycles")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mk", default="cruciform")
    parser.add_argument("--welds", type=int, default=10_000)
    options = parser.parse_args()
    weld = WELD | {"mk": options.mk}
    six = weld | {
        "cracks": [dict(zip(("position", "depth", "length"), c, strict=True)) for c in SIX]
    }
    timed("six cracks", six, repeats=5)
    scatter = {"samples": options.welds, "growth_sd": 0.1, "cracks": RANDOM_SIX}
    timed(f"{options.welds:,} six-crack welds", weld | {"scatter": scatter})
    with TemporaryDirectory() as folder:
        history = Path(folder, "history.csv")
        noise = np.random.default_rng(0).normal(0, 15, 1_000_000)
        np.savetxt(
            history, 80 + lfilter([1], [1, -0.7], noise), "%.2f", header="stress", comments=""
        )
        timed("million-point history", six | {"load": {"history": history}})


if __name__ == "__main__":
    main()
