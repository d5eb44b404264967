"""The period of a raw series: one FFT proposes candidates, and a regression judges them."""

import math
from collections.abc import Collection, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from islab.models.forecasting.blemishes import medians
from islab.models.forecasting.blemishes.mend import Mended, launch, mend
from islab.models.forecasting.scale import logs_are_steadier
from islab.models.forecasting.season import seasons
from islab.models.forecasting.significance import CALENDAR, PeriodTest, whiten
from islab.models.inputs import Vector, evenly_sampled

_SHORTEST = 8
_JUMP = 0.7  # of the step that Gaussian noise rarely makes; below it, there is nothing to mend
_LONG = 10_000  # samples; so many are slow to mend, and a period seen as they are will do
_MANY = 20  # cycles, after which the first period that passes is trusted
_AMPLE = 240  # samples; in fewer, a wild one can make half a period pass for the whole
_RECENT, _LAGS = 2000, 400  # the samples and the lags over which changes are compared
_ROUNDING = 1e-14


def find_period(y: ArrayLike, *, robust: bool = True) -> int:
    """The base period of y in samples, or 0 if it has none: `P = find_period(y)`.

    With r the autocorrelation, the squared column totals for period P add up to
    r(0) + 2·Σ r(kP), so one FFT scores every period up to N/2. The best few, their multiples and
    their divisors are then tested against a trend with autocorrelated noise. It takes
    O(N log N) time, and needs two whole cycles and eight samples to find anything.

    Parameters
    ----------
    y : array_like
        The series, evenly sampled, with its trend left in.
    robust : bool, default True
        Look past outliers, a disturbed stretch, leading zeros and shifts of level. False takes
        the data as they are.

    Returns
    -------
    P : int
        The number of samples in a cycle, from 2 to N/2, or 0.

    See Also
    --------
    forecast : Its result's `periods` holds every season, and fractional ones.
    seasonal : The course's way to find a period, in a series without its trend.

    Examples
    --------
    >>> y = [n + [3, 0, 1, 7][n % 4] for n in range(24)]
    >>> find_period(y)
    4
    >>> y[9] = 500
    >>> find_period(y), find_period(y, robust=False)
    (4, 0)
    """
    y = evenly_sampled(y, "y")
    if not robust:
        return search(y).period
    if y.size > _LONG and 0 < (P := search(y).period) <= y.size / _MANY:
        return P
    return robust_search(y)[0]


class Found(NamedTuple):
    """The best period, and whether it is significant."""

    leader: int
    passed: bool

    @property
    def period(self) -> int:
        return self.leader if self.passed else 0


def robust_search(y: Vector, expected: Collection[int] = ()) -> tuple[int, Vector]:
    """The period of y without its blemishes, and y as it was mended for the search.

    A blemish hides the season, and without the season a peak looks like a blemish. So a period is
    first guessed, then serves to mend the series, and the mended series decides.
    """
    y = y[launch(y) :]
    if y.size < _SHORTEST:
        return 0, y
    steps = np.diff(y - medians.drift(y, 1))
    if np.abs(steps).max() <= _JUMP * medians.rarely(y.size) * medians.spread(steps):
        return search(y, expected).period, y

    @cache
    def attempt(guess: int) -> tuple[int, Mended]:
        mended = mend(y, [guess] if guess else [])
        # Each way of mending is one more chance of a fluke.
        doubt = 1.0 if mended.blemishes else 0.0
        return search(mended.y, expected, doubt).period, mended

    found = []
    for guess in _guesses(y, steps, expected):
        P, mended = attempt(guess)
        if P and attempt(P)[0]:
            P, mended = attempt(P)
        if P and y.size >= max(_MANY * P, _AMPLE):
            return P, mended.y
        if P:
            found.append((P, mended))
    if not found:
        return 0, mended.y
    # With few cycles, a wrong period can pass by taking in a blemish, or by calling a peak one.
    # So one shift competes as the explanation. Several alike are rather the teeth of a saw.
    directions = np.sign(attempt(0)[1].shifts).tolist()
    if directions and len(set(directions)) == len(directions):
        found.append(attempt(0))
    P, mended = min(found, key=lambda each: _cost(each[0], each[1], np.ptp(y)))
    return P, mended.y


def _cost(P: int, mended: Mended, unit: float) -> float:
    """Akaike's criterion for the steps of a mended series, with a price on each repair."""
    part = seasons(mended.y, [P] if P else [], 1)
    steps = np.diff(mended.y - part.past) / unit / (1 - part.leverage)
    repairs = sum(2 if kind == "shift" else stop - start for kind, start, stop in mended.blemishes)
    return steps.size * math.log(steps.var() + _ROUNDING**2) + 10 * repairs


