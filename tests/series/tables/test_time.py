from dataclasses import replace

import numpy as np
import pytest

from islab._errors import IslabError
from islab.series import Series


def table(instants, heading="Date"):
    return f"{heading};y\n" + "".join(f"{t};{n}\n" for n, t in enumerate(instants.split("|")))


@pytest.mark.parametrize(
    ("instants", "first", "step", "following"),
    [
        ("2020-11-15|2020-12-15|2021-01-15", "2020-11-15", "months", "2021-02-15"),
        ("2019-11-30|2019-12-31|2020-01-31", "2019-11-30", "months", "2020-02-29"),
        ("2021-02-28|2021-03-30|2021-04-30", "2021-02-28", "months", "2021-05-30"),
        ("2021-01-29|2021-02-26|2021-03-31", "2021-01-29", "months", "2021-04-30"),
        ("2021-06-30|2021-09-30", "2021-06-30", "quarters", "2021-12-31"),
        ("2020M11|2020M12", "2020-11-01", "months", "2021-01-01"),
        ("202011|202012|202101", "2020-11-01", "months", "2021-02-01"),
        ("11/2020|12/2020|1/2021", "2020-11-01", "months", "2021-02-01"),
        ("Nov-99|Dec-99|Jan-00", "1999-11-01", "months", "2000-02-01"),
        ("Jan-49|Feb-49|Mar-49", "1949-01-01", "months", "1949-04-01"),
        ("Luna mai 2020|Luna iunie 2020", "2020-05-01", "months", "2020-07-01"),
        ("44136|44166|44197", "2020-11-01", "months", "2021-02-01"),
        ("2020Q3|2020-Q4|Q1 2021", "2020-07-01", "quarters", "2021-04-01"),
        ("Trimestrul III 2020|Trimestrul IV 2020", "2020-07-01", "quarters", "2021-01-01"),
        ("2019-01-01|2020-01-01|2021-01-01", "2019-01-01", "years", "2022-01-01"),
        ("2003/04|2004/05|2005/06", "2003-01-01", "years", "2006-01-01"),
        ("2015-2016|2016-2017", "2015-01-01", "years", "2017-01-01"),
        ("2018.3|2018.4|2019.1|2019.2|2019.3", "2018-07-01", "quarters", "2019-10-01"),
        ("2018-3|2018-4|2019-1|2019-2|2019-3", "2018-07-01", "quarters", "2019-10-01"),
        ("01/01/2019|01/01/2020", "2019-01-01", "years", "2021-01-01"),
        ("2020-W52|2020-W53|2021-W01", "2020-12-21", "weeks", "2021-01-11"),
        ("2021-03-01|2021-03-31|2021-04-30", "2021-03-01", "30 days", "2021-05-30"),
        ("12.01.2021|13.01.2021", "2021-01-12", "days", "2021-01-14"),
        ("1/12/2021|1/13/2021", "2021-01-12", "days", "2021-01-14"),
        ("20210131|20210201", "2021-01-31", "days", "2021-02-02"),
        ("Friday, January 1st, 2021|2 ian. 2021|03-Jan-21", "2021-01-01", "days", "2021-01-04"),
        (
            "1/13/2021 11:45 AM|1/13/2021 12:00 PM",
            "2021-01-13T11:45",
            "15 minutes",
            "2021-01-13T12:15",
        ),
        (
            "2021-10-31T02:00+03|2021-10-31T03:00+0300|2021-10-31T03:00+02:00",
            "2021-10-31T01",  # all in winter time, in which the predictions go on
            "hours",
            "2021-10-31T04",
        ),
        ("2021-10-31T00:00+03:00|2021-11-01T00:00+02:00", "2021-10-31", "days", "2021-11-02"),
        (
            "2021-01-01T00:00:00.25Z|2021-01-01T00:00:00.5Z",
            "2021-01-01T00:00:00.25",
            "250 ms",
            "2021-01-01T00:00:00.75",
        ),
        ("1609459200|1609462800", "2021-01-01T00", "hours", "2021-01-01T02"),
    ],
)
def test_dates_are_uniform_and_continue(load, instants, first, step, following):
    series = load(table(instants))
    assert (series.t, series.unit) == (None, f"Time [{step}]")
    assert (series.dates[0], series.future(1)[0]) == tuple(map(np.datetime64, (first, following)))


def test_date_and_clock_in_two_columns(load):
    series = load("2021-01-01 23:00 5\n2021-01-02 00:00 6\n2021-01-02 02:00 7")
    assert (series.t.tolist(), series.unit) == ([0, 1, 3], "Time [hours]")


