"""Habits that real publishers have. The layouts are theirs, and the numbers are made up."""

import numpy as np
import pytest

MONTHS = [(year, month) for year in (2001, 2002) for month in range(1, 13)]


def lines(*parts):
    return "\n".join(line for part in parts for line in ([part] if isinstance(part, str) else part))


def first(series):
    assert series.t is None
    return str(series.axis[0])


def test_years_with_decimals_are_not_a_mix_of_years_and_months(load):
    rows = (f'"{n + 1}",{1960 + n / 4:g},{n * n}' for n in range(12))
    series = load(lines('"","time","sales"', rows))
    assert (first(series), series.Ts, series.y.size) == ("1960.0", 0.25, 12)


def test_the_header_of_a_pandas_series_is_no_decimal_comma(load):
    series = load(",0\n1821,269\n1822,32\n1823,585\n")
    assert (first(series), series.y.tolist()) == ("1821.0", [269, 32, 585])


def test_a_time_that_is_told_twice(load):
    rows = (f'"2024-03-0{day}","0{day} Mar 2024","1.{day}"' for day in (4, 5, 6))
    series = load(lines('"DATE","TIME PERIOD","rate"', rows))
    assert (first(series), series.y.tolist()) == ("2024-03-04", [1.4, 1.5, 1.6])


def test_six_digits_under_date(load):
    series = load("date,rate\n991230,5\n991231,7\n000101,6\n")
    assert (first(series), series.y.size) == ("1999-12-30", 3)


def test_an_uneven_log_of_a_few_days_does_not_jump_by_months(load):
    times = np.datetime64("2024-03-01T00:00") + np.cumsum([590, 601, 125] * 200).astype("m8[s]")
    rows = (f"{time:%d-%m-%Y %H:%M:%S};{n % 7}" for n, time in enumerate(times.tolist()))
    assert (load(lines("Data;Consum", rows)).dates == times).all()


def test_a_minus_in_place_of_the_space(load):
    text = "Week SST SSTA\n03JAN1990 23.4-0.4\n10JAN1990 23.5 0.8\n17JAN1990 23.6-1.2\n"
    assert load(text, column="SSTA").y.tolist() == [-0.4, 0.8, -1.2]


def test_ranges_stay_whole(load):
    text = "year band count\n2001 1.5-2.5 7\n2002 2.5-3.5 4\n2003 0.5-1.5 9\n"
    assert load(text).y.tolist() == [7, 4, 9]


def test_running_seasons_go_by_their_middle_month(load):
    seasons = ["DJF", "JFM", "FMA", "MAM", "AMJ", "MJJ", "JJA", "JAS", "ASO", "SON", "OND", "NDJ"]
    text = lines("SEAS YR ANOM", (f"{seasons[m - 1]} {year} {m}.5" for year, m in MONTHS))
    series = load(text)
    assert (first(series), series.y.size) == ("2001-01-01", 24)
    assert load(text, select="JJA").y.tolist() == [7.5, 7.5]


def test_a_second_table_of_the_same_months(load, refusal):
    header = "% Year, Month, Anomaly"
    air, water = ([f"{year} {m} {m}.{end}" for year, m in MONTHS] for end in (25, 75))
    text = lines(header, air, "% From water temperatures", header, water)
    assert "'table 1', 'table 2'" in refusal(text)
    series = load(text, column="Anomaly", select="table 2")
    assert (first(series), series.y[0], series.y.size) == ("2001-01-01", 1.75, 24)


def test_a_table_of_years_under_one_of_months(load, refusal):
    months = [f"{year}{m:02},{m}.5" for year, m in MONTHS]
    text = lines(",RF", months, "", "Annual Factors", ",RF", "2001,30.5", "2002,40.5")
    assert "several series" in refusal(text)
    assert load(text, select="table 1").y.size == 24
    assert load(text, select="table 2").y.tolist() == [30.5, 40.5]


def test_a_row_of_formats_under_the_names(load):
    rows = (f"2001, 1, {day}, 1{day}.5, 0.0, day{day}.bin" for day in (1, 2, 3))
    text = lines("Year, Month, Day, Extent, Missing, Source", "YYYY, MM, DD, km, km, file", rows)
    series = load(text, column="Extent")
    assert (first(series), series.y.tolist()) == ("2001-01-01", [11.5, 12.5, 13.5])


def test_a_word_after_the_last_rows(load):
    rows = (f"{year} {m} {m}.5{'#' * (m == 2)}{' Provisional' * (m > 10)}" for year, m in MONTHS)
    assert load(lines("yyyy mm sun", rows)).y.tolist() == [m + 0.5 for _, m in MONTHS]


def test_a_marker_declared_over_two_lines(load):
    text = (
        '"Missing values are"\n"denoted by -99.99"\nyear,ppm\n2001,-99.99\n2002,5\n2003,6\n2004,8\n'
    )
    assert load(text).y.tolist() == [5, 6, 8]


@pytest.mark.parametrize("ozone", ["NA", "7"])
def test_days_of_months_without_a_year_are_one_series(load, refusal, ozone):
    rows = [f"{ozone if d % 2 else d},{m + d}.5,{m},{d}" for m in (5, 6) for d in range(1, 31)]
    text = lines("Ozone,Temp,Month,Day", rows)
    assert "--select" not in refusal(text, column="Temp")
    assert load(text, column="Temp", time="none").y.size == 60


def test_columns_without_names_are_shown_by_their_first_value(refusal):
    assert "3 '315.7 …', 4 '-1 …'" in refusal(lines(f"{y} {m} 315.7 -{m}" for y, m in MONTHS))


@pytest.mark.parametrize("header", ["", "  Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"])
def test_years_without_a_heading_and_the_last_unfinished(load, header):
    rows = (f"{2001 + n} " + " ".join(f"{12 * n + m}.5" for m in range(12)) for n in range(5))
    series = load(lines(header, rows, "2006 60.5 61.5"))
    assert (first(series), series.y.tolist()) == ("2001-01-01", [n + 0.5 for n in range(62)])


def test_titles_with_dates_make_no_columns(load):
    titles = [
        "Title: Some Rate",
        "Date Range: 2001-01-01 to 2002-12-01",
        "Last Updated: 2003-02-03",
    ]
    series = load(lines(titles, "DATE VALUE", (f"{y}-{m:02}-01 {m}.5" for y, m in MONTHS)))
    assert (first(series), series.y.size) == ("2001-01-01", 24)


@pytest.mark.parametrize("day", [13, 28])
def test_monthly_quotes_that_end_on_the_day_of_the_download(load, day):
    rows = [f"{y}-{m:02}-01,{m}.5" for y, m in MONTHS]
    text = lines("Date,Close", rows, f"2002-12-{day},12.5")
    assert load(text).t[[1, 2, -1]].tolist() == [31, 59, 365 + 333 + day]
    series = load(text, fill=True)
    assert (series.y.size, str(series.future(1)[0])) == (24, "2003-01-01")
    assert f"2002-12-{day}" in " ".join(series.notes)


def test_spaces_in_a_label_do_not_matter(load):
    rows = (
        f"{age}, Anul {2001 + n}, {n + len(age)}" for age in ("Total", "0- 4 ani") for n in (0, 1)
    )
    assert load(lines("Varste, Ani, Valoare", rows), select="0-4 ani").y.tolist() == [8, 9]
