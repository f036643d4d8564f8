"""A body as the mesher and the solvers see it: metal, named faces and mirror planes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from fem.mesh import Mesh
from fem.site import Frame
from fem.values import Entities, Floats, Integers, Vector

# The faces that every body names. It may name more, such as those that supports hold.
LOADED_END, FAR_END = "loaded end", "far end"
FLATNESS = 1e-7  # of the body's size; imported faces are flat only so far


@dataclass(frozen=True)
class Plane:
    point: Vector
    normal: Vector
    """Of unit length, pointing out of the metal."""

    def moved(self, distance: float) -> Self:
        x, y, z = (p + distance * n for p, n in zip(self.point, self.normal, strict=True))
        return replace(self, point=(x, y, z))

    def height(self, points: Floats) -> Floats:
        """How far points (n, 2 or 3) lie outside the plane."""
        dim = points.shape[1]
        normal = np.array(self.normal[:dim], float)
        return points @ normal - normal @ self.point[:dim]

    @property
    def axis(self) -> int:
        """The coordinate that is constant in the plane. Only such a plane can be held."""
        axes = [axis for axis, part in enumerate(self.normal) if part]
        if len(axes) != 1:
            raise ValueError(f"a plane with the normal {self.normal} cannot be held or mirrored")
        return axes[0]

    def facets(self, mesh: Mesh) -> Integers:
        """The facets of the mesh's boundary that lie in the plane."""
        return mesh.facets_with(np.abs(self.height(mesh.points)) < FLATNESS * mesh.size)


@dataclass(frozen=True)
class Body:
    """A solid (dim 3), or a section in plane strain (dim 2).

    Its metal ends at each mirror plane, and stands for the part beyond that plane too.
    """

    dim: int
    add_metal: Callable[[Any], Entities]
    """Adds its volumes, or its section's faces, to `gmsh.model.occ`."""
    add_unfused: Callable[[Any], Entities]
    """Adds the faces, or a section's curves, across which the metal is not joined."""
    faces: Mapping[str, Plane]
    mirror_planes: tuple[Plane, ...]
    thickness: float
    width: float
    """The two sizes of its wall, which set the size of elements far from any site."""
    add_facets: Callable[[Any], None] | None = None
    """For a body that is only a surface of triangles: adds that to gmsh, in place of its metal."""
    roll: Frame | None = None
    """A pipe's metal is drawn and meshed as a plate, and its mesh is then rolled by this frame.

    Its faces and mirror planes are those of the rolled body. Its section is one of revolution.
    """

    @property
    def is_ring(self) -> bool:
        """Whether it is a pipe's section of revolution."""
        return self.roll is not None and self.dim == 2

    def facets(self, mesh: Mesh, face: str) -> Integers:
        facets = self.faces[face].facets(mesh)
        if not len(facets):
            raise RuntimeError(f"the joint's {face} is missing from the mesh, or is not flat")
        return facets

    def check_mirror_planes(self, mesh: Mesh) -> None:
        for plane in self.mirror_planes:
            crosses = plane.height(mesh.points).max() > FLATNESS * mesh.size
            if crosses or not len(plane.facets(mesh)):
                raise ValueError(
                    f"the joint states a mirror plane through {plane.point}, and its solid does "
                    "not end there. Build only the half on one side, or make `symmetric` False"
                )
