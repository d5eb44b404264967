"""Where time runs in a table: down some columns, across the headings, or both."""

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from islab._errors import IslabError
from islab.language import tr
from islab.models.inputs import Vector
from islab.series.notation.dates import respelled
from islab.series.notation.numerals import number
from islab.series.notation.spellings import MONTHS, spelled_clock, spelled_day
from islab.series.reading.choices import folded, menu
from islab.series.reading.text import option
from islab.series.tables.cells import Table, as_text, carried_down, spread
from islab.series.tables.headings import (
    SEASONS,
    TIME_ROLES,
    is_anonymous,
    months_in,
    periods_across,
    role,
)

COUNTER = re.compile(r"|#|unnamed: 0|([txnk]|nr|no|id|idx|index|obs|sample|step|instant)\b.*")
# The parts that can follow each part of a time. The first is the one that an unnamed column gives.
_FINER = {
    "year": ("month", "quarter", "day of year", "week"),
    "month": ("day",),
    **dict.fromkeys(("date", "day", "day of year"), ("hour",)),
    "hour": ("minute",),
}
_RANGES = {
    "month": (1, 12),
    "quarter": (1, 4),
    "week": (1, 53),
    "day": (1, 31),
    "day of year": (1, 366),
    "hour": (0, 24),
    "minute": (0, 59),
}


class Timing(NamedTuple):
    down: dict[str, int]  # the column of each part of the time, coarsest first: "year", "month"
    across: dict[int, str]  # the period of each column of values, if time runs across
    part: str = ""  # of the time, which those periods give


def find_timing(table: Table, column: int | None, time: int | None) -> Timing:
    """`column` and `time` are those that the user chose for the values and for the instants."""
    part, across = periods_across(table.names)
    if not any(table.names) and len(table.columns("number")) == len(table.names) == 13:
        part, across = "month", {n: str(n) for n in range(1, 13)}  # if the first has the years
    if across and column is None:
        free = [n for n in table.columns("number", "date", "text") if n not in across]
        if (down := _beside(table, part, free)) is not None and time in (None, *down.values()):
            return Timing(down, across, part)

    free = [n for n in table.columns("number", "date", "text") if n != column]
    numeric = [n for n in free if table.kinds[n] == "number" and n not in table.index]
    if column is None and len(numeric) == 1 and numeric[0] != time:
        free.remove(numeric[0])  # that one is the series, whatever its name
    if time is not None:
        down = {"year" if _holds_years(table, time) else "date": time}
        return Timing(_refined(table, down, free) if _repeats(table, down) else down, {})
    return Timing(_refined(table, _coarsest(table, free, column), free), {})


def moments(table: Table, down: dict[str, int]) -> list[str]:
    """A text for each row, which is the same for rows of the same time."""
    columns = [carried_down(table.texts(n)) for n in down.values()]
    if len(columns) == 1:
        return columns[0]
    return list(map("|".join, zip(*columns, strict=True))) or [""] * len(table.cells)


def steps_down(table: Table, n: int) -> Vector | None:
    """The steps down a column of numbers, unless it both rises and falls."""
    for mark in ".,":
        for cells in (spread(table.cells[:, n]), table.cells[:, n]):  # a sample may do
            values = [number(cell, mark) for cell in cells]
            gaps = np.diff([x for x in values if x is not None and math.isfinite(x)])
            if None in values or not ((gaps >= 0).all() or (gaps <= 0).all()):
                break
        else:
            return gaps if gaps.any() else None
    return None


def _beside(table: Table, part: str, free: list[int]) -> dict[str, int] | None:
    """The columns that complete the part of the time that runs across; None if none can."""
    dated = [n for n in free if table.kinds[n] == "date" and role(table.names[n]) != "code"]
    years = [n for n in free if _holds_years(table, n)]
    if part == "month":
        return {"year": years[0]} if years else None
    if part == "hour":
        days = _refined(table, {"year": years[0]}, free) if years else {}
        return {"date": dated[0]} if dated else days if "day" in days else None
    named = [n for n in free if table.kinds[n] == "number" and role(table.names[n]) in TIME_ROLES]
    for finer in ("month", "quarter"):  # a column a year, and a row a month
        if (n := _column_of(table, finer, free, after=None)) is not None and n not in dated:
            return {finer: n}
    # With a time of their own, the rows are the samples, and the headings are only names.
    return None if any(not table.is_constant(n) for n in dated + named) else {}


