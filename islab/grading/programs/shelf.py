"""The data files that a program has at hand, and telling which series a vector came from."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

import numpy as np

from islab._errors import IslabError
from islab._files import bundled, mat_bytes
from islab.grading.collect.solutions import Files
from islab.models.inputs import Vector
from islab.models.trend import trend
from islab.series.load import load_series, read_variables
from islab.series.series import Series
from islab.series.writer import script_text

NUMBERS = range(1, 16)
_NAME = re.compile(r"(?:st|y)0*(\d{1,2})(_\w+)?\.(m|mat)", re.IGNORECASE)
_SHORTEST = 16  # samples; in fewer, any two vectors differ by a polynomial
_HIGHEST_DEGREE = 12
_T = TypeVar("_T")


def is_data(path: PurePosixPath) -> bool:
    return bool(_NAME.fullmatch(path.name))


def _spelt(name: str) -> str:
    """Windows finds st4_STA.m when it is asked for ST4_sta.m."""
    return re.sub("(?i)^st", "ST", re.sub("(?i)_sta", "_sta", name))


class Shelf:
    """STn and STn_sta, as scripts and as .mat files. The upload's own come before the shipped."""

    def __init__(self, files: Files) -> None:
        self.files = {
            _spelt(path.name): data for path, data in sorted(files.items()) if is_data(path)
        }
        self._copies: dict[str, bytes] = {}  # of the scripts, as .mat files
        for n in NUMBERS:
            raw, sta = f"ST{n}", f"ST{n}_sta"
            if own := self.series(f"{raw}.m"):
                self.files.setdefault(f"{sta}.m", _stationarised(own))
            for stem in (raw, sta):
                script = self.files.setdefault(f"{stem}.m", _shipped(stem))
                if f"{stem}.mat" not in self.files:
                    self._copies[f"{stem}.mat"] = _as_mat(script)

    def lay_out(self, folder: Path) -> None:
        """Scripts go in as .M too, which is how the slides spell them."""
        for name, data in (self.files | self._copies).items():
            for path in {folder / name, folder / re.sub(r"\.m$", ".M", name)}:
                path.write_bytes(data)

    def find(self, name: str) -> str | None:
        """The file that a program means by a number, or by a path on its author's computer."""
        name = f"st{name}" if name.isdecimal() else re.split(r"[\\/]", name)[-1].lower()
        spellings = (name, f"{name.removesuffix('.mat')}.m")
        return next((each for each in self.files if each.lower() in spellings), None)

    def series(self, name: str) -> Series | None:
        return _series(name, self.files[name]) if name in self.files else None

    def variables(self, name: str) -> dict[str, Any]:
        return _variables(name, self.files[name])

    def vectors(self, n: int, quickly: bool) -> Iterator[Vector]:
        """All those in the files of series `n`; `quickly` leaves out .mat files, which are slow."""
        for name in self.files:
            if (
                (match := _NAME.fullmatch(name))
                and int(match[1]) == n
                and not (quickly and match[3] == "mat")
            ):
                values = self.variables(name).values()
                yield from (x.ravel() for x in values if isinstance(x, np.ndarray))


def comes_from(x: Vector, source: Vector) -> bool:
    """Whether `x` is `source`, or most of it, but for a factor and a polynomial trend."""
    if not max(_SHORTEST, source.size / 2) <= x.size <= source.size:
        return False
    ours, theirs = _wiggles(source[: x.size]), _wiggles(x)
    return bool(abs(ours @ theirs) > 0.999)


def is_signal(x: Vector) -> bool:
    """Whether it could be a series, and not a number, the coefficients or a time axis."""
    return x.size >= _SHORTEST and bool(np.isfinite(x).all()) and not (np.diff(x) > 0).all()


def _wiggles(x: Vector) -> Vector:
    """What no trend explains, with norm 1; zeros if there is nothing."""
    if not np.isfinite(x).all() or not x.any():
        return np.zeros(x.size)
    rest = trend(x / np.abs(x).max(), _HIGHEST_DEGREE).ysta
    norm = float(np.linalg.norm(rest))
    return rest / norm if norm > 1e-9 else np.zeros(x.size)


def _stationarised(series: Series) -> bytes:
    ysta = trend(series.y, min(2, series.y.size - 1), t=series.t).ysta
    return script_text(replace(series, y=ysta), "ysta").encode()


@lru_cache(maxsize=64)
def _shipped(stem: str) -> bytes:
    return (bundled("STdata") / f"{stem}.m").read_bytes()


@lru_cache(maxsize=128)
def _as_mat(script: bytes) -> bytes:
    variables = _variables("ST.m", script)
    return mat_bytes({name: x for name, x in variables.items() if isinstance(x, np.ndarray | str)})


@lru_cache(maxsize=256)
def _series(name: str, data: bytes) -> Series | None:
    return _read(load_series, name, data)


@lru_cache(maxsize=256)
def _variables(name: str, data: bytes) -> dict[str, Any]:
    return _read(read_variables, name, data) or {}


def _read(reader: Callable[[Path], _T], name: str, data: bytes) -> _T | None:
    """None if the file cannot be read. Nothing in it is executed."""
    with TemporaryDirectory(prefix="islab-") as folder:
        Path(folder, name).write_bytes(data)
        try:
            return reader(Path(folder, name))
        except IslabError:
            return None
