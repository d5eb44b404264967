"""Automatic forecasts with prediction intervals, and their record on past data."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from islab._errors import warn
from islab.models.forecasting.autoregression import autoregression
from islab.models.forecasting.find_period import find_period
from islab.models.forecasting.prediction import Outlook, akaike_weights, blend
from islab.models.forecasting.scale import Scale
from islab.models.forecasting.season import season
from islab.models.forecasting.smoothers import smoothers
from islab.models.inputs import Vector, evenly_sampled, horizon, real, whole
from islab.models.result import Result

_SHORTEST = 4
_MEMORY = 2000  # the models see this many of the last samples,
_CYCLES = 30  # and the season this many cycles if that is more
_DOUBT = 10  # one-step fit says little about far forecasts, so differences in AIC count a tenth
_ORIGINS = 5
_ROUNDING = 1e-14


class Forecast(
    Result,
    NamedTuple(
        "Forecast", [("ypred", Vector), ("lower", Vector), ("upper", Vector), ("model", str)]
    ),
):
    """The predicted values, the bounds of their intervals, and the name of the model."""

    y: Vector
    period: int
    level: float


class Backtest(NamedTuple):
    """Mean absolute errors of `count` predictions of past values, made from `origins` points."""

    error: float
    naive_error: float
    count: int  # type: ignore[assignment]  # hides tuple.count
    origins: int


def forecast(y: ArrayLike, K: int, *, period: int | None = None, level: float = 0.95) -> Forecast:
    """The K values after the data: `ypred, lower, upper, model = forecast(y, K)`.

    On a Box-Cox scale chosen for the data, y = season + x. Exponential smoothing, the Theta
    method and trend + AR each predict x, and are averaged with weights ∝ exp(-AICc / 20): nearly
    equal, unless one family is plainly better. The intervals allow for the noise, the estimated
    parameters and the disagreement between the families. See docs/forecasting.md.

    Args:
        y: the series, evenly sampled; four samples or more.
        K: how many values to predict.
        period: samples in a seasonal cycle; 0 or 1 for none. By default, `find_period(y)`.
        level: the probability that a value falls between its bounds.

    >>> forecast([n + [3, 0, 1, 7][n % 4] for n in range(24)], 4).ypred.round(6)
    array([27., 25., 27., 34.])
    """
    from scipy.special import stdtrit

    y = evenly_sampled(y, "y", at_least=_SHORTEST)
    K = horizon(K)
    level = real(level, "level", 0, 0.9999, above=True)
    P = max(1, find_period(y) if period is None else whole(period, "period", 0))
    if y.size < 2 * P:
        warn(f"A period of {P} needs {2 * P} samples and y has {y.size}: no season is used.")
        P = 1

    recent = y[-max(_MEMORY, _CYCLES * P) :]
    if np.ptp(recent) <= _ROUNDING * np.abs(recent).max():
        ypred, lower, upper = np.full((3, K), y[-1])
        return Forecast(ypred, lower, upper, "constant").carrying(y=y, period=P, level=level)

    scale = Scale(recent, _power(recent, P))
    mean, variance, _, name = _predict(scale.z, P, K)
    margin = stdtrit(min(recent.size, _MEMORY) - 2, (1 + level) / 2) * np.sqrt(variance)
    values = scale.restore(np.array([mean, mean - margin, mean + margin]))
    if y.min() == 0 and np.count_nonzero(y == 0) > 1:  # counts and amounts: zero is their floor
        values = values.clip(min=0)
    ypred, lower, upper = values
    if scale.power != 1:
        name += f", Box-Cox({scale.power:g})"
    return Forecast(ypred, lower, upper, name).carrying(y=y, period=P, level=level)


def backtest(y: Vector, K: int, period: int) -> Backtest | None:
    """How `forecast` and repeating the last cycle did on the end of y; None if y is too short."""
    N, P = y.size, max(period, 1)
    first = max(2 * P, 2 * _SHORTEST, N // 2)
    if first >= N:
        return None
    K = min(K, N - first)
    origins = np.unique(np.linspace(max(first, N - _ORIGINS * K), N - K, _ORIGINS).astype(int))
    actual = np.array([y[n : n + K] for n in origins])
    predicted = [forecast(y[:n], K, period=P).ypred for n in origins]
    naive = [np.resize(y[n - P : n], K) for n in origins]
    error, naive_error = (float(np.abs(actual - guess).mean()) for guess in (predicted, naive))
    return Backtest(error, naive_error, actual.size, origins.size)


def _power(y: Vector, P: int) -> float:
    """A power between 0 (logarithms) and 1 (y as it is), nearer the one that fits better."""
    if y.min() <= _ROUNDING**2 * y.max():
        return 1.0
    scales = Scale(y, 0), Scale(y, 1)
    aic = [_predict(s.z, P, 1).aic - 2 * s.log_slopes()[-_MEMORY:].sum() for s in scales]
    return round(float(akaike_weights(aic, _DOUBT)[1]), 1)


def _predict(z: Vector, P: int, K: int) -> Outlook:
    """Take the season out, blend the three families on the rest, and put the season back."""
    pattern = season(z, P, K)
    x = (z - pattern.past)[-_MEMORY:]
    families = [*smoothers(x, K), autoregression(x, K)]
    mean, variance, aic, _ = blend(families, _DOUBT)
    weights = akaike_weights([family.aic for family in families], _DOUBT)
    used = [family.name for family, weight in zip(families, weights, strict=True) if weight]
    name = used[0] if len(used) == 1 else f"mix({', '.join(used)})"
    kept = 1 - pattern.leverage  # of the noise; the rest went into the season
    return Outlook(
        mean + pattern.future,
        variance / kept + pattern.variance,
        aic - 2 * x.size * math.log(kept),
        f"{name} + season({P})" if pattern.future.any() else name,
    )
