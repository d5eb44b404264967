"""Finding the table in a sheet: under its titles and header, above its totals and footnotes.

Whatever is passed over is told in a note, and a row that looks like flawed data is kept, so that
reading it fails.
"""

import re
from collections import Counter

from islab._errors import IslabError
from islab.language import tr
from islab.series import limits
from islab.series.reading.choices import folded
from islab.series.reading.text import quoted
from islab.series.tables.cells import Row, Table, as_text, kind_of, spread
from islab.series.tables.columns import role
from islab.series.tables.numerals import Cell, is_number

_TYPED = ("number", "date")
_STARTS_AS_NUMBER = re.compile(r"[-+−]?[.,]?\d")
_SUMMARY = re.compile(r"(grand )?total\W*|suma?|mean|average|medi[ae]")


def find_table(rows: list[Row], header: bool, notes: list[str]) -> Table:
    """`header` says that the first row which looks like data is the header."""
    rows = _upright([row for row in rows if any(cell != "" for cell in row.cells)], notes)
    width = max((len(row.cells) for row in rows), default=0)
    limits.check(width, limits.COLUMNS, "columns", "Put the series in one column, or in one row.")
    limits.check_cells(width * len(rows))
    kinds = [_column_kind([row.cell(n) for row in rows]) for n in range(width)]
    if "number" not in kinds:
        raise IslabError("it has no column of numbers. Put the series in one, a value a line.")
    typed = {n: kind for n, kind in enumerate(kinds) if kind in _TYPED}

    start, head = _start(rows, typed, header)
    end = len(rows)
    while end > start and (_is_words(rows[end - 1], typed) or _is_summary(rows[end - 1], typed)):
        end -= 1
    body = [row for row in rows[start:end] if row.cells != head.cells]  # exports repeat it
    if "date" in kinds:  # then a row of dashes is no sample, not even a missing one
        body = [row for row in body if row.present()]
    if not body:
        raise IslabError("it has a header but no samples. Export the data again.")
    _check_widths(body, head)

    plain_header = header or not any(re.search(r"(^|\s)\W?\d", text) for text in head.present())
    if skipped := [r for r in rows[:start] + rows[end:] if not (r is head and plain_header)]:
        notes.append(
            tr(
                "Lines not read as data: {count}. The first is line {line}, {text}.",
                count=len(skipped),
                line=skipped[0].line,
                text=quoted(" ".join(skipped[0].present())),
            )
        )
    return Table([" ".join(as_text(head.cell(n)).split()) for n in range(width)], kinds, body)


def _column_kind(cells: list[Cell]) -> str:
    votes = Counter(map(kind_of, spread([cell for cell in cells if cell != ""])))
    if len(cells) > 4 and votes.total() <= 2:  # a header or a remark, with nothing under it
        return "missing"
    # Titles vote too, so text needs more than a majority.
    weights = {"date": votes["date"], "number": votes["number"], "text": votes["text"] / 5}
    return max(weights, key=lambda kind: weights[kind]) if any(weights.values()) else "missing"


def _start(rows: list[Row], typed: dict[int, str], header: bool) -> tuple[int, Row]:
    """The index of the first row of data, and the header, which may have no cells."""
    # From the soundest of the first rows, go back over the flawed ones.
    start = max(range(min(len(rows), 200)), key=lambda n: _fitting(rows[n], typed))
    while start and not _is_words(rows[start - 1], typed):
        start -= 1
    if start > 1 and re.fullmatch(r"[^\d]* -?\d+[.,]\d+", " ".join(rows[start - 1].present())):
        start -= 1  # "about 12.5", under a header

    first, *others = typed
    names = [
        row
        for row in rows[max(0, start - 2) : start]
        if all(row.cell(n) != "" for n in others or [first])
        and not all(text[0] in "([" for text in row.present())  # a row of units
    ]
    # "Date,2021" and pandas' ",0" are headers, although they hold a number.
    corner = as_text(rows[start].cell(first))
    labelled = kind_of(corner) == "text" and not _STARTS_AS_NUMBER.match(corner)
    if header or (others and not names and (labelled or rows[start].cells == ["", "0"])):
        return start + 1, rows[start]
    complete = [row for row in names if row.cell(first) != ""]
    return start, (complete or names or [Row(0, [])])[-1]


def _fitting(row: Row, typed: dict[int, str]) -> int:
    return sum(kind_of(row.cell(n)) == kind for n, kind in typed.items())


def _is_words(row: Row, typed: dict[int, str]) -> bool:
    """A title, header or footnote, as opposed to data with a gap or a slip in it."""
    return not _fitting(row, typed) and any(
        not _STARTS_AS_NUMBER.match(text) or re.match(r"[-\d]+[ -][^\W\d]{4}", text)
        for text in row.present()
    )


def _is_summary(row: Row, typed: dict[int, str]) -> bool:
    """A row of totals, or a remark such as "Updated,2021" where an instant should be."""
    first = next(n for n, cell in enumerate(row.cells) if cell != "")
    text = folded(as_text(row.cell(first)))
    remark = first in typed and len(row.present()) > 1 and re.fullmatch(r"[a-z :]{4,}", text)
    return bool(remark or _SUMMARY.fullmatch(text))


def _upright(rows: list[Row], notes: list[str]) -> list[Row]:
    """A series that runs along a row, alone or under its instants, turned into columns."""
    if len(rows) > 20:
        return rows
    data = [row for row in rows if any(kind_of(cell) in _TYPED for cell in row.cells[:9])]
    if len(data) not in (1, 2) or len(data[-1].present()) <= len(data):
        return rows
    if any(kind_of(cell) == "date" for cell in data[-1].cells[:9]):
        return rows
    if any(role(as_text(row.cell(0))) for row in rows if row.line < data[0].line):
        return rows  # one record under a header: Year, Jan, Feb...
    if len(data) == 2 and not _are_instants(data[0]):
        return rows
    notes.append(tr("The series was read along line {line}.", line=data[-1].line))
    limits.check_samples(width := max(len(row.cells) for row in data))
    turned = [Row(data[-1].line, [row.cell(n) for row in data]) for n in range(width)]
    used = [n for n, row in enumerate(turned) if any(cell != "" for cell in row.cells)]
    return [
        row if row.present() else Row(row.line, ["NaN"]) for row in turned[used[0] : used[-1] + 1]
    ]


def _are_instants(row: Row) -> bool:
    """Dates, or whole numbers that count up; a label may come first."""
    texts = row.present()[1:]
    if texts and all(text.isdecimal() and len(text) < 10 for text in texts):
        return [int(text) - n for n, text in enumerate(texts)] == [int(texts[0])] * len(texts)
    return bool(texts) and not any(map(is_number, texts))


def _check_widths(body: list[Row], head: Row) -> None:
    """A row that is too long has a delimiter inside a value, which shifts every cell after it."""
    usual = len(head.cells) or Counter(len(row.cells) for row in body).most_common(1)[0][0]
    for row in body:
        if any(cell != "" for cell in row.cells[usual:]):
            raise IslabError(
                f"line {row.line} has {len(row.cells)} cells, not {usual}. Name every column, "
                'and put quotes round a value that holds the delimiter, as in "12,5".'
            )
