"""Is what a model leaves over white noise?"""

import math
from typing import NamedTuple

import numpy as np

from islab.models.inputs import Vector
from islab.models.noise.levinson import lagged_products


class Whiteness(NamedTuple):
    rho: Vector  # the autocorrelation at lags 1, 2, ...
    band: float  # white noise keeps 95% of them within ±band

    @property
    def outside(self) -> int:
        return int((np.abs(self.rho) > self.band).sum())

    @property
    def white(self) -> bool:
        """No more lags outside than chance explains: a binomial count, at about 5%."""
        n = self.rho.size
        expected, deviation = 0.05 * n, math.sqrt(0.05 * 0.95 * n)
        return self.outside <= expected + 2 * deviation


def whiteness(e: Vector) -> Whiteness:
    lags = max(1, min(40, e.size // 4))
    r = lagged_products(e, lags)
    rho = r[1:] / (r[0] or 1)
    return Whiteness(rho, 1.96 / math.sqrt(e.size))
