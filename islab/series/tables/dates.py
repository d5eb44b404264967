"""A column of dates. Only the whole column can tell days from months, and the century."""

import re
from collections.abc import Sequence
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from islab._errors import IslabError
from islab.language import tr
from islab.series.calendar import Counts, Dates, calendar
from islab.series.reading.text import quoted
from islab.series.tables.spellings import spelled

ORDERS = ("dmy", "mdy", "ymd")
_PARTS = np.dtype(
    [("numbers", "3i8"), ("digits", "3i1"), ("ordered", "?"), ("seconds", "f8"), ("offset", "i8")]
)
_LAST_YEAR = 2045  # of a series whose years have two digits
_YEAR, _MONTH = r"(?:1[89]|2[01])\d\d", r"(?:0[1-9]|1[0-2])"
_NUMBER_LIKE = (
    (rf"({_YEAR})({_MONTH})([0-3]\d)", r"\1-\2-\3"),
    (rf"({_YEAR})({_MONTH})", r"\1-\2"),
    (rf"({_YEAR})\.({_MONTH})", r"\1-\2"),
    (rf"(0?[1-9]|1[0-2])\.({_YEAR})", r"\2-\1"),
)
_QUARTER = re.compile(rf"({_YEAR})[-./,]([1-4])")
_SCHOOL_YEAR = re.compile(rf"({_YEAR})[-/–](?:\d\d)?(\d\d)")


def respelled(cells: Sequence[str]) -> list[str] | None:
    """Dates that only the whole column shows for what they are (202101, 2021.4, 2003/04)."""
    if len(cells) > 4 and all(map(_QUARTER.fullmatch, cells)):
        return [_QUARTER.sub(r"\1-Q\2", cell) for cell in cells]
    spans = map(_SCHOOL_YEAR.fullmatch, cells)
    if all(span and (int(span[1]) + 1) % 100 == int(span[2]) for span in spans):
        return [f"{cell[:4]}-01" for cell in cells]
    for pattern, hyphenated in _NUMBER_LIKE:
        if all(re.fullmatch(pattern, cell) for cell in cells):
            return [re.sub(pattern, hyphenated, cell) for cell in cells]
    return None


def read_dates(
    cells: Sequence[str], lines: Sequence[int], order: str | None, notes: list[str]
) -> Dates:
    def fault(n: int, what: str) -> IslabError:
        return IslabError(f"line {lines[n]}: {quoted(cells[n])} {what}")

    def taken_apart(n: int) -> tuple[object, ...]:
        if (date := spelled(cells[n])) is None:
            raise fault(n, "is not a date. Write it as 2021-01-31, or use --time none.")
        return list(map(int, date.numbers)), list(map(len, date.numbers)), *date[1:]

    parts = np.fromiter(map(taken_apart, range(len(cells))), _PARTS)
    orders = [order] if order else ["ymd"] if parts["ordered"].all() else ORDERS
    attempts = {each: _dates(parts, each) for each in orders}
    readings = {each: found for each, found in attempts.items() if not np.isnat(found).any()}
    if not readings:
        best = min(attempts.values(), key=lambda found: int(np.isnat(found).sum()))
        n = int(np.isnat(best).argmax())
        raise fault(n, "is not a day of the calendar. Correct it, or use --time none.")

    short = np.flatnonzero(parts["digits"].max(axis=1) < 4)[:1].tolist()
    if short and not order:
        named = bool(parts["ordered"][short[0]])
        readings = {each: x for each, x in readings.items() if _could_be_years(x, named)}
        if not readings:
            raise fault(short[0], "has no clear year. Write the years with four digits.")
    chosen = _only_sensible(readings)
    if chosen is None:
        n = int(np.sum([a != b for a, b in combinations(readings.values(), 2)], axis=0).argmax())
        options = (f"{found[n]} (--date-order {each})" for each, found in readings.items())
        raise fault(n, f"may be {' or '.join(options)}. Choose one.")
    dates = readings[chosen]
    doubted = [n for other in readings.values() for n in np.flatnonzero(other != dates)[:1]]
    for n in (doubted or short)[:1]:
        notes.append(tr("The date {cell} was read as {date}.", cell=cells[n], date=dates[n]))
    return dates


def coarsest(dates: Dates) -> Dates:
    """In days if all are midnights, else in seconds if that loses nothing."""
    for unit in ("D", "s"):
        rounded = dates.astype(f"M8[{unit}]")
        if ((rounded == dates) | np.isnat(dates)).all():
            return rounded
    return dates


def _dates(parts: NDArray[np.void], order: str) -> Dates:
    """The reading in one order, with NaT where there is no such day."""
    places = [order.index(letter) for letter in "ymd"]
    year, month, day = np.where(parts["ordered"], parts["numbers"].T, parts["numbers"].T[places])
    digits = parts["digits"][np.arange(parts.size), np.where(parts["ordered"], 0, places[0])]
    year = np.where(digits == 4, year, _with_century(year))
    months = ((year - 1970) * 12 + month - 1).astype("M8[M]")
    days = months + (day - 1).astype("m8[D]")
    exists = (digits > 1) & (month >= 1) & (month <= 12) & (days.astype("M8[M]") == months)

    seconds, offset = parts["seconds"], parts["offset"]
    if np.ptp(seconds) > 0:  # summer time must neither repeat an hour nor move a daily sample
        seconds = seconds - (offset - offset[0])
    instants = days + (seconds * 1e6).round().astype(np.int64).astype("m8[us]")
    return coarsest(np.where(exists, instants, np.datetime64("NaT")))


def _with_century(year: Counts) -> Counts:
    """Years that run on through 99, 00, and end no later than _LAST_YEAR."""
    running = np.unwrap(year, period=100).round().astype(np.int64)
    return running + (_LAST_YEAR - int(running.max())) // 100 * 100


def _could_be_years(dates: Dates, named_month: bool) -> bool:
    """Jan-05 may be a day with no year. Taken for years, days fall out of order or in one month."""
    gaps = np.diff(dates).astype(np.int64)
    years, months = np.divmod(dates.astype("M8[M]").astype(np.int64), 12)
    if named_month and np.ptp(months) == 0 and 0 < np.ptp(years) < 31:
        return False
    return bool((gaps >= 0).all() or (gaps <= 0).all())


def _only_sensible(readings: dict[str, Dates]) -> str | None:
    """The order to use, if the others agree with it or make nonsense.

    Over more than a year, 01/01, 01/02 ... 01/12 are months, not twelve days of each January.
    """
    first = next(iter(readings))
    if all((dates == readings[first]).all() for dates in readings.values()):
        return first
    sparseness = {}
    for order, dates in readings.items():
        distinct = np.unique(dates)
        if distinct.size <= 12:
            return None
        sparseness[order] = calendar(distinct).counts[-1] / distinct.size
    best, *others = sorted(sparseness, key=lambda order: sparseness[order])
    return best if sparseness[best] < 2 and sparseness[others[0]] > 10 else None
