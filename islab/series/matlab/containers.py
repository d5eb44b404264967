"""MATLAB's table, timetable, datetime and duration, through mat-io, which is an extra."""

import importlib
import importlib.util
import warnings
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from islab._errors import IslabError
from islab.language import tr
from islab.series import limits
from islab.series.reading.isolated import isolated
from islab.series.sheets.frames import table_from_frame


def has_reader() -> bool:
    return importlib.util.find_spec("matio") is not None


def add_containers(variables: dict[str, Any], content: bytes, notes: list[str]) -> None:
    """Put a Table, or an array of dates or durations, in place of each None that stands for one."""
    if not has_reader():
        return
    # This process makes the copy that mat-io needs, so that it is removed if the child dies.
    with TemporaryDirectory() as folder, suppress(IslabError):  # then they stay unread
        (path := Path(folder, "copy.mat")).write_bytes(content)
        unread = [name for name, value in variables.items() if _has_unread(value)]
        found, zoned = isolated(read_containers, path, unread) if unread else ({}, False)
        _merge(variables, found)
        if zoned:
            notes.append(tr("Dates that were saved with a time zone are given in UTC."))


def read_containers(path: Path, names: list[str]) -> tuple[dict[str, Any], bool]:
    """These variables, with None for all but the containers; and whether a time zone was lost."""
    matio = importlib.import_module("matio")
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        loaded = matio.load_from_mat(str(path), variable_names=names)
    found = {name: _container(loaded.get(name), 0) for name in names}
    return found, any("timezone" in str(warning.message) for warning in said)


def _container(value: Any, depth: int) -> Any:
    limits.check_nesting(depth)
    if hasattr(value, "iloc"):
        columns = [value.index, *(value[name] for name in value)]
        return None if value.empty or any(map(_overflowed, columns)) else table_from_frame(value)
    if type(value) is not np.ndarray:
        return None
    if value.dtype.kind in "mM":
        return None if _overflowed(value) else value
    if value.dtype.hasobject and value.dtype.names and value.size == 1:
        return {name: _container(value[name].item(), depth + 1) for name in value.dtype.names}
    if value.dtype.kind == "O":
        return [_container(cell, depth + 1) for cell in value.ravel("F")]
    return None


def _overflowed(values: Any) -> bool:
    """mat-io counts nanoseconds in 64 bits, so a date before 1678 comes out 2⁶⁴ ns too late."""
    if values.dtype.kind != "M":
        return False
    nanoseconds = np.asarray(values, "M8[ns]").astype(np.int64)
    return bool((nanoseconds % 10**6 == 2**64 % 10**6).any())


def _has_unread(value: Any) -> bool:
    if isinstance(value, dict | list):
        return any(map(_has_unread, value.values() if isinstance(value, dict) else value))
    return value is None


def _merge(plain: Any, found: Any) -> Any:
    if isinstance(plain, dict) and isinstance(found, dict):
        plain.update({name: _merge(plain[name], found[name]) for name in plain if name in found})
    elif isinstance(plain, list) and isinstance(found, list) and len(plain) == len(found):
        return list(map(_merge, plain, found))
    return found if plain is None else plain
