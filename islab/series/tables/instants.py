"""The instant of each sample, from the columns that give the parts of its time."""

import re
from datetime import date, timedelta

import numpy as np

from islab._errors import IslabError
from islab.language import tr
from islab.models.inputs import Vector
from islab.series.calendar import coarsest
from islab.series.notation.dates import read_dates, respelled
from islab.series.notation.numerals import read_numbers
from islab.series.notation.spellings import MONTHS
from islab.series.reading.choices import Choices
from islab.series.reading.sampling import Instants
from islab.series.reading.text import option, quoted
from islab.series.tables.cells import Table, as_text, carried_down, spread
from islab.series.tables.headings import ROMAN, SEASONS, role

_WHOLE_YEAR = re.compile(r"total|an+ual|an|anul|year|m13", re.IGNORECASE)  # in a column of months
_YYMMDD = re.compile(r"(\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])")
_EPOCHS = (  # the range of such numbers, the day that they count from, and the seconds in each
    (1e4, 8e4, "1899-12-30", 86400),  # Excel
    (1e8, 5e9, "1970-01-01", 1),  # Unix
    (1e11, 5e12, "1970-01-01", 1e-3),  # JavaScript
)


def numbers_in(table: Table, n: int, choices: Choices, notes: list[str]) -> Vector:
    """A column of numbers, with NaN where one is missing."""
    others = [m for m in table.columns("number") if m != n]
    return read_numbers(
        table.cells[:, n].tolist(),
        table.lines,
        notes,
        decimal=choices.decimal,
        usual="," if table.delimiter == ";" else ".",
        neighbours=(table.cells[row, m] for row in spread(range(len(table.cells))) for m in others),
    )


def time_texts(table: Table, down: dict[str, int]) -> list[str]:
    """The time of each row as one text, put together from its parts."""
    if len(down) < 2:
        return next(map(table.texts, down.values()), [])
    parts = {part: table.counts(n) for part, n in down.items()}
    # A year or a day is often written once, in merged cells.
    days = carried_down(parts["date"]) if "date" in parts else _days(parts)
    if "hour" not in parts:
        return days
    minutes = parts.get("minute", ["0"] * len(days))
    as_hhmm = any(hour.isdecimal() and len(hour) > 2 for hour in set(parts["hour"]))
    clocks = {
        pair: _clock(*pair, as_hhmm) for pair in set(zip(parts["hour"], minutes, strict=True))
    }
    return [
        f"{day} {clocks[hour, minute]}"
        for day, hour, minute in zip(days, parts["hour"], minutes, strict=True)
    ]


def read_instants(
    table: Table, down: dict[str, int], texts: list[str], choices: Choices, notes: list[str]
) -> Instants:
    """Dates or numbers, from the `texts` that the columns `down` make."""
    n = next(iter(down.values()))
    if len(down) == 1 and (dates := respelled(texts)):
        notes.append(tr("The date {cell} was read as {date}.", cell=texts[0], date=dates[0]))
        texts = dates
    elif len(down) == 1 and role(table.names[n]) == "date" and all(map(_YYMMDD.fullmatch, texts)):
        return read_dates([_YYMMDD.sub(r"\1-\2-\3", x) for x in texts], table.lines, "ymd", notes)
    elif len(down) == 1 and (table.kinds[n] == "number" or all(map(str.isdecimal, texts))):
        return _numeric_instants(numbers_in(table, n, choices, notes), table, n, notes)
    order = "ymd" if "year" in down and len(down) > 1 else choices.date_order
    return read_dates(texts, table.lines, order, notes)


