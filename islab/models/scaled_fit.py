"""The trend by QR in a scaled basis, which keeps its digits where the normal equations do not.

The powers 1, t, t², ... differ hugely in size and look alike, so a system built on them is nearly
singular. Chebyshev's polynomials, on instants scaled to [−1, 1], describe the same trends without
either fault.
"""

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial
from numpy.polynomial.chebyshev import chebvander

from islab.models.inputs import Vector

_ROUNDING = 32 * np.finfo(float).eps  # as a share of the largest sample


def fit_trend(y: Vector, t: Vector, p: int) -> tuple[Vector, Chebyshev]:
    """ysta, and the trend as a curve that can be extrapolated without going through theta."""
    first = t[0]
    span = (t[-1] - first) or 1.0
    scaled_t = 2 * (t - first) / span - 1
    Q, R = np.linalg.qr(chebvander(scaled_t, p))

    swing = y - y[0]  # a large offset would cost digits
    projection = Q.T @ swing
    ysta = swing - Q @ projection

    coefficients = np.linalg.solve(R, projection)
    coefficients[0] += y[0]
    return drop_rounding(ysta, y), Chebyshev(coefficients, domain=[first, first + span])


def theta_of(curve: Chebyshev) -> Vector:
    """[a0 .. ap], the curve's coefficients in ascending powers of t."""
    theta = np.asarray(curve.convert(kind=Polynomial).coef, dtype=float)
    return np.pad(theta, (0, curve.coef.size - theta.size))  # convert() drops trailing zeros


def drop_rounding(error: Vector, y: Vector) -> Vector:
    """Zeros in place of each row of errors that is only y's rounding, which has no season."""
    largest = np.abs(error).max(axis=-1, keepdims=True)
    return np.where(largest > _ROUNDING * np.abs(y).max(), error, 0.0)
