"""Means on solved plane models, against Kirsch's hole and the threshold of a crack."""

from dataclasses import dataclass, replace

import numpy as np
import pytest
from scipy.integrate import dblquad, quad

from fem.body import FAR_END, LOADED_END, Plane
from fem.joints.plate import Plate
from fem.loads import LoadCase
from fem.material import Material
from fem.meshing.generation import generate
from fem.meshing.session import session
from fem.meshing.sizes import X, Y, length, near, set_sizes
from fem.notch.field import StressField, williams_exponent
from fem.notch.peaks import Peak, Skin
from fem.solvers.elastic import solve_body
from fem.stress import largest_principal, nodal_stresses, six_components
from life.notch.critical_distance import region_size

HALF = 100.0
DISTANCES = np.array([0.1, 0.5, 2.0])


@dataclass
class Solved:
    field: StressField
    peak: Peak
    core: float = 0.0

    def means(self, method, distances):
        if method == "line" and self.core:
            return self.field.singular_line_means(self.peak, distances, 0.5, self.core)
        return self.field.means(self.peak, method, distances)


def _pulled(is_hole, size):
    """The half y < 0 of a wide plate pulled along x, with a notch whose root is at (0, −1)."""
    with session() as gmsh:
        occ, seams = gmsh.model.occ, []
        plate = [(2, occ.addRectangle(-HALF, -HALF, 0, 2 * HALF, HALF))]
        if is_hole:
            occ.cut(plate, [(2, occ.addDisk(0, 0, 0, 1, 1))])
        else:
            line = occ.addLine(occ.addPoint(0, 0, 0), occ.addPoint(0, -1, 0))
            seams = [tag for _, tag in occ.fragment(plate, [(1, line)])[1][1]]
        occ.synchronize()
        set_sizes(gmsh, [near(length(X, Y + 1), size, 0.17), 20])
        mesh = generate(gmsh, 2, seams)
    ends = {LOADED_END: Plane((HALF, 0, 0), (1, 0, 0)), FAR_END: Plane((-HALF, 0, 0), (-1, 0, 0))}
    mirror = Plane((0, 0, 0), (0, 1, 0))
    body = replace(Plate(thickness=1, width=1).body(2), faces=ends, mirror_planes=(mirror,))
    pull = LoadCase("tension", lambda points: np.ones(len(points)))
    u = solve_body(mesh, body, Material(), [pull])["tension"]
    return mesh, six_components(nodal_stresses(mesh, Material(), u))


def hole_in_plate():
    """Radius 1, with the element size of a standard plane model."""
    size = 0.045
    mesh, stress = _pulled(True, size)
    cut = Skin(mesh).cut(0, largest_principal(stress))
    return Solved(StressField(mesh, stress), cut.peak(np.array([0, -1.0, 0]), 1, size))


def centre_crack():
    """Half-length 1, with the element size of a standard plane model for a distance of 0.0005."""
    size = 2.5e-5
    mesh, stress = _pulled(False, size)
    tip = np.array([0, -1.0, 0])
    return Solved(StressField(mesh, stress), Peak(tip, tip, np.inf), 2 * size)


def kirsch(x, y):
    """Largest principal stress at a hole of radius 1, under unit tension along x."""
    r2, angle = x * x + y * y, 2 * np.arctan2(y, x)
    radial = (1 - 1 / r2 + (1 - 4 / r2 + 3 / r2**2) * np.cos(angle)) / 2
    hoop = (1 + 1 / r2 - (1 + 3 / r2**2) * np.cos(angle)) / 2
    shear = (1 + 2 / r2 - 3 / r2**2) * np.sin(angle) / 2
    return (radial + hoop) / 2 + np.hypot((radial - hoop) / 2, shear)


def kirsch_mean(method, d):
    """By adaptive quadrature, which shares nothing with the product's rules."""
    if method == "point":
        return kirsch(0, 1 + d)
    if method == "line":
        return quad(lambda r: kirsch(0, 1 + r), 0, d)[0] / d
    # A hemisphere over a plane field is a half disc, weighted by its chord along z.
    chord = (lambda r: np.sqrt(d * d - r * r)) if method == "volume" else (lambda r: 1)

    def weighted(r, t):
        return kirsch(r * np.sin(t), 1 + r * np.cos(t)) * r * chord(r)

    total = dblquad(weighted, 0, np.pi / 2, 0, d, epsabs=1e-6)[0]
    return total / (np.pi / 2 * quad(lambda r: r * chord(r), 0, d)[0])


@pytest.fixture(scope="module")
def hole():
    return hole_in_plate()


@pytest.fixture(scope="module")
def crack():
    return centre_crack()


def test_peak_at_a_hole_is_three(hole):
    assert hole.peak.stress == pytest.approx(3, rel=0.01)
    assert hole.peak.inward == pytest.approx([0, -1, 0], abs=0.02)


@pytest.mark.parametrize("method", ["point", "line", "area", "volume"])
def test_means_at_a_hole_match_kirsch(hole, method):
    """1 % is the method's stated accuracy; the plate's finite width adds under 0.1 %."""
    exact = [kirsch_mean(method, d) for d in DISTANCES]
    assert hole.means(method, DISTANCES) == pytest.approx(exact, rel=0.01)


@pytest.mark.parametrize("method", ["point", "line", "area", "volume"])
def test_exact_radii_return_a_cracks_threshold(crack, method):
    """At threshold K = σ₀ √(πL), so the mean is σ √(a/L). L/a = 0.001 keeps to the K field."""
    critical = 0.001
    mean = crack.means(method, np.array([region_size(method, "exact") * critical]))
    assert mean == pytest.approx(np.sqrt(1 / critical), rel=0.02)


def test_williams_exponents():
    """Williams (1952): 0.5 at a crack, 0.5445 at 90°, 0.6736 at 135°."""
    found = [williams_exponent(np.radians(angle)) for angle in (0, 90, 135, 180)]
    assert found == pytest.approx([0.5, 0.5445, 0.6736, 1], abs=1e-4)
