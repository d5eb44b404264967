import io
import re
import sys
from datetime import date, datetime

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from islab.series import load_series

Y = [1200.5, -3.25, 987, 15]
MONTHS = ["2020-11-01", "2020-12-01", "2021-01-01", "2021-02-01"]
CLEAN = "Date,Sales\n2020-11,1200.5\n2020-12,-3.25\n2021-01,987\n2021-02,15\n"
ROMANIAN = "Luna;Vânzări\n11.2020;1.200,50\n12.2020;-3,25\n01.2021;987\n02.2021;15\n"
HEADER, *LINES = CLEAN.splitlines(keepends=True)
BODY = "".join(LINES)

DATED = {
    "clean": CLEAN,
    "bom and crlf": "\ufeff" + CLEAN.replace("\n", "\r\n"),
    "quoted": "".join('"' + line.strip().replace(",", '","') + '"\n' for line in (HEADER, *LINES)),
    "midnights in one zone": re.sub(r"(-\d\d),", r"\1-01T00:00+02:00,", CLEAN),
    "old mac": CLEAN.replace("\n", "\r"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "romanian excel": ROMANIAN.encode("cp1250"),
    "declared delimiter": "sep=;\n" + ROMANIAN,
    "spaces": CLEAN.replace(",", "   "),
    "spaces and decimal commas": CLEAN.replace(",", " ").replace(".", ","),
    "bars": CLEAN.replace(",", " | "),
    "no header": BODY,
    "titles": "Report 2021\nSource: INS, Tempo\n\n" + CLEAN,
    "metadata": "Station,1234\nExported,2024-01-05\n" + CLEAN,
    "number in header": "Date,2021\n" + BODY,
    "pandas header": ",0\n" + BODY,
    "units row": HEADER + ",(kg)\n" + BODY,
    "dashes for units": HEADER + ",-\n" + BODY,
    "comments": "# made by hand, 2021\n" + CLEAN.replace("2021-01", "% new year\n2021-01"),
    "markdown fence": f"```csv\n{CLEAN}```\n",
    "empty rows": CLEAN.replace("\n", "\n\n,\n"),
    "trailing delimiters": CLEAN.replace("\n", ",,\n"),
    "total and footnote": CLEAN + "Total,2199.25\n\nSource: INS 2021\n",
    "repeated header": HEADER + "".join(LINES[:2]) + HEADER + "".join(LINES[2:]),
    "newest first": HEADER + "".join(LINES[::-1]),
    "shuffled": HEADER + "".join(LINES[2:] + LINES[:2]),
    "thousands": CLEAN.replace("1200.5", '"1,200.50"'),
    "spaced thousands": ROMANIAN.replace("1.200", "1\xa0200"),
    "currency": CLEAN.replace("1200.5", "$1200.5").replace("-3.25", "($3.25)"),
    "typographic minus": CLEAN.replace("-3", "−3"),
    "trailing minus": CLEAN.replace("-3.25", "3.25-"),
    "row numbers": "," + HEADER + "".join(f"{n},{line}" for n, line in enumerate(LINES)),
    "text column": "Town," + HEADER + "".join(f"Cluj,{line}" for line in LINES),
    "year and month": "An,Luna,y\n" + BODY.replace("-1", ",1").replace("-0", ","),
    "month name and year": "Nov 2020 1200.5\nDec 2020 -3.25\nJan 2021 987\nFeb 2021 15",
    "along a row": "Date,2020-11,2020-12,2021-01,2021-02\nSales,1200.5,-3.25,987,15",
}


@pytest.mark.parametrize("form", DATED)
def test_forms_of_one_dated_table(load, form):
    series = load(DATED[form])
    assert series.y.tolist() == Y
    assert series.dates.astype(str).tolist() == MONTHS
    assert series.t is None


@pytest.mark.parametrize(
    "content",
    [
        "1200.5\n-3.25\n987\n15",
        "1200,5\n-3,25\n987\n15",
        "1200,50\n-3,25\n987,00\n15,00",
        "Valoare\n1.200,50\n-3,25\n987,00\n15,00",
        "Temperatura, °C\n1200,50\n-3,25\n987,00\n15,00",
        "Nr pasageri\n1 200,5\n-3,25\n987\n15",
        "Sales\n1,200.50\n-3.25\n987\n15",
        "Title\n\nSales\n1200.5\n\n-3.25\n987\n15\n\n",
        "  1.2005000e+03\n -3.2500000e+00\n  9.87D2\n  +15.",
        "1200.5,-3.25,987,15",
        "1200.5, -3.25, 987, 15,",
        "1200,5;-3,25;987;15",
        "1200,5 -3,25 987 15",
        "y\t1200.5\t-3.25\t987\t15",
        "1 1200.5\n2 -3.25\n3 987\n4 15",
        "t,y\n0.3,15\n0.2,987\n0.1,-3.25\n0,1200.5",
        "2001,2002,2003,2004\n1200.5,-3.25,987,15",
        "Month,Sales\nJan,1200.5\nFeb,-3.25\nMar,987\nApr,15\nTotal,2199.25",
    ],
)
def test_forms_without_dates(load, content):
    series = load(content)
    assert (series.y.tolist(), series.t, series.dates) == (Y, None, None)


@pytest.mark.parametrize(
    ("content", "options", "y"),
    [
        ("1,112\n2,118\n3,132\n4,129", {}, [112, 118, 132, 129]),
        ("1 112\n2 118\n3 132\n4 129", {}, [112, 118, 132, 129]),
        ("t,y\n1,12\n2,18\n4,13", {}, [12, 18, 13]),
        ("1 112\n1 018\n2 132\n1 129", {}, [1112, 1018, 2132, 1129]),
        ("112,118,132", {}, [112, 118, 132]),
        ("1,5\n2,7\n4,1", {"decimal": ","}, [1.5, 2.7, 4.1]),
        ("1,5\n2,7\n4,1", {"column": 2}, [5, 7, 1]),
        ("1,250\n1,100\n2,375", {"decimal": "."}, [1250, 1100, 2375]),
        ("1,250\n1,100\n2,375", {"decimal": ","}, [1.25, 1.1, 2.375]),
        ("1.250\n1.100\n2.375", {}, [1.25, 1.1, 2.375]),
        ("t;y\n1;1,250\n2;1,100", {}, [1.25, 1.1]),
        ("t;y\n0,5;1.250\n1,0;1.100", {}, [1250, 1100]),
        ("0\n5\n7", {"header": True}, [5, 7]),
        ("a,b\n5,1.5\n3,2.5\n4,0.5", {"column": "B"}, [1.5, 2.5, 0.5]),
        ("an;preț;n\n2001;5;1\n2002;3;9\n2003;4;2", {"column": "pret"}, [5, 3, 4]),
        ("a,b\n5,1.5\n3,2.5\n4,0.5", {"column": 2, "time": "a"}, [2.5, 0.5, 1.5]),
        ("t,y\n1,5.5\n1,6.5\n2,7.5", {"time": "none"}, [5.5, 6.5, 7.5]),
        ("t,y\n1,12\n2\n3,32\n4,29", {}, [12, 32, 29]),
        ("1 112\n2\n3 132\n4 129", {}, [112, 132, 129]),
        ("1,\n2,\n3,", {}, [1, 2, 3]),
        ("An;Trim;PIB\n2020;III;7\n2020;II;6\n2020;I;5,5", {}, [5.5, 6, 7]),
        ("Time\n5\n3\n4", {}, [5, 3, 4]),
        ("Year,Jan,Feb,Mar\n2001,1,2,3", {}, [1, 2, 3]),
    ],
)
def test_what_settles_a_doubt(load, content, options, y):
    assert load(content, **options).y.tolist() == y


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("1,5\n2,7\n4,1", ["--decimal ,", "--column 2"]),
        ("1,250\n1,100\n2,375", ["line 1", "1.25", "1250", "--decimal"]),
        ("y\n987\n1.012\n1.100", ["line 3", "--decimal"]),
        ("t;y\n1;1.250\n2;1.100", ["--decimal"]),
        ("y\n1.5\n2,5\n3.5", ["line 3", "decimal mark"]),
        ("T,P\n20.5,3\n19,4\n22,1", ["--column", "1 'T', 2 'P'"]),
        ("112 118 132\n129 135 140", ["--column"]),
        ("1 2.5 3\n2 4\n3 1.5 5", ["line 2", "NaN"]),
        ("From,To,y\n2020-01,2020-02,1\n2020-02,2020-03,2", ["--time", "'From'"]),
        (CLEAN.replace("1200.5", "1200,5"), ["line 2", "quotes"]),
        (CLEAN.replace("987", "98l"), ["line 4", "'98l'"]),
        (BODY.replace("1200.5", "twelve"), ["line 1", "'twelve'"]),
        ("y\nabout 12.5\n13\n14", ["line 2"]),
        ("12.5x\n13\n14", ["line 1"]),
        ("12\n13\n14\n1S", ["line 4"]),
        ("12\n13\nfourteen\n15", ["line 3"]),
        (CLEAN.replace("987", "Inf"), ["line 4", "infinite"]),
        (CLEAN.replace("2021-01", "2020-12"), ["same instant", "2020-12-01"]),
        ("t,y\n1,5.5\n,6.5\n3,7.5", ["line 3", "no instant"]),
        ("t,y\n10:00,5\n10:10,6\n10:30,7", ["'10:00'", "--time none"]),
        ("Date,y\nJan 5, 2020,1\nJan 6, 2020,2", ["line 2", "quotes"]),
        ("Date,Open,Close\n2020-01,1,5\n2020-02,2,3", ["'Open'", "'Close'"]),
        ("5 # first\n6\n7", ["line 1"]),
        ("y\n5%\n0.06\n7%", ["percentages"]),
        ('y\n1\n"2\n3\n4\n5\n6\n7', ["line 3", "quotes"]),
        ("geo\t2016\t2017\t2018", ["no samples"]),
        (HEADER, ["no column of numbers"]),
        (" \n", ["empty"]),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", ["not text"]),
    ],
)
def test_refusals_name_the_cause(refusal, content, words):
    message = refusal(content)
    assert all(word in message for word in ["data.csv", *words]), message


