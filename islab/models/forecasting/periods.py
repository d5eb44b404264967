"""Every season of a series, to a fraction of a sample, and those that its dates suggest."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from islab.models.forecasting.find_period import search
from islab.models.forecasting.season import seasons
from islab.models.inputs import Vector

_YEAR = 365.25  # days
_EXACT = (4, 7, 12, 24, 168)  # the calendar keeps these whole
_FRACTIONAL = (_YEAR / 12, round(_YEAR / 7, 4), _YEAR, 24 * _YEAR)
_MOST = 3
_FEWEST = 60  # samples in which a second season is sought
_DOUBT = 4  # log odds against one more season
_RECENT = 20_000  # samples that are enough to place a period
_HARMONICS = 20
_CONVINCING = 12  # a difference in Schwarz's criterion


def holds_two_cycles(N: int, P: float) -> bool:
    """Two years of days count, though they are half a day short of 2 x 365.25."""
    return 2 * int(P) <= N


def suggested_by(dates: NDArray[np.datetime64]) -> list[float]:
    """The hour, the day, the week and the year, in samples, for evenly spaced dates."""
    days = float(np.median(np.diff(dates.astype("M8[us]")) / np.timedelta64(1, "D")))
    if days <= 0:
        return []
    if days >= 28 and (months := round(days * 12 / _YEAR)) and np.ptp(np.diff(dates)):
        cycles = [12 / months]
    elif days == 1 and np.is_busday(dates.astype("M8[D]")).all():
        cycles = [5, _YEAR * 5 / 7]
    else:
        cycles = [length / days for length in (1 / 24, 1, 7, _YEAR)]
    return [round(P, 4) for P in cycles if P >= 2]


def all_periods(y: Vector, P: int, suggested: Sequence[float]) -> list[float]:
    """The seasons of y, starting from period P. Each is sought in what the others leave."""
    periods: list[float] = []
    rest = y
    while P and len(periods) < _MOST:
        inner = _inner_period(rest, P)
        new = _exact(rest, inner or P, suggested)
        if any(_echoes(new, old, y.size) for old in periods):
            break
        periods = sorted([*periods, new])
        if y.size < max(_FEWEST, 8 * periods[0]):
            break
        rest = y - seasons(y, periods, 1).past
        week = [7 * new] if new % 24 == 0 else []  # where there is a day, there may be a week
        expected = [round(Q) for Q in (*suggested, *week) if Q not in periods]
        P = search(rest, expected, _DOUBT).period or (P if inner else 0)
    return periods


def _echoes(new: float, old: float, N: int) -> bool:
    """Whether a period is only a neighbour of one that is known, or one of its first harmonics."""
    harmonic = old / new
    blur = min(2 * old / N, 0.1)  # what N samples cannot tell apart
    return 2 / 3 < harmonic < 1.5 or (1 < harmonic < 13 and abs(harmonic - round(harmonic)) < blur)


def _inner_period(y: Vector, P: int) -> int:
    """A much shorter season within P, as the day in the week: its harmonics stand out. Or 0."""
    steps = np.diff(y)
    cycles = steps.size // P
    power = np.abs(np.fft.rfft(steps[-cycles * P :].reshape(cycles, P).mean(axis=0))) ** 2
    best, most = 0, 0.0
    for k in range(5, P // 5 + 1):
        if P % k == 0:
            own = np.arange(k, power.size - 1, k)
            beside = (power[own - 1] + power[own + 1]) / 2
            excess = (power[own] - 3 * beside - 3 * np.median(power)).sum()
            if excess > max(most, 0.2 * power.sum()):
                best, most = P // k, excess
    return best


def _exact(y: Vector, P: int, suggested: Sequence[float]) -> float:
    """P, or a fractional period near it or near a part of it that fits y convincingly better."""
    from scipy.optimize import minimize_scalar

    if P in _EXACT or P in suggested:
        return P
    y = y[-max(_RECENT, 4 * P) :]
    fit = _Harmonics(y, P)
    known = [*suggested, *_FRACTIONAL]
    scores = {float(P): fit.cost(P)}
    for k in fit.repeats():
        centre = P / k
        reach = min(max(0.5 / k, centre**2 / (4 * y.size)), centre**2 / (2 * y.size))
        bounds = centre - reach, min(centre + reach, y.size / 2 + 0.5)
        best = minimize_scalar(fit.cost, bounds=bounds, options={"xatol": reach / 300})
        scores[round(float(best.x), 3)] = best.fun + _CONVINCING
        for Q in known:
            if abs(Q - centre) <= max(reach, 0.5) and holds_two_cycles(y.size, Q):
                # The calendar's period wins a near tie, least easily against its own rounding.
                rounded = round(Q) == P and Q not in suggested
                scores[Q] = fit.cost(Q) - _CONVINCING / (4 if rounded else 2)
    return min(scores, key=scores.__getitem__)


class _Harmonics:
    """Fits of a parabola and a few harmonics to y, with first-order autoregressive noise."""

    def __init__(self, y: Vector, P: int) -> None:
        self._y, self._P = (y - y.mean()) / np.ptp(y), P
        self._trend = np.vander(np.linspace(-1, 1, y.size), 3)
        self._memory = 0.0
        table = self._table(P)
        self._theta = np.linalg.lstsq(table[:, :-1], self._y, rcond=None)[0]
        left = self._y - table[:, :-1] @ self._theta
        self._memory = float(left[1:] @ left[:-1] / (left @ left + 1e-30))

    def repeats(self) -> list[int]:
        """Each k such that the pattern nearly repeats k times in P: 1, and 2 if 25 is 2 x 12.5."""
        power = np.square(self._theta[3:]).reshape(-1, 2).sum(axis=1)
        parts = range(2, min(power.size, (self._P - 1) // 2) + 1)
        return [1, *(k for k in parts if power[k - 1 :: k].sum() > 0.8 * power.sum())]

    def cost(self, Q: float) -> float:
        """Schwarz's criterion for period Q, with the best number of harmonics."""
        table = self._table(Q)
        table = table[1:] - self._memory * table[:-1]
        N, width = table.shape
        gram = table.T @ table
        squares = np.linalg.cholesky(gram + 1e-10 * np.diag(gram.diagonal() + 1))[-1] ** 2
        left = squares[::-1].cumsum()[::-1][5::2]  # after 1, 2, ... harmonics
        return float((N * np.log(left) + np.arange(2, width - 3, 2) * math.log(N)).min())

    def _table(self, Q: float) -> Vector:
        """The regressors, and y as the last column. Every Q stops at the same frequency."""
        H = max(1, min(int(_HARMONICS * Q / self._P + 0.5), int(Q / 2)))
        turns = np.vander(np.exp(2j * np.pi / Q * np.arange(self._y.size)), H + 1, increasing=True)
        return np.column_stack([self._trend, turns.view(np.float64)[:, 2:], self._y])
