"""The gradients of a tetrahedron's shape functions, for use inside compiled kernels."""

from fem.compiled import inlined
from fem.values import Floats, Integers


@inlined
def cell_gradients(
    points: Floats, cell: Integers, nodes: int, reference: Floats, out: Floats
) -> float:
    """Fill `out` (nodes, 3) from the `reference` gradients at one point, and return det J there.

    The Jacobian J has the rows (a, b, c), (d, e, f) and (g, h, i).
    """
    a = b = c = d = e = f = g = h = i = 0.0
    for node in range(nodes):
        x, y, z = points[cell[node], 0], points[cell[node], 1], points[cell[node], 2]
        r, s, t = reference[node, 0], reference[node, 1], reference[node, 2]
        a, b, c = a + x * r, b + x * s, c + x * t
        d, e, f = d + y * r, e + y * s, f + y * t
        g, h, i = g + z * r, h + z * s, i + z * t
    determinant = a * (e * i - f * h) + b * (f * g - d * i) + c * (d * h - e * g)
    scale = 1 / determinant
    for node in range(nodes):
        r, s, t = reference[node, 0] * scale, reference[node, 1] * scale, reference[node, 2] * scale
        out[node, 0] = r * (e * i - f * h) + s * (f * g - d * i) + t * (d * h - e * g)
        out[node, 1] = r * (c * h - b * i) + s * (a * i - c * g) + t * (b * g - a * h)
        out[node, 2] = r * (b * f - c * e) + s * (c * d - a * f) + t * (a * e - b * d)
    return determinant
