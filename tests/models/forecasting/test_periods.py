"""Several seasons and fractional ones. Noise of deviation 3 has a mean size of 2.4."""

import numpy as np
import pandas as pd
import pytest

from islab import IslabError, IslabWarning, find_period, forecast
from islab.models.forecasting.periods import suggested_by

DAYS = np.arange(1825)


def daily(seed, weekend):
    noise = np.random.default_rng(seed).normal(0, 3, DAYS.size)
    return 100 + 30 * np.sin(2 * np.pi * DAYS / 365.25) + weekend * (DAYS % 7 > 4) + noise


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("N", "weekend", "periods"),
    [(1460, 15, (7, 365.25)), (730, 0, (365.25,)), (730, 15, (7, 365.25))],
)
def test_the_week_and_the_year_are_found(N, weekend, periods, seed):
    y = daily(seed, weekend)
    result = forecast(y[:N], 365)
    assert result.periods == pytest.approx(periods, abs=0.25)
    assert np.abs(result.ypred - y[N : N + 365]).mean() < 3
    assert type(result.period) is type(find_period(y[:N])) is int


@pytest.mark.parametrize(
    ("periods", "N"),
    [((7.3,), 300), ((12.5,), 200), ((29.53,), 500), ((24, 168), 1000), ((12.42, 24), 1000)],
)
@pytest.mark.parametrize("given", [True, False])
def test_waves_of_any_period(periods, N, given):
    n = np.arange(N + 100)
    y = sum(15 * np.sin(2 * np.pi * n / P) + 5 * np.cos(4 * np.pi * n / P) for P in periods)
    y += np.random.default_rng(0).normal(100, 3, n.size)
    result = forecast(y[:N], 100, period=periods if given else None)
    assert result.periods == pytest.approx(periods, rel=2e-3)
    assert np.abs(result.ypred - y[N:]).mean() < 3
    assert np.mean((result.lower < y[N:]) & (y[N:] < result.upper)) > 0.9


def test_two_seasons_and_blemishes(quiet_forecast):
    y = daily(0, 15)
    x = y[:1460].copy()
    x[[200, 1459]] *= 3, 0.1
    x[800:820] *= 0.3
    result = quiet_forecast(x, 365)
    assert result.set_aside.tolist() == [200, *range(800, 820), 1459]
    assert np.abs(result.ypred - y[1460:]).mean() < 3


@pytest.mark.parametrize("seed", range(5))
def test_a_bend_of_the_trend_is_not_two_cycles(seed):
    t = np.linspace(-5, 5, 730)
    noise = np.random.default_rng(seed).normal(size=t.size)
    assert max(find_period(30 * np.tanh(t) + noise), find_period(noise.cumsum())) < 100


@pytest.mark.parametrize(
    ("step", "periods"),
    [
        ("15min", [4, 96, 672, 35064]),
        ("h", [24, 168, 8766]),
        ("D", [7, 365.25]),
        ("B", [5, 365.25 * 5 / 7]),
        ("W", [365.25 / 7]),
        ("MS", [12]),
        ("QS", [4]),
        ("YS", []),
    ],
)
def test_dates_suggest_periods(step, periods):
    dates = pd.date_range("2001-01-01", periods=40, freq=step).to_numpy()
    assert suggested_by(dates) == pytest.approx(periods, abs=1e-4)


def test_a_faint_season_is_found_more_often_with_dates():
    dates = pd.bdate_range("2024-01-01", periods=60)
    plain = dated = 0
    for seed in range(30):
        y = np.resize([1, 0, 0, 0, -1], 60) * 0.8 + np.random.default_rng(seed).normal(size=60)
        plain += forecast(y, 1).period == 5
        dated += forecast(pd.Series(y, dates), 1).period == 5
    assert dated >= plain + 5


def test_the_first_period_given_is_the_main_one():
    result = forecast(daily(0, 15), 1, period=[365.25, 7.0])
    assert (result.period, result.periods) == (365, (7, 365.25))


def test_a_period_too_long_for_the_data_is_left_out():
    with pytest.warns(IslabWarning, match=r"365\.25 needs 730 samples and there are 400"):
        assert forecast(daily(0, 15)[:400], 1, period=(7, 365.25)).periods == (7,)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"period": 1.5}, "at least 2"),
        ({"period": (7, -1)}, "period must be a number"),
        ({"period": "12"}, "period must be a number"),
        ({"dates": range(30)}, "must hold dates"),
        ({"dates": ["2020-01", "2020-02"]}, "2 values for 30 samples"),
    ],
)
def test_bad_periods_and_dates(options, words):
    with pytest.raises(IslabError, match=words):
        forecast(np.arange(30), 1, **options)


@pytest.mark.parametrize("P", [7, 12])
@pytest.mark.parametrize("robust", [True, False])
def test_a_wave_that_grows_with_the_level_is_a_season(P, robust):
    """Autoregression follows such a wave more closely than a fixed pattern does."""
    n = np.arange(120)
    for seed in range(8):
        rng = np.random.default_rng(seed)
        y = rng.normal(50 * 1.015**n * (1 + 0.25 * np.sin(2 * np.pi * n / P + seed)), 3)
        assert find_period(y, robust=robust) == P