def _coarsest(table: Table, free: list[int], column: int | None) -> dict[str, int]:
    """The column that gives the dates, or the years, or the instants as numbers."""
    numeric = [n for n in free if table.kinds[n] == "number" and n not in table.index]
    named = [n for n in free if table.kinds[n] == "number" and role(table.names[n]) in TIME_ROLES]
    dated = [n for n in free if table.kinds[n] == "date"]
    dated = [n for n in dated if n == dated[0] or not _holds_clocks(table, n)]  # 18.00.00
    # A date that never changes tells when the file was made, unless the hours go with it.
    if running := [n for n in dated if role(table.names[n]) != "code" and not table.is_constant(n)]:
        dated = running
    elif named and _column_of(table, "hour", free, after=None) is None:
        dated = []
    if len(dated) > 1:
        titled = [n for n in dated if n in table.index or role(table.names[n]) in TIME_ROLES]
        if not titled:
            raise IslabError(
                tr(
                    "which is the time? Choose with {option}: {menu}.",
                    option=option("time"),
                    menu=menu(table.names, dated),
                )
            )
        # DATE beside TIME PERIOD tells the same time twice, and the finer one is the time.
        dated = [max(titled, key=lambda n: len({*table.texts(n)}))]
    if dated:
        return {"year" if _holds_years(table, dated[0]) else "date": dated[0]}

    years = [n for n in free if _holds_years(table, n)]
    # Unnamed years repeat, or else they may be values that happen to lie around 2000.
    years = [n for n in years if n in named or 2 * len({*table.texts(n)}) <= len(table.cells) + 1]
    for n in years:  # a year counts most when it comes with a finer part
        if len(parts := _before_the_year(table, n, free) or _refined(table, {"year": n}, free)) > 1:
            return parts
    if named:
        in_order = [n for n in named if steps_down(table, n) is not None]
        titled_years = [n for n in years if n in named]
        strict = [n for n in in_order if not _repeats(table, {"date": n})]
        return {"date": (strict or titled_years or in_order or named)[0]}
    # Without a telling name, the first column is time only if it behaves like it.
    for n in [n for n in numeric[:1] if column is None or n < column]:
        gaps = steps_down(table, n)
        counter = COUNTER.fullmatch(folded(table.names[n]))
        even = gaps is not None and np.allclose(gaps, gaps[0], rtol=1e-6, atol=0)
        if respelled(table.texts(n)) or even or (counter and gaps is not None):
            return {"date": n}
    for n in years:  # those of several series, one after another
        if table.columns("text") and _repeats(table, {"year": n}) and not table.is_constant(n):
            return {"date": n}
    for n in table.index:
        if (
            n in free
            and (gaps := steps_down(table, n)) is not None
            and (gaps[0] > 0 or _holds_years(table, n))
        ):
            return {"date": n}
    return {}


def _refined(table: Table, down: dict[str, int], free: list[int]) -> dict[str, int]:
    """With the finer parts that other columns give: the month of a year, the hour of a day."""
    down = dict(down)
    while down:
        last, at = list(down.items())[-1]
        others = [n for n in free if n not in down.values()]
        found = {}
        for finer in _FINER.get(last, ()):
            unnamed = finer == _FINER[last][0] and at + 1 in others
            if (n := _column_of(table, finer, others, after=at if unnamed else None)) is not None:
                found[finer] = n
        if not found or (last == "date" and table.kinds[at] != "date" and not _are_days(table, at)):
            break
        part, n = next(iter(found.items()))
        # A number may be a value, such as the hour of the day's peak, unless the time needs it.
        sure = role(table.names[n]) in ("month", "quarter", "day") or table.kinds[n] != "number"
        sure |= part == "minute" and table.names[n] != ""
        if not (sure or _repeats(table, down)):
            break
        if part == "month" and not sure and {*table.counts(n)} == {*"1234"}:
            part = "month" if table.is_constant(at) else "quarter"
        down[part] = n
    return down


