"""The Levinson-Durbin recursion (book, algorithm 4.1) and the autocovariance that feeds it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from islab._errors import IslabError
from islab.language import tr
from islab.models.inputs import Vector, vector, whole
from islab.models.result import Result

STABLE = 1 - 1e-10  # every reflection coefficient of a stable model stays below this
_MANY_LAGS = 500  # from here on an FFT is quicker


def recursion(r: Vector) -> Iterator[tuple[Vector, float]]:
    """The coefficients and variance of each order in turn. The next step overwrites the former."""
    a = np.zeros(r.size - 1)
    lambda2 = float(r[0])
    for n in range(a.size):  # from the order n to n + 1
        previous = a[:n]  # a view: changing it changes a
        unexplained = float(r[n + 1] + previous.dot(r[n:0:-1]))  # r[n+1] + a1·r[n] + ... + an·r[1]
        k = -unexplained / lambda2 if lambda2 else 0.0  # with no error left, no term is needed
        previous += k * previous[::-1]
        a[n] = k
        lambda2 *= 1 - k * k
        yield a[: n + 1], lambda2


def highest_order(r: Vector, *, give_up: bool = False) -> tuple[Vector, float, bool]:
    """The recursion's last model, and whether it is stable. `give_up` stops at an unstable one."""
    stable = True
    for model in recursion(r):
        theta_AR, lambda2 = model
        stable = stable and bool(abs(theta_AR[-1]) < STABLE)
        if give_up and not stable:
            break
    return theta_AR, lambda2, stable


def lagged_products(v: Vector, lags: int) -> Vector:
    """Σ v[n]·v[n−k] for k = 0..lags."""
    if lags < _MANY_LAGS:
        return np.correlate(np.concatenate([v, np.zeros(lags)]), v, "valid")
    size = 2 ** (v.size + lags).bit_length()  # enough zeros that no lag wraps around
    spectrum = np.fft.rfft(v, size)
    power = spectrum.real**2 + spectrum.imag**2
    return np.fft.irfft(power, size)[: lags + 1]


class Levinson(
    Result, NamedTuple("Levinson", [("theta_AR", Vector), ("lambda2", Vector), ("k", Vector)])
):
    """What `levinson_durbin` returns. It unpacks as `theta_AR, lambda2, k`.

    Attributes
    ----------
    theta_AR : ndarray, na by na
        Row i holds the coefficients of the model of order i + 1, followed by zeros.
    lambda2 : ndarray, na values
        The variance of the white noise at each order.
    k : ndarray, na values
        The reflection coefficient of each order.

    See Also
    --------
    levinson_durbin : Computes it.

    Examples
    --------
    >>> from islab import levinson_durbin
    >>> levinson_durbin([4, 2, 0], 2).k.round(4)
    array([-0.5   ,  0.3333])
    """


def levinson_durbin(r: ArrayLike, na: int) -> Levinson:
    """Find the AR models of all orders up to na: `theta_AR, lambda2, k = levinson_durbin(r, na)`.

    Parameters
    ----------
    r : array_like
        The autocovariance at the lags 0, 1, ..., at least up to na.
    na : int
        The highest order.

    Returns
    -------
    theta_AR : ndarray, na by na
        Row i holds the coefficients [a1 .. an] of the model of order n = i + 1, followed by zeros.
    lambda2 : ndarray, na values
        The variance of the white noise at each order.
    k : ndarray, na values
        The reflection coefficients, which are the last coefficient of each model. A model is
        stable if its own and all the earlier ones lie between -1 and 1.

    See Also
    --------
    Levinson : The result, with `.plot()`.
    stochastic : Estimates r from a series, and returns the model of one order.

    Examples
    --------
    >>> from islab import levinson_durbin
    >>> theta_AR, lambda2, k = levinson_durbin([4, 2, 1], 2)
    >>> lambda2
    array([3., 3.])
    """
    r = vector(r, "r", at_least=2, mend=tr("Compute r from finite samples."))
    na = whole(na, "na", 1, r.size - 1, tr("r holds the lags 0 to {last}", last=r.size - 1))
    if r[0] < 0:
        raise IslabError(tr("r[0] is a variance and cannot be negative. Start r at lag 0."))
    theta_AR, lambda2 = np.zeros((na, na)), np.empty(na)
    for row, (a, variance) in enumerate(recursion(r[: na + 1])):
        theta_AR[row, : a.size] = a
        lambda2[row] = variance
    return Levinson(theta_AR, lambda2, theta_AR.diagonal().copy())
