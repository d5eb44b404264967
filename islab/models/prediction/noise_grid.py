"""Predictions of the coloured noise by the models of every order, one order a row."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from islab.models.inputs import Vector
from islab.models.noise.all_orders import ar_models
from islab.models.noise.arma import fit_arma
from islab.models.noise.arma_predict import arma_predict
from islab.models.noise.stochastic import whiten


class NoiseGrid(NamedTuple):
    vpred: Vector
    sigma2: Vector
    sse: Callable[[], Vector]  # Σe², on demand: it costs more than all the rest


def ar_grid(v: Vector, Na: int, K: int) -> NoiseGrid:
    """AR(1) to AR(Na), stepped forward together."""
    A, lambda2 = np.zeros((Na, Na)), np.empty(Na)
    for row, (theta_AR, variance) in enumerate(ar_models(v, Na)):
        A[row, : row + 1] = theta_AR
        lambda2[row] = variance

    # Each model has two paths of Na past values and K future ones. The same recursion continues
    # v in the first, and in the second turns a unit impulse into the response α.
    paths = np.zeros((2, Na, Na + K))
    paths[0, :, :Na] = v[-Na:]
    paths[1, :, Na - 1] = 1
    oldest_first = -A[:, ::-1]
    for k in range(K):
        past = paths[:, :, k : Na + k]
        paths[:, :, Na + k] = np.einsum("ij,pij->pi", oldest_first, past)  # each row by its model
    vpred = paths[0, :, Na:]
    alpha = paths[1, :, Na - 1 : -1]
    sigma2 = lambda2[:, None] * (alpha**2).cumsum(axis=1)

    def sse() -> Vector:
        return np.array([np.sum(whiten(v, theta_AR) ** 2) for theta_AR in A])

    return NoiseGrid(vpred, sigma2, sse)


def arma_grid(v: Vector, Na: int, nc: int, K: int) -> NoiseGrid:
    """ARMA(1, nc) to ARMA(Na, nc)."""
    fits = [fit_arma(v, na, nc, 0.0) for na in range(1, Na + 1)]
    ahead = [arma_predict(v, fit.phi, fit.theta, 0.0, K) for fit in fits]
    return NoiseGrid(
        np.array([each.ypred for each in ahead]),
        np.array([each.sigma2 for each in ahead]),
        lambda: np.array([v.size * fit.lambda2 for fit in fits]),
    )
