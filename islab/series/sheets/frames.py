"""A pandas Series or DataFrame as a Table. pandas is not imported: the caller has it already."""

from typing import Any

import numpy as np

from islab._errors import IslabError
from islab.language import tr
from islab.series import limits
from islab.series.notation.numerals import Cell
from islab.series.sheets.header import joined_names
from islab.series.tables.cells import Cells, Table, as_text, column_kind


def table_from_frame(frame: Any) -> Table:
    """The columns in their order, and after them the index, unless it only counts the rows."""
    if frame.ndim == 1:
        frame = frame.to_frame("" if frame.name is None else frame.name)
    if frame.empty:
        raise IslabError(tr("it is empty. Save or export the data again."))
    limits.check_cells(frame.size)
    levels = range(frame.columns.nlevels)
    headings = [[*map(as_text, _cells(frame.columns.get_level_values(n)))] for n in levels]
    names = joined_names(headings, range(frame.shape[1]))
    if names == [str(n) for n in range(len(names))]:  # pandas' own numbers
        names = [""] * len(names)
    columns = [_cells(frame.iloc[:, n]) for n in range(frame.shape[1])]

    index = []
    for level in map(frame.index.get_level_values, range(frame.index.nlevels)):
        if level.name is not None or not level.equals(frame.reset_index(drop=True).index):
            index.append(len(columns))
            names.append("" if level.name is None else str(level.name))
            columns.append(_cells(level))
    return Table(
        names,
        [column_kind(cells) for cells in columns],
        np.column_stack(columns),
        np.arange(1, len(frame) + 1),
        headings=[row + [""] * len(index) for row in headings],
        index=index,
        delimiter=None,
    )


def _cells(column: Any) -> Cells:
    """Dates become the text that a file would have, so that the same rules read them."""
    values = column.array
    if hasattr(values, "to_timestamp"):  # periods
        values = values.to_timestamp()
    if values.dtype.kind == "m":
        values = values.total_seconds()
    if values.dtype.kind in "iuf":
        cells = np.array(
            values.to_numpy(float, na_value=np.nan) if hasattr(values, "to_numpy") else values,
            object,
        )
    elif values.dtype.kind == "M":
        cells = np.array(values.astype(str), object)
    else:
        cells = np.array([*map(_cell, values)], object)
    cells[np.asarray(column.isna())] = ""
    return cells


def _cell(value: object) -> Cell:
    is_number = isinstance(value, int | float | np.number) and not isinstance(value, bool)
    return float(value) if is_number and np.isreal(value) else str(value).strip()  # type: ignore
