"""Time and memory of one solve against its unknowns, each in a fresh process.

OMP_NUM_THREADS=1 python benchmarks/solver_scaling.py
"""

import multiprocessing
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from fem.fracture.cracked import CrackedBody
from fem.fracture.meshing import mesh_crack
from fem.fracture.sizes import SIZES
from fem.fracture.surface_flaw import SurfaceFlaw
from fem.joints.cruciform import Cruciform
from fem.material import Material
from fem.mesh import Mesh
from fem.solvers.elastic import solve_body

JOINT = Cruciform(
    thickness=10,
    width=100,
    attachment={"thickness": 10, "height": 25},
    weld={"leg": 6, "angle": 36.9},
)
CRACK = SurfaceFlaw(depth=1, half_length=1.8)
SIZE_FACTORS = (1.38, 0.74, 0.52, 0.31)


def peak_megabytes():
    return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1024


def solve(mesh):
    solve_body(mesh, JOINT.body(), Material(), [JOINT.load_case("tension")])


def measure(small, path):
    solve(Mesh.read(small)[0])  # loads the compiled kernels
    times = []
    while len(times) < 3 and sum(times) < 10:
        mesh, start = Mesh.read(path)[0], time.perf_counter()
        solve(mesh)
        times.append(time.perf_counter() - start)
    return mesh.points.size, min(times), peak_megabytes()


def main():
    results = []
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{factor}.vtu") for factor in SIZE_FACTORS]
        for factor, path in zip(SIZE_FACTORS, paths, strict=True):
            mesh_crack(CrackedBody.of(JOINT, CRACK), SIZES["standard"].times(factor)).write(path)
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
                results.append(pool.submit(measure, paths[0], path).result())
            print("{:10,} unknowns {:7.2f} s {:7.0f} MB".format(*results[-1]), flush=True)
    for small, large in zip(results, results[2:], strict=False):
        ratios = (b / a for a, b in zip(small, large, strict=True))
        print("{:.1f} times the unknowns: {:.1f} times the time, {:.1f} the memory".format(*ratios))


if __name__ == "__main__":
    main()
