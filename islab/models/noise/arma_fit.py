"""Searching for the polynomials A and C of A(q)·d = C(q)·e that give the least Σe².

A polynomial is stable when its reflection coefficients k lie between −1 and 1. The search moves
angles u with k = sin(u), so it can go anywhere and still never leaves the stable models.
"""

import math
from collections.abc import Iterator

import numpy as np

from islab.models.inputs import Vector
from islab.models.noise.arma_predict import filtered
from islab.models.noise.marquardt import marquardt
from islab.models.noise.stochastic import ar_model

_EDGE = 1 - 1e-4  # the largest reflection coefficient allowed


def least_squares_arma(d: Vector, p: int, q: int) -> tuple[Vector, Vector, Vector, bool]:
    """[a1 .. ap], [c1 .. cq], e, and whether the search converged, for a centred series d."""

    def polynomials(u: Vector) -> tuple[Vector, Vector]:
        k = _EDGE * np.sin(u)
        return _polynomial(k[:p]), _polynomial(k[p:])

    def errors(u: Vector) -> Vector:
        a, c = polynomials(u)
        return filtered(a, c, d)

    def jacobian(u: Vector, e: Vector) -> Vector:
        """∂e/∂u, by the chain rule: e depends on a and c, those on k, and k on u."""
        k = _EDGE * np.sin(u)
        c = _polynomial(k[p:])
        # ∂e/∂ai is d/C(q) delayed by i samples, and ∂e/∂ci is −e/C(q) delayed likewise.
        by_a, by_c = filtered(np.empty(0), c, np.array([d, -e]))
        by_k_of_a = _lags(by_a, p) @ _polynomial_jacobian(k[:p])
        by_k_of_c = _lags(by_c, q) @ _polynomial_jacobian(k[p:])
        return np.hstack([by_k_of_a, by_k_of_c]) * _EDGE * np.cos(u)

    descents = []
    for a, c in _starts(d, p, q):
        k = np.concatenate([_reflections(a), _reflections(c)])
        descents.append(marquardt(errors, jacobian, np.arcsin(k / _EDGE)))
    best = min(descents, key=lambda descent: descent.e @ descent.e)
    a, c = polynomials(best.u)
    return a, c, best.e, best.converged


def _starts(d: Vector, p: int, q: int) -> Iterator[tuple[Vector, Vector]]:
    """Σe² has local minima. Hannan and Rissanen's estimate comes first, then two plainer ones."""
    # A long AR model estimates e; regressing on the past of d and e then gives A and C.
    long_order = max(2 * (p + q), math.ceil(10 * math.log10(d.size)))
    e = ar_model(d, min(long_order, d.size // 2), "biased").e
    past = np.hstack([-_lags(d, p), _lags(e, q)])
    both = _regression(past, d)
    yield both[:p], both[p:]
    if q:
        yield np.zeros(p), np.zeros(q)
    if p and q:
        yield _regression(past[:, :p], d), np.zeros(q)


def _regression(columns: Vector, d: Vector) -> Vector:
    return np.linalg.lstsq(columns, d, rcond=None)[0].astype(np.float64)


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
    """∂a/∂k, carried through the steps of `_polynomial`."""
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
