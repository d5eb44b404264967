"""Each lab's input: the file that the lab before it saved, or the same thing computed afresh.

A saved stage starts with the fingerprint of the data it was made from. That is what keeps a
series from being paired with the `_sta` of another, or of its own earlier version.
"""

import hashlib
import re
import unicodedata
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from islab._errors import IslabError
from islab._files import bundled
from islab.language import tr
from islab.models.inputs import Vector
from islab.models.season.seasonal import seasonal
from islab.models.trend import trend
from islab.series import Series, find_numbered, is_shipped, load_series, script_text

SHIPPED = range(1, 16)
DEFAULT_OUT = Path("islab-out")
_STAMP = re.compile(r"% islab stage, made from data ([0-9a-f]{16})(?: with degree ([0-9]+))?")


@dataclass
class Source:
    """The series that the user named. `read` and `notes` grow as the stages are loaded."""

    series: str
    out: Path = DEFAULT_OUT
    data: Path = Path()
    options: dict[str, Any] = field(default_factory=dict)  # for load_series
    resume: bool = True  # from the stages that earlier labs saved in `out`
    read: list[Path | None] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    ysta: Vector | None = None  # the stages, where one lab hands them straight to the next
    v: Vector | None = None
    _raw: Series | None = None

    @property
    def number(self) -> int | None:
        return int(self.series) if re.fullmatch("[0-9]{1,9}", self.series) else None

    def raw(self) -> Series:
        """The series itself, read once: standard input cannot be read twice."""
        if self._raw is None:
            self._raw = self._load(self.series)
        return self._raw

    def uniform(self) -> Series:
        series = self.raw()
        if series.t is not None:
            fault = tr(
                "{name} has gaps or uneven instants, and this method needs evenly spaced "
                "samples. Add --fill to interpolate.",
                name=series.name,
            )
            # Closing up a few holidays does no harm, but closing up a long gap does.
            gaps = np.diff(series.t if series.dates is None else series.dates)
            if gaps.dtype == "m8[D]" and gaps.astype(int).max() <= 7:
                fault += " " + tr("If the gaps are only days off, --time none closes them up.")
            raise IslabError(fault)
        return series

    def default_degree(self) -> int:
        """For a shipped series the degree behind its shipped `_sta`; otherwise a line."""
        if self.number in SHIPPED:
            origin, degree = _stamp(bundled("STdata") / f"ST{self.number}_sta.m")
            if origin == _fingerprint(self.raw()) and degree is not None:
                return degree
        return min(1, self.raw().y.size - 1)

    def stationarised(self, degree: int | None = None) -> tuple[Series, Vector | None]:
        """ysta, and the y that it comes from if that is known. A `degree` redoes lab 8A."""
        if self.ysta is not None:
            return replace(self.raw(), y=self.ysta), self.raw().y
        n = self.number
        own = find_numbered(n, self.data, "_sta") if n is not None and degree is None else None
        if own and self._stands_alone(own):
            return self._load(own), None

        raw = self.raw()
        if degree is None:
            if _holds(raw, "ysta"):
                return replace(raw, name=re.sub("(?i)_sta$", "", raw.name)), None
            saved = [path for path in (own, self._saved(f"{raw.name}_sta.m")) if path]
            saved.sort(key=lambda path: path.stat().st_mtime, reverse=True)
            if (ysta := self._first_made_from(saved, raw)) is not None:
                return replace(raw, y=ysta), raw.y
            degree = self.default_degree()
            if n in SHIPPED:
                shipped = bundled("STdata") / f"ST{n}_sta.m"
                if (ysta := self._made_from(shipped, raw)) is not None:
                    self.read.append(shipped)
                    return replace(raw, y=ysta), raw.y
        self.notes.append(tr("Removed a trend of degree {p} first, as in lab 8A.", p=degree))
        return replace(raw, y=trend(raw.y, degree, t=raw.t).ysta), raw.y

    def coloured_noise(self, degree: int | None = None) -> Series:
        """v as lab 8B saved it for this ysta; failing that, as lab 8B gives it by default."""
        if self.v is not None:
            return replace(self.raw(), y=self.v)
        if self.number is None and degree is None and _holds(self.raw(), "v"):
            return self.raw()
        ysta, _ = self.stationarised(degree)
        saved = self._saved(f"{ysta.name}_v.m")
        v = self._first_made_from([saved], ysta) if saved else None
        if v is None:
            v, _, P, _ = seasonal(ysta.y, t=ysta.t)
            self.notes.append(tr("Ran lab 8B first, which gave P = {P}.", P=P))
        return replace(ysta, y=v)

    def _load(self, what: str | Path) -> Series:
        series = load_series(what, data=self.data, **self.options)
        self.read.append(series.path)
        self.notes += series.notes
        if is_shipped(series.path):
            captions = {name: tr(getattr(series, name)) for name in ("label", "unit", "yunit")}
            series = replace(series, **captions)  # type: ignore[arg-type]
        name = _identifier(series.name) if self.number is None else f"ST{self.number}"
        return replace(series, name=name)

    def _stands_alone(self, sta: Path) -> bool:
        """Whether the user has this `_sta` without the series that it was made from."""
        n = int(self.series)
        if find_numbered(n, self.data):
            return False
        return n not in SHIPPED or self._made_from(sta, load_series(n, data=self.data)) is None

    def _saved(self, name: str) -> Path | None:
        return self.out / name if self.resume and (self.out / name).is_file() else None

    def _first_made_from(self, paths: list[Path], origin: Series) -> Vector | None:
        for path in paths:
            if (values := self._made_from(path, origin)) is not None:
                self.read.append(path)
                return values
            self.notes.append(tr("Did not use {path}: it was made from other data.", path=path))
        return None

    @staticmethod
    def _made_from(path: Path, origin: Series) -> Vector | None:
        """The values in `path`, if they come from `origin`."""
        stamp, _ = _stamp(path)
        if stamp not in (None, _fingerprint(origin)):
            return None
        values = load_series(path).y
        if values.size != origin.y.size:
            return None
        if stamp:
            return values
        # Saved by somebody else, perhaps with few digits: it must be origin less one of its trends.
        trends = (trend(origin.y, p, t=origin.t) for p in range(min(11, values.size)))
        fits = any(
            np.abs(each.ysta - values).max() <= 1e-4 * np.abs(values).max() for each in trends
        )
        return values if fits else None


