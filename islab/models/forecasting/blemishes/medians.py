"""Estimates of level, slope, season and noise that a few wild samples cannot move."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from islab.models.inputs import Vector

NEAREST = 7  # cycles that give the usual value of a phase
_ROUNDING = 1e-9  # of a series whose range is about 1


def median(values: Vector) -> Vector:
    """Along the last axis. On short vectors, `np.median` takes ten times as long."""
    count = values.shape[-1]
    ordered = np.sort(values)
    return np.asarray((ordered[..., (count - 1) // 2] + ordered[..., count // 2]) / 2)


def running_median(x: Vector, window: int) -> Vector:
    """The median around each sample. Near an end, the window stays whole and stops moving."""
    from scipy.ndimage import median_filter

    half = min(window, x.size - 1) // 2
    level = np.asarray(median_filter(x, 2 * half + 1))
    level[:half], level[x.size - half :] = level[half], level[-1 - half]
    return level


def drift(x: Vector, lag: int) -> Vector:
    """The line through 0 whose slope is the median one between samples `lag` apart."""
    return median(x[lag:] - x[:-lag]) / lag * np.arange(x.size)


def noise(values: Vector) -> float:
    """The root mean square of the values that are not far out, and never quite zero."""
    sizes = np.sort(np.abs(values))
    near = sizes[sizes <= 3.2 * sizes[int(0.7 * (sizes.size - 1))]]  # 3.3σ, if Gaussian
    return max(math.sqrt(near @ near / near.size), _ROUNDING)


def spread(values: Vector) -> float:
    """The standard deviation around 0, from the median size; the mean size if most are 0."""
    sizes = np.abs(values)
    return float(1.4826 * median(sizes) or sizes.mean())


def rarely(N: int) -> float:
    """The deviations that Gaussian noise exceeds in about one series of N samples in a hundred."""
    return math.sqrt(2 * math.log(25 * N)) * (1 + 6 / N)


def undone(steps: Vector) -> float:
    """The share of a step that the next takes back: 1/2 for white noise, 0 for a random walk."""
    limit = 3 * noise(steps)
    calm = steps.clip(-limit, limit)
    return float(np.clip(-(calm[1:] @ calm[:-1]) / (calm @ calm + _ROUNDING**2), 0.05, 0.49))


def peers(N: int, P: float, most: int) -> NDArray[np.intp]:
    """A row for each sample: the samples of the same phase in the nearest cycles, itself too."""
    n = np.arange(N)
    count = min(most, int((N + 1) / P))
    before, after = (n / P).astype(int), ((N - 1 - n) / P).astype(int)
    back = np.minimum(np.maximum(count // 2, count - 1 - after), before)
    places = n[:, None] + P * (np.arange(count) - back[:, None])
    return np.asarray(places.round().clip(max=N - 1).astype(np.intp))


def median_season(z: Vector, periods: Sequence[float]) -> Vector:
    """For each sample, the median of its phase over the nearest cycles, summed over the periods."""
    season = np.zeros(z.size)
    for P in periods:
        width, same_phase = round(P), peers(z.size, P, NEAREST)
        rest = z - season - drift(z - season, width)
        sums = np.append(0.0, rest.cumsum())
        centred = (np.arange(z.size) - width // 2).clip(0, z.size - width)
        level = running_median((sums[centred + width] - sums[centred]) / width, 2 * width + 1)
        # That level blurs a shift. With a rough pattern out of the way, a median follows it.
        level = running_median(rest - median((rest - level)[same_phase]), max(width, 5))
        season += median((rest - level)[same_phase])
    return season