def test_working_days_skip_weekends_but_not_holidays(load):
    days = [f"2021-03-{d:02}" for d in range(1, 20) if d % 7 not in (6, 0)]
    series = load(table("|".join(days)))
    assert (series.t, str(series.future(1)[0])) == (None, "2021-03-22")
    assert load(table("|".join(days[:2] + days[3:]))).t[:3].tolist() == [0, 1, 3]


def test_days_that_cannot_be_told_from_months(load, refusal):
    content = table("01/02/2021|01/03/2021|01/04/2021")
    assert "2021-02-01 (--date-order dmy) or 2021-01-02 (--date-order mdy)" in refusal(content)
    assert load(content, date_order="dmy").unit == "Time [months]"
    assert load(content, date_order="mdy").unit == "Time [days]"


@pytest.mark.parametrize("spelling", ["01/{m:02}/{y}", "{m}/1/{y}"])
def test_more_than_a_year_of_months_tells_itself(load, spelling):
    dates = (spelling.format(m=n % 12 + 1, y=2020 + n // 12) for n in range(14))
    series = load(table("|".join(dates)))
    assert (series.t, str(series.dates[1])) == (None, "2020-02-01")
    assert "read as 2020-02-01" in series.notes[0]


@pytest.mark.parametrize(
    ("instants", "words"),
    [
        ("2021-02-28|2021-02-29|2021-03-01", "line 3: '2021-02-29' is not a day"),
        ("13/01/2021|14/01/2021|01/15/2021", "line 4"),
        ("31/12/18|31/12/19|31/12/20", "2018-12-31 (--date-order dmy) or 2031-12-18"),
        ("2021-01|soon|2021-03", "line 3: 'soon' is not a date"),
        ("Jan-30|Jan-31|Feb-01", "four digits"),
        ("Jan-10|Jan-11|Jan-12", "four digits"),
    ],
)
def test_bad_dates(refusal, instants, words):
    assert words in refusal(table(instants))


def test_rounded_instants_are_uniform_but_a_gap_is_not(load):
    years = [f"{1949 + n / 12:.2f}" for n in range(25)]
    series = load(table("|".join(years), "Year"))
    assert (series.t, series.Ts) == (None, pytest.approx(1 / 12))
    assert load(table("|".join(years[:5] + years[6:]), "Year")).t is not None
    assert load(table("0|100|201|300", "t")).t.tolist() == [0, 100, 201, 300]


def test_a_series_needs_only_y():
    series = replace(Series(y=[3, 1, 2]), y=[4, 5, 6])
    assert (series.t, series.Ts, series.axis.tolist()) == (None, 1, [0, 1, 2])
    assert series.filled() is series
    assert repr(series) == "<Series series: 'Time series', 3 samples, uniform>"
    with pytest.raises(IslabError, match="one value for each"):
        replace(series, y=[1, 2])


def test_filling_is_matlabs_pchip():
    series = Series(y=[0, 3, 1, 2], t=[1, 2, 4, 7])
    assert np.isnan(series.Ts)
    assert series.future(2).tolist() == [8, 9]
    filled = series.filled()
    # Octave's pchip([1 2 4 7], [0 3 1 2], [3 5 6])
    assert filled.y[[2, 4, 5]] == pytest.approx([2, 28 / 27, 35 / 27])
    assert (filled.y[[0, 1, 3, 6]].tolist(), filled.t, filled.Ts) == ([0, 3, 1, 2], None, 1)


def test_filling_survives_rounding_in_the_instants():
    t = np.array([0.1, 0.2, 0.3, 0.5, 0.6])
    assert Series(y=t, t=t).filled().y == pytest.approx(np.arange(1, 7) / 10)


def test_a_year_written_once_serves_the_months_below_it(load):
    series = load("An;Luna;y\n2020;noiembrie;1\n;decembrie;2\n2021;ianuarie;3\n;februarie;4")
    assert series.dates.astype("M8[M]").astype(str).tolist()[1::2] == ["2020-12", "2021-02"]


@pytest.mark.parametrize(("heading", "instants"), [("Luna", "11|12|1|2"), ("An", "98|99|00|01")])
def test_a_time_that_wraps_round_is_not_sorted(load, refusal, heading, instants):
    assert "line 4: the time goes from" in refusal(table(instants, heading))
    assert load(table(instants, heading), time="none").y.tolist() == [0, 1, 2, 3]
