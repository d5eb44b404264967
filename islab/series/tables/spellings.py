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
CLOCK = re.compile(
    r"(?:^|[ t_])(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)?"
    r" ?(?:z|utc|gmt)?(?:([-+]\d\d):?(\d\d)?)?$"
)
_FILLER = re.compile(
    r"^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|luni|marti|miercuri|joi|vineri|sambata|duminica"
    r"|luna)\b[., ]*|(?<=\d)(?:st|nd|rd|th)\b|^'"
)
_PIECE = re.compile(r"[0-9]+|[a-z]+")
_SHAPE = re.compile(r"[0-9a-z]+(?:[-/., ']{1,3}[0-9a-z]+){0,2}\.?")
_ROMAN = {"i": "1", "ii": "2", "iii": "3", "iv": "4"}
_MONTHS_IN = {"m": 1, "s": 6, "h": 6} | dict.fromkeys(
    ("q", "qtr", "quarter", "t", "trim", "trimestrul"), 3
)


class Spelled(NamedTuple):
    """A date whose three numbers are in their final order, or else in the file's."""

    numbers: tuple[str, ...]
    ordered: bool  # as year, month, day
    seconds: float  # since midnight
    offset: int  # of its time zone, in seconds


def spelled(cell: str) -> Spelled | None:
    """None if the text has not the form of a date. Whether that day exists is not checked.

    >>> spelled("5 ian. 2021 14:30")
    Spelled(numbers=('2021', '1', '5'), ordered=True, seconds=52200.0, offset=0)
    """
    if len(cell) > 60:
        return None
    text, seconds, offset = " ".join(folded(cell).split()), 0.0, 0
    if ":" in text and (clock := CLOCK.search(text)):
        hour, minute, second, half, zone, zone_minutes = clock.groups("0")
        hours = int(hour) if half == "0" else int(hour) % 12 + 12 * (half == "p")
        seconds = 3600 * hours + 60 * int(minute) + float(second.replace(",", "."))
        if seconds > 86400 or int(minute) > 59:
            return None
        offset = 3600 * int(zone) + 60 * int(zone[0].strip("0") + zone_minutes)
        text = text[: clock.start()].rstrip(", ")
    text = _FILLER.sub("", text)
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
        return Spelled(tuple(numbers), len(numbers[0]) == 4, seconds, offset)
    found = _year_month_day(numbers, words[0] if words else "")
    return Spelled(tuple(map(str, found)), True, seconds, offset) if found else None


def _year_month_day(numbers: list[str], word: str) -> tuple[int | str, ...] | None:
    year, *rest = numbers if len(numbers[0]) == 4 else numbers[::-1]
    if len(rest) > 1 or len(year) == 1:
        return None
    if word in MONTHS:
        return year, MONTHS[word], rest[0] if rest else 1
    if len(year) != 4:
        return None
    if not rest:
        return (year, 1, 1) if word in ("anul", "year") else None
    if word == "w":
        try:
            monday = date.fromisocalendar(int(year), int(rest[0]), 1)
        except ValueError:
            return None
        return f"{monday.year:04}", monday.month, monday.day
    months = _MONTHS_IN.get(word or "m")
    return (year, (int(rest[0]) - 1) * months + 1, 1) if months else None
