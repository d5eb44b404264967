"""Exponential smoothing, averaged over a grid of factors instead of optimised.

    e = y - (level + φ·slope),   level += φ·slope + α·e,   slope = φ·slope + β·e

The errors are linear in the starting level and slope, so least squares gives those exactly.
"""

from typing import NamedTuple

import numpy as np

from islab.models.forecasting.prediction import EXACT, Prediction, aicc, akaike_weights, blend
from islab.models.inputs import Vector

_ALPHAS = (0.0, 0.02, 0.05, 0.1, 0.17, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85, 0.93, 1.0)
_BETA_SHARES = (0.0, 0.03, 0.1, 0.25, 0.5, 1.0)  # β / α
_DAMPINGS = (0.8, 0.9, 0.95, 0.98)

# One row for each φ, one column for each pair (α, β). φ = 0 leaves no trend, φ = 1 is Holt's.
_PHI = np.array([0.0, *_DAMPINGS, 1.0])[:, None]
_ALPHA = np.repeat(_ALPHAS, len(_BETA_SHARES))
_BETA = np.outer(_ALPHAS, _BETA_SHARES).ravel()


class _Fits(NamedTuple):
    """Results over the grid: the last axes of every array are its rows and columns."""

    mse: Vector
    state: Vector  # the last (level, slope)
    doubt: Vector  # their 2×2 covariance due to the estimated start, per unit of error variance


def smoothers(y: Vector, K: int) -> tuple[Prediction, Prediction]:
    """The blend of simple, damped and Holt's smoothing; and the Theta method."""
    N = y.size
    fits = _fit(y)
    weights = (fits.mse.min(axis=1, keepdims=True) / fits.mse) ** (N / 2)  # the likelihood
    weights /= weights.sum(axis=1, keepdims=True)
    kinds = [("ETS(A,N,N)", 2), *[("ETS(A,Ad,N)", 5)] * len(_DAMPINGS), ("ETS(A,A,N)", 4)]
    simple, *damped, holt = (
        _predict(
            _Fits(*(part[..., row, :] for part in fits)), weights[row], _PHI[row, 0], N, K, *kind
        )
        for row, kind in enumerate(kinds)
    )
    t = np.arange(N) - (N - 1) / 2
    drift = t @ y / (t @ t) / 2
    a = _ALPHA.clip(1e-9)
    lag = weights[0] @ ((1 - (1 - a) ** N) / a - np.where(_ALPHA == 0, (N - 1) / 2, 0))
    h = np.arange(K)
    theta = Prediction(
        simple.mean + drift * (h + lag),
        simple.variance + DR * (drift * (h + 1)) ** 2,
        simple.aic,
        "Theta",
    )
    return blend([simple, blend(damped), holt]), theta


DR = 1


def _fit(y: Vector) -> _Fits:
    # Three runs at once: the data from a zero start, and no data from a unit level or slope.
    level, slope = state = np.zeros((2, 3, _PHI.size, _ALPHA.size))
    level[1] = slope[2] = 1
    errors = np.empty((y.size, *level.shape))
    phi, alpha, beta = (np.broadcast_to(f, level.shape).copy() for f in (_PHI, _ALPHA, _BETA))
    for sample, e in zip(y, errors, strict=True):
        slope *= phi
        level += slope
        np.negative(level, out=e)
        e[0] += sample
        level += alpha * e
        slope += beta * e
    gram = np.einsum("ti...,tj...->ij...", errors[:, 1:], errors)
    (u, a, b), (v, _, c) = gram
    c[0] = 1  # without a trend the starting slope has no effect
    inverse = np.array([[c, -b], [-b, a]]) / (a * c - b * b)
    start = np.array([np.ones_like(u), *-(inverse[:, 0] * u + inverse[:, 1] * v)])
    e = np.einsum("ti...,i...->t...", errors, start)
    mse = np.einsum("t...,t...->...", e, e) / y.size
    doubt = np.einsum("ai...,ij...,bj...->ab...", state[:, 1:], inverse, state[:, 1:])
    return _Fits(mse.clip(EXACT), (state * start).sum(axis=1), doubt)


def _predict(
    fits: _Fits, weights: Vector, phi: float, N: int, K: int, name: str, parameters: int
) -> Prediction:
    reach = np.array([np.ones(K), np.cumsum(phi ** np.arange(1, K + 1))])  # of level and slope
    state = fits.state @ weights
    spread = fits.state - state[:, None]
    noise = weights * fits.mse * N / max(N - parameters, 1)
    gains = np.array([_ALPHA, _BETA])
    now = (spread * weights) @ spread.T + fits.doubt @ noise
    shock = (reach * ((gains * noise) @ gains.T @ reach)).sum(axis=0)
    variance = noise.sum() + (reach * (now @ reach)).sum(axis=0) + shock.cumsum() - shock
    return Prediction(state @ reach, variance, aicc(fits.mse.min(), N, parameters), name)
