"""The step that a series usually has, which filling and predicted instants keep to."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from islab import Series

N = 60
DAYS = pd.date_range("2023-03-01", periods=N + 1, tz="Europe/Bucharest")
HOLIDAYS = pd.to_timedelta([-(n in (11, 30, N - 1)) for n in range(N + 1)], "D")
AXES = {  # each with the instant that follows it
    "a holiday moves some weeks": pd.date_range("2021-01-07", periods=N + 1, freq="7D") + HOLIDAYS,
    "local midnights in UTC": DAYS.tz_convert("UTC"),
    "local midnights": DAYS,
    "hours into summer time": pd.date_range("2023-03-25", periods=N + 1, freq="h", tz=DAYS.tz),
    "hours out of summer time": pd.date_range("2023-10-28", periods=N + 1, freq="h", tz=DAYS.tz),
    "the 1st and the 15th": pd.date_range("2020", periods=N + 1, freq="SMS"),
    "the 15th and the last": pd.date_range("2020", periods=N + 1, freq="SME"),
    "working days": pd.bdate_range("2024-01-02", periods=N + 1),
    "ends of quarters": pd.date_range("2000", periods=N + 1, freq="QE"),
}


def table(instants, absent=()):
    return "time,y\n" + "".join(f"{t},{n}\n" for n, t in enumerate(instants) if n not in absent)


@pytest.mark.parametrize("absent", [(), (5, 6, 40)])
@pytest.mark.parametrize("name", AXES)
def test_fill_adds_only_what_is_missing(load, name, absent):
    series = load(table(AXES[name][:-1], absent), fill=True)
    assert series.y == pytest.approx(np.arange(N))
    assert series.future(1)[0] == AXES[name][-1].tz_localize(None)


@pytest.mark.parametrize("absent", [(), (5, 6, 400)])
def test_months_as_fractions_of_a_year(load, absent):
    middles = pd.date_range("1958-03", periods=752, freq="MS") + pd.Timedelta(days=14)
    series = load(
        table((f"{t.year + t.day_of_year / 366:.3f}" for t in middles), absent), fill=True
    )
    assert series.y == pytest.approx(np.arange(752))
    assert series.Ts == pytest.approx(1 / 12, rel=1e-3)


def test_a_logger_that_is_never_on_time(load):
    seconds = 600 * np.arange(N) + np.random.default_rng(0).integers(-20, 20, N)
    series = load(table(np.datetime64("2024-01-01") + seconds.astype("m8[s]")))
    assert (series.t, series.unit) == (None, "Time [10 minutes]")


def test_a_change_of_step_is_told(load):
    instants = [*range(0, 120, 12), *range(120, 160)]
    assert "The step changes at 120, from 12 to 1." in load(table(instants)).notes


def test_a_stray_sample_does_not_set_the_step(load):
    series = load(table([0, 10, 20, 21, 30, 40, 50, 60]), fill=True)
    assert (series.y.tolist(), series.Ts) == ([0, 1, 2, 4, 5, 6, 7], 10)
    assert "resampled at its usual step, 10." in series.notes[-1]


@given(st.lists(st.tuples(st.integers(1, 9), st.integers(0, 1000)), min_size=3, max_size=30))
def test_filling_stays_within_the_samples(samples):
    gaps, y = np.array(samples).T
    filled = Series(y=y, t=gaps.cumsum()).filled()
    assert y.min() - 1e-9 <= filled.y.min() <= filled.y.max() <= y.max() + 1e-9
