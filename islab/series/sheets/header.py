"""The rows that name the columns of a table."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from islab.series.tables.cells import (
    Cells,
    Spreadsheet,
    as_text,
    carried_down,
    column_kind,
    kind_of,
    present,
)
from islab.series.tables.headings import TIME_ROLES, months_in, periods_across, role

_MOST_ROWS = 4


class Header(NamedTuple):
    start: int  # the first row of data
    rows: list[int]  # its own, in the sheet
    names: list[str]  # one for each column
    headings: Sequence[Sequence[str]] = ()  # its rows, if there are several

    @classmethod
    def of_row(cls, sheet: Spreadsheet, n: int) -> "Header":
        return cls(n + 1, [n], _texts(sheet, n))


def header_of_periods(sheet: Spreadsheet) -> Header | None:
    """A header that looks like data, because it has years, dates or hours across."""
    for n in range(min(len(sheet.cells) - 1, 40)):
        kinds = [kind_of(cell) for cell in sheet.cells[n, :100]]
        if kinds.count("number") + kinds.count("date") < 2:
            continue
        header = Header.of_row(sheet, n)
        across = periods_across(header.names)[1]
        first = list(across)[:100]
        if not across or any(k == "number" and m not in across for m, k in enumerate(kinds)):
            continue
        if "date" in map(kind_of, sheet.cells[n + 1, first]):
            continue
        # Values can look like years too, but they come under names, or in no order.
        if all(period.isdecimal() and len(period) == 4 for period in across.values()):
            gaps = np.diff(list(map(int, across.values())))
            in_order = (gaps > 0).all() or (gaps < 0).all()
            above = [row[first] for row in sheet.cells[:n] if (row[first] != "").all()]
            named = sheet.delimiter != " " and any(len(set(row)) == len(first) for row in above)
            under = [as_text(cell) for cell in sheet.cells[n + 1, first]]
            alike = all(re.fullmatch(r"(1[5-9]|2[01])\d\d", text) for text in under)
            counts = np.ptp(gaps) == 0 and gaps.size > 1 and abs(gaps[0]) <= 10
            headed = "text" in kinds[: first[0]] and not alike
            if not (in_order and (counts or (headed and not named))) or (named and alike):
                return None
        below = sheet.cells[n + 1 :, list(across)[-100:]].ravel()
        if column_kind(below) in ("number", "missing") and "number" in map(kind_of, below):
            start = n + 1
            while start < len(sheet.cells) - 1 and _holds_units(sheet.cells[start, first]):
                start += 1
            return header._replace(start=start)
    return None


def header_above(sheet: Spreadsheet, start: int, typed: list[int]) -> Header:
    """The header of data that start at this row, and have numbers or dates in these columns."""
    first, *others = typed
    values = others or [first]

    def names_the_values(n: int) -> bool:
        units = all(text[0] in "([" for text in present(sheet.cells[n]))
        return bool((sheet.cells[n, values] != "").all()) and not units

    # R leaves the row numbers out of the header, and weather offices leave out the years.
    short = start > 0 and sheet.widths[start - 1] + 1 == sheet.widths[start]
    of_months = short and months_in(_texts(sheet, start - 1)[0]) == 1
    if of_months or (short and _numbers_dated_rows(sheet, start)):
        sheet.widths[start - 1] += 1
        return Header(start, [start - 1], ["", *_texts(sheet, start - 1)[:-1]])

    # Rows of units or codes may lie under the names, and leave the time's column blank.
    first_row = max(0, start - 2)
    while (
        first_row > max(0, start - _MOST_ROWS)
        and not (sheet.cells[first_row:start, first] != "").any()
    ):
        first_row -= 1
    near = [n for n in range(first_row, start) if names_the_values(n)]
    if not near:
        above = present(sheet.cells[start - 1]) if start and sheet.delimiter != " " else []
        if len(above) > 1 and role(above[0]) in TIME_ROLES:  # although some column has no name
            return Header.of_row(sheet, start - 1)
        return Header(start, [], _commented_names(sheet, start))
    # Of "Year, Extent" and "YYYY, km" under it, the first has the names.
    whole = [n for n in near if len({*sheet.cells[n, typed]} - {""}) == len(typed)]
    timed = [n for n in whole if role(as_text(sheet.cells[n, first])) in TIME_ROLES]
    main = (timed[:1] or [n for n in near if sheet.cells[n, first] != ""] or near)[-1]
    names = _texts(sheet, main)

    # pandas writes the name of the index on a row of its own, under the other names.
    last = _texts(sheet, start - 1)
    stacked = main < start - 1 and bool(others and last[first]) and not any(last[n] for n in values)
    repeats = len({names[n] for n in values}) < len(values)
    top = main
    while top and main - top < _MOST_ROWS - 1 and sheet.delimiter != " ":
        merged = repeats and len(present(sheet.cells[top - 1, values])) > 1
        if not (merged or names_the_values(top - 1)):
            break
        top -= 1
    headings = [carried_down(_texts(sheet, n)) for n in range(top, main)] + [names]
    if not (stacked or repeats) or top == main:  # the rows above may be titles
        return Header(start, [main], names, headings + [_texts(sheet, n) for n in near if n > main])
    names = joined_names(headings, values)
    names[first] = last[first] if stacked else headings[-1][first] or headings[0][first]
    return Header(start, list(range(top, start if stacked else main + 1)), names, headings)


def joined_names(headings: Sequence[Sequence[str]], values: Sequence[int]) -> list[str]:
    """One name for each column, from the rows that tell the columns of values apart."""
    telling = [row for row in headings if len({row[n] for n in values}) > 1] or headings[:1]
    return [" ".join(dict.fromkeys(filter(None, parts))) for parts in zip(*telling, strict=True)]


def _holds_units(cells: Cells) -> bool:
    """Whether the cells of a row are words such as "kg", with no value among them."""
    kinds = set(map(kind_of, cells))
    return "text" in kinds and "number" not in kinds


def _texts(sheet: Spreadsheet, n: int) -> list[str]:
    return [" ".join(as_text(cell).split()) for cell in sheet.cells[n]]


def _numbers_dated_rows(sheet: Spreadsheet, start: int) -> bool:
    kinds = [kind_of(cell) for cell in sheet.cells[start, :2]]
    return kinds == ["number", "date"] and role(_texts(sheet, start - 1)[0]) in TIME_ROLES


def _commented_names(sheet: Spreadsheet, start: int) -> list[str]:
    """The names in a comment such as "# year mean unc", or else blanks."""
    width = sheet.cells.shape[1]
    for comment in sheet.comments[-2:] if width > 1 else ():
        line = comment.lstrip("#%/ ")
        mark = sheet.delimiter.strip() or ("," if "," in line else None)
        names = [name.strip() for name in line.split(mark)]
        if len(names) == sheet.widths[start] and role(names[0]) in TIME_ROLES:
            return names + [""] * (width - len(names))
    return [""] * width
