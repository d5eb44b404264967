"""Tables in the shapes that publishers give them. All their numbers are made up."""

import gzip
import json
import shlex
from pathlib import Path

import numpy as np
import pytest

from islab import IslabError, load_series

DOWNLOADS = Path(__file__).with_name("downloads")
MONTHS = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec"
ROMANIA = {"select": "Romania"}


def check(series, y, first):
    assert series.y.tolist() == pytest.approx(list(y))
    assert str(series.axis[0]).startswith(first)
    assert series.t is None


@pytest.mark.parametrize(
    ("name", "options", "y", "first"),
    [
        ("ins_total.csv", {}, [510, 514, 519, 517, 523, 530, 528, 535], "2016"),
        ("ins_months.csv", {}, [4.1, 4.3, 4, 4.6, 4.4, 4.9, 4.7, 5.2], "2020-01"),
        ("long.csv", ROMANIA, [70, 71.5, 71, 72.5, 72, 73.5, 73, 74.5], "2015"),
        ("worldbank.csv", ROMANIA, range(5000, 5050, 7), "2015"),
        ("worldbank_one.csv", {}, range(5000, 5050, 7), "2015"),
        ("eurostat.tsv", {"select": "RO"}, [5.1, 5.3, 5.2, 5.6, 5.9, 6], "2016"),
        ("eurostat_one.tsv", {}, [5.1, 5.3, 5.2, 5.6, 5.9, 6], "2016"),
        ("year_by_month.csv", {}, np.arange(10, 55) / 100, "2019-01"),
        ("yfinance.csv", {"column": "Close"}, np.arange(10.5, 25), "2024-03-04"),
        ("trends.csv", {"column": "a"}, [0, 0.5, 2, 5, 9, 14, 30, 22], "2020-01"),
    ],
)
def test_the_values_and_their_first_instant(name, options, y, first):
    check(load_series(DOWNLOADS / name, **options), y, first)


@pytest.mark.parametrize("fill", [False, True])
@pytest.mark.parametrize(
    ("name", "column", "N", "first", "following"),
    [
        ("hourly.csv", "TEMP", 30, "2010-01-01T00", "2010-01-02T06"),
        ("weekly_holiday.csv", None, 20, "2021-09-02", "2022-01-20"),
        ("decimal_year.csv", 4, 60, "2001-01-01", "2006-01-01"),
        ("yfinance.csv", "Close", 15, "2024-03-04", "2024-03-25"),
    ],
)
def test_what_has_no_gap_is_uniform_with_or_without_fill(name, column, N, first, following, fill):
    series = load_series(DOWNLOADS / name, column=column, fill=fill)
    assert (series.y.size, series.t) == (N, None)
    assert (series.dates[0], series.future(1)[0]) == (
        np.datetime64(first),
        np.datetime64(following),
    )


@pytest.mark.parametrize(
    ("name", "options", "N", "absent"),
    [
        ("co2_sentinel.txt", {"column": 4}, 60, [4, 21]),
        ("co2_sentinel.txt", {"column": 4, "missing": -99.99}, 60, [4, 21]),
        ("minus_one.csv", {"column": 5, "missing": -1}, 12, [3, 4, 8]),
        ("eurostat.tsv", {"select": "AT"}, 6, [4]),
    ],
)
def test_markers_leave_gaps(name, options, N, absent):
    t = load_series(DOWNLOADS / name, **options).t
    assert (t - t[0] + 1).tolist() == [n for n in range(1, N + 1) if n not in absent]


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("minus_one.csv", {"column": 5}, "If that marks a missing value, use missing=-1."),
        ("eurostat_one.tsv", {}, "flags were dropped: 2"),
        ("trends.csv", {"column": 3}, "'<1' was read as 0.5"),
        ("weekly_holiday.csv", {}, "a little off"),
    ],
)
def test_notes(name, options, words):
    assert words in " ".join(load_series(DOWNLOADS / name, **options).notes)


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("long.csv", {}, "Entity ('Albania', 'Romania'"),
        ("long.csv", {"time": "none"}, "several series"),
        ("long.csv", {"select": "Rumania"}, "one of these: 'Romania'"),
        ("long.csv", {"select": ["Albania", "Romania"]}, "no row has all"),
        ("worldbank.csv", {}, "Country Name ('Aruba', 'Benin'"),
        ("worldbank.csv", {"column": "2016"}, "choose a row with select="),
        ("eurostat.tsv", {}, "geo ('AT', 'BG', 'RO')"),
        ("trends.csv", {}, "2 'a: (Romania)', 3 'b: (Romania)'"),
    ],
)
def test_questions(name, options, words):
    with pytest.raises(IslabError) as caught:
        load_series(DOWNLOADS / name, **options)
    assert words in str(caught.value)
    assert "none" not in str(caught.value).partition(name)[2], "that would glue the series"


