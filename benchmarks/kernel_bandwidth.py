"""How near the solver's kernels come to the rate at which one core can read memory.

    OMP_NUM_THREADS=1 python benchmarks/kernel_bandwidth.py

A kernel is credited with reading its matrix once, and with each vector that it reads or writes.
"""

import timeit
from functools import partial

import numpy as np
from solver_scaling import CRACK, JOINT

from fem.fracture.cracked import CrackedBody
from fem.fracture.meshing import mesh_crack
from fem.fracture.sizes import SIZES
from fem.lanes import lane_zeros
from fem.material import Material
from fem.solvers.fast import sweeps
from fem.solvers.fast.blocks import balancing_diagonal
from fem.solvers.fast.iteration import in_cache_order
from fem.solvers.fast.stiffness import assemble

SIZE_FACTORS = (1, 0.36)


def best_seconds(call):
    return min(timeit.repeat(call, number=1, repeat=9))


def memory_rate():
    """In GB/s, for the dot product of two arrays that no cache holds."""
    first, second = np.ones((2, 1 << 26))
    return (first.nbytes + second.nbytes) / best_seconds(lambda: first @ second) / 1e9


def measure(factor, limit):
    mesh = mesh_crack(CrackedBody.of(JOINT, CRACK), SIZES["standard"].times(factor))
    mesh, _ = in_cache_order(mesh)
    lower = assemble(mesh, Material())
    inverse = np.linalg.inv(balancing_diagonal(lower)).astype(np.float32)
    force, rest, u = (lane_zeros(len(mesh.points)) for _ in range(3))
    force[:] = np.random.default_rng(0).normal(size=force.shape)
    kernels = {
        "product": (sweeps.multiply, force, u),
        "forward sweep": (sweeps.sweep_forward, inverse, force, force, rest, u),
        "backward sweep": (sweeps.sweep_backward, inverse, rest, u),
    }
    for name, (kernel, *vectors) in kernels.items():
        seconds = best_seconds(partial(kernel, lower, *vectors))
        sizes = {id(array): array.nbytes for array in (*lower, *vectors)}
        rate = sum(sizes.values()) / seconds / 1e9
        print(
            f"{mesh.points.size:9,} unknowns, {name:15}{1e3 * seconds:7.2f} ms "
            f"{rate:5.1f} GB/s, {rate / limit:.0%} of memory's rate"
        )


def main():
    limit = memory_rate()
    print(f"One core reads {limit:.1f} GB/s from memory")
    for factor in SIZE_FACTORS:
        measure(factor, limit)


if __name__ == "__main__":
    main()
