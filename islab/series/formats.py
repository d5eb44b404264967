"""Telling a file's format, by its content where that shows it, and calling the reader.

Each reader is imported on use, so that a lab on a script starts quickly.
"""

import re
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from islab._errors import IslabError
from islab._files import cause_of
from islab.language import later, tr
from islab.series import limits
from islab.series.matlab.script import read_script
from islab.series.matlab.variables import Variables, series_from_variables
from islab.series.reading.choices import Choices, refuse
from islab.series.reading.text import decode, option
from islab.series.series import Series

_MAT5 = (b"\0\1IM", b"\1\0MI")  # the version and the byte order, after a banner of 124 bytes
_MAT73 = (b"\0\2IM", b"\2\0MI")
_WORKBOOKS = (b"PK\3\4", b"\xd0\xcf\x11\xe0")
_OCTAVE_ONLY = (b"Octave-1-", b"\x89HDF")
_GZIP = b"\x1f\x8b"
_OCTAVE_TEXT = re.compile(rb"(?:[#%].*\n)?[#%] name: .*\n[#%] type: ")
_ASSIGNMENT = re.compile(r"^[ \t]*[A-Za-z]\w* *= *\[", re.MULTILINE)


def read_series(path: Path | None, choices: Choices, notes: list[str]) -> Series:
    """The series in a file, or on standard input."""
    name = Path(path.name.removesuffix(".gz")).stem if path else "stdin"
    content = _read_bytes(path)
    if content.startswith(_WORKBOOKS):
        series = _from_sheet(content, choices, name, notes)
    elif (variables := _saved_variables(content, path)) is not None:
        from islab.series.matlab.containers import add_containers

        refuse(choices, "sheet", "variable")
        if content[124:128] in _MAT5 + _MAT73:
            add_containers(variables, content, notes)
        series = series_from_variables(variables, choices, name, notes, saved=True)
    elif _is_script(text := decode(content, choices.encoding, notes), path):
        refuse(choices, "sheet", "variable")
        series = series_from_variables(read_script(text), choices, name, notes, saved=False)
    else:
        refuse(choices, "sheet", "column")
        series = _from_sheet(text, choices, name, notes)
    return replace(series, name=name)


def read_frame(frame: Any, choices: Choices, notes: list[str]) -> Series:
    """The series in a pandas Series or DataFrame."""
    from islab.series.sheets.frames import table_from_frame
    from islab.series.tables.table import series_from_table

    refuse(choices, "sheet", "column")
    refuse(choices, "variable", "column")
    return series_from_table(table_from_frame(frame), choices, tr("Time series"), notes)


def read_variables(path: Path) -> Variables:
    content = _read_bytes(path)
    if (variables := _saved_variables(content, path)) is not None:
        return variables
    if not _is_script(text := decode(content, None, []), path):
        raise IslabError(tr("it names no variables. Save them with save('results.mat', '-v7')."))
    return dict(read_script(text))


def _from_sheet(content: bytes | str, choices: Choices, name: str, notes: list[str]) -> Series:
    """The series in a workbook, or in a text table."""
    from islab.series.reading.isolated import isolated
    from islab.series.sheets.delimited import read_delimited
    from islab.series.sheets.layout import find_table
    from islab.series.sheets.workbook import read_workbook
    from islab.series.tables.table import series_from_table

    refuse(choices, "variable", "column")
    if isinstance(content, str):
        sheet = read_delimited(content, choices, notes)
    else:
        sheet = isolated(read_workbook, content, choices.sheet)
    return series_from_table(find_table(sheet, choices, notes), choices, name, notes)


def _saved_variables(content: bytes, path: Path | None) -> Variables | None:
    """The variables in one of the formats of `save`; None if the content is in none of them."""
    version = content[124:128]
    is_version_4 = path and path.suffix.lower() == ".mat" and 0 in content[:4]
    if version in _MAT5 + _MAT73 or is_version_4:
        from islab.series.matlab.mat import read_mat
        from islab.series.matlab.mat73 import read_mat73
        from islab.series.reading.isolated import isolated

        return isolated(read_mat73 if version in _MAT73 else read_mat, content)
    if content.startswith(_OCTAVE_ONLY):
        raise IslabError(tr("it is in a binary format that is not MATLAB's. Save it with -v7."))
    if _OCTAVE_TEXT.match(content):
        from islab.series.matlab.octave_text import read_octave_text

        return read_octave_text(content)
    return None


def _is_script(text: str, path: Path | None) -> bool:
    by_name = path is not None and path.suffix.lower() == ".m"
    return by_name or ("[" in text and _ASSIGNMENT.search(text) is not None)


def _read_bytes(path: Path | None) -> bytes:
    """One byte past the limit at most, since a pipe does not tell its size."""
    try:
        if path is None:
            content = sys.stdin.buffer.read(limits.FILE_BYTES + 1)
        elif path.is_dir():
            raise IslabError(
                tr(
                    "it is a folder. Give a file in it, or a number and {option}.",
                    option=option("data"),
                )
            )
        else:
            with path.open("rb") as stream:
                content = stream.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise IslabError(
            tr("there is no such file. Check its name and the current folder.")
        ) from None
    except OSError as error:
        raise IslabError(
            tr("it cannot be read ({cause}). Try a copy of it.", cause=cause_of(error))
        ) from None
    limits.check(len(content), limits.FILE_BYTES, later("bytes"), limits.ALONE)
    if content.startswith(_GZIP):  # as Eurostat sends its tables
        content = _unzipped(content)
    if not content.strip():
        raise IslabError(tr("it is empty. Save or export the data again."))
    return content


def _unzipped(content: bytes) -> bytes:
    import gzip
    import io
    import zlib

    try:
        unpacked = gzip.GzipFile(fileobj=io.BytesIO(content)).read(limits.FILE_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise IslabError(tr("it is a damaged gzip file. Download or save it again.")) from None
    limits.check(len(unpacked), limits.FILE_BYTES, later("bytes once unpacked"), limits.ALONE)
    return unpacked