def check_no_dates_ignored(table: Table) -> None:
    """Dates in a spelling we do not know could hide gaps, or the newest sample coming first."""
    for n in table.columns("text"):
        first = as_text(table.cells[0, n])
        month = MONTHS.keys() & re.findall("[a-z]+", first.lower())
        if not re.search(r"\d" if month else r"\d{4}|\d[-/.:]\d", first):
            continue
        fault = tr(
            "line {line}: {cell} is not a date that islab knows. Write it as 2021-01-31 14:30.",
            line=table.lines[0],
            cell=quoted(first),
        )
        if len(set(table.texts(n))) == len(table.cells):  # or else there may be several series
            fault += " " + _if_even()
        elif table.is_constant(n):
            continue
        raise IslabError(fault)


def _days(parts: dict[str, list[str]]) -> list[str]:
    names = [part for part in parts if part not in ("hour", "minute")]
    columns = [parts[part] if part == names[-1] else carried_down(parts[part]) for part in names]
    rows = list(zip(*columns, strict=True))
    spelled = {row: _day(dict(zip(names, row, strict=True))) for row in set(rows)}
    return [spelled[row] for row in rows]


def _day(parts: dict[str, str]) -> str:
    year = re.sub(r"(?i)^(anul|year) ", "", parts["year"])
    if "day" in parts:
        return f"{year} {parts['month'].split(' ')[-1]} {parts['day']}"
    if "day of year" in parts:
        try:
            return str(date(int(year), 1, 1) + timedelta(int(parts["day of year"]) - 1))
        except (ValueError, OverflowError):
            return f"{year} ({parts['day of year']})"  # no date, so that its line is named
    if "week" in parts:
        return f"{year}-W{parts['week']}"
    part = parts.get("month", parts.get("quarter", ""))
    part = ROMAN.get(part) or SEASONS.get(part, part)
    if _WHOLE_YEAR.fullmatch(part):
        return f"Year {year}"
    is_bare = "quarter" in parts and part.isdecimal()
    return f"Q {part} {year}" if is_bare else f"{part} {year}"


def _clock(hour: str, minute: str, as_hhmm: bool) -> str:
    if not hour.isdecimal():
        return hour if ":" in hour else hour.replace(".", ":")
    if as_hhmm:
        return f"{hour[:-2] or 0}:{hour[-2:]:0>2}"
    return f"{hour}:{minute:0>2}"


def _numeric_instants(t: Vector, table: Table, n: int, notes: list[str]) -> Instants:
    if (absent := ~np.isfinite(t)).any():
        line = table.lines[absent.argmax()]
        raise IslabError(
            tr("line {line} has no instant. Give it one, or remove the line.", line=line)
        )
    # September to August, or 98, 99, 00: sorting would cut the series and swap its halves.
    [falls] = np.nonzero(np.diff(t) < 0)
    wraps = falls.size == 1 and t[-1] < t[0]
    cycles = falls.size and role(table.names[n]) in ("month", "quarter", "week", "day", "hour")
    cycles = cycles and not (np.diff(t) <= 0).all() and np.unique(t).size < t.size
    if (wraps or cycles) and t.size > 3 and t.max() <= 366 and not (t % 1).any():
        fault = tr(
            "line {line}: the time goes from {before:g} back to {after:g}.",
            line=table.lines[falls[0] + 1],
            before=t[falls[0]],
            after=t[falls[0] + 1],
        )
        raise IslabError(f"{fault} {_if_even()}")
    if role(table.names[n]) not in ("date", "month"):
        return t
    for low, high, epoch, unit in _EPOCHS:  # only under such a heading
        if low < t.min() and t.max() < high and (unit > 1 or (t % 1 == 0).all()):
            seconds = (t * unit).round(0 if unit >= 1 else 3)
            elapsed = (1000 * seconds).round().astype(np.int64).astype("m8[ms]")
            dates = coarsest(np.datetime64(epoch) + elapsed)
            first = as_text(table.cells[0, n])
            notes.append(tr("The date {cell} was read as {date}.", cell=first, date=dates[0]))
            return dates
    return t


def _if_even() -> str:
    return tr(
        "If the rows are one series, evenly spaced and oldest first, use {option}.",
        option=option("time", "none"),
    )
