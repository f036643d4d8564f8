"""From mesh to displacements: weldlife, CalculiX and NGSolve in turn, on the same cracked joints.

    apt-get install calculix-ccx; pip install ngsolve
    OMP_NUM_THREADS=1 python benchmarks/solver_peers.py [NGSolve] [CalculiX]

Each gets the same nodes, supports and nodal forces, and is credited with its fastest settings.
"""

import os
import sys
import time

import numpy as np
from peers import calculix, ngs
from solver_scaling import JOINT

from fem.fracture.cracked import CrackedBody
from fem.fracture.meshing import mesh_crack
from fem.fracture.sizes import SIZES
from fem.fracture.surface_flaw import SurfaceFlaw
from fem.material import Material
from fem.mesh import Mesh
from fem.solvers.end_loads import end_forces
from fem.solvers.fast.iteration import solve
from fem.solvers.supports import fixed_unknowns

CASES = [
    (SurfaceFlaw(depth=1, half_length=1.8), "standard"),
    (SurfaceFlaw(depth=0.5, half_length=3), "fine"),
]
STEEL = Material()
AGREEMENT = 1e-3  # of the largest displacement; the peers integrate curved cells by other rules


def ours(mesh, material, fixed, forces, threads):
    """At a tolerance that makes it as exact as the peers, which is tighter than any in use."""
    times = []
    for _ in range(3):
        fresh, start = Mesh(mesh.points, mesh.cells), time.perf_counter()
        (u,) = solve(fresh, material, fixed, forces[None], tolerance=1e-5)
        times.append(time.perf_counter() - start)
    yield "multigrid CG", min(times), u


RUNS = {"weldlife": ours, "NGSolve": ngs.runs, "CalculiX": calculix.runs}


def main(*peers):
    threads = int(os.environ["OMP_NUM_THREADS"])
    for crack, accuracy in CASES:
        mesh = mesh_crack(CrackedBody.of(JOINT, crack), SIZES[accuracy])
        fixed = fixed_unknowns(mesh, JOINT.body())
        (forces,) = end_forces(mesh, JOINT.body(), [JOINT.load_case("tension")])
        (exact,) = solve(mesh, STEEL, fixed, forces[None], tolerance=1e-6)
        print(f"\n{mesh.points.size:,} unknowns, {threads} thread(s)")
        best = {}
        for name in ("weldlife", *peers):
            for setting, seconds, u in RUNS[name](mesh, STEEL, fixed, forces, threads):
                if u is None:
                    print(f"  {name:9}{setting:28} stopped after {seconds:.1f} s", flush=True)
                    continue
                miss = np.nanmax(np.abs(u - exact)) / np.abs(exact).max()
                print(f"  {name:9}{setting:28}{seconds:8.2f} s   differs by {miss:.0e}", flush=True)
                if miss < AGREEMENT:
                    best[name] = min(seconds, best.get(name, np.inf))
        for name in peers:
            print(f"  weldlife is {best[name] / best['weldlife']:.1f} times as fast as {name}")


if __name__ == "__main__":
    main(*(sys.argv[1:] or ("NGSolve", "CalculiX")))
