"""Which inputs have one right answer by the course alone, whatever the method of computing it."""

import numpy as np

from islab.models.inputs import Vector
from islab.models.noise.levinson import lagged_products, levinson_durbin
from islab.models.season.seasonal import seasonal
from islab.models.trend import trend


def moderate_degree(N: int) -> int:
    """The highest degree at which plain normal equations keep enough digits."""
    return int(np.log(2e5) / np.log(N))


def unexplained_share(ysta: Vector) -> float:
    """The least V, over the energy; there is a season when this is below 1/4."""
    return float(seasonal(ysta).V.min() / (ysta @ ysta))


def clear_period(ysta: Vector) -> bool:
    """No two periods tie, and the test against E/4 is not a close call."""
    least, second = np.sort(seasonal(ysta).V)[:2]
    E = ysta @ ysta
    return bool(min(least, second - least, abs(least - E / 4)) > 1e-4 * E)


def stable_noise(v: Vector, na: int) -> bool:
    """The book's covariance gives stable models, so islab's fallback plays no part."""
    r = lagged_products(v, na) / (v.size - np.arange(na + 1))
    return bool(r[0] > 0 and np.abs(levinson_durbin(r, na).k).max() < 0.99)


def clear_model(y: Vector, p: int, na: int) -> bool:
    """All of the above, for the model of y with degree p and order na."""
    ysta = trend(y, p).ysta
    moderate = p <= moderate_degree(y.size)
    return moderate and clear_period(ysta) and stable_noise(seasonal(ysta).v, na)
