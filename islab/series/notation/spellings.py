"""One date as people write it, in English or Romanian, taken apart."""

import re
from datetime import date
from typing import NamedTuple

from islab.series.reading.choices import folded

_MONTHS = (
    "january february march april may june july august september october november december",
    "ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie "
    "decembrie",
)
MONTHS = {
    name[:length]: number
    for names in _MONTHS
    for number, name in enumerate(names.split(), 1)
    for length in (3, 4, None)
}
_CLOCK = re.compile(
    r"(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)?"
    r" ?(?:z|utc|gmt)?(?:([-+]\d\d):?(\d\d)?)?(?: utc)?"
)
_BARE_CLOCK = re.compile(r"(.{8,})(?: (\d\d?\.\d\d\.\d\d)|(?<=\d)[Tt](\d\d))")  # with no colon
_FILLER = re.compile(
    r"^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|luni|marti|miercuri|joi|vineri|sambata|duminica"
    r"|luna)\b[., ]*|(?<=\d)(?:st|nd|rd|th)\b|^'"
)
_PIECE = re.compile(r"[0-9]+|[a-z]+")
_SHAPE = re.compile(r"[0-9a-z]+(?:[-/., ']{1,3}[0-9a-z]+){0,2}\.?")
_ROMAN = {"i": "1", "ii": "2", "iii": "3", "iv": "4"}
_MONTHS_IN = {
    "m": 1,
    **dict.fromkeys(("q", "qtr", "quarter", "t", "trim", "trimestrul"), 3),
    **dict.fromkeys(("s", "h", "sem", "semester", "semestrul"), 6),
}


class Day(NamedTuple):
    """A date whose three numbers are in their final order, or else in the file's."""

    numbers: tuple[str, ...]
    ordered: bool  # as year, month, day
    months: int = 0  # the length of the period that starts on that day: 3 for 2021-Q1


class Clock(NamedTuple):
    seconds: float  # since midnight
    offset: int  # of its time zone, in seconds


def is_date(cell: str) -> bool:
    """Whether the text has the form of a date. Whether that day exists is not checked."""
    day, clock = halves(cell)
    return spelled_day(day) is not None and spelled_clock(clock) is not None


def halves(cell: str) -> tuple[str, str]:
    """The day and the time of day, which is "" if there is none.

    >>> halves("5 ian. 2021 14:30")
    ('5 ian. 2021', '14:30')
    """
    if len(cell) > 22 and (dash := cell.find(" - ", 10)) > 0:  # an interval goes by its start
        cell = cell[:dash]
    colon = cell.find(":")
    if colon > 2:
        cut = colon - 3 if cell[colon - 2].isdigit() else colon - 2
        if cell[cut] in " Tt_\xa0":
            return cell[:cut], cell[cut + 1 :]
    elif len(cell) > 12 and (bare := _BARE_CLOCK.fullmatch(cell)):
        return bare[1], (bare[2] or bare[3] + ".00").replace(".", ":")
    return cell, ""


def spelled_clock(text: str) -> Clock | None:
    """A time of day, such as 2:30 PM or 14:30:00+02:00. No text is midnight."""
    if not (clock := _CLOCK.fullmatch(" ".join(folded(text).split()) or "0:00")):
        return None
    hour, minute, second, half, zone, zone_minutes = clock.groups("0")
    hours = int(hour) if half == "0" else int(hour) % 12 + 12 * (half == "p")
    seconds = 3600 * hours + 60 * int(minute) + float(second.replace(",", "."))
    if seconds > 86400 or int(minute) > 59:
        return None
    return Clock(seconds, 3600 * int(zone) + 60 * int(zone[0].strip("0") + zone_minutes))


def spelled_day(text: str) -> Day | None:
    """A day, or the period that starts on it.

    >>> spelled_day("Trimestrul II 2021")
    Day(numbers=('2021', '4', '1'), ordered=True, months=3)
    """
    if len(text) > 60:
        return None
    text = _FILLER.sub("", " ".join(folded(text).split()).rstrip(", "))
    text = re.sub(r"^(\d{4})m(\d\d)d(\d\d)$", r"\1-\2-\3", text)  # Eurostat's days
    if not _SHAPE.fullmatch(text):
        return None
    pieces = [_ROMAN.get(piece, piece) for piece in _PIECE.findall(text)]
    if len(pieces) == 1 and len(text) == 8 and text.isdigit():
        pieces = [text[:4], text[4:6], text[6:]]
    numbers = [piece for piece in pieces if piece.isdigit()]
    words = [piece for piece in pieces if not piece.isdigit()]
    if len(words) > 1 or not numbers or any(len(n) not in (1, 2, 4) for n in numbers):
        return None
    if len(numbers) == 3 and not words:
        return Day(tuple(numbers), len(numbers[0]) == 4)
    return _with_word(numbers, words[0] if words else "")


def _with_word(numbers: list[str], word: str) -> Day | None:
    def day(year: str, month: object, day: object, months: int) -> Day:
        return Day((year, str(month), str(day)), True, months)

    year, *rest = numbers if len(numbers[0]) == 4 else numbers[::-1]
    if len(rest) > 1 or len(year) == 1:
        return None
    if word in MONTHS:
        return day(year, MONTHS[word], rest[0], 0) if rest else day(year, MONTHS[word], 1, 1)
    if len(year) != 4:
        return None
    if not rest:
        return day(year, 1, 1, 12) if word in ("anul", "year") else None
    if word == "w":
        try:
            monday = date.fromisocalendar(int(year), int(rest[0]), 1)
        except ValueError:
            return None
        return day(f"{monday.year:04}", monday.month, monday.day, 0)
    months = _MONTHS_IN.get(word or "m")
    return day(year, (int(rest[0]) - 1) * months + 1, 1, months) if months else None
