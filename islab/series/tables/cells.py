"""What the readers of text tables and of workbooks both produce."""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

from islab.series.tables.numerals import Cell, is_missing, is_number
from islab.series.tables.spellings import spelled

T = TypeVar("T")


class Row(NamedTuple):
    line: int  # in the file, from 1
    cells: list[Cell]

    def cell(self, n: int) -> Cell:
        return self.cells[n] if n < len(self.cells) else ""

    def present(self) -> list[str]:
        return [as_text(cell) for cell in self.cells if not is_missing(cell)]


class Table(NamedTuple):
    names: list[str]  # "" where a column has none
    kinds: list[str]  # of most cells in each column
    rows: list[Row]

    def cells(self, n: int) -> list[Cell]:
        return [row.cell(n) for row in self.rows]

    def texts(self, n: int) -> list[str]:
        return [as_text(cell) for cell in self.cells(n)]

    def lines(self) -> list[int]:
        return [row.line for row in self.rows]


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")


def kind_of(cell: Cell) -> str:
    if is_missing(cell):
        return "missing"
    if is_number(cell):
        return "number"
    return "date" if spelled(str(cell)) else "text"


def spread(items: Sequence[T]) -> Sequence[T]:
    """A hundred or two, from all over: enough to judge by, however long the file."""
    return items[:: len(items) // 100 | 1]  # odd, so as not to see only every other row
