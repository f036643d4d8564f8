"""Time the reading of a synthetic million-row load history in its usual forms."""

import tempfile
import time
from pathlib import Path

import numpy as np

from weldlife.files.sheets import Dimension, Quantity, SheetSource

ROWS = 1_000_000
STRESS = Quantity("stress", Dimension.STRESS, default_unit="MPa")
FORMS = {
    "one value a line": ("", "{1:.2f}\n", "."),
    "comma-separated": ("time,stress (MPa)\n", "{0:.2f},{1:.2f}\n", "."),
    "semicolons, decimal commas": ("time;stress\ns;MPa\n", "{0:.2f};{1:.2f}\n", ","),
    "quoted": ('"time","stress"\n', '"{0:.2f}","{1:.2f}"\n', "."),
    "aligned with spaces": ("time stress\n", "{0:10.2f} {1:12.5e}\n", "."),
    "thousands marks": ("time;stress\n", "{0:,.2f};{1:,.2f}\n", "."),
}


def main() -> None:
    stresses = np.random.default_rng(1).normal(50, 400, ROWS).round(2)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "history.csv"
        for name, (header, row, decimal) in FORMS.items():
            rows = "".join(row.format(n / 100, value) for n, value in enumerate(stresses.tolist()))
            path.write_text(header + rows.replace(".", decimal))
            wall, cpu = time.perf_counter(), time.process_time()
            values = SheetSource.model_validate(path).read().in_order(STRESS).numbers(STRESS)
            wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
            np.testing.assert_array_equal(values, stresses)
            print(f"{name:28} {wall:5.2f} s wall {cpu:5.2f} s CPU")


if __name__ == "__main__":
    main()
