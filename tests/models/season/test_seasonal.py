import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.interpolate import CubicHermiteSpline

from islab import IslabError, interpolate, load_series, schuster, seasonal, trend

seeds = st.integers(0, 2**32)


def extension(x, P, tau):
    """The slides' definition, with linear interpolation."""
    means = x[: x.size // P * P].reshape(-1, P).mean(axis=0)
    return np.interp(tau, np.arange(1, P + 1), means, period=P)


@pytest.mark.parametrize("N", [*range(4, 40), 199, 200, 731, 2048, 7001])
def test_V_is_the_sum_of_the_definition(N):
    x = 3 + np.random.default_rng(N).normal(size=N)
    means = (x[: N // P * P].reshape(-1, P).mean(axis=0) for P in range(2, N // 2 + 1))
    assert_allclose(seasonal(x).V, [np.sum((x - np.resize(c, N)) ** 2) for c in means], rtol=1e-10)


@given(seeds, st.sampled_from([(1, 1, 1, 2), (1, 4, 6), (1, 1.3, 2.6)]))
def test_V_of_uneven_instants_is_the_sum_of_the_definition(seed, gaps):
    rng = np.random.default_rng(seed)
    t = np.cumsum([5, 1, *rng.choice(gaps, 25)])
    ysta, tau = rng.normal(size=t.size), t - 4
    x = np.interp(np.arange(1, int(tau[-1] + 0.5) + 1), tau, ysta)
    V = [np.sum((ysta - extension(x, P, tau)) ** 2) for P in range(2, x.size // 2 + 1)]
    assert_allclose(seasonal(ysta, t=t, Ts=1, interp="linear").V, V, rtol=1e-9)


@given(seeds, st.integers(2, 15), st.integers(0, 40), st.sampled_from([1e-9, 1, 1e9]))
def test_of_tied_periods_the_smallest_wins(seed, P, extra, unit):
    x = unit * np.resize(np.random.default_rng(seed).normal(size=P), 4 * P + extra)
    v, _, found, _ = seasonal(x)
    assert found == P
    assert np.abs(v).max() < 1e-14 * unit


@pytest.mark.parametrize("method", ["wr", "schuster", "combined"])
@pytest.mark.parametrize("x", [np.random.default_rng(1).normal(size=300), np.zeros(12)])
def test_without_a_season_everything_is_noise(x, method):
    v, yS, P, _ = seasonal(x, method=method)
    assert (P, yS.any()) == (0, False)
    assert_array_equal(v, x)


def test_an_imposed_period_skips_the_test():
    x = np.random.default_rng(1).normal(size=100)
    _, yS, P, _ = seasonal(x, period=7)
    assert P == 7
    assert_allclose(yS, extension(x, 7, np.arange(1, 101)))


@pytest.mark.parametrize("t", [1949 + np.arange(144) / 12, (1949 + np.arange(144) / 12).round(5)])
def test_even_instants_give_exactly_the_uniform_result(t):
    ysta = trend(load_series(2).y, 2).ysta
    for found, uniform in zip(seasonal(ysta, t=t), seasonal(ysta), strict=True):
        assert_array_equal(found, uniform)


@pytest.mark.parametrize(("n", "p", "base"), [(1, 0, 12), (2, 2, 12), (10, 1, 12), (15, 2, 52)])
def test_the_base_period_is_the_calendars(n, p, base):
    series = load_series(n)
    assert seasonal(trend(series.y, p, t=series.t).ysta, t=series.t).base_period == base


def test_memory_is_linear():
    x = np.random.default_rng(0).normal(size=20_000)
    tracemalloc.start()
    seasonal(x)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 60 * x.nbytes


def test_past_the_limits_the_error_says_what_to_do():
    x = np.resize([1.0, 2, -3], 300_000)
    with pytest.raises(IslabError, match="impose the period"):
        seasonal(x)
    assert not seasonal(x, period=3).v.any()
    with pytest.raises(IslabError, match=r"Samples 2 and 3 .* larger Ts"):
        seasonal([1, 2, 3, 4, 5], t=[1, 2, 2 + 1e-9, 4, 5])


@given(seeds)
def test_the_spline_is_a_hermite_with_the_courses_slopes(seed):
    rng = np.random.default_rng(seed)
    t, y = np.cumsum(rng.uniform(0.1, 2, 8)), rng.normal(size=8)
    gap, chord = np.diff(t), np.diff(y) / np.diff(t)
    angle = (gap[1:] * np.arctan(chord[:-1]) + gap[:-1] * np.arctan(chord[1:])) / (t[2:] - t[:-2])
    spline = CubicHermiteSpline(t, y, [chord[0], *np.tan(angle), chord[-1]])
    tq = rng.uniform(t[0], t[-1], 20)
    assert_allclose(interpolate(t, y, tq), spline(tq), atol=1e-12)
    assert_array_equal(interpolate(t, y, [-5, 99]), y[[0, -1]])


@pytest.mark.parametrize("gaps", [[1] * 19, [1] * 20, [1, 2] * 9, [1, 1.4, 2.2] * 6])
def test_the_periodogram_is_least_squares_one_harmonic_at_a_time(gaps):
    tau = np.cumsum([1, *gaps])
    x, H = np.random.default_rng(2).normal(size=tau.size), int(tau[-1] + 0.5) // 2
    angles = np.pi / H * np.outer(np.arange(1, H + 1), tau)
    a, b = np.transpose([np.linalg.lstsq(np.c_[np.sin(w), np.cos(w)], x, 1e-8)[0] for w in angles])
    found = schuster(x, t=tau)
    assert_allclose(found[1:], [a**2 + b**2, a, b], atol=1e-10)
    assert found.Pf == int(2 * H / (np.argmax(a**2 + b**2) + 1) + 0.5)
