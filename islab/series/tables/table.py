"""From the rows of a text table or a workbook to a Series."""

import re
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from islab._errors import IslabError
from islab.language import tr
from islab.models.inputs import Vector
from islab.series.reading.choices import Choices, pick
from islab.series.reading.sampling import sampled
from islab.series.reading.text import quoted
from islab.series.series import Series
from islab.series.tables.cells import Row, Table, spread
from islab.series.tables.columns import role, time_columns, value_column
from islab.series.tables.dates import coarsest, read_dates, respelled
from islab.series.tables.layout import find_table
from islab.series.tables.numerals import read_numbers
from islab.series.tables.spellings import MONTHS

_STAND_INS = (-99.9, -99.99, -999, -999.9, -9999)


def series_from_rows(
    rows: list[Row], delimiter: str, choices: Choices, name: str, notes: list[str]
) -> Series:
    table = find_table(rows, choices.header, notes)
    column = None if choices.column is None else pick(choices.column, table.names, "column")
    if choices.time in (None, "none"):
        time = time_columns(table, column)
    else:
        time = [pick(choices.time, table.names, "column")]
    if column is None:
        column = value_column(table, time)
    if choices.time == "none":
        time = []
    elif not time:
        _check_no_dates_ignored(table)
        if len(table.kinds) - table.kinds.count("missing") > 1:
            notes.append(tr("No column was taken as time: the rows count as even, oldest first."))
    elif time == [column]:
        raise IslabError("--time and --column name the same column. Change one of them.")

    def numbers(n: int) -> Vector:
        others = [m for m, kind in enumerate(table.kinds) if kind == "number" and m != n]
        return read_numbers(
            table.cells(n),
            table.lines(),
            notes,
            decimal=choices.decimal,
            usual="," if delimiter == ";" else ".",
            neighbours=(row.cell(m) for row in spread(table.rows) for m in others),
        )

    y = numbers(column)
    if stand_ins := [x for x in _STAND_INS if x == np.nanmin(y, initial=0)]:
        notes.append(tr("If {x} marks a missing value, write NaN in its place.", x=stand_ins[0]))
    if not (any(table.names) or time) and _could_be_heading(table.texts(column)[0], y):
        notes.append(tr("If {x} is the column's name and not a sample, use --header.", x=int(y[0])))
    when: NDArray[Any]
    if not time:
        when = np.arange(float(y.size))
        if (np.diff(table.lines()) > 1).any():
            notes.append(tr("Empty lines were skipped. If they are missing samples, write NaN."))
    elif (dates := _date_texts(table, time, notes)) is not None:
        when = read_dates(dates, table.lines(), choices.date_order, notes)
    else:
        when = _numeric_instants(numbers(time[0]), table, time[0], notes)

    series = sampled(y, when, notes)
    heading = table.names[column]
    return replace(
        series,
        variable=heading or "y",
        label=heading or name,
        yunit=heading or series.yunit,
        unit=(time and series.dates is None and table.names[time[0]]) or series.unit,
    )


def _could_be_heading(first: str, y: Vector) -> bool:
    """pandas names a column 0, and people name one after its year."""
    is_year = re.fullmatch(r"(19|20)\d\d", first)
    return first == "0" or bool(is_year and ((y[1:] < y[0]).all() or (y[1:] > y[0]).all()))


def _check_no_dates_ignored(table: Table) -> None:
    """Dates in a spelling we do not know could hide gaps, or the newest sample coming first."""
    for n, kind in enumerate(table.kinds):
        first = str(table.rows[0].cell(n))
        month = MONTHS.keys() & re.findall("[a-z]+", first.lower())
        if kind == "text" and re.search(r"\d" if month else r"\d{4}|\d[-/.:]\d", first):
            raise IslabError(
                f"line {table.rows[0].line}: {quoted(first)} is not a date that islab knows. Write "
                "it as 2021-01-31 14:30, or use --time none if the rows are even and oldest first."
            )


def _date_texts(table: Table, time: list[int], notes: list[str]) -> list[str] | None:
    """The dates that these columns spell; None if they are plain numbers."""
    first, *others = (table.texts(n) for n in time)
    if not others:
        if dates := respelled(first):
            notes.append(tr("The date {cell} was read as {date}.", cell=first[0], date=dates[0]))
        return dates or (None if table.kinds[time[0]] == "number" else first)
    if role(table.names[time[0]]) == "year":  # often written once, in merged cells
        for n in range(1, len(first)):
            first[n] = first[n] or first[n - 1]
    if role(table.names[time[1]]) == "quarter":
        others[0] = ["Q " + cell if cell[:1] in "1234IV" else cell for cell in others[0]]
    return [" ".join(parts) for parts in zip(first, *others, strict=True)]


def _numeric_instants(t: Vector, table: Table, n: int, notes: list[str]) -> NDArray[Any]:
    if (absent := ~np.isfinite(t)).any():
        line = table.rows[int(absent.argmax())].line
        raise IslabError(f"line {line} has no instant. Give it one, or remove the line.")
    # September to August, or 98, 99, 00: sorting would cut the series and swap its halves.
    [falls] = np.nonzero(np.diff(t) < 0)
    if falls.size == 1 and t.size > 3 and t[-1] < t[0] and t.max() <= 366 and not (t % 1).any():
        raise IslabError(
            f"line {table.rows[falls[0] + 1].line}: the time goes from {t[falls[0]]:g} back to "
            f"{t[falls[0] + 1]:g}. If the rows are even and oldest first, use --time none."
        )
    if role(table.names[n]) not in ("date", "month"):
        return t
    # Under such a heading, these ranges are Excel's day numbers and Unix's seconds.
    for low, high, epoch, unit in ((1e4, 8e4, "1899-12-30", 86400), (1e8, 5e9, "1970-01-01", 1)):
        if low < t.min() and t.max() < high and (unit > 1 or (t % 1 == 0).all()):
            seconds = (t * unit).round().astype(np.int64).astype("m8[s]")
            dates = coarsest(np.datetime64(epoch) + seconds)
            notes.append(
                tr("The date {cell} was read as {date}.", cell=table.texts(n)[0], date=dates[0])
            )
            return dates
    return t
