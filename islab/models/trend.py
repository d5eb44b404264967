"""Lab 8A: the polynomial trend (book 4.2).

`normal_equations` is the book's definition. By default `trend` solves the same problem by QR, in
scaled_fit.py, which keeps more digits.
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from islab._errors import IslabError
from islab.language import named, tr
from islab.models.inputs import Vector, choice, instants, vector, whole
from islab.models.result import Result
from islab.models.scaled_fit import fit_trend, theta_of

__all__ = ["Trend", "fit_trend", "trend"]


def normal_equations(y: Vector, t: Vector, p: int) -> Vector:
    """theta = [a0 .. ap], which minimises Σ (y − a0 − a1·t − ... − ap·t^p)²."""
    powers = np.vander(t, p + 1, increasing=True)  # the columns 1, t, ..., t^p
    R = powers.T @ powers  # ① the normal equations, R·theta = r (4.4, 4.5)
    r = powers.T @ y

    M = np.abs(t).max() or 1.0
    B = M ** -(np.arange(p + 1) + 0.5)  # ② the diagonal of the balancing matrix (4.8)
    BRB = B[:, None] * R * B
    theta: Vector = B * np.linalg.solve(BRB, B * r)  # ③ theta = B·(B·R·B)⁻¹·B·r (4.9)
    return theta


class Trend(Result, NamedTuple("Trend", [("ysta", Vector), ("yT", Vector), ("theta", Vector)])):
    """What `trend` returns. It unpacks as `ysta, yT, theta`.

    Attributes
    ----------
    ysta : ndarray, N values
        The stationarised series, y - yT.
    yT : ndarray, N values
        The trend at the samples' instants.
    theta : ndarray, p + 1 values
        The coefficients [a0 .. ap], in ascending powers of t.
    t : ndarray or None
        The instants, if they were passed.

    See Also
    --------
    trend : Computes it.

    Examples
    --------
    >>> from islab import trend
    >>> trend([1, 4, 4, 7], 1).yT.round(2)
    array([1.3, 3.1, 4.9, 6.7])
    """

    t: Vector | None = None


def trend(y: ArrayLike, p: int, *, t: ArrayLike | None = None, method: str = "qr") -> Trend:
    """Fit a polynomial trend by least squares: `ysta, yT, theta = trend(y, p)`.

    The trend is yT(t) = a0 + a1*t + ... + ap*t^p, with the coefficients that minimise the sum of
    the squares of y - yT.

    Parameters
    ----------
    y : array_like
        The series, N samples.
    p : int
        The degree, from 0 to N - 1.
    t : array_like, optional
        The N instants, strictly increasing. They are 1..N by default.
    method : {"qr", "balanced"}, default "qr"
        "qr" solves in a scaled basis, so yT keeps its digits at any degree. "balanced" solves the
        book's normal equations (4.9), and is there to show how they lose digits at high degrees.

    Returns
    -------
    ysta : ndarray, N values
        The stationarised series, y - yT (4.11).
    yT : ndarray, N values
        The trend at the samples' instants.
    theta : ndarray, p + 1 values
        The coefficients [a0 .. ap], in ascending powers of t. MATLAB's `polyfit` gives them in
        the opposite order.

    See Also
    --------
    Trend : The result, with its attributes and `.plot()`.
    seasonal : The next stage, which takes ysta.

    Examples
    --------
    >>> from islab import trend
    >>> ysta, yT, theta = trend([3, 7, 4, 1, 4, 9, 5, 3, 6, 10, 8, 4, 7, 12, 9, 6], 1)
    >>> theta.round(4)
    array([3.3   , 0.3324])
    """
    y = vector(y, "y", timed=t is not None)
    tn = instants(t, y.size)
    p = whole(p, "p", 0, y.size - 1, tr("below the number of samples, {N}", N=y.size))
    choice(method, "method", "qr", "balanced")

    if method == "balanced":
        theta = _checked_normal_equations(y, tn, p)
        ysta = y - polyval(tn, theta)
    else:
        ysta, curve = fit_trend(y, tn, p)
        theta = theta_of(curve)
    yT = y - ysta
    return Trend(ysta, yT, theta).carrying(t=None if t is None else tn)


def _checked_normal_equations(y: Vector, t: Vector, p: int) -> Vector:
    try:
        with np.errstate(all="ignore"):
            theta = normal_equations(y, t, p)
        if np.isfinite(theta).all():
            return theta
    except np.linalg.LinAlgError:
        pass
    raise IslabError(
        tr(
            "The normal equations of degree {p} have no correct digits left. Set {method} to 'qr'.",
            p=p,
            method=named("method"),
        )
    )
