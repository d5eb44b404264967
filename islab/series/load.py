"""Finding a series by its number or its file, and loading it."""

import numbers
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from islab._errors import IslabError
from islab._files import bundled
from islab.models.inputs import choice
from islab.series import formats
from islab.series.matlab.variables import Variables
from islab.series.reading.choices import Choices
from islab.series.reading.text import listing
from islab.series.series import Series

PathLike = str | os.PathLike[str]


def load_series(
    source: int | PathLike,
    *,
    data: PathLike | None = None,
    column: str | int | None = None,
    time: str | int | None = None,
    variable: str | None = None,
    sheet: str | int | None = None,
    fill: bool = False,
    decimal: str | None = None,
    date_order: str | None = None,
    header: bool = False,
    encoding: str | None = None,
) -> Series:
    """Read a series from a script, a .mat file, a table or a workbook: `s = load_series(3)`.

    Nothing in the file is executed. What can be read in two ways is an error that names the
    keyword which settles it, and what the reader assumed is in the result's `notes`.

    Args:
        source: the number of a series, a file, or "-" for standard input.
        data: the folder where a number is looked up before the shipped series; default ".".
        column: the column or channel with the values, by name or by number from 1.
        time: the column or variable with the instants; "none" takes the rows as evenly spaced.
        variable: the variable with the values, such as "x" or "data.y".
        sheet: the sheet of a workbook, by name or by number from 1.
        fill: interpolate over gaps, so that the series is uniform.
        decimal: the decimal mark of a table, "." or ",".
        date_order: "dmy", "mdy" or "ymd", for dates such as 01/02/03.
        header: the first row of a table names its columns, although it looks like data.
        encoding: the encoding of a text file, such as "cp1252".
    """
    path = None if isinstance(source, str) and source == "-" else _locate(source, data)
    if decimal is not None:
        choice(decimal, "--decimal", ".", ",")
    if date_order is not None:
        choice(date_order, "--date-order", "dmy", "mdy", "ymd")
    choices = Choices(column, time, variable, sheet, fill, decimal, date_order, header, encoding)
    notes: list[str] = []
    with _blaming(path):
        series = formats.read_series(path, choices, notes)
    series = replace(series, path=path, notes=tuple(notes))
    return series.filled() if fill else series


def read_variables(path: PathLike) -> Variables:
    """The variables of a script or a .mat file: 2-D float64 arrays, str, dict and list.

    What has no such form (complex and 3-D arrays, function handles, classdef objects) is None.
    """
    with _blaming(Path(path)):
        return formats.read_variables(Path(path))


def find_numbered(n: int, folder: PathLike, suffix: str = "") -> Path | None:
    """The file of series `n` in `folder`: ST9.m, ST09.M, y9.mat and the like, in any case."""
    spelling = re.compile(rf"(st|y)0*{n}{re.escape(suffix)}\.(m|mat)", re.IGNORECASE)
    try:
        found = sorted(p for p in Path(folder).iterdir() if spelling.fullmatch(p.name))
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as error:
        raise IslabError(f"Cannot list {folder}: {error.strerror}. Use another --data.") from None
    if len(found) > 1:
        raise IslabError(
            f"Series {n} has several files in {folder}: {listing(p.name for p in found)}. "
            "Give the file's name instead of the number, or keep only one."
        )
    return found[0] if found else None


def data_folder(data: PathLike | None) -> Path:
    """Where a number is looked up before the shipped series."""
    if not (folder := Path(data or ".")).is_dir():
        raise IslabError(f"{folder} is not a folder. Give --data the folder with your series.")
    return folder


def is_shipped(path: Path | None) -> bool:
    return path is not None and path.parent == bundled("STdata")


def _locate(source: object, data: PathLike | None) -> Path:
    if isinstance(source, str) and re.fullmatch(r"[0-9]{1,9}", source):
        source = int(source)
    if isinstance(source, str | os.PathLike):
        return Path(source)
    if isinstance(source, bool) or not isinstance(source, numbers.Integral):
        raise IslabError(f"A series is given by its number or its file, not by {source!r:.40}.")
    n, folder = int(source), data_folder(data)
    if path := find_numbered(n, folder) or find_numbered(n, bundled("STdata")):
        return path
    raise IslabError(
        f"There is no series {n}: the shipped ones are 1 to 15, and {folder.resolve()} has no "
        f"ST{n}.m. Give one of those numbers, a file, or the folder with --data."
    )


@contextmanager
def _blaming(path: Path | None) -> Iterator[None]:
    """Start every message with the file, which the readers do not know."""
    try:
        yield
    except IslabError as error:
        raise IslabError(f"{path or 'Standard input'}: {error}") from None
