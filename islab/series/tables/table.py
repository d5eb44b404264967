"""From a table to a Series: the rows of one series, its values, and their instants."""

import re
from dataclasses import replace
from typing import Literal

import numpy as np

from islab._errors import IslabError
from islab.language import tr
from islab.models.inputs import Vector
from islab.series import limits
from islab.series.reading.choices import Choices, find, folded, pick
from islab.series.reading.markers import without_markers
from islab.series.reading.sampling import Instants, sampled
from islab.series.reading.text import option, quoted
from islab.series.series import Series
from islab.series.tables.cells import Table, as_text, blank_out, kind_of, present
from islab.series.tables.headings import TIME_ROLES, periods_across, role
from islab.series.tables.instants import (
    check_no_dates_ignored,
    numbers_in,
    read_instants,
    time_texts,
)
from islab.series.tables.labels import selected, with_plain_labels
from islab.series.tables.periods import of_one_period
from islab.series.tables.several import check_one_series
from islab.series.tables.timing import Timing, find_timing
from islab.series.tables.values import named_columns, value_column, value_columns


def series_from_table(table: Table, choices: Choices, name: str, notes: list[str]) -> Series:
    choices = _as_meant(table, choices)
    blank_out(table.cells, choices.missing)  # of a data frame; a sheet needed it sooner
    table, wanted = selected(with_plain_labels(table), choices.select, notes)
    offered = named_columns(table, choices.column, wanted)
    column = offered[0] if offered and len(offered) == 1 else None
    time = None if choices.time in (None, "none") else pick(choices.time or "", table.names, "time")
    timing = _timing(table, column, time, choices.time == "none")

    if timing.across:
        table = _with_values(table, timing)
        check_one_series(table, timing, [], notes)
        table, timing = _unfolded(table, timing, notes)
        column = len(table.names) - 1
    else:
        offered = offered or value_columns(table, timing)
        check_one_series(table, timing, offered, notes)
        column = value_column(table, offered)
    down = {} if choices.time == "none" else timing.down
    texts = time_texts(table, down)
    if (keep := of_one_period(texts, table.cells[:, column], wanted)) is not None:
        table = table.rows(keep)
        texts = [text for text, kept in zip(texts, keep, strict=True) if kept]

    limits.check_samples(len(table.cells))
    y = numbers_in(table, column, choices, notes)
    y = without_markers(y, choices.missing, table.remarks, notes)
    if down:
        when = read_instants(table, down, texts, choices, notes)
    else:
        when = _row_numbers(table, column, y, choices.time == "none", notes)
    series = sampled(y, when, notes, fill=choices.fill)
    return _captioned(series, table, column, down, choices, name)


def _as_meant(table: Table, choices: Choices) -> Choices:
    """Where the series lie along the rows, the "column" of one is its row, and time has none."""
    part, across = periods_across(table.names)
    if part != "date":
        return choices
    corner = None if choices.time in (None, "none") else find(choices.time or "", table.names)
    if corner is not None and table.kinds[corner] == "text":
        choices = choices._replace(time=None)
    if choices.column is None or (
        len(table.cells) == 1 and find(choices.column, table.names) is not None
    ):
        return choices._replace(column=None)
    if (column := find(choices.column, table.names)) is None:
        return choices._replace(column=None, select=(*choices.select, str(choices.column)))
    is_of_places = "place" in map(role, re.split(r"[,\\]", ",".join(table.names)))
    if column in across and is_of_places and choices.time is None:
        raise IslabError(
            tr(
                "each row is a series, and {name} is only one of its periods. Leave out {column}, "
                "and choose a row with {select}.",
                name=quoted(table.names[column]),
                column=option("column"),
                select=option("select"),
            )
        )
    return choices


def _timing(table: Table, column: int | None, time: int | None, ignored: bool) -> Timing:
    """Even when the user ignores the time, it must not be the series, nor hide several series."""
    if column is not None and column == time:
        raise IslabError(
            tr(
                "{time} and {column} name the same column. Change one of them.",
                time=option("time"),
                column=option("column"),
            )
        )
    try:
        return find_timing(table, column, time)
    except IslabError:
        if ignored:
            return Timing({}, {})
        raise


