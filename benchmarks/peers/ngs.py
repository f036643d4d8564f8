"""NGSolve on a given mesh. Handing it the mesh, supports and forces is not timed."""

import time

import ngsolve as ng
import numpy as np
from netgen import meshing
from ngsolve.krylovspace import CGSolver

TOLERANCE = 1e-6
BUBBLE = -0.125  # the value of NGSolve's quadratic edge function at the middle of its edge


class Problem:
    """Corners are its vertices, and mid-side nodes enter through its edge functions."""

    def __init__(self, mesh, fixed, forces):
        self.corners, cells = np.unique(mesh.cells[:, :4], return_inverse=True)
        cells, curved = cells.reshape(-1, 4), mesh.is_curved
        linear = meshing.Mesh(dim=3)
        linear.AddPoints(mesh.points[self.corners])
        for name, chosen in (("straight", ~curved), ("curved", curved)):
            data = np.ascontiguousarray(cells[chosen][:, [0, 1, 3, 2]], np.int32)
            linear.AddElements(dim=3, index=linear.AddRegion(name, dim=3), data=data, base=0)
        self.mesh = ng.Mesh(linear)
        middle_of = {frozenset(edge[:2]): edge[2] for edge in mesh.edges.tolist()}
        self.ends = self.corners[[[v.nr for v in edge.vertices] for edge in self.mesh.edges]]
        self.middles = np.array([middle_of[frozenset(pair)] for pair in self.ends.tolist()])
        self.free = ng.BitArray((~self.stacked(fixed[self.corners], fixed[self.middles])).tolist())

        at_corners = forces.copy()
        np.add.at(at_corners, self.ends, forces[self.middles, None] / 2)
        self.forces = self.stacked(at_corners[self.corners], BUBBLE * forces[self.middles])
        bows = mesh.points[self.middles] - mesh.points[self.ends].mean(axis=1)
        self.shape = ng.GridFunction(ng.VectorH1(self.mesh, order=2))
        self.shape.vec.FV().NumPy()[:] = self.stacked(0 * mesh.points[self.corners], bows / BUBBLE)

    @staticmethod
    def stacked(at_corners, on_edges):
        return np.concatenate([at_corners, on_edges]).T.ravel()

    def nodal(self, vector):
        values, count = vector.FV().NumPy().reshape(3, -1).T, len(self.corners)
        u = np.zeros((len(values), 3))
        u[self.corners] = values[:count]
        u[self.middles] = u[self.ends].mean(axis=1) + BUBBLE * values[count:]
        return u


def stiffness(problem, material, **flags):
    space = ng.VectorH1(problem.mesh, order=2, **flags)
    space.FreeDofs()[:] = problem.free
    space.FreeDofs(True)[:] = problem.free
    (u, v), (lame, shear) = space.TnT(), material.lame_constants
    strain = ng.Sym(ng.Grad(u))
    energy = ng.InnerProduct(2 * shear * strain + lame * ng.Trace(strain) * ng.Id(3), ng.Grad(v))
    form = ng.BilinearForm(space, symmetric=True)
    form += energy.Compile() * ng.dx("straight")
    form += energy.Compile() * ng.dx("curved", deformation=problem.shape, bonus_intorder=3)
    return form


def cholesky(problem, material):
    matrix = stiffness(problem, material).Assemble().mat
    return matrix.Inverse(problem.free, inverse="sparsecholesky")


def bddc(problem, material):
    form = stiffness(problem, material, wb_withedges=False)  # a coarse space of vertices alone
    preconditioner = ng.Preconditioner(form, "bddc", inverse="sparsecholesky")
    return CGSolver(form.Assemble().mat, preconditioner, tol=TOLERANCE, maxiter=2000)


def two_level(problem, material, multiplicative=True):
    """Gauss–Seidel on each node's three unknowns, and a Cholesky solve on the vertices."""
    matrix = stiffness(problem, material).Assemble().mat
    numbers = np.arange(matrix.height).reshape(3, -1).T
    free = np.array(problem.free, bool)
    on_vertices = np.zeros(matrix.height, bool)
    on_vertices[numbers[: len(problem.corners)]] = True
    coarse = matrix.Inverse(ng.BitArray((on_vertices & free).tolist()), inverse="sparsecholesky")
    blocks = [[k for k in node if k >= 0] for node in np.where(free[numbers], numbers, -1).tolist()]
    smoother = matrix.CreateBlockSmoother(blocks)

    class Cycle(ng.BaseMatrix):
        def Shape(self):
            return matrix.shape

        def CreateVector(self, _):
            return matrix.CreateColVector()

        def Mult(self, force, u):
            u[:] = 0
            smoother.Smooth(u, force)
            u.data += coarse * (force - matrix * u).Evaluate()
            smoother.SmoothBack(u, force)

    preconditioner = Cycle() if multiplicative else smoother + coarse
    return CGSolver(matrix, preconditioner, tol=TOLERANCE, maxiter=2000)


SETTINGS = {
    "two-level Gauss–Seidel CG": two_level,
    "two-level Jacobi CG": lambda problem, material: two_level(problem, material, False),
    "BDDC CG": bddc,
    "sparse Cholesky": cholesky,
}


def runs(mesh, material, fixed, forces, threads):
    ng.SetNumThreads(threads)
    problem = Problem(mesh, fixed, forces * ~fixed)
    load, u = (problem.shape.vec.CreateVector() for _ in range(2))
    load.FV().NumPy()[:] = problem.forces
    for name, inverse in SETTINGS.items():
        times = []
        while len(times) < 3 and sum(times) < 15:
            start = time.perf_counter()
            with ng.TaskManager():
                u.data = inverse(problem, material) * load
            times.append(time.perf_counter() - start)
        yield name, min(times), problem.nodal(u)
