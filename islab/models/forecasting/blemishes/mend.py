"""A series with its blemishes put right, and the record of what they were."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from islab.models.forecasting.blemishes import medians
from islab.models.forecasting.blemishes.outliers import Mask, outliers, runs
from islab.models.forecasting.blemishes.shifts import Level, level_of
from islab.models.forecasting.scale import Scale, is_positive
from islab.models.forecasting.season import seasons
from islab.models.inputs import Vector

_SHORTEST = 10  # fewer samples do not show what is usual
# Real noise has heavier tails than Gaussian noise, so a blemish must be further out by these.
_OUTLIER = 1.25
_SHIFT = 1.6
_FRESH = 7  # samples; a shift so recent may yet prove to be a disturbed stretch


class Blemish(NamedTuple):
    """Samples y[start:stop] that were set aside. For a shift, those before it, which were moved."""

    kind: Literal["zeros", "outlier", "stretch", "last", "shift"]
    start: int
    stop: int


class Mended(NamedTuple):
    """A series without its leading zeros, and with its other blemishes put right."""

    y: Vector
    blemishes: tuple[Blemish, ...] = ()
    outliers: Vector = np.empty(0)  # how far each sample that was set aside lay from its place
    shifts: Vector = np.empty(0)  # the size of each
    doubt: float = 0.0  # how far off the level is, if the end of the series was misread


def launch(y: Vector) -> int:
    """How many zeros lead the series, if it has no such run of zeros later."""
    if y[:2].any():
        return 0
    first, *later = (stop - start for start, stop in runs(y == 0))
    return first if y.size - first >= 4 and first > 2 * max(later, default=0) else 0


def mend(y: Vector, periods: Sequence[float]) -> Mended:
    """Drop the leading zeros, replace outliers and disturbed stretches, and level the shifts."""
    first = launch(y)
    found = [Blemish("zeros", 0, first)] if first else []
    y = y[first:]
    N = y.size
    if N < _SHORTEST or not np.ptp(y) or 2 * np.count_nonzero(y) < N:
        return Mended(y, tuple(found))
    periods = [P for P in periods if 3 * P <= N + 1]  # two cycles cannot tell which one is wrong

    # A first look by medians, which blemishes cannot move; then a finer season from its result.
    scale, z, season = _first_look(y, periods)
    aside, level, likely = _examine(scale, z, season, periods, z, 1.0)
    if aside.any() or level.shifts:
        guide = likely - level.offsets
        part = seasons(guide, periods, 1)
        aside, level, likely = _examine(scale, z, part.past, periods, guide, 1 - part.leverage)
    if not (aside.any() or level.shifts):
        return Mended(y, tuple(found))

    filled = np.where(aside, scale.restore(likely), y)
    mended = np.where(level.offsets != 0, scale.restore(likely - level.offsets), filled)
    after = likely[level.shifts]
    jumps = scale.restore(after) - scale.restore(after - level.sizes)

    found += [Blemish("shift", first, first + n) for n in level.shifts]
    doubt = -jumps[-1] if level.shifts and N - level.shifts[-1] <= min(N // 10, _FRESH) else 0.0
    for start, stop in runs(aside):
        if stop == N:
            found.append(Blemish("last", first + start, first + N))
            doubt, aside[start:] = y[-1] - filled[-1], False
        else:
            kind: Literal["outlier", "stretch"] = "outlier" if stop - start == 1 else "stretch"
            found.append(Blemish(kind, first + start, first + stop))
    found.sort(key=lambda blemish: blemish.stop)
    return Mended(mended, tuple(found), (y - filled)[aside], jumps, float(doubt))


def _first_look(y: Vector, periods: Sequence[float]) -> tuple[Scale, Vector, Vector]:
    """The plain or the logarithmic scale, whichever leaves less noise; y on it; and its season."""
    looks = [(Scale(y, 1), y)]
    positive = y[y > 0]
    # A few zeros, far below all the rest, are an outage and do not rule logarithms out.
    outage = positive.size >= 0.8 * y.size and 20 * positive.min() > medians.median(positive)
    if is_positive(y) or (y.min() == 0 and outage):
        raised = y.clip(min=positive.min() / 10)
        looks.append((Scale(raised, 0), raised))
    fits, sizes = [], []
    for scale, values in looks:
        z = scale.apply(values)
        season = medians.median_season(z, periods)
        fits.append((scale, z, season))
        sizes.append(np.abs(np.diff(z - season - medians.drift(z - season, 1))) * np.ptp(values))
    cap = 3 * min(map(medians.spread, sizes))
    return fits[int(np.square(np.minimum(sizes, cap)).sum(axis=1).argmin())]


def _examine(
    scale: Scale, z: Vector, season: Vector, periods: Sequence[float], guide: Vector, kept: float
) -> tuple[Mask, Level, Vector]:
    """The samples to set aside, the level, and z with likely values in their place.

    `guide` is z as well mended as it is so far, and `kept` the share of its noise that the season
    has not absorbed.
    """
    line = medians.drift(guide - season, max(z.size // 12, 1))
    x = z - season - line
    limit = medians.rarely(z.size) / math.sqrt(kept)
    last, expected = scale.restore(z[-1] + np.array([0, medians.median(x[-5:]) - x[-1]]))
    drastic = scale.restore(z).min() > -1e-9 * expected and not expected / 2 <= last <= 2 * expected
    aside = outliers(x, season, periods, _OUTLIER * limit, drastic)
    level = level_of(x, aside, season, _SHIFT * limit)
    return aside, level, np.where(aside, level.values + line + season, z)
