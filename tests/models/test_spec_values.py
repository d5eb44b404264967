"""The worked values that fix what the course leaves open, and the table of the 15 series."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import islab

Y = [3, 7, 4, 1, 4, 9, 5, 3, 6, 10, 8, 4, 7, 12, 9, 6]

# n: N, Σy, p, P, combined, mean(v²), and ts_predict's p, P0, na, PQ
TABLE = {
    1: (240, 11769.5, 0, 120, 12, 2.7944, (2, 108, 11, 73.117)),
    2: (144, 40363, 2, 72, 12, 388.177, (1, 0, 33, 90.332)),
    3: (468, 157741.05, 2, 228, 12, 0.348256, (5, 216, 87, 97.573)),
    4: (72, 148077, 1, 36, 12, 23497.5, (2, 24, 6, 80.441)),
    5: (72, 632793, 2, 24, 12, 45328.1, (2, 24, 3, 87.489)),
    6: (192, 320699, 1, 96, 0, 8396.92, (0, 0, 32, 85.882)),
    7: (108, 36464.1, 2, 0, 4, 26802.2, (2, 0, 2, 90.307)),
    8: (114, 175334, 0, 38, 0, 481252, (2, 38, 15, 88.727)),
    9: (309, 15373.4, 1, 0, 0, 1553.45, (7, 0, 26, 85.276)),
    10: (732, 16903.8, 1, 360, 12, 0.522565, (0, 360, 97, 90.348)),
    11: (100, 91935, 2, 0, 0, 19118.5, (8, 0, 22, 72.732)),
    12: (98, 56742.4, 1, 0, 0, 1.25148, (7, 0, 19, 74.163)),
    13: (203, 1194.6, 1, 0, 0, 2.11311, (1, 0, 4, 40.544)),
    14: (257, 25847.67, 2, 84, 0, 30.6088, (7, 120, 15, 94.190)),
    15: (457, 145639.8, 2, 156, None, 0.176201, None),
}


def same(found, printed):
    """To the ten decimals that the values are printed with."""
    assert_allclose(found, printed, rtol=0, atol=6e-11)


def test_the_three_stages():
    ysta, _, theta = islab.trend(Y, 1)
    same(theta, [3.3, 0.3323529412])
    v, _, P, V = islab.seasonal(ysta)
    assert P == 8
    same(V[:4], [93.4964013841, 87.6368079585, 3.2643598616, 89.0754998078])
    same(V[4:], [92.2710034602, 71.1129584775, 2.1479584775])
    e, lambda2, _, theta_AR = islab.stochastic(v, 2)
    same(theta_AR, [-0.4506790285, -0.1443633768])
    same([lambda2, *e[:2]], [0.0949813118, -0.1705882353, -0.0937076951])


def test_ts_predict():
    best = islab.ts_predict(Y, 2, 2, 3)
    assert (best.theta.size - 1, best.P0, best.theta_AR.size) == (1, 4, 1)
    same(best.ypred, [8.8809280941, 5.9377937530])
    same([*best.sigma2, best.PQ], [0.1043014786, 0.1280902496, 97.0783553860])


def test_interpolate():
    yq = islab.interpolate([1, 2, 4, 7], [0, 3, 1, 2], [1.5, 3, 5])
    same(yq, [1.7947205093, 2.2497079293, 1.0266981666])


@pytest.mark.parametrize(
    ("interp", "V"),
    [("spline", [0.8352779092, 0.5288666524]), ("linear", [1.8878125, 1.5047916667])],
)
def test_non_uniform_season(interp, V):
    ysta = [0, 2, -1, 0, 2, -1.2, 0.1, 2.1, 0, -1, 2, -2]
    season = islab.seasonal(ysta, t=[1, 2, 3.5, 5, 6, 7.5, 9, 10, 11, 12.5, 14, 16], interp=interp)
    assert season.P == 8
    same(season.V[np.isin(season.periods, [4, 8])], V)


@pytest.mark.parametrize(
    ("mode", "xpred"),
    [
        ("additive", [474.8530404417, 470.1130321457, 513.6028220707]),
        ("multiplicative", [456.8852954062, 449.7221857838, 522.4438141345]),
    ],
)
def test_holt_winters(mode, xpred):
    same(islab.holt_winters(islab.load_series(2).y, 12, 3, 0.3, 0.1, 0.2, mode=mode).xpred, xpred)


def test_the_lectures_ma_table():
    ypred, _, yfit = islab.arma_predict([14, 13, 8, 14], [], [0.5], 12)
    same([*yfit, *ypred], [12, 13, 12, 10, 14])


@pytest.mark.filterwarnings("ignore::islab.IslabWarning")
@pytest.mark.parametrize("n", TABLE)
def test_the_table_of_15(n):
    N, total, p, P, combined, variance, best = TABLE[n]
    series = islab.load_series(n)
    y, t = series.y, series.t
    assert (y.size, t is None) == (N, n != 15)
    assert y.sum() == pytest.approx(total, abs=0.005)

    ysta = islab.trend(y, p, t=t).ysta
    shipped = islab.load_series(series.path.with_stem(f"ST{n}_sta"))
    assert_allclose(shipped.y, ysta, rtol=0, atol=1e-12 * y.max())
    season = islab.seasonal(ysta, t=t)
    assert (season.P, float(f"{np.mean(season.v**2):.6g}")) == (P, variance)
    if best:
        assert combined == islab.seasonal(ysta, method="combined", y=y).P
        found = islab.ts_predict(y)
        assert (found.theta.size - 1, found.P0, found.theta_AR.size, round(found.PQ, 3)) == best
