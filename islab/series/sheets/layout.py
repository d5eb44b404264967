"""Finding the table in a sheet: under its titles and header, above its totals and footnotes.

Whatever is passed over is told in a note, and a row that looks like flawed data is kept, so that
reading it fails.
"""

import re
from collections import Counter

import numpy as np

from islab._errors import IslabError
from islab.language import tr
from islab.series import limits
from islab.series.notation.numerals import is_number
from islab.series.reading.choices import Choices, folded
from islab.series.reading.text import quoted
from islab.series.sheets.header import Header, header_above, header_of_periods
from islab.series.tables.cells import (
    Cells,
    Spreadsheet,
    Table,
    as_text,
    blank_out,
    column_kind,
    kind_of,
    present,
)
from islab.series.tables.headings import TIME_ROLES, periods_across, role

_STARTS_AS_NUMBER = re.compile(r"[-+−]?[.,]?\d")
_SUMMARY = re.compile(r"(grand )?total\W*|suma?|mean|average|medi[ae]")
_YEAR = re.compile(r"(?<![\d.,])(1[6-9]|2[01])\d\d")
_TOP = 200  # rows, within which the data start
Typed = dict[int, str]  # the columns of numbers and of dates, with their kinds


def find_table(sheet: Spreadsheet, choices: Choices, notes: list[str]) -> Table:
    named = choices.header  # the first row that looks like data is the header
    blank_out(sheet.cells, choices.missing)
    if (header := header_of_periods(sheet)) is None:
        sheet = _upright(sheet, notes)
        limits.check_columns(sheet.cells.shape[1])
    across = periods_across(header.names)[1] if header else {}
    below = sheet.cells[header.start if header else 0 :]
    kinds = ["number" if n in across else column_kind(cells) for n, cells in enumerate(below.T)]
    if sheet.delimiter == " " and not across:  # the words of long titles make no columns
        width = sheet.widths[len(sheet.widths) // 2 :].max()
        kinds[width:] = ["missing"] * len(kinds[width:])
    if "number" not in kinds:
        raise IslabError(tr("it has no column of numbers. Put the series in one, a value a line."))
    typed = {n: kind for n, kind in enumerate(kinds) if kind in ("number", "date")}
    header = header or _header(sheet, typed, named)

    part, across = periods_across(header.names)
    timed_by_name = bool(across) or any(role(header.names[n]) in TIME_ROLES for n in typed)
    timed = timed_by_name or "date" in typed.values()
    end = len(sheet.cells)
    while end > header.start and (
        _is_words(sheet, end - 1, typed) or _is_summary(sheet.cells[:end], typed, timed)
    ):
        end -= 1
    body = _samples(sheet.rows(slice(header.start, end)), header, typed, sheet)
    body, tables = _stacked(body, typed) if part != "date" else (body, None)
    _check_widths(body, sheet.widths[header.rows].max(initial=0), bool(across))

    outside = [*range(header.start), *range(end, len(sheet.cells))]
    remarks = {n: " ".join(present(sheet.cells[n])) for n in outside}
    # A header with a number in it may have been a sample, and so is told of.
    numbered = any(re.search(r"(^|\s)\W?\d", name) for name in header.names)
    sure = named or timed_by_name or not numbered
    if skipped := [n for n in outside if not (sure and n in header.rows)]:
        notes.append(
            tr(
                "Lines not read as data: {count}. The first is line {line}, {text}.",
                count=len(skipped),
                line=sheet.lines[skipped[0]],
                text=quoted(remarks[skipped[0]]),
            )
        )
    table = Table(
        header.names,
        kinds,
        body.cells,
        body.lines,
        headings=header.headings,
        delimiter=sheet.delimiter,
        remarks=(*sheet.comments, *remarks.values()),
    )
    return table if tables is None else table.with_label("table", tables)


def _header(sheet: Spreadsheet, typed: Typed, named: bool) -> Header:
    """From the soundest of the first rows, go back over the flawed ones to the header."""
    rows = sheet.cells
    fitting = [_fitting(row, typed) for row in rows[:_TOP]]
    start = fitting.index(max(fitting))
    while start and not _is_words(sheet, start - 1, typed):
        start -= 1
    if start > 1 and re.fullmatch(r"[^\d]* -?\d+[.,]\d+", " ".join(present(rows[start - 1]))):
        start -= 1  # "about 12.5", under a header

    header = header_above(sheet, start, list(typed))
    # "Date,2021", "Month,2021" and pandas' ",0" are headers, although they hold a number.
    corner = as_text(rows[start, min(typed)])
    labelled = kind_of(corner) == "text" and not _STARTS_AS_NUMBER.match(corner)
    by_pandas = rows[start].tolist() == ["", "0"]
    of_time = any(
        role(text) in TIME_ROLES and text not in rows[start + 1 :, n]
        for n, text in enumerate(map(as_text, rows[start]))
        if folded(text) != "luni"  # which is Monday, as well as months
    )
    if named or (not header.rows and (of_time or (len(typed) > 1 and (labelled or by_pandas)))):
        return Header.of_row(sheet, start)
    return header


def _fitting(row: Cells, typed: Typed) -> int:
    return sum(kind_of(row[n]) == kind for n, kind in typed.items())


def _is_words(sheet: Spreadsheet, n: int, typed: Typed) -> bool:
    """A title, header or footnote, as opposed to data with a gap or a slip in it."""
    row, fitting = sheet.cells[n], _fitting(sheet.cells[n], typed)
    if sheet.delimiter == " " and len(typed) > 12 and sheet.widths[n] <= 2:
        # The years that a table of months spans, or its marker; not the start of a new year.
        return fitting < 2 or n == 0
    if fitting:  # a sentence split at its spaces may put a number under numbers
        words = sum(kind_of(row[m]) == "text" for m in typed)
        return words > max(1, fitting)
    return any(
        not _STARTS_AS_NUMBER.match(text) or re.match(r"[-\d]+[ -][^\W\d]{4}", text)
        for text in present(row)
    )


def _is_summary(rows: Cells, typed: Typed, timed: bool) -> bool:
    """Whether the last row is one of totals, or a remark where an instant should be."""
    row = rows[-1]
    first = int((row != "").argmax())
    text = folded(as_text(row[first]))
    if first in typed:
        remark = len(present(row)) > 1 and re.fullmatch(r"[a-z :]{4,}", text)  # "Updated,2021"
        return bool(remark or _SUMMARY.fullmatch(text))
    if not _SUMMARY.fullmatch(text):
        return False
    # Where the row has a time of its own, or others are called so too, Total is a category.
    has_time = timed and kind_of(row[min(typed)]) == typed[min(typed)]
    return not (has_time or (rows[:-1, first] == row[first]).any())


def _samples(body: Spreadsheet, header: Header, typed: Typed, sheet: Spreadsheet) -> Spreadsheet:
    for n in header.rows:  # exports repeat it
        body = body.without(sheet.cells[n])
    dated = [n for n, kind in typed.items() if kind == "date"]
    if periods_across(header.names)[1]:
        dated += [n for n in typed if role(header.names[n]) == "year"]
    if dated:
        # Then a row of dashes is no sample, not even a missing one.
        cells = body.cells[:, dated[0]].tolist()  # in a workbook, some may be numbers
        lengths = np.fromiter(map(len, cells if body.delimiter else map(str, cells)), np.intp)
        if empty := [n for n in np.flatnonzero(lengths < 5) if not present(body.cells[n])]:
            body = body.rows(np.delete(np.arange(lengths.size), empty))
    if not body.lines.size:
        raise IslabError(tr("it has a header but no samples. Export the data again."))
    return body


def _stacked(body: Spreadsheet, typed: Typed) -> tuple[Spreadsheet, list[str] | None]:
    """Tables one under another, without the titles between them; and the table of each row.

    A new one starts after a break in the lines, where the years start again.
    """
    times = body.cells[:, min(typed)]

    def year(n: int) -> str:
        found = _YEAR.search(as_text(times[n]))
        return found[0] if found else ""

    starts: list[int] = []
    titles: list[int] = []
    breaks = np.flatnonzero(np.diff(body.lines) > 1) + 1
    for at in map(int, breaks[:_TOP] if len(typed) > 1 and year(0) else ()):
        first, last = at, at - 1
        while first < min(at + 9, len(times) - 1) and _is_words(body, first, typed):
            first += 1
        while last > max(at - 9, 0) and _is_words(body, last, typed):
            last -= 1
        titled = first - last > 1 and "" < year(first) < year(last)
        if titled or times[first] == times[0] != times[last]:
            starts.append(first)
            titles += range(last + 1, first)
    if not starts:
        return body, None
    rows = np.delete(np.arange(len(times)), titles)
    return body.rows(rows), [
        f"table {n + 1}" for n in np.searchsorted(np.unique(starts), rows, "right")
    ]


def _upright(sheet: Spreadsheet, notes: list[str]) -> Spreadsheet:
    """A series that runs along a row, alone or under the numbers of its samples, as columns."""
    rows = sheet.cells
    if len(rows) > 20:
        return sheet
    data = [n for n, row in enumerate(rows) if {"number", "date"} & set(map(kind_of, row[:9]))]
    if len(data) not in (1, 2) or len(present(rows[data[-1]])) <= len(data):
        return sheet
    if "date" in map(kind_of, rows[data[-1], :9]):
        return sheet
    if any(role(as_text(cell)) in TIME_ROLES for cell in rows[: data[0], 0]):
        return sheet  # one record under a header: Year, Jan, Feb...
    if len(data) == 2 and not _counts_up(present(rows[data[0]])[1:]):
        return sheet
    name, *rest = present(rows[data[-1]])
    years = _counts_up(rest) and len(rest) > 2 and periods_across(rest)[0] == "date"
    if years and not is_number(name):
        raise IslabError(tr("it has a header but no samples. Export the data again."))
    line = sheet.lines[data[-1]]
    notes.append(tr("The series was read along line {line}.", line=line))
    turned = rows[data].T
    [used] = np.nonzero((turned != "").any(axis=1))
    turned = turned[used[0] : used[-1] + 1]
    limits.check_samples(len(turned))
    turned[(turned == "").all(axis=1), 0] = "NaN"
    each = np.ones(len(turned), np.intp)
    return sheet._replace(cells=turned, lines=line * each, widths=len(data) * each)


def _counts_up(texts: list[str]) -> bool:
    if not texts or not all(text.isdecimal() and len(text) < 10 for text in texts):
        return False
    return [int(text) - n for n, text in enumerate(texts)] == [int(texts[0])] * len(texts)


def _check_widths(body: Spreadsheet, named: int, across: bool) -> None:
    """A delimiter inside a value, or a value left out between spaces, shifts the cells after it."""
    usual = named or Counter(body.widths.tolist()).most_common(1)[0][0]
    beyond = body.cells[:, usual:]
    for n in map(int, np.flatnonzero(((beyond != "") & (beyond != "*")).any(axis=1))):
        # Like an asterisk, a word after the last value may mark a provisional row.
        is_remark = all(text.isalpha() for text in present(beyond[n]))
        if body.delimiter == " " and is_remark and kind_of(beyond[n, 0]) == "text":
            continue
        raise IslabError(
            tr(
                "line {line} has {count} cells, not {usual}. Name every column, and put quotes "
                'round a value that holds the delimiter, as in "12,5".',
                line=body.lines[n],
                count=body.widths[n],
                usual=usual,
            )
        )
    if body.delimiter != " ":
        return
    usual = int(np.median(body.widths - (body.cells[:, -1] == "*") * (not named)))
    by_year = across or (usual == 13 and _YEAR.fullmatch(as_text(body.cells[-1, 0])))
    widths = body.widths[:-1] if by_year else body.widths  # the last year may be unfinished
    for n in map(int, np.flatnonzero((widths > 1) & (widths < usual))):
        if kind_of(body.cells[n, 0]) != "text" and any(map(is_number, body.cells[n, 1:])):
            raise IslabError(
                tr(
                    "line {line} has {count} values where others have {usual}. Write NaN for a "
                    "missing value; if this is all one series, put one value on each line.",
                    line=body.lines[n],
                    count=widths[n],
                    usual=usual,
                )
            )
