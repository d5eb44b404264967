"""Whether a pattern of period P explains a series better than trend and autocorrelation do.

    x(n) = trend + pattern(n mod P) + a·(the last 3 samples, means of the last 8, 32, ...) + e(n)

The means let a few coefficients imitate slow wandering. Everything is read off the Gram matrix
of these regressors and x, so a period costs one pass over the data.
"""

import math
from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from islab.models.inputs import Vector

CALENDAR = frozenset({4, 7, 12, 24, 52, 168, 365})

_JITTER = 1e-10  # a trace of noise, which keeps the Gram matrix of exact data positive definite
_HARMONICS = 3  # of a smooth pattern, at most
_LAGS = 3
_DECISIVE = 10  # log odds
_LEFT = 0.3  # of the variance
_LONG = 100  # samples; a wandering series imitates such a period more easily
_OBVIOUS = 8  # an F ratio that a few outliers do not reach


class Significance(NamedTuple):
    """The better period has the greater verdict. The numbers are logarithms of odds."""

    passed: bool
    score: float  # the fit, less the period's handicap
    fit: float


class PeriodTest:
    """Judges periods for x, given the rows of its trend.

    Without `memory` the noise is white. The `expected` periods need the least evidence, and
    `doubt` is added to the log odds against the others.
    """

    def __init__(
        self,
        x: Vector,
        trend: Vector,
        *,
        memory: bool = True,
        expected: Collection[int] = (),
        doubt: float = 0.0,
    ) -> None:
        self._x = x
        self._expected, self._doubt = expected, doubt
        self._rows = _regressors(x, trend) if memory else np.array([*trend, x / np.linalg.norm(x)])
        width, self._n = self._rows.shape
        self._gram = self._rows @ self._rows.T + _JITTER * np.eye(width)
        self._orders = np.arange(width - len(trend))  # the nested models of the noise
        self._dof = self._n - 1 - len(trend) - self._orders
        self._null = self._rss(self._gram)
        self._verdicts: dict[int, Significance] = {}

    def judge(self, P: int) -> Significance:
        if not 2 <= P <= min(self._x.size // 2, self._dof[-1]):
            return Significance(False, -math.inf, -math.inf)
        if P not in self._verdicts:
            self._verdicts[P] = self._judge(P)
        return self._verdicts[P]

    def suffices(self, P: int, multiple: int) -> bool:
        """Whether P is a period to which its multiple adds too little."""
        if not self.judge(P).passed:
            return False
        if self.judge(P).fit > self.judge(multiple).fit:
            return True
        short, long = (self._patterns(Q)[1][0] for Q in (P, multiple))
        added = _evidence(short, long, self._dof - (P - 1), np.array(multiple - P))
        return self._handicap(multiple) > self._handicap(P) and added[1] < _DECISIVE

    def _handicap(self, P: int) -> float:
        """The log odds against P beforehand: they grow as P², and the calendar has a head start."""
        if P in self._expected:
            return 1.0 if P < _LONG else 3.0
        return self._doubt + max(3.0, 2 * math.log(P) + (-2.0 if P in CALENDAR else 1.5))

    def _judge(self, P: int) -> Significance:
        N, dof, null = self._x.size, self._dof, self._null
        q, rss = self._patterns(P)  # a row for each pattern, a column for each order
        noise = np.minimum(rss / (dof - q), null / dof)
        F = ((null - rss) / q / noise).clip(1)

        # Schwarz's criterion ranks the periods, with a lower price on a faint pattern.
        price = math.log(N / math.e)
        cost = self._n * np.log(noise) + self._orders * price
        fit = -float((cost + q * np.log(F.clip(max=N))).min()) / 2

        left = noise[0] / (null / dof)  # the share of the variance that the free pattern leaves
        if left[0] < 0.01 or left.size == 1:
            order = 0
        elif P <= 2 * _LAGS and left[1] < 0.75:
            order = 1  # more lags would imitate a pattern so short, and hide it
        else:  # with no lag at all, a short random walk looks periodic
            order = max(1, int((cost + q * price).min(axis=0).argmin()))

        free, *smooth = _evidence(null, rss, dof, q)[:, order]
        bar = self._handicap(P)
        # Any two bends of a trend look like a smooth cycle, so only further cycles count,
        # unless the cycle is most of the series and leaves nothing that wanders.
        complete = order <= _LAGS and noise[-1, 0] < _LEFT * null[0] / dof[0]
        counted = max(1 - 2 * P / N, 0.5 * complete)
        passed = max(smooth, default=0) * counted > bar + math.log(_HARMONICS) or (
            free > bar and (F[0, order] > _OBVIOUS or _agreement(whiten(self._x), P) > 2)
        )
        return Significance(bool(passed), fit - bar, fit)

    def _patterns(self, P: int) -> tuple[Vector, Vector]:
        """Coefficients spent and squares left by a free pattern, then by 1, 2, ... harmonics."""
        cycles, rest = divmod(self._n, P)
        totals = np.ones(cycles) @ self._rows[:, : cycles * P].reshape(-1, cycles, P)
        totals[:, :rest] += self._rows[:, cycles * P :]
        counts = cycles + (np.arange(P) < rest)

        H = min(_HARMONICS, (P - 1) // 6)
        turns = np.vander(np.exp(2j * np.pi / P * np.arange(P)), H + 1, increasing=True)
        waves = np.delete(turns.view(np.float64).T, 1, axis=0)  # 1, cos, sin, cos 2, sin 2, ...
        parts = np.linalg.solve(np.linalg.cholesky(waves * counts @ waves.T), waves @ totals.T)
        sizes = range(2, 2 * H + 1, 2)
        explained = [
            totals / counts @ totals.T,
            *(parts[: q + 1].T @ parts[: q + 1] for q in sizes),
        ]
        return np.array([P - 1, *sizes], float)[:, None], self._rss(self._gram - explained)

    def _rss(self, gram: Vector) -> Vector:
        """What each order leaves of x, from the last row of the Cholesky factor."""
        squares = np.linalg.cholesky(gram)[..., -1, ::-1] ** 2
        return squares.cumsum(axis=-1)[..., self._orders[::-1]]


def whiten(x: Vector) -> Vector:
    """The errors of a first-order autoregression, centred."""
    white = x[1:] - x[:-1] * (x[1:] @ x[:-1] / (x @ x))
    white -= white.mean()
    return white


def _regressors(x: Vector, trend: Vector) -> Vector:
    """Centred rows of unit length: the trend, the past of x, and x itself."""
    N = x.size
    lags = min(max(N // 10, 1), _LAGS)
    rows = [*trend[:, lags:], *(x[lags - lag : N - lag] for lag in range(1, lags + 1))]
    sums = x.cumsum()[:-1]
    for window in (8, 32, 128, 512):
        if 4 * window <= N:
            opening = sums[:window] / np.arange(1, window + 1)
            rows.append(np.append(opening, (sums[window:] - sums[:-window]) / window)[lags - 1 :])
    table = np.array([*rows, x[lags:]])
    table -= table.mean(axis=1, keepdims=True)
    table /= np.sqrt(np.einsum("ij,ij->i", table, table) + _JITTER)[:, None]
    return table


def _evidence(before: Vector, after: Vector, dof: Vector, q: Vector) -> Vector:
    """The log Bayes factor for q more coefficients, under Zellner's prior with the best scale."""
    noise = np.minimum(after / (dof - q), before / dof)
    F = (before - noise * (dof - q)) / q / noise
    return (dof * np.log(before / dof / noise) - q * np.log(F)) / 2


def _agreement(white: Vector, P: int) -> float:
    """The sum of products of samples whole periods apart, over its deviation under random signs.

    An F-test takes two outliers for a period. Here they score 1, however large they are.
    """
    table = np.append(white, np.zeros(-white.size % P)).reshape(-1, P)
    squares = table * table
    products = (table.sum(axis=0) ** 2 - squares.sum(axis=0)).sum()
    variance = 2 * (squares * (squares.sum(axis=0) - squares)).sum()
    return float(products / math.sqrt(variance + _JITTER**4))
