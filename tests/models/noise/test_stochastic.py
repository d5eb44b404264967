import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.linalg import solve_toeplitz
from scipy.signal import lfilter
from statsmodels.tsa import stattools

from islab import IslabWarning, ar_free_response, levinson_durbin, stochastic

V = 0.5 + lfilter([1], [1, -0.7, 0.2], np.random.default_rng(3).normal(size=200))


@pytest.mark.parametrize("covariance", ["unbiased", "biased"])
@pytest.mark.parametrize("na", [1, 2, 7, 20])
def test_against_scipy_and_statsmodels(na, covariance):
    r = stattools.acovf(V, adjusted=covariance == "unbiased", demean=False, nlag=na)
    a = -solve_toeplitz(r[:-1], r[1:])
    e, lambda2, yAR, theta_AR = stochastic(V, na, covariance=covariance)
    assert_allclose(theta_AR, a, atol=1e-12)
    assert lambda2 == pytest.approx(r[0] + a @ r[1:], rel=1e-12)
    assert_allclose(e, lfilter([1, *a], [1], V), atol=1e-12)
    assert_allclose(yAR + e, V, atol=1e-14)


def test_every_order_against_statsmodels():
    r = stattools.acovf(V, nlag=6)
    _, _, pacf, variances, phi = stattools.levinson_durbin(r, 6, isacov=True)
    theta_AR, lambda2, k = levinson_durbin(r, 6)
    assert_allclose(theta_AR, -phi[1:, 1:].T, atol=1e-12)
    assert_allclose([lambda2, k], [variances[1:], -pacf[1:]])


def test_an_unstable_model_falls_back_and_warns():
    v = np.sin(np.arange(41) / 3) + 0.01 * V[:41]

    def radius(noise):
        return np.abs(np.roots([1, *noise.theta_AR])).max()

    with pytest.warns(IslabWarning, match="no variance"):
        assert radius(stochastic(v, 12, covariance="unbiased")) > 1
    with pytest.warns(IslabWarning, match="divided by N"):
        auto = stochastic(v, 12)
    assert radius(auto) < 1
    assert_array_equal(auto.theta_AR, stochastic(v, 12, covariance="biased").theta_AR)


def test_zeros_give_zeros():
    assert not np.hstack(stochastic(np.zeros(9), 3)).any()


def test_the_free_response_is_the_recursion():
    assert_array_equal(ar_free_response([1, 1, 0, 0, 0, 9], [-1, -1]), [1, 1, 2, 3, 5, 8])
