"""Finding a series by its number or its file, and loading it."""

import numbers
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, Protocol

from islab._errors import IslabError
from islab._files import bundled, cause_of
from islab.language import tr
from islab.models.inputs import choice
from islab.series import formats
from islab.series.matlab.variables import Variables
from islab.series.reading.choices import Choices
from islab.series.reading.text import listing, option
from islab.series.series import Series

PathLike = str | os.PathLike[str]


class Frame(Protocol):
    """A pandas Series or DataFrame, described without importing pandas."""

    @property
    def iloc(self) -> Any: ...


def load_series(
    source: int | PathLike | Frame,
    *,
    data: PathLike | None = None,
    column: str | int | None = None,
    select: str | Iterable[str] | None = None,
    time: str | int | None = None,
    variable: str | None = None,
    sheet: str | int | None = None,
    missing: float | str | Iterable[float | str] | None = None,
    fill: bool = False,
    decimal: str | None = None,
    date_order: str | None = None,
    header: bool = False,
    encoding: str | None = None,
) -> Series:
    """Read a series from a script, a .mat file, a table, a workbook or pandas.

    Nothing in a file is executed. What can be read in two ways is an error that names the
    argument which settles it, and what the reader assumed is in the result's `notes`.

    Parameters
    ----------
    source : int, str, Path, pandas.Series or pandas.DataFrame
        The number of a series, a file, "-" for standard input, or data held in pandas.
    data : str or Path, optional
        The folder where a number is looked up before the shipped series. The default is the
        current folder.
    column : str or int, optional
        The column or channel with the values, by name or by number from 1.
    select : str or list of str, optional
        In a table of several series, the labels of the one to read, such as "Romania". A row is
        kept if it has each of them in some text column. "sex=F" also names the column.
    time : str or int, optional
        The column or variable with the instants. "none" takes the rows as evenly spaced.
    variable : str, optional
        The MATLAB variable with the values, such as "x" or "data.y".
    sheet : str or int, optional
        The sheet of a workbook, by name or by number from 1.
    missing : float, str or list of them, optional
        The numbers or words that mark a missing value, such as -99.99.
    fill : bool, default False
        Interpolate over the gaps, so that the series is uniform.
    decimal : {".", ","}, optional
        The decimal mark of a table.
    date_order : {"dmy", "mdy", "ymd"}, optional
        The order of the parts in dates such as 01/02/03.
    header : bool, default False
        The first row of a table names its columns, although it looks like data.
    encoding : str, optional
        The encoding of a text file, such as "cp1252".

    Returns
    -------
    Series
        The N samples `y`, oldest first, with their axis and labels. Its `t` is None if they are
        evenly spaced, and otherwise holds the N instants to pass to the routines.

    Raises
    ------
    IslabError
        If the data cannot be read, or can be read in more than one way.

    See Also
    --------
    Series : The result and its attributes.

    Examples
    --------
    >>> airline = load_series(2)
    >>> airline.y[:3]
    array([112., 118., 132.])
    """
    if decimal is not None:
        choice(decimal, "decimal", ".", ",")
    if date_order is not None:
        choice(date_order, "date_order", "dmy", "mdy", "ymd")
    spelling = (decimal, date_order, header, encoding)
    choices = Choices(
        column, time, variable, sheet, fill, *spelling, _texts(select), _texts(missing)
    )
    notes: list[str] = []
    path = None
    if hasattr(source, "iloc"):
        with _blaming(type(source).__name__):
            series = formats.read_frame(source, choices, notes)
    else:
        if not (isinstance(source, str) and source == "-"):
            path = _locate(source, data)
        with _blaming(path or tr("Standard input")):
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
        raise IslabError(
            tr(
                "Cannot list {folder}: {cause}. Name another folder with {option}.",
                folder=folder,
                cause=cause_of(error),
                option=option("data"),
            )
        ) from None
    if len(found) > 1:
        raise IslabError(
            tr(
                "Series {n} has several files in {folder}: {names}. Give the file's name instead "
                "of the number, or keep only one.",
                n=n,
                folder=folder,
                names=listing(path.name for path in found),
            )
        )
    return found[0] if found else None


def data_folder(data: PathLike | None) -> Path:
    """Where a number is looked up before the shipped series."""
    if not (folder := Path(data or ".")).is_dir():
        raise IslabError(
            tr(
                "{folder} is not a folder. Give {option} the folder with your series.",
                folder=folder,
                option=option("data"),
            )
        )
    return folder


def is_shipped(path: Path | None) -> bool:
    return path is not None and path.parent == bundled("STdata")


def _texts(given: object) -> tuple[str, ...]:
    """None, one value or several, as the command line would give them."""
    if isinstance(given, str) or not isinstance(given, Iterable):
        given = () if given is None else (given,)
    return tuple(str(each).strip() for each in given)


def _locate(source: object, data: PathLike | None) -> Path:
    if isinstance(source, str) and re.fullmatch(r"[0-9]{1,9}", source):
        source = int(source)
    if isinstance(source, str | os.PathLike):
        return Path(source)
    if isinstance(source, bool) or not isinstance(source, numbers.Integral):
        raise IslabError(
            tr(
                "A series is given by its number, its file or a pandas object, not by {value}.",
                value=f"{source!r:.40}",
            )
        )
    n, folder = int(source), data_folder(data)
    if path := find_numbered(n, folder) or find_numbered(n, bundled("STdata")):
        return path
    raise IslabError(
        tr(
            "There is no series {n}: the shipped ones are 1 to 15, and {folder} has no ST{n}.m. "
            "Give one of those numbers, a file, or the folder with {option}.",
            n=n,
            folder=folder.resolve(),
            option=option("data"),
        )
    )


@contextmanager
def _blaming(source: object) -> Iterator[None]:
    """Start every message with the file, which the readers do not know."""
    try:
        yield
    except IslabError as error:
        raise IslabError(f"{source}: {error}") from None
