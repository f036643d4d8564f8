import numpy as np
import pytest

from fem.material import Material
from fem.plastic.specimens import CompactTension
from fem.plastic.toughness import CrackedSpecimen


def specimen(crack=25, side_grooves=0):
    shape = CompactTension(
        type="compact_tension", width=50, thickness=25, side_grooves=side_grooves
    )
    return CrackedSpecimen(shape, crack, Material(youngs_modulus=2e5))


def test_j_and_k_j_by_hand():
    """ASTM E399 tabulates f = 9.66 at a/W = 0.5, to three figures. B_N is 20 mm, and b 25 mm."""
    grooved, force = specimen(side_grooves=0.2), np.array([4e4])
    intensity = 4e4 * 9.66 / np.sqrt(25 * 20 * 50)
    expected = intensity**2 * 0.91 / 2e5 + 2.2 * 5000 / (20 * 25)
    assert grooved.j(force, np.array([5000.0]), eta=2.2) == pytest.approx(expected, rel=1e-3)
    assert grooved.k_j(grooved.elastic_j(force)) == pytest.approx(intensity / 1000**0.5, rel=1e-3)
    assert grooved.capacity(400) == pytest.approx(np.sqrt(2e5 * 0.025 * 400 / (30 * 0.91)))


def test_compliance_grows_as_the_standards_k_says():
    """Irwin's K² = E P²/(2 B) dC/da. The formula is good to 0.5 % in K, and the mesh to as much."""
    slope = specimen(25.5).compliance("load_line") - specimen(24.5).compliance("load_line")
    assert np.sqrt(2e5 * slope / (2 * 25)) == pytest.approx(9.66 / (25 * np.sqrt(50)), rel=0.01)
