"""One of the models that ts_predict tries, put together from the three stages' outputs."""

from typing import Any

import numpy as np

from islab.models.inputs import Vector
from islab.models.noise.stochastic import stochastic
from islab.models.prediction.quality import lab_quality
from islab.models.season.seasonal import seasonal
from islab.models.trend import fit_trend, trend

Answer = dict[str, Any]  # outputs, by their roles


def model_of(y: Vector, K: int, p: int, na: int) -> Answer:
    """What islab's ts_predict would return if it chose this degree and order."""
    fitted = trend(y[:-K], p)
    season = seasonal(fitted.ysta)
    noise = stochastic(season.v, na, covariance="unbiased")
    return composed(fitted._asdict() | season._asdict() | noise._asdict(), y[-K:], noise.theta_AR)


def continued(y: Vector, K: int, p: int, na: int, wobble: Vector) -> Vector:
    """`y` and K more samples, so near to one model's prediction that any criterion prefers it."""
    model = model_of(np.pad(y, (0, K)), K, p, na)
    return np.concatenate([y, model["ypred"] + 0.01 * np.sqrt(model["sigma2"]) * wobble])


def composed(stages: Answer, held_out: Vector, a: Vector) -> Answer:
    """`stages` with their prediction of the held-out samples; `a` is the AR model to go by."""
    N, K, P = stages["yT"].size, held_out.size, int(stages["P"])
    t = np.arange(1.0, N + K + 1)
    # Fitted to yT, so that it does not matter how theta is written.
    yT = fit_trend(stages["yT"], t[:N], np.size(stages["theta"]) - 1)[1](t[N:])
    yS = np.resize(stages["yS"][:P], N + K)[N:]
    yAR = by_recursion(stages["v"], a, N + K)[N:]
    alpha = by_recursion(np.eye(a.size)[-1], a, a.size - 1 + K)[-K:]
    ypred, sigma2 = yT + yS + yAR, stages["lambda2"] * np.cumsum(alpha**2)
    modelled = stages["ysta"] + stages["yT"]
    [PQ] = lab_quality(modelled, (held_out - ypred)[None], np.sqrt(sigma2)[None])
    return stages | {"ypred": ypred, "sigma2": sigma2, "P0": P, "PQ": PQ}


def by_recursion(start: Vector, a: Vector, size: int) -> Vector:
    """`start`, carried on to `size` values by the AR recursion."""
    x = np.concatenate([start, np.zeros(size - start.size)])
    for n in range(start.size, size):
        x[n] = -a[::-1] @ x[n - a.size : n]
    return x
