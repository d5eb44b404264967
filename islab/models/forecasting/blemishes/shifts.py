"""The level of a series, and the sudden changes in it that last."""

from typing import NamedTuple

import numpy as np

from islab.models.forecasting.blemishes import medians
from islab.models.forecasting.blemishes.outliers import SWING, Mask
from islab.models.inputs import Vector

_MOST = 4  # more shifts than these are the nature of the series
_BESIDE = 5  # samples that show the level on one side of a jump


class Level(NamedTuple):
    """The level at each sample, and the first sample after each shift."""

    values: Vector
    shifts: list[int]

    @property
    def sizes(self) -> Vector:
        return np.diff(self.values, prepend=0)[self.shifts]

    @property
    def offsets(self) -> Vector:
        """How far the shifts leave each sample from the last level."""
        offsets = np.zeros(self.values.size)
        for n, size in zip(self.shifts, self.sizes, strict=True):
            offsets[:n] -= size
        return offsets


def level_of(x: Vector, aside: Mask, season: Vector, limit: float) -> Level:
    """The level of x but for what is set `aside`, free to jump where it rises `limit` deviations.

    x is a series without its drift and its `season`.
    """
    known = np.flatnonzero(~aside)
    kept = x[known]
    steps = np.diff(kept)
    usual = np.hypot(medians.noise(steps), SWING * np.diff(season[known]))
    sudden = np.flatnonzero(np.abs(steps) > limit / 2 * usual) + 1
    candidates = [int(known[n]) for n in sudden.tolist() if _lasts(kept, n)]
    if not candidates and not aside.any():
        return Level(x, [])

    undone = medians.undone(steps)
    stiffness = undone / (1 - 2 * undone)  # the noise's variance over that of the level's steps
    level = smooth = _smooth(x, aside, [], stiffness)
    while candidates:
        rises = np.abs(np.diff(level.values, prepend=0))
        n = max(candidates, key=rises.__getitem__)
        freed = _smooth(x, aside, sorted([*level.shifts, n]), stiffness)
        others = np.delete(np.diff(freed.values), np.array(freed.shifts) - 1)
        if rises[n] <= limit * medians.noise(others):
            break
        if len(level.shifts) == _MOST:
            return smooth
        level, candidates = freed, [m for m in candidates if abs(m - n) > 1]
    return level


def _lasts(x: Vector, n: int) -> bool:
    """Whether the samples from n on keep most of the jump to x[n]."""
    before, after = x[max(n - _BESIDE, 0) : n], x[n : n + _BESIDE]
    kept = (medians.median(after) - medians.median(before)) / (x[n] - x[n - 1])
    return bool(min(before.size, after.size) >= 3 and kept > 0.6)


def _smooth(x: Vector, aside: Mask, shifts: list[int], stiffness: float) -> Level:
    """Minimise Σ (x - level)² + stiffness·Σ (Δ level)², leaving out `aside` and the shifts."""
    from scipy.linalg import solveh_banded

    ties = np.full(x.size + 1, stiffness)
    ties[[0, -1, *shifts]] = 0
    bands = np.array([-ties[:-1], ~aside + ties[:-1] + ties[1:]])
    return Level(np.asarray(solveh_banded(bands, np.where(aside, 0, x))), shifts)
