"""Numbers as people write them: 1234.5, 1.234,5, 1 234,5, −3, 12%, 4.3 p, <1."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import cast

import numpy as np
from numpy.typing import NDArray

from islab._errors import IslabError
from islab.language import tr
from islab.models.inputs import Vector
from islab.series.reading.text import option, quoted

Cell = str | float  # text, or a number from a workbook or a data frame

# Eurostat's letters (b for a break, e estimated, p provisional...), and the asterisk of a footnote.
_FLAG = re.compile(r"(?<=\d)(?: +\(?(?:[bcdefinprsuz]{1,4}(?: ?@[A-Z])?|@[A-Z])\)?| ?\*{1,3}|#)$")
_MISSING = re.compile(
    r"|[-–—.:?…]{1,3}|\*+|: ?[a-z@ ]{1,7}"
    r"|n[./]?a\.?|[-+]?nan|nat|null|none|no data|missing|<na>|#n/a|#[a-z/0]+[!?]",
    re.I,
)
_UNIT = re.compile(r"[$€£¥%]|(?:lei|ron|eur|usd)$", re.I)
_ALIKE = str.maketrans("−–\xa0\u202f\u2009'’dD", "--     ee")
_NUMBER = {
    mark: re.compile(
        rf"[-+]?(?:(?:[0-9]+|[1-9][0-9]{{0,2}}([ {other}])[0-9]{{3}}(?:\1[0-9]{{3}}){{0,5}})"
        rf"(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][-+]?[0-9]+)?"
    )
    for mark, other in (".,", ",.")
}


def is_missing(cell: Cell) -> bool:
    return isinstance(cell, str) and _MISSING.fullmatch(cell) is not None


def is_number(cell: Cell) -> bool:
    return not is_missing(cell) and any(number(cell, mark) is not None for mark in ".,")


def number(cell: Cell, mark: str) -> float | None:
    """The value with `mark` as the decimal mark: NaN if it is missing, None if it is no number."""
    if not isinstance(cell, str):
        return cell
    if not _NUMBER[mark].fullmatch(cell):
        if is_missing(cell):
            return math.nan
        if cell.lower().lstrip("+-") in ("inf", "infinity"):
            return math.inf
        if cell.startswith("<"):  # somewhere between 0 and the bound
            bound = cell[1:].strip()
            value = number(bound, mark) if bound[:1].isdigit() else None
            return value and value / 2
        cell = _FLAG.sub("", cell)
        cell = _UNIT.sub("", cell, count=1).translate(_ALIKE).strip()
        cell = re.sub(r"^\((.*)\)$|^- (.*)|^(.*)-$", r"-\1\2\3", cell)  # accountants' negatives
        if not _NUMBER[mark].fullmatch(cell):
            return None
    other = "," if mark == "." else "."
    return float(cell.replace(other, "").replace(" ", "").replace(mark, "."))


def read_numbers(
    cells: Sequence[Cell],
    lines: NDArray[np.intp],
    notes: list[str],
    *,
    decimal: str | None,
    usual: str,
    neighbours: Iterable[Cell],
) -> Vector:
    """A column under one decimal mark, with NaN for the missing values.

    Where both marks fit, the `neighbours` from other columns decide, and failing that the mark
    that is `usual` with the file's delimiter.
    """
    try:
        text = "\n".join(cast(Sequence[str], cells))
    except TypeError:  # some are numbers already
        text = "\n".join(cell for cell in cells if isinstance(cell, str))
    if decimal != "," and (plain := _plain_numbers(cells, text)) is not None:
        return plain
    marks = decimal or (".," if "." in text or "," in text else ".")
    readings = {mark: _leading_numbers(cells, mark) for mark in marks}
    valid = {mark: np.array(x) for mark, x in readings.items() if len(x) == len(cells)}
    if not valid:
        n = max(map(len, readings.values()))
        raise _no_number(cells[n], lines[n])
    values = next(iter(valid.values()))
    if (infinite := np.isinf(values)).any():
        line = lines[int(infinite.argmax())]
        raise IslabError(
            tr("line {line}: the value is infinite. Correct it, or write NaN.", line=line)
        )
    if re.search("[% *#<]", text):
        _tell_of_signs(cells, values, notes)
    if len(valid) == 1 or np.array_equal(valid["."], valid[","], equal_nan=True):
        return next(iter(valid.values()))

    # Every mark has exactly three digits after it.
    telling = [cell for cell in neighbours if is_number(cell)]
    fitting = [mark for mark in ".," if len(_leading_numbers(telling, mark)) == len(telling)]
    if len(fitting) == 1:
        return valid[fitting[0]]
    doubtful = np.abs(valid["."] - valid[","]) > 0
    n = int(doubtful.argmax())
    example = str(cells[n])
    # In 987, 1.012 the mark looks more like a thousands separator than it does in 9.870, 1.012.
    if usual in example and not np.nan_to_num(valid[usual][~doubtful]).any():
        notes.append(
            tr(
                "{cell} was read as {value}. If that mark separates thousands, use {option}.",
                cell=example,
                value=f"{valid[usual][n]:g}",
                option=option("decimal", "," if usual == "." else "."),
            )
        )
        return valid[usual]
    raise IslabError(
        tr(
            "line {line}: {cell} is {first:g} with a decimal point and {second:g} with a decimal "
            "comma. Choose with {point} or {comma}",
            line=lines[n],
            cell=quoted(example),
            first=valid["."][n],
            second=valid[","][n],
            point=option("decimal", "."),
            comma=option("decimal", ","),
        )
    )


def _plain_numbers(cells: Sequence[Cell], text: str) -> Vector | None:
    """The quick way, where all are numbers as a program writes them, and none is like 1.250."""
    if "_" in text or ("." in text and not re.search(r"\.(?!\d{3}$)|^-?0\.", text, re.MULTILINE)):
        return None
    if "\n\n" in text:
        cells = ["nan" if cell == "" else cell for cell in cells]
    try:
        values = np.fromiter(map(float, cells), np.float64, len(cells))
    except ValueError:
        return None
    return None if np.isinf(values).any() else values


def _leading_numbers(cells: Sequence[Cell], mark: str) -> list[float]:
    """The values up to the first cell that is no number."""
    values = []
    for cell in cells:
        try:  # most cells are plain, and float is ten times faster than our patterns
            if isinstance(cell, str) and ("_" in cell or (mark == "," and "." in cell)):
                raise ValueError
            values.append(float(cell))
        except ValueError:
            if (value := number(cell, mark)) is None:
                break
            values.append(value)
    return values


def _no_number(cell: Cell, line: int) -> IslabError:
    facts = {"line": line, "cell": quoted(str(cell))}
    if is_number(cell):
        return IslabError(
            tr("line {line}: {cell} has another decimal mark than expected. Correct it.", **facts)
        )
    return IslabError(
        tr(
            "line {line}: {cell} is no number. Correct it, or if it marks a missing value, name "
            "it with {option}.",
            option=option("missing"),
            **facts,
        )
    )


def _tell_of_signs(cells: Sequence[Cell], values: Vector, notes: list[str]) -> None:
    """What stood beside the numbers and was not kept."""
    present = [(str(cell), x) for cell, x in zip(cells, values, strict=True) if not math.isnan(x)]
    if len({"%" in text for text, _ in present}) > 1:
        raise IslabError(tr("only some of the values are percentages. Write them all in one way."))
    if flagged := [text for text, _ in present if _FLAG.search(text)]:
        notes.append(
            tr(
                "Values whose flags were dropped: {count}. The first is {cell}.",
                count=len(flagged),
                cell=quoted(flagged[0]),
            )
        )
    if bounds := [(text, x) for text, x in present if text.startswith("<")]:
        notes.append(
            tr(
                "{cell} was read as {value:g}, half of its bound. Values of that kind: {count}.",
                cell=quoted(bounds[0][0]),
                value=bounds[0][1],
                count=len(bounds),
            )
        )
