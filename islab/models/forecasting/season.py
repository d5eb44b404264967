"""A seasonal pattern that may change from cycle to cycle, shrunk to what the data support."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from islab.models.forecasting.prediction import EXACT, akaike_weights
from islab.models.inputs import Vector

# A cycle that lies k cycles away weighs discount^k in the pattern; 1 is a fixed pattern.
_DISCOUNTS = np.array([1.0, 0.9, 0.8, 0.65, 0.5, 0.3])
_PASSES = 3  # over several periods
_MOST_LEVERAGE = 0.9


class SeasonalPart(NamedTuple):
    """The seasonal component over the data and after it."""

    past: Vector
    future: Vector
    variance: Vector  # of the errors in `future`
    leverage: float  # the share of the noise that `past` has absorbed


def seasons(y: Vector, periods: Sequence[float], K: int) -> SeasonalPart:
    """The sum of a pattern for each period, over y and its next K values.

    y holds two cycles of each. Every pattern is fitted to what the others leave.
    """
    parts = [SeasonalPart(np.zeros(y.size), np.zeros(K), np.zeros(K), 0.0)] * max(len(periods), 1)
    for _ in range(_PASSES if len(periods) > 1 else 1):
        for n, P in enumerate(periods):
            rest = y - sum(part.past for part in parts) + parts[n].past
            parts[n] = _whole(rest, int(P), K) if int(P) == P else _fractional(rest, P, K)
    past, future, variance, leverage = (np.sum(each, 0) for each in zip(*parts, strict=True))
    return SeasonalPart(past, future, variance, min(leverage, _MOST_LEVERAGE))


def _fractional(y: Vector, P: float, K: int) -> SeasonalPart:
    """Resample y so that a cycle has a whole number of samples, and the pattern back again."""
    from scipy.ndimage import map_coordinates

    def at(values: Vector, places: Vector) -> Vector:
        return np.asarray(map_coordinates(values, [places], mode="nearest"))  # a cubic spline

    N, M = y.size, math.ceil(P)
    step = P / M
    count = max(int((N - 1) / step) + 1, 2 * M)
    grid = N - 1 - step * np.arange(count)[::-1]  # it ends on the last sample
    part = _whole(at(y, grid), M, math.ceil(K / step) + M)
    places = (np.arange(N + K) - grid[0]) / step
    pattern = at(np.append(part.past, part.future), places)
    return SeasonalPart(pattern[:N], pattern[N:], part.variance[:K], part.leverage)


def _whole(y: Vector, P: int, K: int) -> SeasonalPart:
    """The season of a whole number of samples."""
    N = y.size
    gap = -N % P  # one cycle a row, the first of them incomplete
    table = np.append(np.zeros(gap), y - _moving_average(y, P)).reshape(-1, P)
    seen = (np.arange(N + gap) >= gap).reshape(-1, P)

    # Smooth down the columns with every discount, and weigh those by leave-one-out errors.
    totals = _discounted(seen, _DISCOUNTS)
    patterns = _discounted(table, _DISCOUNTS) / totals
    own = 1 / totals[:, seen]  # a sample's weight in its own estimate
    left_out = (table - patterns)[:, seen] / (1 - own)
    weights = akaike_weights(N * np.log((left_out**2).mean(axis=1) + EXACT), doubt=2)
    pattern = np.tensordot(weights, patterns, 1)
    leverage = weights @ own.mean(axis=1)

    # The smoother passes a known share of the noise. Take that out of each harmonic.
    passed = weights @ (_discounted(seen, _DISCOUNTS**2) / totals**2)[:, seen].mean(axis=1)
    residual = (table - pattern) * seen
    noise = _spectrum(residual) * (table.size / N) / (1 - 2 * leverage + passed)
    gain = _wiener_gain(_spectrum(pattern), passed * noise)
    pattern = np.fft.irfft(np.fft.rfft(pattern) * gain, P)
    kept = gain[1:].mean()

    # A discount is the optimum for a pattern that walks at random, which gives its errors ahead.
    unsure = weights @ (1 / (_DISCOUNTS * totals[:, -1].mean(axis=1)))
    wander = weights @ ((1 - _DISCOUNTS) ** 2 / _DISCOUNTS) * (np.arange(K) // P)
    variance = (residual**2).sum() / N / (1 - leverage) * kept * (unsure + wander)
    return SeasonalPart(
        pattern[seen], np.resize(pattern[-1], K), variance, leverage * kept * (P - 1) / P
    )


def _discounted(table: NDArray[Any], discounts: Vector) -> Vector:
    """For each discount and row, the sum of all rows, weighted by discount^distance."""
    sums = np.empty((2, discounts.size, *table.shape))
    sums[0], sums[1] = table, table[::-1]
    reach = 1
    while reach < len(table):  # each pass doubles the number of earlier rows in a sum
        sums[:, :, reach:] += discounts[:, None, None] ** reach * sums[:, :, :-reach]
        reach *= 2
    return np.asarray(sums[0] + sums[1, :, ::-1] - table)


def _moving_average(y: Vector, P: int) -> Vector:
    """The centred mean over one period, continued to both ends along straight lines."""
    sums = np.append(0.0, y.cumsum())
    mean = (sums[P:] - sums[:-P]) / P
    if P % 2 == 0:
        mean = (mean[1:] + mean[:-1]) / 2
    span = min(P, mean.size - 1)
    steps = np.arange(1, P // 2 + 1) / span
    head = mean[0] + (mean[0] - mean[span]) * steps[::-1]
    tail = mean[-1] + (mean[-1] - mean[-1 - span]) * steps
    return np.concatenate([head, mean, tail])


def _spectrum(table: Vector) -> Vector:
    """The mean power of each harmonic over the rows."""
    power: Vector = (np.abs(np.fft.rfft(table)) ** 2).mean(axis=0)
    return power


def _wiener_gain(power: Vector, noise: Vector) -> Vector:
    """1 - noise / power for each harmonic, pooled by octaves; 0 for the mean."""
    octave = np.log2(np.arange(1, power.size)).astype(int)
    share = (np.bincount(octave, noise[1:]) + EXACT) / (np.bincount(octave, power[1:]) + EXACT / 2)
    return np.append(0.0, (1 - share).clip(0)[octave])
