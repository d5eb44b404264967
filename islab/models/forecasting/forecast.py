"""Automatic forecasts with prediction intervals, and their record on past data."""

import math
import warnings
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from islab._errors import IslabError, IslabWarning, warn
from islab.language import later, named, on_command_line, tr
from islab.models.forecasting.blemishes.mend import Blemish, Mended, launch, mend
from islab.models.forecasting.families import MEMORY, Projection, project
from islab.models.forecasting.find_period import robust_search, search
from islab.models.forecasting.intervals import bounds
from islab.models.forecasting.periods import all_periods, holds_two_cycles, suggested_by
from islab.models.forecasting.scale import Scale
from islab.models.inputs import Vector, evenly_sampled, horizon, real
from islab.models.result import Result

_SHORTEST = 4
_CYCLES = 30  # the seasons see this many of the last cycles, or MEMORY samples if that is more
_ORIGINS = 5
_ROUNDING = 1e-14
_LISTED = 5  # blemishes in a warning
_WORDS = {
    "zeros": later("the leading zeros, up to {last}"),
    "outlier": later("an outlier at {first}"),
    "stretch": later("a disturbed stretch from {first} to {last}"),
    "last": later("the last value, at {last}"),
    "shift": later("a shift of level after {last}"),
}


class Forecast(
    Result,
    NamedTuple(
        "Forecast", [("ypred", Vector), ("lower", Vector), ("upper", Vector), ("model", str)]
    ),
):
    """What `forecast` returns. It unpacks as `ypred, lower, upper, model`.

    Attributes
    ----------
    ypred, lower, upper : ndarray
        The K predicted values, and the bounds of their intervals.
    model : str
        The families that were blended, the seasons and the scale.
    y : ndarray
        The N samples, as they were given.
    cleaned : ndarray
        The N samples that the model saw: y with its blemishes mended, and NaN for leading zeros.
    set_aside : ndarray of int
        The indices of the samples that were dropped or replaced.
    shifts : ndarray of int
        The index of the first sample after each shift of level.
    blemishes : tuple
        What was found, each as `(kind, start, stop)` for the samples `y[start:stop]`. The kind is
        "zeros", "outlier", "stretch", "last" (a doubtful end) or "shift". A shift lies at `stop`,
        and the samples before it were moved to the new level.
    periods : tuple
        The length of each season in samples, the shortest first; empty if there is none.
    period : int
        The main season, rounded: the first that was given or found. It is 1 if there is none.
    level : float
        The probability of the intervals.

    See Also
    --------
    forecast : Makes one.

    Examples
    --------
    >>> result = forecast([n + [3, 0, 1, 7][n % 4] for n in range(24)], 4)
    >>> result.period, result.periods, result.blemishes
    (4, (4,), ())
    """

    y: Vector
    cleaned: Vector
    blemishes: tuple[Blemish, ...] = ()
    periods: tuple[float, ...]
    period: int
    level: float

    @property
    def set_aside(self) -> NDArray[np.intp]:
        runs = (range(start, stop) for kind, start, stop in self.blemishes if kind != "shift")
        return np.array([n for run in runs for n in run], np.intp)

    @property
    def shifts(self) -> NDArray[np.intp]:
        return np.array([stop for kind, _, stop in self.blemishes if kind == "shift"], np.intp)


class Backtest(NamedTuple):
    """Mean absolute errors of `count` predictions of past values, made from `origins` points."""

    error: float
    naive_error: float
    count: int  # type: ignore[assignment]  # hides tuple.count
    origins: int


def forecast(
    y: ArrayLike,
    K: int,
    *,
    period: float | Sequence[float] | None = None,
    level: float = 0.95,
    robust: bool = True,
    dates: ArrayLike | None = None,
) -> Forecast:
    """The K values after the data: `ypred, lower, upper, model = forecast(y, K)`.

    Blemishes are set aside, and the seasons are taken out on a Box-Cox scale chosen for the data.
    Exponential smoothing, the Theta method, a drift, steady growth and trend + AR each predict
    the rest, and are averaged with weights ∝ exp(-AICc / 20). The intervals allow for the noise,
    the estimated parameters, the disagreement between the families and outliers that recur. A
    series with no negative sample gets no negative forecast. See docs/forecasting.md.

    Parameters
    ----------
    y : array_like
        The series, evenly sampled; four samples or more.
    K : int
        How many values to predict.
    period : float or sequence of float, optional
        The samples in a seasonal cycle, such as 12, 365.25 or (24, 168); 0 or 1 for no season.
        By default, the seasons are found.
    level : float, default 0.95
        The probability that a value falls between its bounds.
    robust : bool, default True
        Set aside outliers, disturbed stretches and leading zeros, and allow for shifts of level,
        with a warning. False takes the data as they are.
    dates : array_like of datetime64, optional
        The date of each sample; by default, the index of a pandas Series. The day, the week and
        the year that they suggest need less evidence to be found.

    Returns
    -------
    ypred : ndarray
        The K predicted values.
    lower, upper : ndarray
        The K bounds below them, and the K bounds above.
    model : str
        The families that were blended, the seasons and the scale.

    See Also
    --------
    Forecast : The result's other attributes, such as `periods` and `set_aside`.
    find_period : The main period alone.
    ts_predict : The course's predictor, which is judged on the last samples.

    Examples
    --------
    >>> forecast([n + [3, 0, 1, 7][n % 4] for n in range(24)], 4).ypred.round(6)
    array([27., 25., 27., 34.])
    """
    days = _dates(y, dates)
    y = evenly_sampled(y, "y", at_least=_SHORTEST)
    if days is not None and days.size != y.size:
        raise IslabError(
            tr(
                "dates has {count} values for {N} samples. Give one for each.",
                count=days.size,
                N=y.size,
            )
        )
    result = forecast_quietly(y, K, period, level, robust, days)
    if result.blemishes:
        warn(describe(result.blemishes, lambda n: tr("position {n}", n=n + 1)))
    return result


