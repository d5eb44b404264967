"""The Levinson-Durbin recursion (book, algorithm 4.1) and the autocovariance that feeds it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from islab._errors import IslabError
from islab.models.inputs import Vector, vector, whole
from islab.models.result import Result

_MANY_LAGS = 500  # from here on an FFT is quicker


class Levinson(
    Result, NamedTuple("Levinson", [("theta_AR", Vector), ("lambda2", Vector), ("k", Vector)])
):
    """`theta_AR, lambda2, k`. Row or element i belongs to the order i + 1."""


def levinson_durbin(r: ArrayLike, na: int) -> Levinson:
    """AR models of all orders up to na: `theta_AR, lambda2, k = levinson_durbin(r, na)`.

    `theta_AR` is an na×na matrix with a model [a1 .. an] in each row, padded with zeros.
    `lambda2` holds their variances and `k` the reflection coefficients, k = an.

    Args:
        r: the autocovariance at lags 0, 1, ..., at least up to na.
        na: the highest order.

    >>> levinson_durbin([4, 2, 1], 2).lambda2
    array([3., 3.])
    """
    r = vector(r, "r", at_least=2, mend="Compute r from finite samples.")
    na = whole(na, "The order na", 1, r.size - 1, f"r holds the lags 0 to {r.size - 1}")
    if r[0] < 0:
        raise IslabError("r[0] is a variance and cannot be negative. Start r at lag 0.")
    theta_AR, lambda2 = np.zeros((na, na)), np.empty(na)
    for n, (a, variance) in enumerate(recursion(r[: na + 1])):
        theta_AR[n, : n + 1], lambda2[n] = a, variance
    return Levinson(theta_AR, lambda2, theta_AR.diagonal().copy())


def recursion(r: Vector) -> Iterator[tuple[Vector, float]]:
    """The coefficients and variance of each order in turn. The next step overwrites the former."""
    a, lambda2 = np.zeros(r.size - 1), float(r[0])
    for n in range(a.size):
        old = a[:n]
        # A model that leaves no error needs no further terms.
        k = -float(r[n + 1] + old.dot(r[n:0:-1])) / lambda2 if lambda2 else 0.0
        old += k * old[::-1]
        a[n] = k
        lambda2 *= 1 - k * k
        yield a[: n + 1], lambda2


def lagged_products(v: Vector, lags: int) -> Vector:
    """Σ v[n]·v[n−k] for k = 0..lags."""
    if lags < _MANY_LAGS:
        return np.correlate(np.concatenate([v, np.zeros(lags)]), v, "valid")
    size = 1 << (v.size + lags).bit_length()
    spectrum = np.fft.rfft(v, size)
    return np.fft.irfft(spectrum.real**2 + spectrum.imag**2, size)[: lags + 1]
