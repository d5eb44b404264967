"""Which column of a table holds the values."""

import re
from collections.abc import Sequence

import numpy as np

from islab._errors import IslabError
from islab.language import tr
from islab.series.notation.numerals import number
from islab.series.reading.choices import find, folded, menu, pick
from islab.series.reading.text import option
from islab.series.tables.cells import Table, as_text, spread
from islab.series.tables.headings import TIME_ROLES, role
from islab.series.tables.timing import COUNTER, Timing, steps_down


def named_columns(table: Table, wanted: str | int | None, labels: Sequence[str]) -> list[int]:
    """The columns that the user's words leave; none if there are no such words.

    Under a header of several rows, Close may be one column for each share, and a label is a share.
    """
    parts = {n: _ways_to_name(table, n) for n in table.columns("number")}
    words = {folded(label) for label in labels if any(folded(label) in p for p in parts.values())}
    if wanted is not None:
        is_part = any(folded(str(wanted)) in each for each in parts.values())
        if find(wanted, table.names) is not None or not is_part:
            return [pick(wanted, table.names, "column")]
        words.add(folded(str(wanted)))
    return [n for n, each in parts.items() if words and words <= each]


def value_columns(table: Table, timing: Timing) -> list[int]:
    """The columns of numbers, without those that only tell the time or number the rows."""
    found = [n for n in table.columns("number") if n not in (*timing.down.values(), *table.index)]
    if len(found) > 1:
        found = [n for n in found if not _is_bookkeeping(table, n, timing)] or found
    titled = [n for n in found if role(table.names[n]) == "value"]
    if len(titled) == 1:  # beside it, statistics offices put such numbers as the decimals shown
        is_sdmx = folded(table.names[titled[0]]).startswith("obs")
        if is_sdmx or all(table.is_constant(n) for n in found if n not in titled):
            return titled
    return found


def value_column(table: Table, offered: Sequence[int]) -> int:
    if not table.columns("number"):
        raise IslabError(tr("it has no column of numbers. Put the series in one, a value a line."))
    if len(offered) != 1:
        # A column without a name is known by its first value.
        firsts = map(as_text, table.cells[0])
        names = [name or f"{first} …" for name, first in zip(table.names, firsts, strict=True)]
        raise IslabError(
            tr(
                "which is the series? Choose with {option}: {menu}.",
                option=option("column"),
                menu=menu(names, offered or range(len(names))),
            )
        )
    return offered[0]


def _ways_to_name(table: Table, n: int) -> set[str]:
    """Each heading above a column, with its unit or without: "Euro (lei/EUR)" or "Euro"."""
    headings = {folded(row[n]) for row in (table.names, *table.headings)}
    return headings | {re.split(r":? *[(\[]", heading)[0] for heading in headings}


def _is_bookkeeping(table: Table, n: int, timing: Timing) -> bool:
    if role(table.names[n]) in (*TIME_ROLES, "code"):
        return True
    if "year" in timing.down:  # the date once more, as a year with decimals
        rows = table.cells[list(spread(range(len(table.cells))))]
        pairs = [(number(row[n], "."), number(row[timing.down["year"]], ".")) for row in rows]
        if all(x is not None and year is not None and 0 <= x - year < 1 for x, year in pairs):
            return True
    if as_text(table.cells[0, n]) in ("0", "1") and COUNTER.fullmatch(folded(table.names[n])):
        gaps = steps_down(table, n)
        return gaps is not None and bool(np.all(gaps == 1))
    return False
