"""Lab 8A: the polynomial trend (book 4.2)."""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial
from numpy.polynomial.chebyshev import chebvander
from numpy.typing import ArrayLike

from islab._errors import IslabError
from islab.models.inputs import Vector, choice, instants, vector, whole
from islab.models.result import Result


class Trend(Result, NamedTuple("Trend", [("ysta", Vector), ("yT", Vector), ("theta", Vector)])):
    """`ysta, yT, theta`. The attribute `t` holds the instants that were passed, or None."""

    t: Vector | None = None


def trend(y: ArrayLike, p: int, *, t: ArrayLike | None = None, method: str = "qr") -> Trend:
    """Least squares polynomial trend: `ysta, yT, theta = trend(y, p)`.

    yT(t) = a0 + a1·t + ... + ap·t^p, theta = [a0 .. ap], and ysta = y − yT (4.11).

    Args:
        y: the series, N samples.
        p: the degree, below N.
        t: the instants, 1..N by default.
        method: "qr" solves in a scaled basis, so yT keeps its digits at any degree. "balanced"
            is the book's normal equations (4.9), there to show where they lose them.

    >>> trend([3, 7, 4, 1, 4, 9, 5, 3, 6, 10, 8, 4, 7, 12, 9, 6], 1).theta.round(4)
    array([3.3   , 0.3324])
    """
    y = vector(y, "y")
    tn = instants(t, y.size)
    p = whole(p, "The degree p", 0, y.size - 1, f"below the {y.size} samples")
    if choice(method, "method", "qr", "balanced") == "qr":
        ysta, curve = fit_trend(y, tn, p)
        powers = np.asarray(curve.convert(kind=Polynomial).coef, dtype=float)
        theta = np.pad(powers, (0, p + 1 - powers.size))  # convert() drops trailing zeros
    else:
        theta = _balanced(y, tn, p)
        ysta = y - np.polyval(theta[::-1], tn)
    return Trend(ysta, y - ysta, theta).carrying(t=None if t is None else tn)


def fit_trend(y: Vector, t: Vector, p: int) -> tuple[Vector, Chebyshev]:
    """ysta, and the trend as a curve that can be extrapolated without going through theta."""
    first, span = t[0], t[-1] - t[0] or 1.0
    Q, R = np.linalg.qr(chebvander(2 * (t - first) / span - 1, p))
    swing = y - y[0]  # a large offset would cost digits
    along = Q.T @ swing
    coefficients = np.linalg.solve(R, along)
    coefficients[0] += y[0]
    curve = Chebyshev(coefficients, domain=[first, first + span])
    return drop_rounding(swing - Q @ along, y), curve


def drop_rounding(error: Vector, y: Vector) -> Vector:
    """Zeros in place of an error that is only y's rounding, lest a season be found in it."""
    real = np.abs(error).max(axis=-1, keepdims=True) > 32 * np.finfo(float).eps * np.abs(y).max()
    return np.where(real, error, 0.0)


def _balanced(y: Vector, t: Vector, p: int) -> Vector:
    """theta = B (B R B)⁻¹ B r, with B = diag(M^−(i+1/2)) and M the largest instant."""
    with np.errstate(all="ignore"):
        powers = np.vander(t, p + 1, increasing=True)
        R, r = powers.T @ powers, powers.T @ y
        B = (np.abs(t).max() or 1.0) ** -(np.arange(p + 1) + 0.5)
        try:
            theta: Vector = B * np.linalg.solve(B[:, None] * R * B, B * r)
            if np.isfinite(theta).all():
                return theta
        except np.linalg.LinAlgError:
            pass
    raise IslabError(f"The normal equations of degree {p} have no digits left. Use method 'qr'.")
