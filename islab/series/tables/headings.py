"""What the heading of a column says: the column's role, or the period whose values it holds."""

import re
from collections.abc import Sequence
from functools import lru_cache

from islab.series.notation.spellings import is_date, spelled_clock, spelled_day
from islab.series.reading.choices import folded

_ROLES = {
    "year": "years?|yr|yy|yyyy|an|anul|ani",
    "quarter": "quarters?|qtr|trim|trimestrul?|trimestre",
    "month": "months?|mo|mon|mnth|luna|luni",
    "week": "week|saptamana",
    "day": "day|dy|zi|ziua",
    "day of year": "doy|day of year",
    "hour": "hour|hr|ora",
    "minute": "minutes?|minut|minutul",
    "date": "date|data|date ?time|timestamp|(time )?period|perioad[ae]",
    "time": "time|ntime|timp|timpul|decimal( date| year)?",
    "value": "obs value|value|valoare",
    "unit": "(um|mu): .*|units?|(unit of measure|measure(ment)? unit)s?|unitat[ei] de masura",
    "place": "entity|country( name|/region)?|geo|ref area|ticker|symbol|judete?|tara|table",
    "code": ".* (code|id)|last updated?",
}
TIME_ROLES = tuple(_ROLES)[: tuple(_ROLES).index("value")]
_ANONYMOUS = re.compile(r"|[ymdh]{1,4}|mn|(v|x|var|col|column|unnamed: )?\d+")
_ROMAN = "I II III IV V VI VII VIII IX X XI XII"
ROMAN = {numeral: str(n) for n, numeral in enumerate(_ROMAN.split(), 1)}
# Running means of three months go by the middle one: DJF is January.
SEASONS = {"DJFMAMJJASONDJ"[n : n + 3]: str(n + 1) for n in range(12)}
_COUNT = re.compile(r"[hH]?([0-9]{1,2})")
_YEAR = re.compile(r"(?:yr|[fxy])?(1[5-9]\d\d|2[01]\d\d)(?: \[yr\d{4}\]| ?\*+| ?\d?\))?")


@lru_cache(maxsize=4096)
def role(heading: str) -> str:
    """What a heading such as "Time [s]" or "Anul" says that its column is."""
    bare = re.sub(r"[(\[].*", "", folded(heading)).replace("_", " ").strip()
    return next((name for name, words in _ROLES.items() if re.fullmatch(words, bare)), "")


def is_anonymous(heading: str) -> bool:
    """Whether a heading tells nothing, or too little: mm is a month, a minute or rain."""
    return _ANONYMOUS.fullmatch(folded(heading)) is not None


def months_in(part: str) -> int:
    """The length of a part of any year: 1 for "May" and 3 for "Q2"; 0 for other text."""
    has_word = re.search(r"[^\W\d]", part) and part not in ROMAN  # II is a month or a quarter
    day = spelled_day(f"{part} 2000") if has_word else None
    return day.months if day and day.months < 12 and int(day.numbers[1]) <= 12 else 0


def periods_across(names: Sequence[str]) -> tuple[str, dict[int, str]]:
    """The headings that are periods, by column, and what they give: "date", "month" or "hour".

    >>> periods_across(["Country", "2020 [YR2020]", "2021 [YR2021]"])
    ('date', {1: '2020', 2: '2021'})
    >>> periods_across(["Year", "Jan", "Feb", "Mar", "J-D"])
    ('month', {1: 'Jan', 2: 'Feb', 3: 'Mar'})
    """
    dates = {n: date for n, name in enumerate(names) if (date := _period(name))}
    if len(set(dates.values())) >= 2:
        return "date", dates
    for length in (1, 3):  # beside the months, quarters are summaries
        parts = {n: name for n, name in enumerate(names) if months_in(name) == length}
        if len(set(parts.values())) == len(parts) >= (12 if "M1" in names else 3):
            return "month", parts
    hours = {n: name for n, name in enumerate(names) if name and spelled_clock(name)}
    if len(hours) >= 3:
        return "hour", hours
    # Numbers that count the months or quarters of a year, or the hours of a day.
    counts = (_COUNT.fullmatch(ROMAN.get(name, name)) for name in names)
    counted = {n: count[1] for n, count in enumerate(counts) if count}
    numbers, roles = list(map(int, counted.values())), set(map(role, names))
    if numbers == list(range(1, 13)) and "year" in roles:
        return "month", counted
    if [names[n] for n in counted] == list(ROMAN)[:4] and "year" in roles:
        return "month", {n: f"Q{quarter}" for n, quarter in counted.items()}
    if numbers in (list(range(24)), list(range(1, 25))) and roles & {"date", "day"}:
        return "hour", {n: f"{hour}:00" for n, hour in counted.items()}
    return "", {}


def _period(heading: str) -> str:
    if year := _YEAR.fullmatch(folded(heading)):
        return year[1]
    # 1.2020 has the form of a date too, but is more often a number.
    return heading if is_date(heading) and not re.fullmatch(r"\d*[.,]?\d*", heading) else ""
