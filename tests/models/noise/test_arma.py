import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import least_squares
from scipy.signal import lfilter
from statsmodels.tsa.arima.model import ARIMA

from islab import IslabWarning, arma, arma_predict, load_series, ma

MODELS = [
    ([0.7], []),
    ([], [0.6]),
    ([0.7], [0.4]),
    ([], [0.5, -0.2, 0.3]),
    ([1.2, -0.5], [0.4]),
    ([0.6, -0.3], [0.4, 0.3]),
    ([0.9, -0.6, 0.4], [0.7, 0.4, 0.5]),
]


def simulate(phi, theta, seed, N=600):
    e = np.random.default_rng(seed).normal(size=N + 200)
    return 5 + lfilter([1, *theta], [1, *np.negative(phi)], e)[200:]


def test_lake_huron_against_r():
    phi, theta, *_ = arma(load_series(12).y, 1, 1)
    assert_allclose([*phi, *theta], [0.745, 0.321], atol=0.05)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(("phi", "theta"), MODELS)
def test_recovers_a_model_as_well_as_statsmodels(phi, theta):
    ours, theirs = [], []
    for seed in range(6):
        y = simulate(phi, theta, seed)
        ours.append(np.hstack(arma(y, len(phi), len(theta))[:2]))
        theirs.append(ARIMA(y, order=(len(phi), 0, len(theta))).fit().params[1:-1])
    rms = [np.sqrt(np.mean((np.array(x) - [*phi, *theta]) ** 2)) for x in (ours, theirs)]
    assert rms[0] <= 1.15 * rms[1]


@pytest.mark.parametrize(("phi", "theta"), MODELS)
def test_the_sum_of_squares_is_scipys_minimum(phi, theta):
    y, p = simulate(phi, theta, 0), len(phi)
    best = least_squares(lambda x: lfilter([1, *-x[:p]], [1, *x[p:]], y - y.mean()), phi + theta)
    fit = arma(y, p, len(theta))
    assert fit.lambda2 == pytest.approx(np.mean(best.fun**2), rel=1e-7)
    assert_allclose(fit.e, y - arma_predict(y, *fit[:3]).yfit, atol=1e-12)


@pytest.mark.filterwarnings("ignore::islab.IslabWarning")
@pytest.mark.parametrize("y", [np.arange(40.0), 1.2 ** np.arange(40), np.resize([1.0, -1], 40)])
def test_the_model_is_stationary_and_invertible_whatever_the_data(y):
    phi, theta, *rest = arma(y, 2, 2)
    assert np.abs([*np.roots([1, *-phi]), *np.roots([1, *theta])]).max() < 1
    assert np.isfinite(np.hstack(rest)).all()


@pytest.mark.parametrize(("unit", "offset"), [(1e-9, 0), (1e9, 0), (1, 1e9)])
def test_units_do_not_matter(unit, offset):
    y = simulate([0.7], [0.4], 0)
    assert_allclose(arma(offset + unit * y, 1, 1)[:2], arma(y, 1, 1)[:2], atol=1e-5)


def test_a_constant_has_nothing_to_model():
    theta, mu, e, lambda2 = ma(np.full(10, 0.1), 2)
    assert (mu, np.hstack([theta, e, lambda2]).any()) == (0.1, False)


def test_predictions_against_statsmodels():
    y = simulate([0.6, -0.3], [0.4], 0)
    ypred, sigma2, yfit = arma_predict(y, [0.6, -0.3], [0.4], 5, 6)
    variance = np.mean((y - yfit) ** 2)
    theirs = ARIMA(y, order=(2, 0, 1)).filter([5, 0.6, -0.3, 0.4, variance]).get_forecast(6)
    assert_allclose([ypred, sigma2], [theirs.predicted_mean, theirs.var_pred_mean], rtol=1e-7)


def test_a_local_mean():
    ypred, _, yfit = arma_predict([14, 13, 8], [], [0.5], [12, 13, 10], 2)
    assert_allclose([*yfit, *ypred], [12, 14, 9.5, 9.25, 10])


def test_a_fit_that_does_not_converge_warns(monkeypatch):
    monkeypatch.setattr(sys.modules["islab.models.noise.marquardt"], "_MAX_STEPS", 1)
    with pytest.warns(IslabWarning, match="did not converge"):
        assert not arma(load_series(9).y, 2, 2).converged