def _column_of(table: Table, part: str, free: list[int], after: int | None) -> int | None:
    """The column that gives this part of the time: by its name, its words, or its place."""
    for n in free:
        says = role(table.names[n])
        if table.kinds[n] == "number":
            placed = n - 1 == after and is_anonymous(table.names[n])
            fits = says == part or (placed and _can_be(part, table.counts(n)))
        elif part == "hour":
            fits = _holds_clocks(table, n)
        elif part in ("month", "quarter") and table.kinds[n] == "text":
            texts = table.texts(n)
            fits = says == part or _are_parts_of_a_year({*texts[:12], *spread(texts)} - {""})
        else:
            fits = False
        if fits:
            return n
    return None


def _can_be(part: str, texts: Iterable[str]) -> bool:
    """Whether all are whole numbers that this part of a time can be."""
    low, high = _RANGES[part]
    return all(text.isdecimal() and low <= int(text[:9]) <= high for text in {*texts} - {""})


def _are_parts_of_a_year(texts: set[str]) -> bool:
    """M1 and Q1 may as well be machines or questions, unless the whole year is there."""
    if len(texts) > 4 and texts <= SEASONS.keys():
        return True
    lengths = [months_in(text) for text in texts]
    by_name = any(folded(text).rpartition(" ")[2].rstrip(".") in MONTHS for text in texts)
    whole_year = lengths.count(1) == 12 or lengths.count(3) == 4
    return 2 * sum(map(bool, lengths)) > len(texts) and (by_name or whole_year)


def _holds_clocks(table: Table, n: int) -> bool:
    texts = {*map(as_text, spread(table.cells[:, n]))} - {""}
    with_colons = (text if ":" in text else text.replace(".", ":") for text in texts)
    return bool(texts) and all(map(spelled_clock, with_colons))


def _before_the_year(table: Table, n: int, free: list[int]) -> dict[str, int]:
    """An unnamed month, or a day and a month in either order, in the columns before the year."""
    before = [m for m in (n - 2, n - 1) if m in free and is_anonymous(table.names[m])]
    before = [
        m for m in before if table.kinds[m] == "number" or months_in(as_text(table.cells[0, m]))
    ]
    if not before or min(table.columns("number")) < before[0] or not _repeats(table, {"year": n}):
        return {}
    months = [m for m in before if _can_be("month", table.counts(m))]
    months = months or [m for m in before if _are_parts_of_a_year({*table.texts(m)})]
    days = [m for m in before if m not in months and _can_be("day", table.counts(m))]
    if len(months) != 1 or len(days) != len(before) - 1:
        return {}
    return {"year": n, "month": months[0]} | ({"day": days[0]} if days else {})


def _holds_years(table: Table, n: int) -> bool:
    cells = {*spread(table.cells[:, n])} - {""}
    if table.kinds[n] == "date":  # Anul 2016
        return all((day := spelled_day(str(cell))) and day.months == 12 for cell in cells)
    if table.kinds[n] != "number" or role(table.names[n]) not in ("", "year", "date", "time"):
        return False
    values = [number(cell, ".") for cell in cells]
    if role(table.names[n]) == "year":
        return all(x is None or not x % 1 > 0 for x in values)
    return all(x is not None and x % 1 == 0 and 1600 <= x <= 2200 for x in values)


def _are_days(table: Table, n: int) -> bool:
    return all(re.fullmatch(r"\d{8}", text) for text in table.texts(n))


def _repeats(table: Table, down: dict[str, int]) -> bool:
    return len(set(moments(table, down))) < len(table.cells)
