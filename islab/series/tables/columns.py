"""Which column of a table is the time, and which the series, when the user has not said."""

import math
import re

import numpy as np

from islab._errors import IslabError
from islab.models.inputs import Vector
from islab.series.reading.choices import folded, menu
from islab.series.tables.cells import Table
from islab.series.tables.dates import respelled
from islab.series.tables.numerals import number
from islab.series.tables.spellings import CLOCK, MONTHS

_ROLES = {
    "year": "year|yr|an|anul",
    "quarter": "quarter|qtr|trim|trimestrul?",
    "month": "month|mo|luna",
    "day": "day|zi|ziua",
    "hour": "hour|ora",
    "date": "date|data|datetime|timestamp|period|perioada",
    "time": "time|ntime|timp|timpul|week|saptamana",
}
_COUNTER = r"|#|([txnk]|nr|no|id|idx|index|obs|sample|step)\b.*"  # time only if it is in order


def role(heading: str) -> str:
    """What a heading such as "Time [s]" or "Anul" says that its column is."""
    bare = re.sub(r"[(\[].*", "", folded(heading)).strip()
    return next((name for name, words in _ROLES.items() if re.fullmatch(words, bare)), "")


def time_columns(table: Table, column: int | None) -> list[int]:
    """None, one, or several that make a date together."""
    free = [n for n, kind in enumerate(table.kinds) if kind != "missing" and n != column]
    numeric = [n for n in free if table.kinds[n] == "number"]
    if column is None and len(numeric) == 1:
        free.remove(numeric.pop())  # that one is the series, whatever its name
    roles = {role(table.names[n]): n for n in reversed(free)}
    first_row = {n: folded(str(table.rows[0].cell(n))) for n in free}
    clock = [n for n in free if CLOCK.match(first_row[n])][:1]

    dated = [n for n in free if table.kinds[n] == "date"]
    if len(dated) > 1:
        raise IslabError(f"which is the time? Choose with --time: {menu(table.names, dated)}.")
    if dated:
        return dated + clock
    for n in free:  # "Jan 2021" split at its space
        if first_row[n].rstrip(".") in MONTHS and re.fullmatch(r"\d{4}", first_row.get(n + 1, "")):
            return [n + 1, n]
    if "year" in roles and (part := roles.get("month", roles.get("quarter"))) is not None:
        day = [roles["day"], *clock] if "day" in roles else []
        return [roles["year"], part, *day]
    if named := [n for n in numeric if role(table.names[n])]:
        return [next((n for n in named if _gaps(table, n) is not None), named[0])]
    if not numeric or (column is not None and numeric[0] > column):
        return []
    # Without a telling name, the first column is time only if it behaves like it.
    n, gaps = numeric[0], _gaps(table, numeric[0])
    unnamed = re.fullmatch(_COUNTER, folded(table.names[n]))
    if respelled(table.texts(n)) or (gaps is not None and (unnamed or _is_even(gaps))):
        return [n]
    return []


def _gaps(table: Table, n: int) -> Vector | None:
    """The steps down a column of numbers, unless it both rises and falls."""
    for mark in ".,":
        values = [number(cell, mark) for cell in table.cells(n)]
        if None in values:
            continue
        gaps = np.diff([x for x in values if x is not None and math.isfinite(x)])
        if gaps.any() and ((gaps >= 0).all() or (gaps <= 0).all()):
            return gaps
    return None


def _is_even(gaps: Vector) -> bool:
    return bool(np.allclose(gaps, gaps[0], rtol=1e-6, atol=0))


def value_column(table: Table, time: list[int]) -> int:
    def numbers_the_rows(n: int) -> bool:
        gaps = _gaps(table, n) if re.fullmatch(_COUNTER, folded(table.names[n])) else None
        return table.texts(n)[0] in ("0", "1") and gaps is not None and bool((gaps == 1).all())

    found = [n for n, kind in enumerate(table.kinds) if kind == "number" and n not in time]
    if len(found) > 1:
        found = [n for n in found if not (role(table.names[n]) or numbers_the_rows(n))] or found
    if len(found) != 1:
        among = found or range(len(table.names))
        raise IslabError(
            "which is the series? Choose with --column, and its instants with --time: "
            f"{menu(table.names, among)}."
        )
    return found[0]
