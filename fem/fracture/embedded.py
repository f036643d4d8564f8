"""An elliptical crack inside a large body, whose exact K (Irwin, 1962) checks mesh and solver."""

from dataclasses import replace

import numpy as np
from scipy.special import ellipe

from fem.body import Plane
from fem.fracture.analysis import analyse
from fem.fracture.cracked import CrackedBody
from fem.fracture.meshing import mesh_crack
from fem.fracture.sizes import Sizes
from fem.fracture.surface_flaw import SurfaceFlaw
from fem.joints.plate import Plate
from fem.material import Material
from fem.values import Floats


def embedded_errors(a_over_c: float, sizes: Sizes) -> Floats:
    """K over the exact K, less 1, at each station from the end to the deepest point; a/c ≤ 1.

    It is a surface flaw's own mesh, with the plate's surface made a mirror plane.
    """
    plate = Plate(thickness=10, width=100)
    body, surface = plate.body(), Plane((0, 0, 0), (0, 1, 0))
    doubled = replace(body, mirror_planes=(*body.mirror_planes, surface))
    cracked = CrackedBody(doubled, plate.site(), SurfaceFlaw(depth=0.3, half_length=0.3 / a_over_c))
    factors = analyse(mesh_crack(cracked, sizes), cracked, Material(), [plate.load_case("tension")])
    angle = np.radians(factors.stations)
    exact = np.hypot(np.sin(angle), a_over_c * np.cos(angle)) ** 0.5 / ellipe(1 - a_over_c**2)
    return np.array(factors.y["tension"]) / exact - 1