@pytest.mark.parametrize("blank", ["", "NaN", "n/a", "#N/A", "#DIV/0!", "-", ":"])
def test_an_empty_cell_is_a_gap(load, blank):
    series = load(CLEAN.replace("-3.25", blank))
    assert (series.y.tolist(), series.t.tolist()) == ([1200.5, 987, 15], [0, 2, 3])
    assert "left out: 1" in series.notes[0]
    assert load(f"5\n{blank or chr(34) * 2}\n7\n8").t.tolist() == [0, 2, 3]


def test_a_missing_row_is_a_gap_that_fill_closes(load):
    content = "Date,y\n2020-11,1\n2020-12,2\n2021-02,4\n2021-03,5"
    assert load(content).t.tolist() == [0, 1, 3, 4]
    filled = load(content, fill=True)
    assert (filled.y.tolist(), filled.t, str(filled.dates[2])) == ([1, 2, 3, 4, 5], None, MONTHS[2])


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (DATED["titles"], "line 1, 'Report 2021'"),
        (DATED["total and footnote"], "line 6"),
        (DATED["newest first"], "reversed"),
        (DATED["romanian excel"], "Windows-1250"),
        ("12,5\n11,3\n12,1", "one number"),
        ("1.250\n1.100", "read as 1.25."),
        ("1\n2\n\n3", "Empty lines"),
        ("1\n-999\n3", "-999"),
        ("1,450\n2,500\n3,700\n4,100", "--decimal"),
        ("0\n1.5\n4.5", "--header"),
        ("2024\n3\n4", "--header"),
    ],
)
def test_assumptions_are_told(load, content, words):
    assert words in " ".join(load(content).notes)


