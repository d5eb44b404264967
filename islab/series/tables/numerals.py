"""Numbers as people write them: 1234.5, 1.234,5, 1 234,5, −3, 12%."""

import math
import re
from collections.abc import Iterable, Sequence

import numpy as np

from islab._errors import IslabError
from islab.language import tr
from islab.models.inputs import Vector
from islab.series.reading.text import quoted

Cell = str | float  # only workbooks have cells that are numbers already

_MISSING = re.compile(
    r"|[-–—.:?…]{1,3}|n[./]?a\.?|[-+]?nan|nat|null|none|missing|<na>|#n/a|#[a-z/0]+[!?]", re.I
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
        cell = _UNIT.sub("", cell, count=1).translate(_ALIKE).strip()
        cell = re.sub(r"^\((.*)\)$|^- (.*)|^(.*)-$", r"-\1\2\3", cell)  # accountants' negatives
        if not _NUMBER[mark].fullmatch(cell):
            return None
    other = "," if mark == "." else "."
    return float(cell.replace(other, "").replace(" ", "").replace(mark, "."))


def read_numbers(
    cells: Sequence[Cell],
    lines: Sequence[int],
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
    readings = {mark: _leading_numbers(cells, mark) for mark in decimal or ".,"}
    valid = {mark: np.array(x) for mark, x in readings.items() if len(x) == len(cells)}
    if not valid:
        n = max(map(len, readings.values()))
        fault = "has another decimal mark than expected" if is_number(cells[n]) else "is no number"
        raise IslabError(
            f"line {lines[n]}: {quoted(str(cells[n]))} {fault}. "
            "Correct it, or write NaN if the value is missing."
        )
    if (infinite := np.isinf(next(iter(valid.values())))).any():
        line = lines[int(infinite.argmax())]
        raise IslabError(f"line {line}: the value is infinite. Correct it, or write NaN.")
    percent = [str(cell).endswith("%") for cell in cells if not is_missing(cell)]
    if any(percent) and not all(percent):
        raise IslabError("only some of the values are percentages. Write them all in one way.")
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
                "{cell} was read as {value}. If that mark separates thousands, use --decimal.",
                cell=example,
                value=f"{valid[usual][n]:g}",
            )
        )
        return valid[usual]
    raise IslabError(
        f"line {lines[n]}: {quoted(example)} is {valid['.'][n]:g} with a decimal point and "
        f"{valid[','][n]:g} with a decimal comma. Choose with --decimal . or --decimal ,"
    )


def _leading_numbers(cells: Sequence[Cell], mark: str) -> list[float]:
    values = []
    for cell in cells:
        if (value := number(cell, mark)) is None:
            break
        values.append(value)
    return values
