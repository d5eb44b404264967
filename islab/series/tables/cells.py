"""The cells of a file as they lie (a Spreadsheet), and the data among them (a Table)."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from islab.series import limits
from islab.series.notation.numerals import Cell, is_missing, is_number, number
from islab.series.notation.spellings import is_date

Items = TypeVar("Items", bound=Sequence[Any] | NDArray[Any])
Cells = NDArray[np.object_]  # of Cell, with "" where there is none
Numbers = NDArray[np.intp]
Mask = NDArray[np.bool_]


class Spreadsheet(NamedTuple):
    cells: Cells
    lines: Numbers  # of each row in the file, from 1
    widths: Numbers  # of each row, before it was padded
    delimiter: str = ""
    comments: tuple[str, ...] = ()

    def rows(self, which: Any) -> "Spreadsheet":
        return self._replace(
            cells=self.cells[which], lines=self.lines[which], widths=self.widths[which]
        )

    def without(self, row: Cells) -> "Spreadsheet":
        """Without the rows that equal this one. Few do, so one column rules out most."""
        same = (self.cells[:, :1] == row[:1]).all(axis=1)
        same[same] = (self.cells[same] == row).all(axis=1)
        return self.rows(~same) if same.any() else self


def sheet_of(cells: Sequence[Cell], widths: ArrayLike, lines: ArrayLike) -> Spreadsheet:
    """The sheet whose rows, one after another, are `cells`. Empty rows are left out."""
    sizes = np.asarray(widths, np.intp)
    width = int(sizes.max(initial=0))
    limits.check_cells(width * sizes.size)
    flat = np.fromiter(cells, object, len(cells))
    if flat.size == width * sizes.size:
        grid = flat.reshape(sizes.size, width)
    else:
        grid = np.full((sizes.size, width), "", object)
        grid[np.arange(width) < sizes[:, None]] = flat
    sheet = Spreadsheet(grid, np.asarray(lines, np.intp), sizes)
    return sheet.without(np.full(width, "", object))


@dataclass(frozen=True)
class Table:
    names: list[str]  # "" where a column has none
    kinds: list[str]  # of most cells in each column
    cells: Cells
    lines: Numbers
    headings: Sequence[Sequence[str]] = ()  # the rows of the header, if there are several
    index: Sequence[int] = ()  # a data frame's own labels for its rows, which are never the series
    delimiter: str | None = ""  # None if the table comes from no file
    remarks: Sequence[str] = ()  # the titles, footnotes and comments

    def rows(self, which: Any) -> "Table":
        return replace(self, cells=self.cells[which], lines=self.lines[which])

    def with_label(self, name: str, texts: list[str]) -> "Table":
        return replace(
            self,
            names=[*self.names, name],
            kinds=[*self.kinds, "text"],
            cells=np.column_stack([self.cells, np.array(texts, object)]),
            headings=[[*row, name] for row in self.headings],
        )

    def columns(self, *kinds: str) -> list[int]:
        return [n for n, kind in enumerate(self.kinds) if kind in kinds]

    def texts(self, n: int) -> list[str]:
        cells: list[Any] = self.cells[:, n].tolist()
        return cells if set(map(type, cells)) == {str} else list(map(as_text, cells))

    def counts(self, n: int) -> list[str]:
        """`texts`, with 2019 for the 2019.0 that pandas writes and MATLAB's 2.0190000e+03."""
        texts = self.texts(n)
        if self.kinds[n] != "number":
            return texts
        values = {text: number(text, ".") for text in set(texts) if "." in text}
        whole = {text: f"{x:.0f}" for text, x in values.items() if x is not None and x % 1 == 0}
        return [whole.get(text, text) for text in texts]

    def is_constant(self, n: int) -> bool:
        cells = self.cells[:, n]
        return bool(cells[0] == cells[-1] and (cells == cells[0]).all())


def blank_out(cells: Cells, markers: Iterable[str]) -> None:
    """Write NaN over the words that the user says mark a missing value."""
    for word in markers:
        if not is_number(word):
            cells[cells == word] = "NaN"


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")


def present(row: Iterable[Cell]) -> list[str]:
    return [as_text(cell) for cell in row if not is_missing(cell)]


@lru_cache(maxsize=4096)
def kind_of(cell: Cell) -> str:
    if is_missing(cell):
        return "missing"
    if is_number(cell):
        return "number"
    return "date" if is_date(str(cell)) else "text"


def column_kind(cells: Cells) -> str:
    """The kind of most cells: "date", "number" or "text"; "missing" if there are hardly any."""
    sample = spread(cells)
    votes = Counter(map(kind_of, spread(cells[cells != ""]) if "" in sample else sample))
    if len(cells) > 4 and votes.total() <= 2:  # a header or a remark, with nothing under it
        return "missing"
    if votes["missing"] > 50 and votes.total() - votes["missing"] < 3:  # look at the few others
        votes = Counter(map(kind_of, spread(list(dict.fromkeys(cells.tolist())))))
    if votes["number"] == 1 and votes["text"] > 2:  # "Station,1234", above a column of words
        return "text"
    # Titles vote too, so text needs more than a majority.
    weights = {"date": votes["date"], "number": votes["number"], "text": votes["text"] / 5}
    return max(weights, key=lambda kind: weights[kind]) if any(weights.values()) else "missing"


def spread(items: Items) -> Items:
    """A hundred or two, from all over: enough to judge by, however long the file."""
    stride = len(items) // 100 | 1  # odd, so as not to see only every other row
    return cast(Items, items[::stride])


def carried_down(texts: Iterable[str]) -> list[str]:
    """With each blank taken from the cell before it, as merged cells are meant."""
    last = ""
    return [last := text or last for text in texts]
