"""Which inputs have one right answer by the course alone, whatever the method of computing it."""

import numpy as np

from islab.grading.assignment.composition import model_of
from islab.models.inputs import Vector
from islab.models.noise.levinson import lagged_products, levinson_durbin
from islab.models.noise.stochastic import stochastic
from islab.models.prediction.predict import ts_predict
from islab.models.season.seasonal import seasonal
from islab.models.trend import trend

MANY_TIMES = (
    4  # a model whose held-out error exceeds the best one's by this factor is a wrong choice
)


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


def best_fitting(y: Vector, Pmax: int, Na: int) -> tuple[int, int]:
    """The degree and order that leave the least squared residual in the modelled samples."""
    residuals = {}
    for p in range(Pmax + 1):
        v = seasonal(trend(y, p).ysta).v
        for na in range(1, Na + 1):
            residuals[p, na] = np.linalg.norm(stochastic(v, na, covariance="unbiased").e)
    return min(residuals, key=residuals.__getitem__)


def sensible_choices(y: Vector, K: int, Pmax: int, Na: int) -> set[tuple[int, int]]:
    """The degrees and orders chosen by the course's two definitions of PQ, and by the fit."""
    searches = (ts_predict(y, K, Pmax, Na, criterion=name) for name in ("lab", "composite"))
    by_quality = {(best.theta.size - 1, best.theta_AR.size) for best in searches}
    return by_quality | {best_fitting(y[:-K], Pmax, Na)}


def clear_winner(y: Vector, K: int, Pmax: int, Na: int) -> bool:
    """All those criteria choose one model, and every other errs many times as much."""
    errors = sorted(
        (np.linalg.norm(y[-K:] - model_of(y, K, p, na)["ypred"]), (p, na))
        for p in range(Pmax + 1)
        for na in range(1, Na + 1)
    )
    (least, winner), (second, _) = errors[:2]
    return bool(second > 1.5 * MANY_TIMES * least) and sensible_choices(y, K, Pmax, Na) == {winner}
