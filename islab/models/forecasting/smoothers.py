"""Exponential smoothing and the Theta method, averaged over a grid of factors.

    e = y - (level + φ·slope),   level += φ·slope + α·e,   slope = φ·slope + β·e

Weighting the grid by likelihood needs no optimiser, and carries the doubt about α and β into the
intervals. The errors are linear in the starting state, so least squares gives that exactly.
"""

from typing import NamedTuple

import numpy as np

from islab.models.forecasting.prediction import EXACT, Outlook, aicc, blend
from islab.models.inputs import Vector

_ALPHAS = (0.0, 0.02, 0.05, 0.1, 0.17, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85, 0.93, 1.0)
_BETA_SHARES = (0.0, 0.03, 0.1, 0.25, 0.5, 1.0)  # β / α
_ALPHA = np.repeat(_ALPHAS, len(_BETA_SHARES))
_BETA = np.outer(_ALPHAS, _BETA_SHARES).ravel()


class _Model(NamedTuple):
    name: str
    phi: float
    parameters: int


_MODELS = (
    _Model("Theta", 0.0, 3),
    _Model("growth", 0.0, 3),
    _Model("drift", 0.0, 3),
    _Model("ETS(A,N,N)", 0.0, 2),
    _Model("ETS(A,A,N)", 1.0, 4),
    *(_Model("ETS(A,Ad,N)", phi, 5) for phi in (0.8, 0.9, 0.95, 0.98)),
)


class _Fit(NamedTuple):
    """A model's results; the last axis runs over the grid."""

    mse: Vector
    state: Vector  # the last level and slope
    covariance: Vector  # of the state, due to its estimated start, per unit of noise variance


def smoothers(y: Vector, logs: Vector, K: int) -> tuple[Outlook, Outlook, Outlook, Outlook]:
    """Theta and steady growth for `logs`; drift and the blend of simple, damped and Holt's for y.

    The first three are simple smoothing around a line. Growth has the least-squares slope, Theta
    half of it, and drift the slope from the first sample to the last.
    """
    N = y.size
    t = np.arange(N) - (N - 1) / 2
    rate = t @ logs / (t @ t)
    slopes = np.zeros((len(_MODELS), 1))
    slopes[:3, 0] = rate / 2, rate, (y[-1] - y[0]) / (N - 1)
    series = np.array([logs, logs, *[y] * (len(_MODELS) - 2)]) - slopes * (t - t[-1])
    theta, growth, drift, simple, holt, *damped = (
        _predict(model, fit, N, K) for model, fit in zip(_MODELS, _fit(series), strict=True)
    )

    h = np.arange(1, K + 1)

    def along(outlook: Outlook, slope: Vector) -> Outlook:
        # The slope is the mean of N steps of the level, so its error follows from theirs.
        unsure = (outlook.variance - outlook.variance[0]) * h / N
        return outlook._replace(mean=outlook.mean + slope * h, variance=outlook.variance + unsure)

    theta, growth, drift = map(along, (theta, growth, drift), slopes)
    # Theta's slope is halfway between none and all, so it may be off by as much.
    theta = theta._replace(variance=theta.variance + (slopes[0] * h) ** 2)
    return theta, growth, drift, blend([simple, holt, blend(damped)])


def _fit(series: Vector) -> list[_Fit]:
    """Every model, at every point of the grid, on its own row of `series`."""
    # Three runs at once: the data from a zero start, and no data from a unit level or slope.
    level, slope = state = np.zeros((2, 3, len(_MODELS), _ALPHA.size))
    level[1] = slope[2] = 1
    dampings = np.array([[model.phi] for model in _MODELS])
    phi, alpha, beta = (np.full(level.shape, factor) for factor in (dampings, _ALPHA, _BETA))
    errors = np.zeros((series.shape[1], *level.shape))
    errors[:, 0] = series.T[..., None]
    for e in errors:
        slope *= phi
        level += slope
        e -= level
        level += alpha * e
        slope += beta * e

    (u, a, b), (v, _, c) = np.einsum("ti...,tj...->ij...", errors[:, 1:], errors)
    c[c == 0] = 1  # without a trend the starting slope has no effect
    inverse = np.array([[c, -b], [-b, a]]) / (a * c - b * b)
    start = np.array([np.ones_like(u), *-(inverse[:, 0] * u + inverse[:, 1] * v)])
    e = np.einsum("ti...,i...->t...", errors, start)
    mse = np.einsum("t...,t...->...", e, e) / len(e)
    last = np.einsum("aimg,img->mag", state, start)
    covariance = np.einsum("aimg,ijmg,bjmg->mabg", state[:, 1:], inverse, state[:, 1:])
    return list(map(_Fit, mse.clip(EXACT), last, covariance))


def _predict(model: _Model, fit: _Fit, N: int, K: int) -> Outlook:
    """The mean and variance of the mixture over the grid."""
    weights = (fit.mse.min() / fit.mse) ** (N / 2)
    weights /= weights.sum()
    noise = weights * fit.mse * N / max(N - model.parameters, 1)
    state = fit.state @ weights
    spread = fit.state - state[:, None]
    # What a unit of level and a unit of slope add to the next K values.
    reach = np.array([np.ones(K), np.cumsum(model.phi ** np.arange(1, K + 1))])

    def ahead(covariance: Vector) -> Vector:
        return np.asarray((reach * (covariance @ reach)).sum(axis=0))

    gains = np.array([_ALPHA, _BETA])
    shocks = ahead(gains * noise @ gains.T)  # each future error moves the state for good
    variance = noise.sum() + ahead(spread * weights @ spread.T + fit.covariance @ noise)
    variance[1:] += shocks[:-1].cumsum()
    return Outlook(state @ reach, variance, aicc(fit.mse.min(), N, model.parameters), model.name)
