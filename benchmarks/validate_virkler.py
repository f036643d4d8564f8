"""Fit Paris's law to half of Virkler's 68 panels and predict the other half's mean life.

    python benchmarks/validate_virkler.py virkler.csv

The file holds the half-length in mm, headed a_mm, and a column of cycles for each panel. The data
are those of Virkler, Hillberry and Goel, which the R package BaPreStoPro carries.
"""

import sys
from pathlib import Path

import numpy as np

from weldlife.api import predict_life

PANEL = {"type": "centre_crack", "width": 152.4, "thickness": 2.54}
LOAD = {"stress_range": 48.28, "ratio": 0.2}


def main(path: Path) -> None:
    data = np.genfromtxt(path, delimiter=",", names=True)
    panels = data.dtype.names[1:]
    halves = {"odd": panels[::2], "even": panels[1::2], "first": panels[:34], "last": panels[34:]}
    print("| Fitted to | Other half's mean | Predicted | Error | With `match_lives: false` |")
    print("| --- | --- | --- | --- | --- |")
    for name, fitted in halves.items():
        mean = np.mean([data[panel][-1] for panel in panels if panel not in fitted])
        record = {"file": path, "specimen": PANEL, "specimens": fitted, **LOAD}
        matched, plain = (
            predict_life(
                {
                    "method": "through_crack",
                    "plate": PANEL,
                    "crack": data["a_mm"][0],
                    "final_crack": data["a_mm"][-1],
                    "load": LOAD,
                    "growth_law": {"type": "paris", "data": record, "match_lives": match},
                }
            ).cycles
            for match in (True, False)
        )
        errors = f"{matched / mean - 1:+.1%} | {plain / mean - 1:+.1%}"
        print(f"| {name} 34 | {mean:,.0f} | {matched:,.0f} | {errors} |")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