def _with_values(table: Table, timing: Timing) -> Table:
    """Without the rows that only head others, or whose series is not known for any period."""
    if timing.down:
        return table
    rows = table.cells[:, list(timing.across)]
    known = [any(kind_of(cell) != "missing" for cell in row[::-1]) for row in rows]
    if not any(known):
        raise IslabError(tr("line {line} has no values. Choose another row.", line=table.lines[0]))
    return table.rows(known)


def _unfolded(table: Table, timing: Timing, notes: list[str]) -> tuple[Table, Timing]:
    """The table with a row for each sample: its labels, its period, and last its value."""
    # Text among the periods, with no heading, is their flags.
    texts = [n for n in table.columns("text") if table.names[n] or n < min(timing.across)]
    others = sorted({*texts, *timing.down.values()})
    values, periods = (
        table.cells[:, list(timing.across)],
        np.array([*timing.across.values()], object),
    )
    limits.check_samples(values.size)
    # With a column a year, time runs down first.
    order: Literal["F", "C"] = "F" if timing.part == "date" and timing.down else "C"
    row, period = (each.ravel(order) for each in np.indices(values.shape))
    cells = np.column_stack([table.cells[:, others][row], periods[period], values[row, period]])

    if timing.down:
        notes.append(
            tr(
                "The columns {first} to {last} were read as one series. For one column alone, "
                "use {option}.",
                first=table.names[min(timing.across)] or min(timing.across) + 1,
                last=table.names[max(timing.across)] or max(timing.across) + 1,
                option=option("column"),
            )
        )
    down = {part: others.index(n) for part, n in timing.down.items()}
    if timing.part == "date" and down:
        down = {"year": len(others), **down}
    else:
        down[timing.part] = len(others)
    corner = table.names[0] if role(table.names[0]) in TIME_ROLES else ""
    labels = [n for n in others if n not in timing.down.values() and table.is_constant(n)]
    labels = [n for n in labels if role(table.names[n]) != "code"]
    name = ", ".join(present(table.cells[0, labels]))
    unfolded = replace(
        table,
        names=[*(table.names[n] for n in others), corner, name],
        kinds=[*(table.kinds[n] for n in others), "date", "number"],
        cells=cells,
        lines=table.lines[row],
    )
    return unfolded, Timing(down, {})


def _row_numbers(table: Table, column: int, y: Vector, asked: bool, notes: list[str]) -> Instants:
    """The instants of a table that has none."""
    if not asked:
        check_no_dates_ignored(table)
        if len(table.columns("number", "date", "text")) > 1:
            notes.append(tr("No column was taken as time: the rows count as even, oldest first."))
    # pandas names a column 0, and people name one after its year.
    first = as_text(table.cells[0, column])
    is_year = re.fullmatch(r"(19|20)\d\d", first) and ((y[1:] < y[0]).all() or (y[1:] > y[0]).all())
    if table.delimiter is not None and not any(table.names) and (first == "0" or is_year):
        notes.append(
            tr(
                "If {x} is the column's name and not a sample, use {option}.",
                x=first,
                option=option("header", True),
            )
        )
    if (np.diff(table.lines) > 1).any() and not any(map(table.is_constant, table.columns("text"))):
        notes.append(tr("Empty lines were skipped. If they are missing samples, write NaN."))
    return np.arange(float(y.size))


def _captioned(
    series: Series, table: Table, column: int, down: dict[str, int], choices: Choices, name: str
) -> Series:
    heading = table.names[column]
    said = folded(heading).replace(", ", ",")
    chosen = [value for value in choices.select if folded(value).replace(", ", ",") not in said]
    units = [n for n in table.columns("text") if role(table.names[n]) == "unit"]
    unit = next((as_text(table.cells[0, n]) for n in units if table.is_constant(n)), "")
    is_bare = not heading or role(heading) == "value"
    time = table.names[next(iter(down.values()))] if down and series.dates is None else ""
    return replace(
        series,
        variable=heading or "y",
        label=", ".join([heading or name, *chosen]),
        yunit=(unit if is_bare else "") or heading or series.yunit,
        unit=time or series.unit,
    )
