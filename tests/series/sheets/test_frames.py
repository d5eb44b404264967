from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from islab import IslabError, load_series

DOWNLOADS = Path(__file__).parents[1] / "tables" / "downloads"
MONTHS = pd.date_range("2020-11", periods=4, freq="MS")
Y = [5.0, 3.0, 8.0, 4.0]
SALES = pd.Series(Y, MONTHS, name="Sales")


@pytest.mark.parametrize(
    ("data", "options"),
    [
        (SALES, {}),
        (SALES[::-1], {}),
        (SALES.to_period(), {}),
        (SALES.tz_localize("Europe/Bucharest"), {}),
        (SALES.set_axis(MONTHS.date), {}),
        (SALES.set_axis(MONTHS.strftime("%b %Y")), {}),
        (SALES.astype("Int64").reset_index(), {}),
        (SALES.to_frame().assign(Other=1.5), {"column": "Sales"}),
        (pd.concat({"BG": SALES + 1, "RO": SALES}), {"select": "RO"}),
    ],
)
def test_forms_of_one_dated_series(data, options):
    series = load_series(data, **options)
    assert (series.y.tolist(), series.t, series.variable) == (Y, None, "Sales")
    assert (series.dates == MONTHS).all()


def test_gaps_and_markers_as_in_a_file():
    assert load_series(SALES.drop(MONTHS[1])).t.tolist() == [0, 2, 3]
    data = pd.Series([1, -99.99, np.nan, 4, 5, 6], dtype=np.float32)
    assert load_series(data, missing=-99.99, fill=True).y == pytest.approx(np.arange(1, 7))
    assert data[1] < 0, "the caller's data stay as they were"


@pytest.mark.parametrize(
    ("name", "reading", "options"),
    [
        ("long.csv", {}, {"select": "Romania"}),
        ("worldbank.csv", {"skiprows": 4}, {"select": "Romania"}),
        ("yfinance.csv", {"header": [0, 1], "index_col": 0}, {"column": "Close"}),
        ("year_by_month.csv", {"skiprows": 1, "index_col": 0}, {}),
        ("hourly.csv", {}, {}),
    ],
)
def test_a_frame_reads_as_its_file_does(name, reading, options):
    ours = load_series(DOWNLOADS / name, **options)
    theirs = load_series(pd.read_csv(DOWNLOADS / name, **reading), **options)
    np.testing.assert_equal((theirs.y, theirs.axis), (ours.y, ours.axis))


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (SALES[:0], "empty"),
        (SALES * np.nan, "no column of numbers"),
        (pd.DataFrame({"a": Y, "b": Y}, MONTHS), "column=…: 1 'a', 2 'b'"),
    ],
)
def test_refusals(data, words):
    with pytest.raises(IslabError, match=words):
        load_series(data)
