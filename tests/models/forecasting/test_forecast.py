import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.signal import lfilter

from islab import IslabWarning, find_period, forecast, load_series

CALENDAR = {1: 12, 2: 12, 3: 12, 4: 12, 5: 12, 6: 12, 7: 4, 10: 12, 11: 0, 12: 0, 14: 12, 15: 52}


def seasonal_series(P, N, seed):
    rng = np.random.default_rng(seed)
    pattern = rng.normal(size=P)
    noise = lfilter([1], [1, -0.5], rng.normal(size=N))
    return 50 + 20 * np.arange(N) / N + np.resize(3 * pattern / pattern.std(), N) + noise


@pytest.mark.parametrize("n", CALENDAR)
def test_the_shipped_series_have_their_calendars_period(n):
    P = find_period(load_series(n, fill=True).y)
    assert (P, type(P)) == (CALENDAR[n], int)


@pytest.mark.parametrize("P", [2, 3, 5, 7, 12, 13, 24, 30, 97, 168, 365, 1000])
def test_the_base_period_is_found_not_a_multiple(P):
    assert [find_period(seasonal_series(P, 8 * P + 201, seed)) for seed in range(5)] == [P] * 5


@pytest.mark.parametrize("P", [12, 50, 365, 1440])
def test_a_noisy_sinusoid(P):
    n = np.arange(20 * P)
    y = 2 * np.sin(2 * np.pi * n / P) + np.random.default_rng(0).normal(size=n.size)
    assert find_period(y) == P


@pytest.mark.parametrize("memory", [0, 0.8, 1])
def test_noise_seldom_has_a_period(memory):
    noise = lfilter([1], [1, -memory], np.random.default_rng(0).normal(size=(100, 150)))
    assert sum(find_period(y) > 0 for y in noise) <= 5


@pytest.mark.parametrize("y", [[1, 2], np.zeros(30), np.full(30, 0.1), 1e9 + 0.1 * np.arange(30)])
def test_nothing_to_find(y):
    assert find_period(y) == 0


@pytest.mark.parametrize("slope", [0, 0.5])
@pytest.mark.parametrize("pattern", [[0], [3, 0, 1, 7]])
def test_an_exact_series_is_continued_exactly(slope, pattern):
    y = 10 + slope * np.arange(46) + np.resize(pattern, 46)
    assert_allclose(forecast(y[:40], 6)[:3], [y[40:]] * 3, rtol=1e-6)


@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_units_do_not_matter(unit):
    y = load_series(2).y
    assert_allclose(forecast(unit * y, 12)[:3], unit * np.array(forecast(y, 12)[:3]), rtol=1e-7)


@pytest.mark.parametrize("level", [0.8, 0.95])
def test_intervals_cover_what_they_claim(level):
    inside = []
    for y in (seasonal_series(4, 86, seed) for seed in range(100)):
        _, lower, upper, _ = forecast(y[:80], 6, period=4, level=level)
        inside.append((lower <= y[80:]) & (y[80:] <= upper))
    assert np.mean(inside) == pytest.approx(level, abs=(1 - level) / 2 + 0.01)


@pytest.mark.filterwarnings("ignore:Set aside")
def test_beats_repeating_the_last_season():
    ratios = []
    for n in (1, 2, 3, 4, 5, 6, 14):
        y = load_series(n).y
        error = np.abs(forecast(y[:-12], 12).ypred - y[-12:]).mean()
        ratios.append(error / np.abs(y[-24:-12] - y[-12:]).mean())
    assert np.mean(ratios) < 0.9


@given(st.lists(st.integers(-9, 9) | st.floats(-1e9, 1e9), min_size=4, max_size=40))
@pytest.mark.filterwarnings("ignore:Set aside")
def test_any_series_gets_finite_ordered_bounds(y):
    ypred, lower, upper, _ = forecast(y, 5)
    assert np.isfinite([lower, upper]).all()
    assert ((lower <= ypred) & (ypred <= upper)).all()


def test_the_period_can_be_given_or_refused():
    y = load_series(2).y
    assert "season" not in forecast(y, 3, period=1).model
    with pytest.warns(IslabWarning, match="no season is used"):
        assert forecast(y[:20], 3, period=12).period == 1


@pytest.mark.parametrize(("N", "noise"), [(24, 0), (24, 2), (60, 0.5)])
@pytest.mark.filterwarnings("ignore:Set aside")
def test_one_shift_of_level_is_no_season(N, noise):
    y = np.repeat([100, 150], N // 2) + noise * np.random.default_rng(0).normal(size=N)
    ypred, lower, upper, _ = forecast(y, 1)
    assert find_period(y) == 0
    assert lower[0] <= 150 <= upper[0]  # without noise, the interval has no width
    assert abs(ypred[0] - 150) < 10
