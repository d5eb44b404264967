"""A column of dates. Only the whole column can tell days from months, and the century."""

import re
from collections.abc import Callable, Sequence
from itertools import combinations
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from islab._errors import IslabError
from islab.language import tr
from islab.models.inputs import Vector
from islab.series.calendar import Dates, coarsest
from islab.series.notation.spellings import halves, spelled_clock, spelled_day
from islab.series.reading.text import option, quoted
from islab.series.steps import Counts

T = TypeVar("T")

ORDERS = ("dmy", "mdy", "ymd")
ZEROS = str.maketrans("123456789", "0" * 9)  # leaves the shape of a date
_ISO = re.compile(r"0000-00-00(?:[ T]00:00(?::00(?:\.0{1,6})?)?(Z|[-+]00:00)?)?")
_DAYS = np.dtype([("numbers", "3i8"), ("digits", "3i1"), ("ordered", "?")])
_LAST_YEAR = 2045  # of a series whose years have two digits
_YEAR, _MONTH = r"(?:1[89]|2[01])\d\d", r"(?:0[1-9]|1[0-2])"
_NUMBER_LIKE = (
    (rf"({_YEAR})({_MONTH})([0-3]\d)([0-2]\d)([0-5]\d)", r"\1-\2-\3 \4:\5"),
    (rf"({_YEAR})({_MONTH})([0-3]\d)([01]\d|2[0-4])", r"\1-\2-\3 \4:00"),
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
    cells: Sequence[str], lines: NDArray[np.intp], order: str | None, notes: list[str]
) -> Dates:
    """The dates of a column. `order` is that of day, month and year, if the user has given it."""
    if (plain := _iso_dates(cells)) is not None:
        return plain

    def fault(n: int, what: str) -> IslabError:
        place = tr("line {line}: {text}", line=lines[n], text=quoted(cells[n]))
        return IslabError(f"{place} {what}")

    day_texts, clock_texts = [], []
    for day_text, clock_text in map(halves, cells):
        day_texts.append(day_text)
        clock_texts.append(clock_text)
    spelled, which_day = _each_once(spelled_day, day_texts)
    clocks, which_clock = _each_once(spelled_clock, clock_texts)
    if None in spelled or None in clocks:
        bad = np.array([day is None for day in spelled])[which_day]
        bad |= np.array([clock is None for clock in clocks])[which_clock]
        raise fault(int(bad.argmax()), tr("is not a date. Write it as 2021-01-31."))

    parts = np.array(
        [([*map(int, d.numbers)], [*map(len, d.numbers)], d.ordered) for d in spelled if d], _DAYS
    )
    row = np.unique(which_day, return_index=True)[1].tolist()  # where each day is first written
    orders = [order] if order else ["ymd"] if parts["ordered"].all() else ORDERS
    attempts = {each: _days(parts, each) for each in orders}
    readings = {each: found for each, found in attempts.items() if not np.isnat(found).any()}
    if not readings:
        best = min(attempts.values(), key=lambda found: int(np.isnat(found).sum()))
        raise fault(row[np.isnat(best).argmax()], tr("is not a day of the calendar. Correct it."))

    short = np.flatnonzero(parts["digits"].max(axis=1) < 4)[:1].tolist()
    if short and not order:
        named = bool(parts["ordered"][short[0]])
        readings = {each: x for each, x in readings.items() if _could_be_years(x, named)}
        if not readings:
            raise fault(row[short[0]], tr("has no clear year. Write the years with four digits."))
    seconds, offset = np.array(clocks)[which_clock].T
    clock = seconds.astype(np.int64).astype("m8[s]")
    chosen = _only_sensible({each: days[which_day] + clock for each, days in readings.items()})
    if chosen is None:
        n = int(np.sum([a != b for a, b in combinations(readings.values(), 2)], axis=0).argmax())
        ways = (f"{found[n]} ({option('date_order', each)})" for each, found in readings.items())
        raise fault(row[n], tr("may be {dates}. Choose one.", dates=tr(" or ").join(ways)))
    days = readings[chosen]
    dates = _on_the_clock(days[which_day], seconds, offset, notes)
    doubted = [n for other in readings.values() for n in np.flatnonzero(other != days)[:1]]
    for n in (row[n] for n in (doubted or short)[:1]):
        notes.append(tr("The date {cell} was read as {date}.", cell=cells[n], date=dates[n]))
    return dates


def _iso_dates(cells: Sequence[str]) -> Dates | None:
    """The quick way, where all dates have one of the shapes that NumPy reads itself."""
    shape = cells[0].translate(ZEROS)
    if not (iso := _ISO.fullmatch(shape)):
        return None
    text = "\n".join(cells) + "\n"
    if text.translate(ZEROS) != (shape + "\n") * len(cells):
        return None
    if iso[1]:  # a time zone, which does not matter unless it changes
        zone = cells[0][iso.start(1) :] + "\n"
        if text.count(zone) < len(cells):
            return None
        cells = text.split(zone)[:-1]
    try:
        return coarsest(np.array(cells, dtype="M8[us]"))
    except ValueError:  # the slow way names the line
        return None


def _each_once(read: Callable[[str], T], texts: list[str]) -> tuple[list[T], Counts]:
    """The readings of the different texts, and which of them each text has."""
    index = {text: n for n, text in enumerate(dict.fromkeys(texts))}
    return list(map(read, index)), np.fromiter(map(index.__getitem__, texts), np.int64)


def _days(parts: NDArray[np.void], order: str) -> Dates:
    """The reading in one order, with NaT where there is no such day."""
    places = [order.index(letter) for letter in "ymd"]
    year, month, day = np.where(parts["ordered"], parts["numbers"].T, parts["numbers"].T[places])
    digits = parts["digits"][np.arange(parts.size), np.where(parts["ordered"], 0, places[0])]
    year = np.where(digits == 4, year, _with_century(year))
    months = ((year - 1970) * 12 + month - 1).astype("M8[M]")
    days = months + (day - 1).astype("m8[D]")
    exists = (digits > 1) & (month >= 1) & (month <= 12) & (days.astype("M8[M]") == months)
    return np.where(exists, days, np.datetime64("NaT", "D"))


def _on_the_clock(days: Dates, seconds: Vector, offset: Vector, notes: list[str]) -> Dates:
    """The instants as the clock showed them, unless summer time repeats or skips some that way.

    Then all are given in the time zone of the last, which is the one that predictions go on in.
    """

    def length(seconds: Vector) -> NDArray[np.timedelta64]:
        return (seconds * 1e6).round().astype(np.int64).astype("m8[us]")

    def different_gaps(dates: Dates) -> int:
        return np.unique(np.diff(np.sort(dates))).size

    local = days + length(seconds)
    if np.ptp(offset) == 0 or np.ptp(seconds) == 0:
        return coarsest(local)
    utc = local - length(offset)
    if np.unique(local).size == local.size and different_gaps(local) < different_gaps(utc):
        return coarsest(local)
    last = offset[[utc.argmax()]]
    hours, minutes = divmod(abs(int(last[0])) // 60, 60)
    notes.append(
        tr(
            "The clock changes within the series. All times are given in UTC{zone}, like the last.",
            zone=f"{'-' if last[0] < 0 else '+'}{hours:02}:{minutes:02}",
        )
    )
    return coarsest(utc + length(last))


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
        gaps = np.diff(distinct).astype(np.int64)
        sparseness[order] = gaps.mean() / np.median(gaps)
    best, *others = sorted(sparseness, key=lambda order: sparseness[order])
    return best if sparseness[best] < 2 and sparseness[others[0]] > 10 else None
