"""Series with known truths, spoilt on purpose. Noise of deviation 3 has a mean size of 2.4."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from islab import IslabWarning, find_period, forecast, load_series

SEEDS = range(8)
MONTHS = np.arange(84)


def sales(seed):
    """Six years, and the year after them."""
    noise = np.random.default_rng(seed).normal(0, 3, 84)
    y = 100 + 0.3 * MONTHS + 20 * np.sin(2 * np.pi * MONTHS / 12) + noise
    return y[:72], y[72:]


@pytest.mark.parametrize(
    ("start", "factors", "kind", "words"),
    [
        (71, [3], "last", "the last value, at position 72"),
        (71, [0.1], "last", "the interval is wider"),
        (30, [3], "outlier", "an outlier at position 31"),
        (20, [0], "outlier", "an outlier at position 21"),
        (38, [0.5, 0.05, 0.1, 0.3, 0.6, 0.8], "stretch", "from position 39 to position 44"),
        (0, [0] * 36, "zeros", "the leading zeros, up to position 36"),
    ],
)
def test_a_blemish_is_set_aside_and_the_season_kept(start, factors, kind, words):
    errors, stop = [], start + len(factors)
    for y, future in map(sales, SEEDS):
        y[start:stop] *= factors
        with pytest.warns(IslabWarning, match=f"{words}.* robust=False"):
            result = forecast(y, 12)
        assert (find_period(y), result.periods) == (12, (12,))
        assert result.blemishes == ((kind, start, stop),)
        assert_array_equal(result.set_aside, range(start, stop))
        assert_array_equal(result.y, y)
        assert_array_equal(np.flatnonzero(result.cleaned != y), range(start, stop))
        errors.append(np.abs(result.ypred - future).mean())
    assert np.mean(errors) < 3.3


@pytest.mark.parametrize(("factor", "step"), [(1, 100), (1, -50), (2, 0)])
def test_a_shift_is_no_trend(factor, step):
    errors = []
    for y, future in map(sales, SEEDS):
        y[48:] = factor * y[48:] + step
        with pytest.warns(IslabWarning, match="a shift of level after position 48"):
            result = forecast(y, 12)
        assert (result.period, result.shifts.tolist(), result.set_aside.size) == (12, [48], 0)
        errors.append(np.abs(result.ypred - (factor * future + step)).mean() / factor)
    assert np.mean(errors) < 3.3


def test_blemishes_of_several_kinds_together(quiet_forecast):
    for y, future in map(sales, SEEDS):
        y[50:] += 80
        y[[25, 71]] *= 3, 0.2
        result = quiet_forecast(np.append(np.zeros(10), y), 12)
        assert [blemish.kind for blemish in result.blemishes] == [
            "zeros",
            "outlier",
            "shift",
            "last",
        ]
        assert np.abs(result.ypred - future - 80).mean() < 5


def test_clean_series_are_left_alone():
    for y in [*(sales(seed)[0] for seed in range(20)), *(load_series(n).y for n in (2, 7, 8, 9))]:
        result = forecast(y, 3)
        assert result.blemishes == ()
        assert_array_equal(result[:3], forecast(y, 3, robust=False)[:3])


@pytest.mark.parametrize("factor", [0.3, 2.5])
def test_a_spoilt_last_quarter_does_not_halve_the_period(factor):
    for seed in range(20):
        y = np.random.default_rng(seed).normal(
            80 + 0.6 * np.arange(44) + np.tile([-9, 3, 14, -8], 11), 2
        )
        y[-1] *= factor
        assert find_period(y) == 4


def test_the_data_can_be_taken_as_they_are():
    y, _ = sales(0)
    y[30] *= -3
    result = forecast(y, 12, robust=False)
    assert (result.blemishes, find_period(y, robust=False)) == ((), 0)
    assert_array_equal(result.cleaned, y)


@pytest.mark.parametrize("years", [2, 3, 6])
@pytest.mark.parametrize("period", [None, 12])
def test_a_seasonal_peak_is_no_outlier(years, period):
    """December is the last month too, and is never the same height twice."""
    for seed in SEEDS:
        rng = np.random.default_rng(seed)
        y = rng.normal(100, 3, 12 * years)
        y[11::12] += rng.normal(200, 15, years)
        result = forecast(y, 12, period=period)
        assert result.blemishes == ()
        assert result.ypred[-1] == pytest.approx(300, abs=45)


@pytest.mark.parametrize("factor", [3, 0.1])
def test_a_doubtful_last_value_widens_the_interval_towards_itself(factor, quiet_forecast):
    y, _ = sales(0)
    clean, last = forecast(y, 1), y[-1]
    y[-1] *= factor
    result = quiet_forecast(y, 1)
    if_it_lasts = clean.ypred + y[-1] - last
    expected = (clean.lower, if_it_lasts) if factor > 1 else (if_it_lasts, clean.upper)
    assert_allclose([result.lower, result.upper], expected, atol=8)


@pytest.mark.parametrize("rate", [0.02, 0.08])
def test_intervals_stay_honest_when_outliers_recur(rate, quiet_forecast):
    inside = []
    for seed in range(25):
        rng = np.random.default_rng(seed)
        y = rng.normal(100, 3, 260) + (rng.random(260) < rate) * rng.uniform(30, 90, 260)
        ypred, lower, upper, _ = quiet_forecast(y[:200], 60)
        assert np.median(ypred) == pytest.approx(100, abs=4)
        inside.append((lower <= y[200:]) & (y[200:] <= upper))
    assert 0.93 < np.mean(inside) < 0.985


@pytest.mark.parametrize("robust", [True, False])
@pytest.mark.parametrize("factors", [[3], [2, 4], [1.5, 2.5, 4]])
def test_a_sample_or_two_cannot_make_growth_explode(factors, robust, quiet_forecast):
    y, _ = sales(0)
    y[-len(factors) :] *= factors
    ypred, _, upper, _ = quiet_forecast(y, 12, robust=robust)
    steepest = y[-1] + 12 * np.diff(y).max()
    assert ypred.max() < steepest
    assert upper.max() < 5 * steepest


def test_steady_growth_is_followed():
    y = 100 * 1.05 ** np.arange(70) * np.random.default_rng(0).normal(1, 0.005, 70)
    assert_allclose(forecast(y[:60], 10).ypred, y[60:], rtol=0.03)


@pytest.mark.parametrize("seed", SEEDS)
def test_sales_that_fall_towards_zero_stay_above_it(seed, quiet_forecast):
    y = np.abs(np.linspace(100, 4, 48) + np.random.default_rng(seed).normal(0, 2, 48))
    ypred, lower, upper, _ = quiet_forecast(y, 12)
    assert (lower >= 0).all()
    assert (upper > ypred).all()
    assert ypred[-1] < 4


def test_zeros_that_belong_to_the_series_stay():
    closed_in_winter = np.tile([0, 0, 0, 5, 9, 14, 20, 19, 11, 4, 0, 0], 4)
    assert_allclose(forecast(closed_in_winter, 12).ypred, closed_in_winter[:12], atol=1e-6)
    rng = np.random.default_rng(0)
    now_and_then = rng.integers(1, 9, 100) * (rng.random(100) < 0.2)
    assert forecast(now_and_then, 3).blemishes == ()


@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_units_do_not_matter(unit, quiet_forecast):
    y, _ = sales(1)
    y[40:] += 100
    y[[20, 71]] *= 3
    assert_allclose(
        quiet_forecast(unit * y, 6)[:3], unit * np.array(quiet_forecast(y, 6)[:3]), 1e-6
    )


@pytest.mark.parametrize("seed", range(4))
def test_the_teeth_of_a_saw_are_no_shifts(seed):
    y = 400 + 15 * (np.arange(62) % 18) + np.random.default_rng(seed).normal(0, 10, 62)
    y[27] *= 4
    assert find_period(y) == 18
