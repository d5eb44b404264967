"""Drawing fair inputs at random for each routine, of the usual size or small ones."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from islab.grading.assignment import fairness
from islab.grading.assignment.composition import continued
from islab.grading.assignment.routines import SEASONAL, STOCHASTIC, TREND, TS_PREDICT
from islab.models.inputs import Vector
from islab.models.season.seasonal import seasonal
from islab.models.trend import trend

Inputs = tuple[Vector, tuple[int, ...]]  # the series, and the numbers after it


def _series(rng: Generator, lengths: range, season: float, p: int = 0) -> Vector:
    """A trend of degree p, a season `season` times as strong as the noise, and that noise."""
    N = rng.choice(lengths)
    yT = np.polyval(rng.uniform(2, 6, p + 1), np.arange(N) / N) if p else rng.uniform(0.2, 0.6)
    yS = np.resize(rng.normal(size=rng.integers(3, min(13, N // 3))), N)
    noise = np.convolve(rng.normal(size=N + 2), [1, *rng.uniform(-0.7, 0.7, 2)], "valid")
    y: Vector = 10 ** rng.uniform(0, 2) * (yT + season * yS + noise)
    return y


def _of_trend(rng: Generator, small: bool) -> list[Inputs]:
    longest = {2: 24, 1: 24, 3: 24, 0: 24} if small else {0: 120, 1: 120, 2: 120, 3: 58, 4: 21}
    return [
        (_series(rng, range(max(12, N // 2), N), 1, max(p, 1)), (p,)) for p, N in longest.items()
    ]


def _of_seasonal(rng: Generator, small: bool) -> list[Inputs]:
    def leaving(low: float, high: float, season: float, lengths: range) -> Inputs:
        """A case whose best period leaves between these shares of the energy."""
        while True:
            ysta = _series(rng, lengths if small else range(40, 100), season)
            if low < fairness.unexplained_share(ysta) < high and fairness.clear_period(ysta):
                return ysta, ()

    # Strong seasons, one on each side of E/4, and none.
    return [
        leaving(0, 0.1, 4, range(17, 20, 2)),
        leaving(0, 0.1, 4, range(20, 25, 2)),
        leaving(0.2, 0.25, 1, range(19, 26)),
        leaving(0.25, 0.32, 1, range(19, 26)),
        leaving(0.45, 1, 0, range(19, 26)),
    ]


def _of_stochastic(rng: Generator, small: bool) -> list[Inputs]:
    def of_order(na: int) -> Inputs:
        while True:
            v = _series(rng, range(13, 20) if small else range(60, 140), 0)
            if fairness.stable_noise(v, na):
                return v, (na,)

    return [of_order(na) for na in ((4, 3, 1) if small else (1, 3, 5, 8, 12))]


def _of_ts_predict(rng: Generator, small: bool) -> list[Inputs]:
    def decided(
        season: float, degree: int, numbers: tuple[int, int, int], winners: Callable[..., bool]
    ) -> Inputs:
        """A case in which one of the `winners` predicts far better than any other model."""
        K, Pmax, Na = numbers
        while True:
            y = _series(rng, range(13, 18) if small else range(34, 46), season, degree)
            p, na = fairness.best_fitting(y, Pmax, Na)
            if not winners(p, na):
                continue
            # A season must break off in mid-period, or it could not be continued out of phase.
            P = seasonal(trend(y, p).ysta).P
            if (P > 0 and y.size % P > 0) != bool(season):
                continue
            if not all(fairness.clear_model(y, each, Na) for each in range(Pmax + 1)):
                continue
            for wobble in rng.normal(size=(4, K)):
                if fairness.clear_winner(whole := continued(y, K, p, na, wobble), K, Pmax, Na):
                    return whole, numbers

    # The winners lie at both ends of the search, so that no fixed choice can pass.
    last = (3, 1, 2) if small else (4, 3, 4)
    return [
        decided(4 if small else 0, last[1], last, lambda p, na: (p, na) == last[1:]),
        decided(4, 0, (8, 1, 1), lambda p, na: p == 0),
        decided(0 if small else 4, 1, (5, 1, 4), lambda p, na: na < 4),
    ]


DRAWERS: dict[str, Callable[[Generator, bool], list[Inputs]]] = {
    TREND.name: _of_trend,
    SEASONAL.name: _of_seasonal,
    STOCHASTIC.name: _of_stochastic,
    TS_PREDICT.name: _of_ts_predict,
}
