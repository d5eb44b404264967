"""Lecture 9: predicting with a given ARMA model."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from islab._errors import IslabError
from islab.models.inputs import Vector, evenly_sampled, horizon, vector
from islab.models.result import Result


class ArmaPrediction(
    Result, NamedTuple("ArmaPrediction", [("ypred", Vector), ("sigma2", Vector), ("yfit", Vector)])
):
    """`ypred, sigma2, yfit`. The attribute `y` holds the series."""

    y: Vector


def arma_predict(
    y: ArrayLike, phi: ArrayLike, theta: ArrayLike, mu: ArrayLike, K: int = 1
) -> ArmaPrediction:
    """The next K values: `ypred, sigma2, yfit = arma_predict(y, phi, theta, mu, K)`.

    `yfit` is the one-step prediction of each sample, from zero initial errors. With e = y − yfit
    and ψ the model's impulse response, sigma2[k] = mean(e²)·(ψ0² + ... + ψ(k−1)²).

    Args:
        y: the series, N samples.
        phi: the AR coefficients; may be empty.
        theta: the MA coefficients; may be empty.
        mu: the mean; or a local mean of N values, the last of which is held, or of N + K.
        K: how many values to predict.

    >>> arma_predict([14, 13, 8, 14], [], [0.5], 12).yfit
    array([12., 13., 12., 10.])
    """
    y, K = evenly_sampled(y, "y"), horizon(K)
    a = -vector(phi, "phi", at_least=0, mend="Estimate the model again.")
    c = vector(theta, "theta", at_least=0, mend="Estimate the model again.")
    mu, N = vector(mu, "mu", mend="Give a finite mean."), y.size
    if mu.size not in (1, N, N + K):
        raise IslabError(f"mu has {mu.size} values. Give 1, N = {N}, or N + K = {N + K}.")
    mu = np.pad(mu, (0, N + K - mu.size), mode="edge")

    e = filtered(a, c, y - mu[:N])
    ypred = mu[N:] + filtered(c, a, np.concatenate([e, np.zeros(K)]))[N:]
    psi = filtered(c, a, np.eye(1, K)[0])
    with np.errstate(over="ignore", invalid="ignore"):
        sigma2 = np.mean(e**2) * np.cumsum(psi**2)
    if not np.isfinite([ypred, sigma2]).all():
        raise IslabError("The prediction overflows: pass a stationary, invertible model.")
    return ArmaPrediction(ypred, sigma2, y - e).carrying(y=y)


def filtered(top: Vector, bottom: Vector, x: Vector) -> Vector:
    """x through (1 + top)/(1 + bottom), polynomials in q⁻¹, from zero initial conditions."""
    from scipy.signal import lfilter

    return np.asarray(lfilter(np.concatenate([[1.0], top]), np.concatenate([[1.0], bottom]), x))