def test_filled_values_stay_between_their_neighbours():
    given = load_series(DOWNLOADS / "fill_negative.csv")
    filled = given.filled()
    assert filled.y.size > given.y.size
    after = np.searchsorted(given.t, filled.ntime)
    neighbours = given.y[[np.maximum(after - 1, 0), after]]
    assert (neighbours.min(axis=0) <= filled.y).all()
    assert (filled.y <= neighbours.max(axis=0)).all()


def lines(header, rows):
    return "\n".join([header, *rows])


def by_year(header, parts, delimiter=",", summary=""):
    """The numbers 1, 2, 3... with a row for each year from 2019 to 2021."""
    rows = ([2019 + a, *range(a * parts + 1, (a + 1) * parts + 1)] for a in range(3))
    return lines(header, (delimiter.join(map(str, row)) + summary for row in rows))


HOURS = [(day, hour, 24 * day + hour - 311) for day in (13, 14) for hour in range(24)]
TEMPO = lines(
    "Sexe, Medii, Judete, Perioade, UM: Numar, Valoare",
    (
        f"{sex}, {area}, {county}, Anul {2016 + n}, Numar, {100 * s + 10 * a + 5 * c + n}"
        for s, sex in enumerate(["Total", "Feminin"])
        for a, area in enumerate(["Total", "Urban"])
        for c, county in enumerate(["TOTAL", "Iasi"])
        for n in range(3)
    ),
)
PERIODS = lines(
    "Perioade, Valoare",
    ["Anul 2019, 9", "Trimestrul IV 2019, 1", "Anul 2020, 8", "Trimestrul I 2020, 2"],
)
SHARES = (
    "Price,Close,Close,Open,Open\nTicker,A,B,A,B\nDate,,,,\n2024-03-04,5,1,7,7\n2024-03-05,6,2,8,9"
)
BANK = lines(
    "Curs\n\nData;Dolar (lei/USD);Euro (lei/EUR)\n;(lei);(lei)\n;Z_USD;Z_EUR",
    ["14.01.2021;4;2,0", "13.01.2021;3;1,0"],
)
SHOPS = "Store,Date,Sales\n1,2020-01,7.5\n1,2020-02,8.5\n2,2020-01,1\n2,2020-02,2"
SHAPES = {
    "total wherever nothing is chosen": (TEMPO, {"select": ["Total", "Iași"]}, [5, 6, 7], "2016"),
    "a label with its column": (
        TEMPO,
        {"select": ["sexe=feminin", "Urban", "Judete=TOTAL"]},
        [110, 111, 112],
        "2016",
    ),
    "quarters among years": (PERIODS, {"select": "trimestre"}, [1, 2], "2019-10"),
    "numbered series": (SHOPS, {"select": "Store=2"}, [1, 2], "2020-01"),
    "a code that looks missing": (
        "iso,year,y\nNA,2001,1\nNA,2002,2\nNO,2001,5\nNO,2002,6",
        {"select": "NA"},
        [1, 2],
        "2001",
    ),
    "labels written once": (
        "Sex,Town,2020,2021\nF,Arad,5,6\n-,Deva,7,8\nM,Arad,3,4\n,Deva,1,2",
        {"select": ["M", "Deva"]},
        [1, 2],
        "2020",
    ),
    "sdmx": (
        "LAST UPDATE,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG,DECIMALS\n"
        "17/07/24 11:00:00,RO:Romania,2020-Q4,1,,0\n17/07/24 11:00:00,RO:Romania,2021-Q1,2,p,1\n"
        "17/07/24 11:00:00,PL:Poland,2020-Q4,7,,0\n17/07/24 11:00:00,PL:Poland,2021-Q1,8,,0",
        {"select": "RO"},
        [1, 2],
        "2020-10",
    ),
    "gzip, newest first": (
        gzip.compress(b"unit,geo\\time\t2021M02 \t2021M01 \nPC,AT\t5 \t6 \nPC,RO\t2 p\t1 \n"),
        {"select": "PC,RO"},
        [1, 2],
        "2021-01",
    ),
    "time among the codes": (
        "unit,time\\geo\tAT \tRO \nPC,2021\t5 \t2 e\nPC,2020\t6 \t1 ",
        {"column": "RO"},
        [1, 2],
        "2020",
    ),
    "months beside empty years": (
        "freq,geo\\time\t2020\t2020-01\t2020-02\nA,RO\t9\t:\t:\nM,RO\t:\t1\t2",
        {"select": "M"},
        [1, 2],
        "2020-01",
    ),
    "summary columns": (
        by_year(f"Title\nYear,{MONTHS},J-D,DJF", 12, summary=",.5,***"),
        {},
        range(1, 37),
        "2019-01",
    ),
    "unnamed months and a marker below": (
        by_year("2019 2021", 12, " ") + "\n-99.9\nNINO\n5N-5S 170W-120W",
        {},
        range(1, 37),
        "2019-01",
    ),
    "roman months": (
        by_year("An,I,II,III,IV,V,VI,VII,VIII,IX,X,XI,XII", 12),
        {},
        range(1, 37),
        "2019-01",
    ),
    "units under the years": ("Town,2020,2021\n,kg,kg\nArad,1,2", {}, [1, 2], "2020"),
    "as MATLAB saves a matrix": (
        lines("", (f"{2019 + n // 12:.7e} {n % 12 + 1:.7e} {n % 5:.7e}" for n in range(14))),
        {},
        np.arange(14) % 5,
        "2019-01",
    ),
    "dashes for units": (by_year("An,Q1,Q2,Q3,Q4\n,-,-,,", 4), {}, range(1, 13), "2019-01"),
    "roman quarters": (by_year("An,I,II,III,IV", 4), {}, range(1, 13), "2019-01"),
    "a column a year": (
        lines("Month,2019,2020", (f"{m},{n},{n + 12}" for n, m in enumerate(MONTHS.split(","), 1))),
        {},
        range(1, 25),
        "2019-01",
    ),
    "a column an hour": (
        lines(
            "year,month,day," + ",".join(f"h{h}" for h in range(24)),
            (f"2010,1,{d + 1}," + ",".join(str(24 * d + h) for h in range(24)) for d in range(2)),
        ),
        {},
        range(48),
        "2010-01-01T00",
    ),
    "several shares": (SHARES, {"column": "Close", "select": "B"}, [1, 2], "2024-03-04"),
    "a name above its code": (BANK, {"column": "Euro"}, [1, 2], "2021-01-13"),
    "a code under its name": (BANK, {"column": "Z_EUR"}, [1, 2], "2021-01-13"),
    "row numbers of R": (
        '"date","y"\n"1","2015-02-04",5\n"2","2015-02-05",3',
        {},
        [5, 3],
        "2015-02-04",
    ),
    "unnamed parts of a time": (
        lines("", (f"2010 1 {d} {h} {y}" for d, h, y in HOURS)),
        {},
        range(1, 49),
        "2010-01-13T00",
    ),
    "names in a comment": (
        lines("#YY MM DD hh mm WSPD", (f"2010 01 {d} {h} 50 {y}" for d, h, y in HOURS)),
        {},
        range(1, 49),
        "2010-01-13T00:50",
    ),
    "a clock with points": (
        lines("Date;Time;CO;;", (f"{d}/03/2004;{h:02}.00.00;{y};;" for d, h, y in HOURS)),
        {},
        range(1, 49),
        "2004-03-13T00",
    ),
    "intervals": (
        "Time,MW\n13.01.2021 00:00 - 13.01.2021 01:00,1\n13.01.2021 01:00 - 13.01.2021 02:00,2",
        {},
        [1, 2],
        "2021-01-13T00",
    ),
    "a row for each kind of weather": (
        "sky,date,cars\nsun,2020-01-01,1\nrain,2020-01-02,2\nmist,2020-01-02,2\nsun,2020-01-03,3",
        {},
        [1, 2, 3],
        "2020-01-01",
    ),
    "spaces after commas, under a title": (
        "Report for 2021\n\n0, 2019-11-13, 19\n1, 2019-11-14, 18\n2, 2019-11-15, 20",
        {},
        [19, 18, 20],
        "2019-11-13",
    ),
    "values that look like years": (
        "Week,Sales\n1,1924\n2,2011\n3,1985",
        {},
        [1924, 2011, 1985],
        "1.0",
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_other_shapes(load, shape):
    content, options, y, first = SHAPES[shape]
    check(load(content, **options), y, first)


@pytest.mark.parametrize(
    "content",
    [TEMPO, SHOPS, "An,Unitati de masura,y\n2003,Lei,9000\n2004,Lei,9500\n2005,RON,1\n2006,RON,2"],
)
def test_the_example_in_the_question_gives_one_series(load, refusal, content):
    example = shlex.split(refusal(content).partition("For example: ")[2])
    assert set(example[::2]) == {"--select"}
    assert load(content, select=example[1::2]).y.size in (2, 3)


def test_periods_of_several_lengths_are_not_mixed(refusal):
    assert "--select: 'years', 'quarters'" in refusal(PERIODS)


@pytest.mark.parametrize(
    ("values", "suspect"),
    [
        ("3 -999 5 4", "-999"),
        ("-3 2 999.9 -1", "999.9"),
        ("13.6 -200 -1.5 11 -200", "-200"),
        ("-3 2 -1 4 -1", None),
        ("990 999 1004 1012", None),
    ],
)
def test_a_marker_is_suspected_only_where_it_stands_apart(load, values, suspect):
    series = load(values.replace(" ", "\n"))
    assert series.y.size == len(values.split())
    assert [note.split()[-1] for note in series.notes] == ([f"{suspect}."] if suspect else [])


def test_a_word_or_a_decimal_comma_can_be_the_marker(load):
    assert load("t;y\n1;5,5\n2;c\n3;-9,9\n4;7\n5;6", missing=["c", "-9,9"]).t.tolist() == [1, 4, 5]


def test_the_command_takes_the_options_and_asks_in_romanian(islab):
    asked = islab("8A", DOWNLOADS / "eurostat.tsv", "--lang", "ro", code=2).stderr
    assert "mai multe serii" in asked
    assert "--select AT" in asked
    options = ["--select", "PC", "--select", "RO", "--missing", 5.1, "--missing", 6, "--degree", 0]
    done = islab("8A", DOWNLOADS / "eurostat.tsv", *options, "--json", "--no-plot")
    assert json.loads(done.stdout)["theta"] == pytest.approx([(5.3 + 5.2 + 5.6 + 5.9) / 4])
