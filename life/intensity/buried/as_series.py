"""The parts of a buried flaw's K that need quadrature, as series that a formula can hold.

y under the modes and the modes' amplitudes are all that needs it: see `intensity.py`.
"""

import itertools
import math

import numpy as np
from numpy.polynomial.chebyshev import chebpts1

from fitting.buried import BURIED, BuriedFit, Tip
from fitting.chebyshev import ChebyshevBasis, Series
from fitting.linear import fit_linear
from fitting.values import Floats
from life.intensity.buried import large_body, nodes
from life.loads.spectrum import nominal_stress

_NEGLIGIBLE = 1e-12


def y_under_modes(tip: Tip, least_a_over_c: float, greatest_a_over_c: float) -> list[Series]:
    """In a large body, against ln(a/c), as close as `large_body` itself interpolates."""
    log_shapes = np.linspace(np.log(least_a_over_c) - 0.01, np.log(greatest_a_over_c) + 0.01, 1000)
    degree = 6 + math.ceil(4 * np.ptp(log_shapes))
    basis = ChebyshevBasis.spanning(log_shapes[:, None], np.arange(degree + 1)[:, None])
    terms, values = basis.at(log_shapes[:, None]), large_body.y_under_modes(np.exp(log_shapes))[tip]
    return [_series(basis, fit_linear(terms, y).coefficients.round(8)) for y in values.T]


def amplitudes(fit: BuriedFit, load: str) -> list[Series]:
    """Of each mode of the load's stress over a flaw, against a/t and the centre's depth over t.

    The stress is a polynomial in depth, so these are polynomials of its degree, and exact. Each is
    odd or even in a, so bounds of a/t that are even about 0 halve their terms.
    """
    stress, greatest = fit.stresses[load], fit.spans[BURIED].a_over_t[1]
    degree = max(int(stress.basis.degrees.max()), 1)
    bounds = np.array([(-greatest, greatest), stress.bounds[0]])
    axes = [np.interp(chebpts1(degree + 1), (-1, 1), span) for span in bounds]
    flaws = np.array(list(itertools.product(*axes)))
    degrees = [
        term for term in itertools.product(range(degree + 1), repeat=2) if sum(term) <= degree
    ]
    basis = ChebyshevBasis(bounds, np.array(degrees))

    depths = flaws[:, 1:] + flaws[:, :1] * (2 * nodes.SHARES - 1)
    at_nodes = nominal_stress(load, depths) + stress(depths)
    values, terms = nodes.projectors(BURIED, large_body.MODES) @ at_nodes.T, basis.at(flaws)
    return [_series(basis, fit_linear(terms, of_mode).coefficients) for of_mode in values]


def _series(basis: ChebyshevBasis, coefficients: Floats) -> Series:
    """Without the terms that are zero but for rounding."""
    kept = np.abs(coefficients) > _NEGLIGIBLE * max(np.abs(coefficients).max(), 1)
    coefficients = np.array([float(f"{value:.12g}") for value in coefficients * kept])
    kept[0] |= not kept.any()
    return Series.of(ChebyshevBasis(basis.bounds, basis.degrees[kept]), coefficients[kept])
