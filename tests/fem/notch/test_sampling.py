import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from fem.mesh import EDGES
from fem.notch.locate import Interpolator
from fem.notch.regions import region
from fem.stress import largest_principal, six_components


@pytest.mark.parametrize(
    ("method", "centroid"),
    [("point", 1), ("line", 1 / 2), ("area", 4 / 3 / np.pi), ("volume", 3 / 8)],
)
def test_regions_have_their_shapes_centroids(method, centroid):
    rule = region(method)
    assert rule.weights @ rule.points == pytest.approx([centroid, 0, 0], abs=1e-4)


@settings(derandomize=True, max_examples=50, deadline=None)
@given(arrays(float, (3, 3), elements=st.integers(-500, 500)))
def test_largest_principal_agrees_with_lapack(matrix):
    """The closed form loses half its digits at a double root."""
    stress = matrix + matrix.T
    exact = np.linalg.eigvalsh(stress)[-1]
    assert largest_principal(six_components(stress)) == pytest.approx(exact, abs=1e-4)


@pytest.mark.parametrize("dim", [2, 3])
def test_a_curved_cell_holds_the_points_of_its_bulge(dim):
    """An isoparametric cell reproduces position exactly, also outside its corners' hull."""
    corners = np.vstack([np.zeros(dim), np.eye(dim)])
    points = np.vstack([corners, corners[EDGES[dim]].mean(axis=1)])
    points[dim + 1, 1] = -0.15
    at = np.array([[0.5, -0.1, 0.01], [0.2, 0.3, 0.1], [0.5, -0.2, 0.01], [0.7, 0.7, 0.1]])[:, :dim]
    found = Interpolator(points, np.arange(len(points))[None])(points, at)
    assert found[:2] == pytest.approx(at[:2], abs=1e-9)
    assert np.isnan(found[2:]).all()
