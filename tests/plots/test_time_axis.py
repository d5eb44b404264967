"""The shipped series are shown with their real dates."""

import re

import numpy as np
import pytest
from matplotlib import pyplot

import islab
from islab._files import bundled
from islab.plots.time_axis import as_shown


@pytest.mark.parametrize("n", range(1, 16))
def test_the_dates_span_the_years_in_the_label(n):
    series = islab.load_series(n)
    first, *_, last = as_shown(series, series.ntime)
    assert (first[:4], last[:4]) == re.search(r"\((\d+)-(\d+)\)", series.label).groups()


@pytest.mark.parametrize(
    ("n", "after"), [(2, "1961-01"), (7, "1987-01"), (9, "2009"), (15, "1968-01-06")]
)
def test_the_dates_go_on_after_the_data(n, after):
    series = islab.load_series(n)
    assert as_shown(series, series.future(1)) == [after]


def test_another_file_of_the_same_name_keeps_its_numbers(tmp_path):
    (tmp_path / "ST2.m").write_text("y = 1:144;", encoding="utf-8")
    series = islab.load_series(2, data=tmp_path)
    assert as_shown(series, series.future(1)) == ["144"]


def test_rows_taken_as_even_are_not_dated():
    series = islab.load_series(bundled("STdata") / "ST15_sta.m", time="none")
    assert as_shown(series, np.array([0.0])) == ["0"]


@pytest.mark.parametrize(
    ("n", "view", "text", "place"),
    [
        (2, (0, 143), "1960", 132),
        (2, (130, 146), "1961-01", 144),
        (7, (100, 107), "1986-04", 105),
        (9, (0, 308), "1900", 200),
        (9, (0, 3), "1702", 2),
        (15, (0, 509), "1960", (278 + 365) / 7),
    ],
)
def test_a_tick_stands_at_its_date_at_any_zoom(n, view, text, place):
    [ax] = islab.plot(islab.load_series(n)).axes
    ax.set_xlim(view)
    ticks = {label.get_text(): label.get_position()[0] for label in ax.get_xticklabels()}
    pyplot.close("all")
    assert ticks[text] == pytest.approx(place)
    assert 3 <= len(ticks) == len(ax.get_xticks()) <= 8
