"""Text tables: finding what separates the cells, and splitting them."""

import csv
import io
import re
from collections.abc import Iterable, Iterator

import numpy as np

from islab._errors import IslabError
from islab.language import tr
from islab.series import limits
from islab.series.reading.choices import Choices
from islab.series.reading.text import quoted
from islab.series.tables.cells import Row, kind_of, spread
from islab.series.tables.numerals import is_number, number

_DELIMITERS = "\t;|, "  # of two that fit equally well, the first is less likely to be in a cell
_DECLARED = re.compile(r'"?sep=(.)"?[,;]*$', re.MULTILINE)  # Excel's hint
_COMMENT = re.compile(r"^ *(?:#(?![,;\t]|N/A|[A-Z/0]+[!?])|%(?![,;\t])|//|```).*", re.MULTILINE)
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff]")
_ONE_COLUMN = "\x1f"  # a delimiter that no text holds


def read_delimited(text: str, choices: Choices, notes: list[str]) -> tuple[list[Row], str]:
    """The rows, and the delimiter."""
    limits.check(text.count("\n"), limits.LINES, "lines", limits.THIN)
    text = _COMMENT.sub("", _INVISIBLE.sub("", text))
    text = re.sub(r'(?m)^""$', "NaN", text)  # a missing value, where a blank line is only space
    if declared := _DECLARED.match(text):
        text, delimiter = text[declared.end() :], declared[1]
    else:
        delimiter = _delimiter([line for line in text.split("\n") if line.strip()], choices, notes)
    if delimiter == " ":
        text = re.sub(r"[ \t]+", " ", text)
    limits.check_cells(text.count(delimiter) + text.count("\n"))
    rows = list(_rows(io.StringIO(text), delimiter))
    if delimiter == " ":
        _check_aligned(rows)
    return rows, delimiter


def _rows(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    if delimiter == " ":
        lines = (line.replace("\t", " ").strip() for line in lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line + 3:
                raise csv.Error
            yield Row(line, [cell.strip() for cell in cells])
            line = reader.line_num + 1
    except csv.Error:
        raise IslabError(f"line {line}: a cell does not end. Close its quotes.") from None


def _delimiter(lines: list[str], choices: Choices, notes: list[str]) -> str:
    """The one that most lines hold and that leaves the fewest cells unreadable."""
    data = [line for line in lines if re.search("[0-9]", line)]
    sample = [line[:2000] for line in spread(data)]

    def misfit(delimiter: str) -> float:
        rows = [row.cells for line in sample for row in _rows([line], delimiter)]
        if delimiter != _ONE_COLUMN and 2 * sum(len(cells) > 1 for cells in rows) < len(rows):
            return np.inf
        return float(np.mean([_garbled(cells) for cells in rows]))

    if not sample:
        return _ONE_COLUMN
    misfits = {delimiter: misfit(delimiter) for delimiter in (*_DELIMITERS, _ONE_COLUMN)}
    best = min(misfits, key=lambda delimiter: misfits[delimiter])
    if best in ", " and len(data) > 1 and misfits[_ONE_COLUMN] <= misfits[best] + 0.25:
        return best if _separates(best, lines, choices, notes) else _ONE_COLUMN
    return best


def _garbled(cells: list[str | float]) -> bool:
    """Whether a row lacks a number, or has a cell that starts like one and is none."""
    return not any(map(is_number, cells)) or any(
        re.match(r"[-+]?[0-9]", str(cell)) and kind_of(cell) == "text" for cell in cells
    )


def _separates(mark: str, lines: list[str], choices: Choices, notes: list[str]) -> bool:
    """Lines such as 12,5 or 1 250 are one number each, or two. Which?"""
    lines = [line.strip() for line in lines]
    numbers = [line for line in lines if is_number(line) and not line.endswith(mark)]
    if not numbers or (str(choices.column).isdecimal() and str(choices.column) != "1"):
        return True
    if choices.decimal and any(number(line, choices.decimal) is None for line in numbers):
        return True
    heads = [line.partition(mark)[0] for line in numbers]
    if choices.decimal == mark or not all(re.fullmatch("-?[0-9]{1,15}", head) for head in heads):
        return False
    if mark == " " and all(len(head) == 3 for head in heads):
        return True  # more likely a matrix than a series that stays within 100 000 to 999 999

    # The first of two columns is in order, and most often counts; the header may have two names.
    header = "".join(lines[: lines.index(numbers[0])][-1:])
    gaps = np.diff([int(head) for head in heads])
    ordered = bool((gaps > 0).all() or (gaps < 0).all())
    counts = ordered and gaps.size > 2 and np.ptp(gaps) == 0
    may_be_two = not header or mark in header
    if re.search(r",\S", header) or (may_be_two and ordered and mark == " "):
        return True
    if choices.decimal:
        return bool(may_be_two and counts)
    if not (example := next((line for line in numbers if mark in line), None)):
        return False
    # The whole parts of 10,5 11,2 12,8 count too, but hardly for long, or from 1 or a year.
    likely = len(heads) > 12 or re.fullmatch(r"[01]|(19|20)\d\d", heads[0])
    if may_be_two and counts and likely and all(mark in line for line in numbers):
        notes.append(
            tr("{cell} was read as two numbers. If it is one, use --decimal ,", cell=example)
        )
        return True
    if mark == "," and (counts or (ordered and may_be_two)):
        raise IslabError(
            f"{quoted(example)} may be one number or two. For one, use --decimal , and for "
            "an instant and a value, --column 2."
        )
    notes.append(tr("{cell} was read as one number. If it is two, use --column 2.", cell=example))
    return False


def _check_aligned(rows: list[Row]) -> None:
    """Spaces cannot mark an empty cell, so in a short row the values may have changed columns."""
    data = [row for row in rows if row.cells and kind_of(row.cells[0]) != "text"]
    width = int(np.median([len(row.cells) for row in data] or [0]))
    for row in data:
        if 1 < len(row.cells) < width and any(map(is_number, row.cells[1:])):
            raise IslabError(
                f"line {row.line} has {len(row.cells)} values where others have {width}. Write NaN "
                "for a missing value; if this is all one series, put one value on each line."
            )
