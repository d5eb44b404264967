"""Telling a file's format, by its content where that shows it, and calling the reader.

Each reader is imported on use, so that a lab on a script starts quickly.
"""

import re
import sys
from dataclasses import replace
from pathlib import Path

from islab._errors import IslabError
from islab.series import limits
from islab.series.matlab.script import read_script
from islab.series.matlab.variables import Variables, series_from_variables
from islab.series.reading.choices import Choices
from islab.series.reading.text import decode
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
    name = path.stem if path else "stdin"
    content = _read_bytes(path)
    if content.startswith(_WORKBOOKS):
        from islab.series.reading.isolated import isolated
        from islab.series.tables.table import series_from_rows
        from islab.series.tables.workbook import read_workbook

        _refuse(choices.variable, "--variable", "a workbook", "--sheet and --column")
        rows = isolated(read_workbook, content, choices.sheet)
        series = series_from_rows(rows, "", choices, name, notes)
    elif isinstance(found := _variables_or_text(content, path, choices.encoding, notes), str):
        from islab.series.tables.delimited import read_delimited
        from islab.series.tables.table import series_from_rows

        _refuse(choices.variable, "--variable", "a table", "--column")
        _refuse(choices.sheet, "--sheet", "a text table", "--column")
        series = series_from_rows(*read_delimited(found, choices, notes), choices, name, notes)
    else:
        _refuse(choices.sheet, "--sheet", "a MATLAB file", "--variable")
        series = series_from_variables(found, choices, name, notes)
    return replace(series, name=name)


def read_variables(path: Path) -> Variables:
    found = _variables_or_text(_read_bytes(path), path, None, [])
    if isinstance(found, str):
        raise IslabError("it names no variables. Save them with save('results.mat', '-v7').")
    return found


def _variables_or_text(
    content: bytes, path: Path | None, encoding: str | None, notes: list[str]
) -> Variables | str:
    """The variables of one of MATLAB's formats, or else the text, which should be a table."""
    suffix = path.suffix.lower() if path else ""
    version = content[124:128]
    if content.startswith(_GZIP):
        raise IslabError("it is compressed with gzip. Unpack it, or in Octave save it with -v7.")
    if version in _MAT5 + _MAT73 or (suffix == ".mat" and 0 in content[:4]):  # version 4
        from islab.series.matlab.mat import read_mat
        from islab.series.matlab.mat73 import read_mat73
        from islab.series.reading.isolated import isolated

        return isolated(read_mat73 if version in _MAT73 else read_mat, content)
    if content.startswith(_OCTAVE_ONLY):
        raise IslabError("it is in a binary format that is not MATLAB's. Save it with -v7.")
    if _OCTAVE_TEXT.match(content):
        from islab.series.matlab.octave_text import read_octave_text

        return read_octave_text(content)
    text = decode(content, encoding, notes)
    return dict(read_script(text)) if suffix == ".m" or _ASSIGNMENT.search(text) else text


def _refuse(given: object, option: str, kind: str, instead: str) -> None:
    """An option that was ignored would leave the user thinking that it had chosen something."""
    if given is not None:
        raise IslabError(f"{option} does not apply to {kind}. Use {instead}.")


def _read_bytes(path: Path | None) -> bytes:
    """One byte past the limit at most, since a pipe does not tell its size."""
    try:
        if path is None:
            content = sys.stdin.buffer.read(limits.FILE_BYTES + 1)
        elif path.is_dir():
            raise IslabError("it is a folder. Give a file in it, or a number and --data.")
        else:
            with path.open("rb") as stream:
                content = stream.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise IslabError("there is no such file. Check its name and the current folder.") from None
    except OSError as error:
        raise IslabError(f"it cannot be read ({error.strerror}). Try a copy of it.") from None
    limits.check(len(content), limits.FILE_BYTES, "bytes", limits.ALONE)
    if not content.strip():
        raise IslabError("it is empty. Save or export the data again.")
    return content
