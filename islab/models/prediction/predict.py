"""Lab 8D: choosing the model that predicts the held-out samples best."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from islab._errors import IslabError
from islab.models.inputs import Vector, choice, instants, vector, whole
from islab.models.interpolate import interpolate_periodic
from islab.models.noise.arma import arma
from islab.models.noise.stochastic import stochastic
from islab.models.prediction.noise_grid import ar_grid, arma_grid
from islab.models.prediction.quality import composite_quality, lab_quality
from islab.models.result import Result
from islab.models.season.adequacy import coefficients
from islab.models.season.grid import make_grid
from islab.models.season.seasonal import seasonal
from islab.models.trend import drop_rounding, fit_trend, trend


class _PredictionOutputs(NamedTuple):
    ypred: Vector
    sigma2: Vector
    yT: Vector
    theta: Vector
    ysta: Vector
    yS: Vector
    P0: int
    v: Vector
    yAR: Vector
    theta_AR: Vector
    e: Vector
    PQ: float


class Prediction(Result, _PredictionOutputs):
    """`ypred, sigma2, yT, theta, ysta, yS, P0, v, yAR, theta_AR, e, PQ`.

    Attributes:
        held_out: the K samples that ypred predicts.
        t: the instants of all N + K samples, if they were passed.
        lambda2: the variance of the white noise.
        theta_MA: [c1 .. c_nc] of A(q)·v = C(q)·e; empty for AR noise.
        PQ_grid: the best PQ of each degree (rows, from 0) and order (columns, from 1).
    """

    held_out: Vector
    t: Vector | None = None
    lambda2: float
    theta_MA: Vector
    PQ_grid: Vector


def ts_predict(
    y: ArrayLike,
    K: int = 5,
    Pmax: int = 10,
    Na: int | None = None,
    *,
    t: ArrayLike | None = None,
    Nc: int = 0,
    method: str = "wr",
    criterion: str = "lab",
    weights: ArrayLike = (0.45, 0.2, 0.35),
) -> Prediction:
    """Predict the last K samples from the N before them, with the best of a grid of models.

    Each degree p and order na gives a model y = yT + yS + yAR + e of the first N samples, whose
    components are extrapolated. sigma2[k] = lambda2·(α0² + ... + α(k−1)²), with α the noise
    filter's impulse response; the confidence tube is ±3σ. The first model within 1e-9 of the
    highest PQ wins: its degree is len(theta) − 1, its order len(theta_AR). PQ is measured on
    the samples that chose the model, so it flatters.

    Args:
        y: the series, N + K samples.
        K: how many samples to hold out and predict.
        Pmax: the highest degree tried.
        Na: the highest AR order tried; min(100, floor(N/4)) by default.
        t: the instants of all the samples, for a non-uniform series.
        Nc: the highest MA order tried. Each ARMA model is an optimisation, so keep Na small.
        method: how `seasonal` chooses the period.
        criterion: "lab" or "composite", the two definitions of PQ.
        weights: those of PQα, PQβ and PQγ in "composite"; they are scaled to add up to 1.

    >>> best = ts_predict([3, 7, 4, 1, 4, 9, 5, 3, 6, 10, 8, 4, 7, 12, 9, 6], 2, 2, 3)
    >>> best.ypred.round(2), best.P0, round(best.PQ, 2)
    (array([8.88, 5.94]), 4, 97.08)
    """
    y = vector(y, "y", at_least=5)
    every_t = instants(t, y.size)
    K = whole(K, "The horizon K", 1, y.size - 4, f"4 of the {y.size} samples must remain to fit")
    N = y.size - K
    fitted = f"below the {N} samples that are fitted"
    Pmax = whole(Pmax, "The highest degree Pmax", 0, N - 1, fitted)
    Na = whole(min(100, N // 4) if Na is None else Na, "The highest order Na", 1, N - 1, fitted)
    Nc = whole(Nc, "The highest MA order Nc", 0, N - 1 - Na, f"with Na, {fitted}")
    choice(criterion, "criterion", "lab", "composite")
    weights = vector(weights, "weights", mend="Give three numbers.")
    if weights.size != 3 or weights.min() < 0 or not weights.any():
        raise IslabError("weights must be three numbers, none negative and not all zero.")
    y, held_out, t_fit, t_next = y[:N], y[N:], every_t[:N], every_t[N:]
    grid = make_grid(N, t_fit, None)

    PQ = np.empty((Pmax + 1, Na, Nc + 1))
    ypred, sigma2 = np.empty((2, *PQ.shape, K))
    seasons = []
    for p in range(Pmax + 1):
        ysta, curve = fit_trend(y, t_fit, p)
        seasons.append(season := seasonal(ysta, t=t_fit, method=method, y=y))
        known = curve(t_next)
        if season.P:
            c = coefficients(grid.resample(ysta, "spline"), season.P)
            known += interpolate_periodic(c, grid.locate(t_next), "spline")
        for nc in range(Nc + 1):
            models = arma_grid(season.v, Na, nc, K) if nc else ar_grid(season.v, Na, K)
            ypred[p, :, nc], sigma2[p, :, nc] = known + models.vpred, models.sigma2
            error, sigma = drop_rounding(held_out - ypred[p, :, nc], y), np.sqrt(models.sigma2)
            PQ[p, :, nc] = (
                lab_quality(y, error, sigma)
                if criterion == "lab"
                else composite_quality(
                    y, held_out, models.sse(), error, sigma, weights / weights.sum()
                )
            )

    p, row, nc = best = tuple(np.argwhere(PQ.max() - 1e-9 <= PQ)[0].tolist())
    ysta, yT, theta = trend(y, p, t=t_fit)
    v, yS, P0, _ = seasons[p]
    if nc:
        phi, theta_MA, _, e, lambda2 = arma(v, row + 1, nc, mu=0)
        theta_AR = -phi
    else:
        (e, lambda2, _, theta_AR), theta_MA = stochastic(v, row + 1), np.empty(0)
    return Prediction(
        ypred[best].copy(), sigma2[best].copy(), yT, theta, ysta, yS, P0, v, v - e, theta_AR, e,
        float(PQ[best]),
    ).carrying(
        held_out=held_out,
        t=None if t is None else every_t,
        lambda2=lambda2,
        theta_MA=theta_MA,
        PQ_grid=PQ.max(axis=2),
    )  # fmt: skip
