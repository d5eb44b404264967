"""Text tables: finding what separates the cells, and splitting them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from islab._errors import IslabError
from islab.language import later, tr
from islab.series import limits
from islab.series.notation.numerals import Cell, is_number, number
from islab.series.reading.choices import Choices
from islab.series.reading.text import option, quoted
from islab.series.tables.cells import Numbers, Spreadsheet, kind_of, sheet_of, spread

_DELIMITERS = "\t;|, "  # of two that fit equally well, the first is less likely to be in a cell
_DECLARED = re.compile(r'"?sep=(.)"?[,;]*$', re.MULTILINE)  # Excel's hint
_COMMENT = re.compile(r"^ *(?:#(?![,;\t]|N/A|[A-Z/0]+[!?])|%(?![,;\t])|//|```).*", re.MULTILINE)
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff]")
_RUN_TOGETHER = re.compile(r"[-+]?[0-9].*[ \t,;|].*[0-9]|.*[\t;].*[\t;].*")
_GLUED = re.compile(r"(?<!\S)-?\d+(?:\.\d+)?(?:-\d*\.\d+)+(?!\S)")
_LONGEST = 2000  # characters of a line that are enough to judge it by
_ENOUGH = 500_000  # and of a file
_ONE_COLUMN = "\x1f"  # a delimiter that no text holds


def read_delimited(text: str, choices: Choices, notes: list[str]) -> Spreadsheet:
    line_ends = text.count("\n")
    limits.check(line_ends, limits.LINES, later("lines"), limits.THIN)
    if not text.isascii():
        text = _INVISIBLE.sub("", text)
    comments = _COMMENT.findall(text) if any(sign in text for sign in "#%/`") else []
    if comments:
        text = _COMMENT.sub("", text)
    if '"' in text:  # a missing value, where a blank line is only space
        text = re.sub(r'(?m)^""$', "NaN", text)
    if declared := _DECLARED.match(text):
        text, delimiter = text[declared.end() :], declared[1]
    else:
        lines = text[: text.find("\n", _ENOUGH) + 1 or None].split("\n")
        delimiter = _delimiter(list(filter(str.strip, lines)), choices, notes)
    if delimiter == " ":
        text = _unglued(_single_spaced(text))
    limits.check_cells(text.count(delimiter) + line_ends)
    sheet = sheet_of(*(_split_plainly(text, delimiter) or _split(text, delimiter)))
    return sheet._replace(delimiter=delimiter, comments=tuple(comments))


def _single_spaced(text: str) -> str:
    return "\n".join(map(str.strip, re.sub(r"[ \t]{2,}|\t", " ", text).split("\n")))


def _unglued(text: str) -> str:
    """In columns of fixed width a minus may take the place of the space, as in 23.4-0.4."""

    def alike(text: str) -> int:
        return max(Counter(line.count(" ") for line in text.split("\n")).values())

    if not re.search(r"-(?<=\d-)\d*\.", text):
        return text
    apart = _GLUED.sub(lambda glued: glued[0].replace("-", " -").strip(), text)
    return apart if alike(apart) > alike(text) else text  # or else they are ranges


def _split(text: str, delimiter: str) -> tuple[list[Cell], list[int], list[int]]:
    """All the cells; and for each row, how many it has and the line on which it starts."""
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    cells: list[str] = []
    widths, lines = [], [1]
    try:
        for row in reader:
            if reader.line_num > lines[-1] + 3:
                raise csv.Error
            cells += row
            widths.append(len(row))
            lines.append(reader.line_num + 1)
    except csv.Error:
        raise IslabError(
            tr("line {line}: a cell does not end. Close its quotes.", line=lines[-1])
        ) from None
    return list(map(str.strip, cells)), widths, lines[:-1]


def _split_plainly(text: str, delimiter: str) -> tuple[Sequence[Cell], Numbers, Numbers] | None:
    """The same, several times faster, for a text with no quotes and no huge lines."""
    if '"' in text or not delimiter.isascii():
        return None
    text = text.rstrip("\n")
    codes = np.frombuffer(text.encode(errors="replace"), np.uint8)
    ends = np.append(np.flatnonzero(codes == ord("\n")), codes.size)
    if np.diff(ends, prepend=0).max() > csv.field_size_limit():
        return None
    marks = np.flatnonzero(codes == ord(delimiter))
    widths = np.diff(np.searchsorted(marks, ends), prepend=0) + 1
    cells = list(map(str.strip, text.replace("\n", delimiter).split(delimiter)))
    return cells, widths, np.arange(1, ends.size + 1)


def _delimiter(lines: list[str], choices: Choices, notes: list[str]) -> str:
    """The one that gives a consistent table: rows of one length, with few unreadable cells."""
    has_digit = re.compile("[0-9]").search
    data = list(filter(has_digit, spread(lines))) or list(filter(has_digit, lines))
    sample = [line[:_LONGEST] for line in spread(data)]
    if not sample:
        return _ONE_COLUMN
    garbled, ragged = {}, {}
    for delimiter in (*_DELIMITERS, _ONE_COLUMN):
        texts = map(_single_spaced, sample) if delimiter == " " else sample
        rows = [_split(text, delimiter)[0] for text in texts]
        if delimiter == _ONE_COLUMN or 2 * sum(len(row) > 1 for row in rows) >= len(rows):
            garbled[delimiter] = np.mean([_garbled(row) for row in rows])
            whole = [
                len(row) for row, line in zip(rows, sample, strict=True) if len(line) < _LONGEST
            ]
            ragged[delimiter] = 1 - max(Counter(whole).values()) / len(whole) if whole else 0
    as_one = garbled.pop(_ONE_COLUMN)
    best = min(garbled, key=lambda mark: garbled[mark] + ragged[mark] / 4, default=_ONE_COLUMN)
    if best == _ONE_COLUMN or as_one < garbled[best]:
        return _ONE_COLUMN
    if best in ", " and len(data) > 1 and as_one <= garbled[best] + 0.25:
        return best if _separates(best, lines, choices, notes) else _ONE_COLUMN
    return best


def _garbled(cells: list[Cell]) -> bool:
    """Whether a row has no place for a number, or a cell that is like several numbers in one."""
    kinds = list(map(kind_of, cells))
    return not {"number", "missing"} & {*kinds} or any(
        str(cell).endswith((",", ";")) or (kind == "text" and _RUN_TOGETHER.fullmatch(str(cell)))
        for cell, kind in zip(cells, kinds, strict=True)
    )


def _separates(mark: str, lines: list[str], choices: Choices, notes: list[str]) -> bool:
    """Lines such as 12,5 or 1 250 are one number each, or two. Which?"""
    lines = [line.strip() for line in lines]
    numbers = [line for line in lines if is_number(line) and not line.endswith(mark)]
    if lines[0] == mark + "0":  # pandas' header for a series without a name
        return True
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
    as_one, as_two = option("decimal", ","), option("column", 2)
    # The whole parts of 10,5 11,2 12,8 count too, but hardly for long, or from 1 or a year.
    likely = len(heads) > 12 or re.fullmatch(r"[01]|(19|20)\d\d", heads[0])
    if may_be_two and counts and likely and all(mark in line for line in numbers):
        notes.append(
            tr(
                "{cell} was read as two numbers. If it is one, use {option}",
                cell=example,
                option=as_one,
            )
        )
        return True
    if mark == "," and (counts or (ordered and may_be_two)):
        raise IslabError(
            tr(
                "{cell} may be one number or two. For one, use {one} and for an instant and a "
                "value, {two}.",
                cell=quoted(example),
                one=as_one,
                two=as_two,
            )
        )
    notes.append(
        tr(
            "{cell} was read as one number. If it is two, use {option}.",
            cell=example,
            option=as_two,
        )
    )
    return False
