"""Lecture 9: estimating MA and ARMA models."""

import math
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from islab._errors import warn
from islab.models.inputs import Vector, evenly_sampled, real, whole
from islab.models.noise.arma_predict import filtered
from islab.models.noise.marquardt import marquardt
from islab.models.noise.stochastic import ar_models, whiten
from islab.models.result import Result

_EDGE = 1 - 1e-4  # the largest reflection coefficient allowed


class _ArmaOutputs(NamedTuple):
    phi: Vector
    theta: Vector
    mu: float
    e: Vector
    lambda2: float


class Arma(Result, _ArmaOutputs):
    """`phi, theta, mu, e, lambda2`. Attributes: `y`, the series, and `converged`."""

    y: Vector
    converged: bool = True


class Ma(
    Result, NamedTuple("Ma", [("theta", Vector), ("mu", float), ("e", Vector), ("lambda2", float)])
):
    """`theta, mu, e, lambda2`. The attribute `y` holds the series."""

    y: Vector


def arma(y: ArrayLike, p: int, q: int, *, mu: float | None = None) -> Arma:
    """Stationary, invertible ARMA model: `phi, theta, mu, e, lambda2 = arma(y, p, q)`.

    y[t] − μ = Σ φi·(y[t−i] − μ) + Σ θi·e[t−i] + e[t]. The coefficients minimise Σe² from zero
    initial conditions, and lambda2 is the mean of e². Mind the sign: φ = −theta_AR.

    Args:
        y: the series.
        p: the AR order.
        q: the MA order; p + q must be below the number of samples.
        mu: the mean, if it is known; the sample mean by default.

    >>> arma([8, 4, 2, 1], 1, 0, mu=0).phi.round(6)
    array([0.5])
    """
    y = evenly_sampled(y, "y", at_least=2)
    p, q = _orders(y.size, p, q)
    fit = fit_arma(y, p, q, None if mu is None else real(mu, "mu", -math.inf, math.inf))
    if not fit.converged:
        warn(f"ARMA({p}, {q}) did not converge. The data may not support it: try lower orders.")
    return fit


def ma(y: ArrayLike, q: int) -> Ma:
    """Invertible MA model, `arma` with p = 0: `theta, mu, e, lambda2 = ma(y, q)`.

    Args:
        y: the series.
        q: the order.

    >>> ma([14, 13, 8, 13], 1).mu
    12.0
    """
    fit = arma(y, 0, q)
    return Ma(*fit[1:]).carrying(y=fit.y)


def bic_table(y: Vector, ps: Iterable[int], qs: Iterable[int]) -> dict[tuple[int, int], float]:
    """BIC = N·ln(lambda2) + (p + q)·ln N, for each pair of orders (p, q)."""
    N, table = y.size, {}
    for p, q in product(ps, qs):
        # A constant series leaves no error at any order.
        lambda2 = max(fit_arma(y, *_orders(N, p, q)).lambda2, sys.float_info.min)
        table[p, q] = N * math.log(lambda2) + (p + q) * math.log(N)
    return table


def _orders(N: int, p: int, q: int) -> tuple[int, int]:
    p = whole(p, "The AR order p", 0, N - 1, f"below the {N} samples")
    return p, whole(q, "The MA order q", 0, N - 1 - p, f"with p, below the {N} samples")


def fit_arma(y: Vector, p: int, q: int, mu: float | None = None) -> Arma:
    """A and C are stable when their reflection coefficients are in (−1, 1): those are sines."""
    mu = float(y[0] + (y - y[0]).mean()) if mu is None else mu
    scale = float(np.abs(y - mu).max())
    if p + q == 0 or scale == 0:
        return Arma(np.zeros(p), np.zeros(q), mu, y - mu, float(np.mean((y - mu) ** 2))).carrying(
            y=y
        )
    d = (y - mu) / scale

    def polynomials(u: Vector) -> tuple[Vector, Vector]:
        k = _EDGE * np.sin(u)
        return _polynomial(k[:p]), _polynomial(k[p:])

    def errors(u: Vector) -> Vector:
        return filtered(*polynomials(u), d)

    def jacobian(u: Vector, e: Vector) -> Vector:
        k, c = _EDGE * np.sin(u), polynomials(u)[1]
        by_a, by_c = filtered(np.empty(0), c, np.array([d, -e]))
        by_k = (
            _lags(by_a, p) @ _polynomial_jacobian(k[:p]),
            _lags(by_c, q) @ _polynomial_jacobian(k[p:]),
        )
        return np.hstack(by_k) * _EDGE * np.cos(u)

    starts = (np.concatenate([_reflections(a), _reflections(c)]) for a, c in _starts(d, p, q))
    descents = [marquardt(errors, jacobian, np.arcsin(k / _EDGE)) for k in starts]
    best = min(descents, key=lambda descent: descent.e @ descent.e)
    (a, c), e = polynomials(best.u), scale * best.e
    return Arma(-a, c, mu, e, float(np.mean(e**2))).carrying(y=y, converged=best.converged)


def _starts(d: Vector, p: int, q: int) -> Iterator[tuple[Vector, Vector]]:
    """Σe² has local minima. Hannan and Rissanen's estimate comes first, then two plainer ones."""
    # A long AR model estimates e; regressing on the past of d and e then gives A and C.
    order = min(d.size // 2, max(2 * (p + q), math.ceil(10 * math.log10(d.size))))
    [(long_ar, _, _)] = deque(ar_models(d, order, "biased"), maxlen=1)
    past = np.hstack([-_lags(d, p), _lags(whiten(d, long_ar), q)])
    both = np.linalg.lstsq(past, d, rcond=None)[0].astype(np.float64)
    yield both[:p], both[p:]
    if q:
        yield np.zeros(p), np.zeros(q)
    if p and q:
        yield np.linalg.lstsq(past[:, :p], d, rcond=None)[0].astype(np.float64), np.zeros(q)


def _lags(x: Vector, n: int) -> Vector:
    """Columns x[t−1] .. x[t−n], zero before the start."""
    rows = np.zeros((n, x.size))
    for lag in range(1, n + 1):
        rows[lag - 1, lag:] = x[:-lag]
    return rows.T


def _polynomial(k: Vector) -> Vector:
    """[a1 .. an] from reflection coefficients, by Levinson's step."""
    a = k.copy()
    for n in range(1, k.size):
        a[:n] += k[n] * a[n - 1 :: -1]
    return a


def _polynomial_jacobian(k: Vector) -> Vector:
    a, J = k.copy(), np.eye(k.size)
    for n in range(1, k.size):
        J[:n] += k[n] * J[n - 1 :: -1]
        J[:n, n] = a[n - 1 :: -1]
        a[:n] += k[n] * a[n - 1 :: -1]
    return J


def _reflections(a: Vector) -> Vector:
    """Undo `_polynomial`, first drawing the roots inwards for as long as they are unstable."""
    while True:
        k = a.copy()
        for n in reversed(range(k.size)):
            if abs(k[n]) > 0.999:
                break
            k[:n] = (k[:n] - k[n] * k[:n][::-1]) / (1 - k[n] ** 2)
        else:
            return k
        a = a * 0.98 ** np.arange(1, a.size + 1)