def stage_script(origin: Series, variable: str, values: Vector, degree: int | None = None) -> str:
    """The script that saves `values`, computed from `origin`, for the next lab."""
    stamp = f"islab stage, made from data {_fingerprint(origin)}"
    stamp += "" if degree is None else f" with degree {degree}"
    return script_text(replace(origin, y=values), variable, [stamp])


def _fingerprint(series: Series) -> str:
    numbers = series.y if series.t is None else np.concatenate([series.y, series.t])
    return hashlib.sha256(numbers.astype("<f8").tobytes()).hexdigest()[:16]


def _stamp(path: Path) -> tuple[str | None, int | None]:
    with path.open(encoding="utf-8-sig", errors="replace") as stream:
        found = _STAMP.match(stream.readline(200))
    return (found[1], int(found[2]) if found[2] else None) if found else (None, None)


def _holds(series: Series, stage: str) -> bool:
    """Whether a MATLAB file holds that stage; a table's column called v is just a column."""
    matlab = series.path is not None and series.path.suffix.lower() in (".m", ".mat")
    return matlab and series.variable == stage


def _identifier(name: str) -> str:
    """MATLAB only runs a script whose name is an identifier."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    plain = re.sub(r"\W+", "_", plain).strip("_")[:50]
    return plain if plain[:1].isalpha() else f"series{plain}"
