"""Single samples and short stretches that leave the level of a series and come back to it."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from islab.models.forecasting.blemishes import medians
from islab.models.inputs import Vector

Mask = NDArray[np.bool_]

SWING = 0.15  # a seasonal peak may differ by this share of itself from one cycle to the next
_WINDOWS = (5, 15, 45, 135)  # of the running medians; each sees a stretch of up to half its length
_BESIDE = 5  # samples that show the level on one side of a stretch
_MOST = 0.25  # of the samples; anything more common is the nature of the series
_FEASTS = (4, 7, 12, 24, 365.25 / 7, 168, 365.25)  # the cycles in which a peak may recur
_REACH = 7 * 366  # samples on each side: seven of the longest cycle


def outliers(
    x: Vector, season: Vector, periods: Sequence[float], limit: float, drastic: bool
) -> Mask:
    """The runs in x that lie `limit` deviations from a running median, with a jump in or out.

    x is a series without its drift and its `season`. A `drastic` last value, which is over twice
    or under half what was expected, needs half the deviations.
    """
    N = x.size
    steps = np.diff(x)
    step = medians.noise(steps)
    ease = np.append(np.ones(N - 1), 2.0 if drastic else 1.0)
    # In a smooth series, large steps come in runs, and a jump at an end is likely to last.
    undone = medians.undone(steps)
    sudden = np.abs(steps) * ease[1:] > limit * step * (1.1 - undone)
    at_an_end = step * (3 - 5 * undone)
    aside = np.zeros(N, bool)
    if not sudden.any():
        return aside

    for window in (w for w in _WINDOWS if w <= N // 2):
        residual = x - medians.running_median(x, window)
        usual = max(medians.noise(residual), step / math.sqrt(2))
        if np.abs(residual * ease).max() <= limit * usual:
            continue
        allowed = _allowance(residual, usual, season, periods) / ease
        for sign in (1, -1):
            upright, far = sign * x, sign * residual / allowed
            for start, stop in runs(far > limit / 2) if far.max() > limit else ():
                peak = start + int(far[start:stop].argmax())
                unconfirmed = start == 0 or (stop == N and not drastic)
                least = limit * max(0.8 * allowed[peak], at_an_end * unconfirmed)
                if (
                    far[peak] > limit
                    and sudden[max(start - 1, 0) : stop].any()
                    and _depth(upright, start, stop) > least
                    and not _recurs(residual, peak, stop - start)
                ):
                    aside[start:stop] = True
    return aside if aside.mean() <= _MOST else np.zeros(N, bool)


def runs(mask: Mask) -> list[tuple[int, int]]:
    """The start and the stop of each run of True."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def _allowance(residual: Vector, usual: float, season: Vector, periods: Sequence[float]) -> Vector:
    """The noise to expect at each sample: more at a peak, and in a restless time or phase."""
    sizes = np.abs(residual)
    allowed = np.maximum(np.hypot(usual, SWING * season), medians.running_median(sizes, 41) / 0.8)
    for P in periods:
        alike = np.sort(sizes[medians.peers(sizes.size, P, 2 * medians.NEAREST)])
        allowed = np.maximum(allowed, alike[:, int(0.7 * (alike.shape[1] - 1))] / 1.2)
    return allowed


def _depth(x: Vector, start: int, stop: int) -> float:
    """How far a run rises over the higher of its two sides; 0 if it is a new level at an end."""
    sides = [x[max(start - _BESIDE, 0) : start], x[stop : stop + _BESIDE]]
    levels = [float(medians.median(side)) for side in sides if side.size]
    if len(levels) == 2:
        return float(x[start:stop].max() - max(levels))
    brief = stop - start <= max(2, min(x.size // 100, 6))
    return float((x[0] if start == 0 else x[-1]) - levels[0]) if brief else 0.0


def _recurs(residual: Vector, peak: int, length: int) -> bool:
    """Whether a peak comes back in most of the other years, weeks or days, and not by chance."""
    first = max(peak - _REACH, 0)
    high = residual[first : peak + _REACH] / residual[peak] > 0.5
    N, peak = high.size, peak - first
    for P in (P for P in _FEASTS if 2 * length <= P < N):
        places = (peak + P * np.delete(np.arange(-7, 8), 7)).round().astype(int)
        places = places[(places >= 0) & (places < N)]
        slack = np.arange(-1, 2) if P % 1 else np.zeros(1, int)  # for leap years
        hits = int(high[(places[:, None] + slack).clip(0, N - 1)].any(axis=1).sum())
        chance = max(high.sum() - (hits + 1) * length, 0) / N * slack.size
        if 2 * hits > places.size and math.comb(places.size, hits) * chance**hits < 0.002:
            return True
    return False
