"""The fast path of `ts_predict`: every model's prediction, with the work shared between them.

The definition is `predict_with`, in predict.py. The trend and the season depend only on the
degree, so they are found once for all orders, and the noise is predicted for all orders at once.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from islab.models.inputs import Vector
from islab.models.interpolate import interpolate_periodic
from islab.models.prediction.noise_grid import NoiseGrid, ar_grid, arma_grid
from islab.models.scaled_fit import fit_trend
from islab.models.season.adequacy import coefficients
from islab.models.season.grid import Grid, make_grid
from islab.models.season.seasonal import Season, seasonal


class ModelsTried(NamedTuple):
    """The arrays are indexed by [p, na − 1, nc], and ypred and sigma2 then by the step."""

    ypred: Vector
    sigma2: Vector
    PQ: Vector
    seasons: list[Season]  # one for each degree


def search(
    y: Vector,
    t: Vector,
    t_next: Vector,
    Pmax: int,
    Na: int,
    Nc: int,
    method: str,
    score: Callable[[Vector, NoiseGrid], Vector],
) -> ModelsTried:
    """Model y in every way, and predict it at `t_next`. `score` gives the PQ of each order."""
    K = t_next.size
    grid = make_grid(y.size, t, None)
    PQ = np.empty((Pmax + 1, Na, Nc + 1))
    ypred, sigma2 = np.empty((2, *PQ.shape, K))
    seasons = []
    for p in range(Pmax + 1):
        ysta, trend_curve = fit_trend(y, t, p)
        season = seasonal(ysta, t=t, method=method, y=y)
        seasons.append(season)
        deterministic = trend_curve(t_next) + season_at(t_next, ysta, season.P, grid)
        for nc in range(Nc + 1):
            noise = arma_grid(season.v, Na, nc, K) if nc else ar_grid(season.v, Na, K)
            ypred[p, :, nc] = deterministic + noise.vpred
            sigma2[p, :, nc] = noise.sigma2
            PQ[p, :, nc] = score(ypred[p, :, nc], noise)
    return ModelsTried(ypred, sigma2, PQ, seasons)


def season_at(t_next: Vector, ysta: Vector, P: int, grid: Grid) -> Vector:
    """The seasonal component of period P, extended periodically to later instants."""
    if P == 0:
        return np.zeros(t_next.size)
    c = coefficients(grid.resample(ysta, "spline"), P)
    return interpolate_periodic(c, grid.locate(t_next), "spline")
