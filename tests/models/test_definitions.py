"""Each routine's plain definition, against the faster or more accurate way that it takes."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import islab
from islab.models.noise.all_orders import ar_models
from islab.models.noise.levinson import lagged_products
from islab.models.prediction.predict import predict_with
from islab.models.season.seasonal import whittaker_robinson
from islab.models.trend import normal_equations

pytestmark = pytest.mark.filterwarnings("ignore::islab.IslabWarning")
seeds = st.integers(0, 2**32)
GAPS = {"even": (1,), "a few missing": (1, 1, 1, 2), "irregular": (1, 1.3, 2.6)}
samplings = st.sampled_from(list(GAPS))


def instants(rng, N, sampling):
    """From 1, with a smallest gap of 1, so that they are their own normalised time."""
    return np.cumsum([1.0, 1.0, *rng.choice(GAPS[sampling], N - 2)])


@given(seeds, st.integers(8, 200), st.integers(0, 4), samplings)
def test_qr_solves_the_normal_equations(seed, N, p, sampling):
    rng = np.random.default_rng(seed)
    t, y = instants(rng, N, sampling), rng.normal(size=N).cumsum()
    yT = np.vander(t, p + 1, increasing=True) @ normal_equations(y, t, p)
    assert_allclose(islab.trend(y, p, t=t).yT, yT, rtol=0, atol=1e-8 * np.abs(y).max())


@given(seeds, st.integers(4, 120), samplings, st.sampled_from(["spline", "linear"]))
def test_V_is_that_of_the_slides_loop(seed, N, sampling, interp):
    rng = np.random.default_rng(seed)
    t, ysta = instants(rng, N, sampling), 3 + rng.normal(size=N)
    x = islab.interpolate(t, ysta, np.arange(1, int(t[-1] + 0.5) + 1), interp)
    found = islab.seasonal(ysta, t=t, Ts=1, interp=interp).V
    assert_allclose(found, whittaker_robinson(ysta, t, x, interp), rtol=1e-10)


@pytest.mark.parametrize("N", [499, 500, 4999, 5000])
def test_V_is_that_of_the_slides_loop_where_the_fast_path_changes_its_way(N):
    x = np.random.default_rng(N).normal(size=N)
    plain = whittaker_robinson(x, np.arange(1.0, N + 1), x, "spline")
    assert_allclose(islab.seasonal(x).V, plain, rtol=1e-10)


@pytest.mark.parametrize("lags", [1, 499, 500, 699])
def test_the_lagged_products_are_the_sums(lags):
    v = np.random.default_rng(lags).normal(size=700)
    sums = [v[k:] @ v[: v.size - k] for k in range(lags + 1)]
    assert_allclose(lagged_products(v, lags), sums, rtol=0, atol=1e-12 * sums[0])


def test_all_orders_at_once_are_each_order_alone_before_and_after_the_first_unstable_one():
    v = np.sin(np.arange(41) / 3) + 0.3 * np.random.default_rng(0).normal(size=41)
    alone = [islab.stochastic(v, na) for na in range(1, 31)]
    assert (alone[0].covariance, alone[-1].covariance) == ("unbiased", "biased")
    for (theta_AR, lambda2), noise in zip(ar_models(v, 30), alone, strict=True):
        assert_array_equal([lambda2, *theta_AR], [noise.lambda2, *noise.theta_AR])


@given(seeds, st.integers(16, 50), st.integers(1, 6), samplings, st.sampled_from([0, 5]))
def test_the_search_gives_what_each_model_gives_alone(seed, N, K, sampling, amplitude):
    rng = np.random.default_rng(seed)
    t = instants(rng, N + K, sampling)
    y = 0.1 * t + amplitude * np.sin(2 * np.pi * t / 5) + rng.normal(size=t.size)
    alone = [[predict_with(y, t, K, p, na) for na in (1, 2, 3)] for p in (0, 1)]
    PQ = np.array([[quality for _, _, quality in row] for row in alone])
    p, column = np.unravel_index(PQ.argmax(), PQ.shape)

    best = islab.ts_predict(y, K, 1, 3, t=t)
    assert_allclose(best.PQ_grid, PQ, rtol=1e-10)
    assert (best.theta.size - 1, best.theta_AR.size) == (p, column + 1)
    assert_allclose([best.ypred, best.sigma2], alone[p][column][:2], rtol=1e-10)
