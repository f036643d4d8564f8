"""An elliptical crack inside a large body, whose exact K (Irwin, 1962) checks mesh and solver."""

from dataclasses import replace

import numpy as np
from scipy.special import ellipe

from fem.body import Plane
from fem.fracture.analysis import analyse
from fem.fracture.cracked import CrackedBody
from fem.fracture.fronts import END_WINDOW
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
    exact = _irwin(np.array(factors.stations), a_over_c)
    exact[0] = _at_end(a_over_c)
    return np.array(factors.y["tension"]) / exact - 1


def _irwin(degrees: Floats, a_over_c: float) -> Floats:
    angle = np.radians(degrees)
    return np.hypot(np.sin(angle), a_over_c * np.cos(angle)) ** 0.5 / ellipe(1 - a_over_c**2)


def _at_end(a_over_c: float) -> float:
    """As K at an end is defined: from G's mean over the window. At a/c = 0.2 that adds 0.7 %."""
    degrees = (np.arange(100) + 0.5) / 100 * END_WINDOW
    release = _irwin(degrees, a_over_c) ** 2  # the front's length per angle goes as this too
    return np.sqrt(np.average(release, weights=(END_WINDOW - degrees) * release))