def forecast_quietly(
    y: Vector,
    K: int,
    period: float | Sequence[float] | None,
    level: float,
    robust: bool,
    dates: NDArray[np.datetime64] | None = None,
) -> Forecast:
    """`forecast`, for a caller that will tell the user about the blemishes itself."""
    y = evenly_sampled(y, "y", at_least=_SHORTEST)
    K = horizon(K)
    level = real(level, "level", 0, 0.9999, above=True)
    if period is None:
        periods = _found(y, robust, [] if dates is None else suggested_by(dates))
    else:
        periods = _given(period, y.size - launch(y) * robust)
    main = round(periods[0]) if periods else 1
    periods = sorted(int(P) if int(P) == P else P for P in periods)

    mended = mend(y, periods) if robust else Mended(y)
    recent = mended.y[-max(MEMORY, math.ceil(_CYCLES * max(periods, default=0))) :]
    if np.ptp(recent) <= _ROUNDING * np.abs(recent).max():
        projection = Projection(np.full(K, recent[-1]), np.zeros(K), Scale(recent, 1), "constant")
    else:
        projection = project(recent, periods, K)
    if y.min() >= 0:  # counts and amounts: zero is their floor
        projection = projection._replace(ypred=projection.ypred.clip(min=0))
    lower, upper = bounds(projection, mended, level)
    if y.min() >= 0:
        lower = lower.clip(min=0)
    return Forecast(projection.ypred, lower, upper, projection.name).carrying(
        y=y,
        cleaned=np.append(np.full(y.size - mended.y.size, np.nan), mended.y),
        blemishes=mended.blemishes,
        periods=tuple(periods),
        period=main,
        level=level,
    )


def describe(blemishes: Sequence[Blemish], place: Callable[[int], str]) -> str:
    """The warning about what was set aside; `place` words the index of a sample."""
    parts = []
    for kind, start, stop in blemishes[-_LISTED:]:
        words = _WORDS["stretch" if kind == "last" and stop - start > 1 else kind]
        parts.append(tr(words, first=place(start), last=place(stop - 1)))
    if len(blemishes) > _LISTED:
        parts.append(tr("and {count} earlier", count=len(blemishes) - _LISTED))
    sentences = [tr("Set aside: {blemishes}.", blemishes="; ".join(parts))]
    if blemishes[-1].kind == "last":
        sentences.append(tr("The last value may also start a new level, so the interval is wider."))
    option = "--no-robust" if on_command_line() else "robust=False"
    return " ".join([*sentences, tr("To take the data as they are, use {option}.", option=option)])


def backtest(y: Vector, K: int, periods: Sequence[float], robust: bool = True) -> Backtest | None:
    """How `forecast` and repeating the last cycle did on the end of y; None if y is too short.

    With several seasons, the cycle that is repeated is the longest.
    """
    y = y[launch(y) * robust :]
    N, P = y.size, round(max(periods, default=1))
    first = max(2 * P, 2 * _SHORTEST, N // 2)
    if first >= N:
        return None
    K = min(K, N - first)
    origins = np.unique(np.linspace(max(first, N - _ORIGINS * K), N - K, _ORIGINS).astype(int))
    actual = np.array([y[n : n + K] for n in origins])
    with warnings.catch_warnings(action="ignore", category=IslabWarning):
        predicted = [forecast_quietly(y[:n], K, periods, 0.95, robust).ypred for n in origins]
    naive = [np.resize(y[n - P : n], K) for n in origins]
    error, naive_error = (float(np.abs(actual - guess).mean()) for guess in (predicted, naive))
    return Backtest(error, naive_error, actual.size, origins.size)


def _dates(y: Any, dates: ArrayLike | None) -> NDArray[np.datetime64] | None:
    if dates is None:
        index = getattr(y, "index", None)
        dated = getattr(getattr(index, "dtype", None), "kind", "") == "M"
        return np.asarray(index, "M8[us]") if dated else None
    try:
        if np.asarray(dates).dtype.kind in "MOU":
            return np.asarray(dates, "M8[us]").ravel()
    except (TypeError, ValueError):
        pass
    raise IslabError(tr("dates must hold dates, such as those of load_series(...).dates."))


def _found(y: Vector, robust: bool, suggested: Sequence[float]) -> list[float]:
    """The seasons of y, the main one first."""
    expected = [round(P) for P in suggested]
    P, searched = robust_search(y, expected) if robust else (search(y, expected).period, y)
    return sorted(all_periods(searched, P, suggested), key=lambda Q: abs(Q - P))


def _given(period: Any, N: int) -> list[float]:
    """The user's periods, without those that mean no season or that N samples cannot show."""
    periods = []
    for each in period if np.iterable(period) and not isinstance(period, str) else [period]:
        P = real(each, "period", 0, math.inf)
        if P < 2 and P not in (0, 1):
            raise IslabError(
                tr(
                    "{name} must be at least 2, or 1 for no season, not {P:g}.",
                    name=named("period"),
                    P=P,
                )
            )
        if P >= 2 and not holds_two_cycles(N, P):
            warn(
                tr(
                    "A period of {P:g} needs {needed} samples and there are {N}: "
                    "no season is used for it.",
                    P=P,
                    needed=2 * int(P),
                    N=N,
                )
            )
        elif P >= 2 and P not in periods:
            periods.append(P)
    return periods
