"""Automatic forecasts with prediction intervals, and their record on past data."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from islab._errors import warn
from islab.models.find_period import find_period
from islab.models.forecasting.autoregression import autoregression
from islab.models.forecasting.prediction import Prediction, akaike_weights, blend
from islab.models.forecasting.season import season
from islab.models.forecasting.smoothers import smoothers
from islab.models.inputs import Vector, evenly_sampled, horizon, real, whole
from islab.models.result import Result

_SHORTEST = 4
_MEMORY = 2000  # samples that the models see
_CYCLES = 30  # cycles that the season sees
_DOUBT = 8.0
_SCALE_DOUBT = 8.0
_ORIGINS = 5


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
    """Mean absolute errors over `count` past values, predicted from `origins` different points."""

    error: float
    naive_error: float
    count: int  # type: ignore[assignment]  # hides tuple.count
    origins: int


def forecast(y: ArrayLike, K: int, *, period: int | None = None, level: float = 0.95) -> Forecast:
    """The K values after the data: `ypred, lower, upper, model = forecast(y, K)`.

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
    if 2 * P > y.size:
        warn(f"A period of {P} needs {2 * P} samples and y has {y.size}: no season is used.")
        P = 1

    recent = y[-max(_MEMORY, _CYCLES * P) :]
    if np.ptp(recent) == 0:
        ypred, lower, upper = np.full((3, K), y[-1])
        return Forecast(ypred, lower, upper, "constant")._with(y=y, period=P, level=level)
    power = _power(recent, P)
    z = _transform(recent, power)
    mean, variance, _, name = _predict(z, P, K)
    margin = stdtrit(min(recent.size, _MEMORY) - 2, (1 + level) / 2) * np.sqrt(variance)
    ypred, lower, upper = _restore(np.array([mean, mean - margin, mean + margin]), recent, power)
    return Forecast(ypred, lower, upper, name)._with(y=y, period=P, level=level)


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
    if y.min() <= 0:
        return 1.0
    aic = [_predict(_transform(y, power), P, 1).aic for power in (0, 1)]
    aic[0] += 2 * np.log(y[-_MEMORY:] / y.mean()).sum()
    return round(float(akaike_weights(aic, _SCALE_DOUBT)[1]), 1)


def _transform(y: Vector, power: float) -> Vector:
    from scipy.special import boxcox

    return (y - y.mean()) / np.abs(y).mean() if power == 1 else boxcox(y / y.mean(), power)


def _restore(z: Vector, y: Vector, power: float) -> Vector:
    from scipy.special import inv_boxcox

    if power == 1:
        return y.mean() + z * np.abs(y).mean()
    return y.mean() * inv_boxcox(z.clip(-1 / power, None) if power else z.clip(None, 300), power)


def _predict(z: Vector, P: int, K: int) -> Prediction:
    centre, spread = z.mean(), np.ptp(z)
    z = (z - centre) / spread
    s = season(z, P, K)
    x = (z - s.past)[-_MEMORY:]
    mean, variance, aic, name = blend([*smoothers(x, K), autoregression(x, K)], _DOUBT)
    return Prediction(
        centre + spread * (mean + s.future),
        spread**2 * (variance / (1 - s.leverage) + s.variance),
        aic + 2 * x.size * math.log(spread / (1 - s.leverage)),
        name,
    )