def _guesses(y: Vector, steps: Vector, expected: Collection[int]) -> Iterator[int]:
    """Periods that y may have, from views of it in which a blemish counts for little."""
    reach = 2 * medians.spread(steps)
    yield search(np.append(0.0, steps.clip(-reach, reach).cumsum()), expected).leader

    x = y - medians.drift(y, y.size // 3)
    x -= medians.median(x)
    reach = 1.5 * medians.spread(x)
    yield search(x.clip(-reach, reach), expected).leader

    # Over a period the series changes least, though over shorter lags it changed much.
    recent = y[-_RECENT:] / np.ptp(y)
    lags = np.arange(1, min(y.size // 3, _LAGS) + 1)
    changes = [recent[lag:] - recent[:-lag] for lag in lags]
    usual = np.array([medians.noise(change - medians.median(change)) for change in changes])
    dips = usual / np.maximum.accumulate(usual) * lags**0.1  # the power is a price on multiples
    yield 2 + int(dips[1:].argmin())
    yield search(y, expected).period


def search(y: Vector, expected: Collection[int] = (), doubt: float = 0.0) -> Found:
    """The best period of y, with nothing mended; `expected` and `doubt` are as in `PeriodTest`."""
    if y.size < _SHORTEST:
        return Found(0, False)
    # Swings that grow with the level fit no fixed pattern, though their logarithms do.
    if logs_are_steadier(y):
        found = _fixed_pattern(np.log(y / y.max()), expected, doubt)
        if found.passed:
            return found
    return _fixed_pattern(y, expected, doubt)


def _fixed_pattern(y: Vector, expected: Collection[int], doubt: float) -> Found:
    trend = _trend_basis(y.size)
    x = y - y.mean()
    x -= x.mean() + trend @ x @ trend
    if np.abs(x).max() <= _ROUNDING * np.abs(y).max():
        return Found(0, False)
    x /= np.abs(x).max()

    test, plain = (
        PeriodTest(x, trend, expected=expected, doubt=doubt),
        PeriodTest(x, trend, memory=False),
    )
    candidates = _candidates(whiten(x))
    candidates |= {_refine(candidates, plain, y.size), *CALENDAR, *expected}
    best = 0
    while (leader := max(sorted(candidates), key=test.judge)) != best:
        best = leader
        candidates |= {best - 1, best + 1, 2 * best, 3 * best, 4 * best, *_divisors(best)}
    if not test.judge(best).passed or (y.size < 3 * best and _is_a_shift(x, trend, best)):
        return Found(best, False)
    while shorter := [P for P in _divisors(best) if test.suffices(P, best)]:
        best = max(shorter, key=test.judge)
    return Found(best, True)


def _is_a_shift(x: Vector, trend: Vector, P: int) -> bool:
    """One jump in mid-series, less the trend, is two teeth of a saw. Is that all there is to P?"""
    step = (np.arange(x.size) > np.abs(np.diff(x)).argmax()).astype(float)
    step -= step.mean() + trend @ step @ trend
    step /= np.linalg.norm(step)
    rest = x - step @ x * step
    size = np.abs(rest).max()
    if 2 * rest @ rest > x @ x:  # the jump is a minor part of the series
        return False
    return size < 1e-9 or not PeriodTest(rest / size, np.vstack([trend, step])).judge(P).passed


def _trend_basis(N: int) -> Vector:
    """Orthonormal rows of zero mean: a line and, if the samples can spare it, a parabola."""
    t = np.linspace(-1, 1, N)
    basis = np.array([t, t * t - t @ t / N] if N >= 12 else [t])
    basis /= np.linalg.norm(basis, axis=1, keepdims=True)
    return basis


def _candidates(white: Vector) -> set[int]:
    """The periods with the most surprising column totals, and that of the strongest sinusoid."""
    from scipy import fft

    longest = (white.size + 1) // 2
    size = fft.next_fast_len(2 * white.size, real=True)
    power = np.abs(fft.rfft(white, size)) ** 2
    r = fft.irfft(power, size)[: white.size]
    P = np.arange(2, longest + 1)
    F = (1 + 2 * _comb(r)[P] / r[0]) * P / (P - 1)  # for noise, χ²(P-1) / (P-1)
    z = (np.cbrt(F) - 1) * np.sqrt(4.5 * (P - 1))  # Wilson and Hilferty's normal approximation
    surprise = z * np.abs(z) / 2 - np.log(P)
    peak = 4 + int(power[4:].argmax())  # the bins below hold fewer than two cycles
    count = min(3 + 400 // white.size, P.size)  # short series are blurred, and cheap to test
    best = P[np.argpartition(surprise, -count)[-count:]]
    return {*best.tolist(), min(round(size / peak), longest)}


def _comb(r: Vector) -> Vector:
    """r(P) + r(2P) + ... for every P, in 2√N array operations."""
    split = math.isqrt(r.size) + 1
    comb = np.zeros(r.size)
    for k in range(1, split):
        comb[k] = r[k::k].sum()  # a short period: all its teeth
        teeth = r[k * split :: k]  # the long periods: the k-th tooth of each
        comb[split : split + teeth.size] += teeth
    return comb


def _refine(candidates: set[int], plain: PeriodTest, N: int) -> int:
    """The best fit near a candidate, as the FFT places a period only to within P²/N samples.

    A model of the noise would absorb a near miss, and leave no slope to climb.
    """
    P = max(sorted(candidates), key=lambda Q: plain.judge(Q).fit)
    step = P * P // (4 * N)
    while step:
        better = max(P, P - step, P + step, key=lambda Q: plain.judge(Q).fit)
        P, step = better, step // 2 if better == P else step
    return P


def _divisors(P: int) -> list[int]:
    """The larger divisors of P; the smaller ones are reached through these."""
    return [P // k for k in range(2, 14) if P % k == 0]
