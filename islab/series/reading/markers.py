"""Numbers that stand for a missing value, such as -99.99."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from islab.language import tr
from islab.models.inputs import Vector
from islab.series.notation.numerals import number
from islab.series.reading.text import option

_NINES = re.compile(r"-9+(\.9+)?|9{2,}\.9+|9{3,}|-?(32767|32768|1e\+[23]\d|9\.9\d+e\+\d+)")
_SPEAKS_OF_MISSING = re.compile(
    r"missing|no data|nodata|fill.?value|lips[aă]|^-[\d.]+$", re.IGNORECASE
)


def without_markers(
    y: Vector, given: Sequence[str], remarks: Sequence[str], notes: list[str]
) -> Vector:
    """`y` with NaN for the markers that the user has `given`, or that the file's `remarks` name.

    A value that only looks like a marker stays, with a note.
    """
    for text in given:
        value = next((x for mark in ".," if (x := number(text, mark)) is not None), None)
        if value is not None:
            single = float(np.float32(value)) if abs(value) < 1e38 else value  # as it may be stored
            y = np.where((y == value) | (y == single), np.nan, y)
    for value in _suspects(y):
        shown = int(value) if value.is_integer() and abs(value) < 1e15 else value
        facts = {"x": shown, "count": int((y == value).sum()), "option": option("missing", shown)}
        if value in _declared(remarks):
            y = np.where(y == value, np.nan, y)
            notes.append(
                tr(
                    "The file says that {x} marks a missing value, so it was read with {option}.",
                    **facts,
                )
            )
        else:
            notes.append(
                tr(
                    "Samples equal to {x}: {count}. If that marks a missing value, use {option}.",
                    **facts,
                )
            )
    return y


def _suspects(y: Vector) -> list[float]:
    """The lowest and the highest value, if they are of the usual forms and stand apart."""
    values, repeats = np.unique(y[np.isfinite(y)], return_counts=True)
    if values.size < 2:
        return []
    found = []
    for end, rest in ((0, values[1:]), (-1, values[:-1])):
        value = float(values[end])
        distance, spread = abs(value - float(rest[end])), float(rest[-1]) - float(rest[0])
        alone_below_zero = value < 0 <= rest[0]
        if _NINES.fullmatch(f"{value:.7g}"):
            apart = alone_below_zero or distance > spread / (10 if value <= -99 else 2)
        elif value < 0 and value.is_integer() and rest.size > 2:
            apart = repeats[end] > 1 and (alone_below_zero or distance > spread)
            apart |= value == -1 and alone_below_zero
        else:
            apart = False
        if apart:
            found.append(value)
    return found


def _declared(remarks: Sequence[str]) -> set[float]:
    pairs = pairwise([*remarks, ""])  # the sentence may go on in the next line
    lines = [f"{line} {after}" for line, after in pairs if _SPEAKS_OF_MISSING.search(line)]
    return {float(x) for line in lines for x in re.findall(r"(?<![\w.])-?\d+(?:\.\d+)?", line)}
