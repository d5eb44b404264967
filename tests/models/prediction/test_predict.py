import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.polynomial import Polynomial
from numpy.testing import assert_allclose
from scipy.signal import lfilter
from statsmodels.tsa.arima_process import arma2ma

from islab import load_series, ts_predict

pytestmark = pytest.mark.filterwarnings("ignore::islab.IslabWarning")


@given(st.integers(0, 2**32), st.integers(20, 90), st.integers(1, 8), st.sampled_from([0, 5]))
def test_the_winner_is_the_model_that_it_says(seed, N, K, season):
    rng = np.random.default_rng(seed)
    t = np.arange(1, N + K + 1)
    y = 0.1 * t + season * np.resize(rng.normal(size=5), t.size) + rng.normal(size=t.size)
    best = ts_predict(y, K, 3, 4)
    assert_allclose(best.yT + best.yS + best.yAR + best.e, y[:N], atol=1e-12)

    A = [1, *best.theta_AR]
    yT = Polynomial.fit(t[:N], y[:N], best.theta.size - 1)(t)
    yS = np.resize(best.yS[: best.P0], t.size)
    v = lfilter([1], A, np.pad(best.e, (0, K)))
    assert_allclose(best.ypred, (yT + yS + v)[N:], atol=1e-9)
    sigma = np.sqrt(best.lambda2 * np.cumsum(arma2ma(A, [1], K) ** 2))
    assert_allclose(best.sigma2, sigma**2)
    PQ = 100 / (1 + sigma @ np.abs(y[N:] - best.ypred) / (y[:N].std() * sigma.sum()))
    assert_allclose([best.PQ, best.PQ_grid.max()], PQ)


@pytest.mark.parametrize("weights", [(0.45, 0.2, 0.35), (1, 0, 0), (0, 0, 1)])
def test_the_composite_criterion(weights):
    y = load_series(2).y
    best = ts_predict(y, 12, 1, 2, criterion="composite", weights=weights)
    past, ahead, sigma = y[:-12], y[-12:], np.sqrt(best.sigma2)
    error = ahead - best.ypred
    snr_N, snr_K = (x.std() / np.sqrt(np.mean(e**2)) for x, e in [(past, best.e), (ahead, error)])
    pooled = (132 * past.var() + 12 * ahead.var()) / (best.e @ best.e + error @ error)
    inside = np.abs(error) <= 3 * sigma
    s2, e2 = sigma[inside] ** 2, error[inside] ** 2
    x = np.sqrt(s2 @ e2 / s2.sum() / e2.sum()) + np.sum(np.abs(error / sigma)[~inside]) / 3
    parts = 100 / (1 + np.array([1 / (snr_N * snr_K), pooled**-0.5, x]))
    assert_allclose(best.PQ, parts @ weights)


@pytest.mark.parametrize("criterion", ["lab", "composite"])
@pytest.mark.parametrize("unit", [1e-9, 1, 1e9])
@pytest.mark.parametrize("p", [0, 1])
def test_an_exact_polynomial_scores_100_at_its_own_degree(p, unit, criterion):
    y = unit * (0.1 + 0.3 * p * np.arange(30))
    best = ts_predict(y, criterion=criterion)
    assert (best.theta.size - 1, best.P0, best.theta_AR.size) == (p, 0, 1)
    assert_allclose([best.PQ, *best.ypred], [100, *y[-5:]])


def test_a_season_is_continued_at_uneven_instants():
    t = np.delete(np.arange(60.0), [7, 20, 21, 55, 57])
    y = 10 + np.sin(2 * np.pi * t / 10)
    assert_allclose(ts_predict(y, 5, 1, 2, t=t).ypred, y[-5:], atol=0.03)


def test_arma_noise_is_chosen_only_where_it_predicts_better():
    orders = set()
    for y in (load_series(n).y for n in range(2, 8)):
        plain, mixed = ts_predict(y, 4, 1, 2), ts_predict(y, 4, 1, 2, Nc=1)
        assert (len(mixed), mixed.theta_MA.size) == (12, mixed.PQ > plain.PQ)
        v = lfilter([1, *mixed.theta_MA], [1, *mixed.theta_AR], mixed.e)
        assert_allclose(v, mixed.v, atol=1e-12 * y.max())
        orders.add(mixed.theta_MA.size)
    assert orders == {0, 1}