def test_labels_come_from_the_header(load):
    series = load("Time [s],Speed\n0,3\n0.5,4\n1,2")
    assert (series.label, series.unit, series.Ts, series.notes) == ("Speed", "Time [s]", 0.5, ())
    assert load(ROMANIAN.encode("cp1250")).yunit == "Vânzări"
    assert load("Año\n1\n2".encode("cp1252"), encoding="cp1252").variable == "Año"


def test_an_option_that_does_not_apply_is_refused(refusal):
    assert "--sheet does not apply" in refusal(CLEAN, sheet=1)
    assert "'Sales'" in refusal(CLEAN, column="Price")


@pytest.mark.parametrize("content", [CLEAN, "y = [1200.5 -3.25 987 15];"])
def test_standard_input(monkeypatch, content):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content.encode()), "utf-8"))
    series = load_series("-")
    assert (series.y.tolist(), series.name, series.path) == (Y, "stdin", None)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def test_workbook_with_a_title_a_margin_and_a_cover_sheet(load):
    rows = [[None, date.fromisoformat(day), y] for day, y in zip(MONTHS, Y, strict=True)]
    rows[1][2] = "-3,25"
    content = workbook(About=[["Read me"]], Data=[["Report"], [], [None, "Date", "Sales"], *rows])
    series = load(content, "book.xlsx")
    assert (series.y.tolist(), series.dates.astype(str).tolist()) == (Y, MONTHS)


def test_workbook_with_two_sheets_of_numbers(load, refusal):
    hours = [[datetime(2021, 1, 1, hour), 1.125 * hour] for hour in range(24)]
    content = workbook(A=[[1], [2]], B=hours)
    assert "--sheet: 1 'A', 2 'B'" in refusal(content, "book.xlsx")
    series = load(content, "book.xlsx", sheet="b")
    assert (series.y[1], series.unit, series.t, series.notes) == (1.125, "Time [hours]", None, ())
    assert "damaged" in refusal(content[:-100], "book.xlsx")


PIECES = [*',;\t \n"-.:/0159%#e', "", "NaN", "2020", "Jan", "Q5", "W60", "1e999", "0000", "٣", "²"]


@settings(max_examples=400)
@given(
    st.sampled_from([text for text in DATED.values() if isinstance(text, str)] + ["1,5\n2,5\n"]),
    st.lists(
        st.tuples(st.integers(0, 99), st.integers(0, 30), st.sampled_from(PIECES)), max_size=4
    ),
)
def test_a_mutated_table_gives_a_series_or_our_error(load_edited, text, edits):
    if (series := load_edited(text, edits, "mutated.csv")) is None:
        return
    assert np.isfinite(series.y).all()
    assert series.future(1)[0] > series.axis[-1]


@pytest.mark.parametrize("content", ["10,5\n11,2\n12,8\n13,1", "1,5\n2,5\n3,7\n4\n5,1"])
def test_whole_parts_that_happen_to_count_are_not_taken_for_instants(refusal, content):
    assert "may be one number or two" in refusal(content)
