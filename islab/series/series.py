"""A time series with its axis and its labels."""

import math
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from islab._errors import IslabError
from islab.language import tr
from islab.models.inputs import Vector, horizon, instants, vector
from islab.models.interpolate import interpolate
from islab.series import limits
from islab.series.calendar import Dates, calendar


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Series:
    """What `load_series` returns. The names are those of the course's data files.

    Attributes:
        y: the N samples, oldest first.
        t: the instants to pass to the routines; None when the sampling is uniform. Dates are
            counted in their natural step, so a missing month leaves a gap of 2.
        label: what the series is.
        unit: the caption of the time axis.
        yunit: the caption of the value axis.
        ntime: the time axis as N numbers.
        Ts: the step of `ntime`; NaN when the sampling is not uniform.
        dates: the time axis as N datetime64 values, or None.
        name: the file's name without its extension.
        path: the file, or None.
        variable: the variable or column that `y` was read from.
        notes: what the reader did or assumed, as sentences for the user.

    >>> Series(y=[3, 7, 4], Ts=0.5).future(2)
    array([1.5, 2. ])
    """

    y: Vector
    t: Vector | None = None
    label: str = field(default_factory=lambda: tr("Time series"))
    unit: str = field(default_factory=lambda: tr("Time"))
    yunit: str = field(default_factory=lambda: tr("Value"))
    ntime: Vector = field(default_factory=lambda: np.empty(0))
    Ts: float = 1.0
    dates: Dates | None = None
    name: str = "series"
    path: Path | None = None
    variable: str = "y"
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        y = vector(self.y, "y")
        t = None if self.t is None else instants(self.t, y.size)
        if t is None and not 0 < self.Ts < math.inf:
            raise IslabError(f"Ts must be positive, not {self.Ts}. If it varies, give t instead.")
        ntime = vector(self.ntime, "ntime", at_least=0)
        if not ntime.size:
            ntime = self.Ts * np.arange(float(y.size)) if t is None else t
        dates = None if self.dates is None else np.asarray(self.dates, dtype="datetime64")
        if any(axis is not None and axis.size != y.size for axis in (ntime, dates)):
            raise IslabError(f"ntime and dates must have one value for each of {y.size} samples.")
        Ts = float(self.Ts) if t is None else math.nan
        vars(self).update(y=y, t=t, ntime=ntime, Ts=Ts, dates=dates)  # past the frozen setattr

    def __repr__(self) -> str:
        sampling = "uniform" if self.t is None else "non-uniform"
        return f"<Series {self.name}: {self.label!r}, {self.y.size} samples, {sampling}>"

    @property
    def axis(self) -> NDArray[Any]:
        """What to plot against: `dates` if there are any, else `ntime`."""
        return self.ntime if self.dates is None else self.dates

    def future(self, K: int) -> NDArray[Any]:
        """The next K values of `axis`; a non-uniform series goes on by its smallest gap."""
        ahead = np.arange(1, horizon(K) + 1)
        if self.dates is not None:
            counts, _, date = calendar(self.dates)
            return date(counts[-1] + ahead * np.diff(counts).min())
        step = self.Ts if self.t is None else np.diff(self.ntime).min()
        return np.asarray(self.ntime[-1] + ahead * step)

    def filled(self) -> "Series":
        """The series at even steps of its smallest gap, interpolated by the course's spline."""
        if self.t is None:
            return self
        t = self.t
        gap = float(np.diff(t).min())
        steps = float(t[-1] - t[0]) / gap
        if not steps < limits.SAMPLES:
            n = int(np.diff(t).argmin())
            raise IslabError(
                f"The instants {self.axis[n]} and {self.axis[n + 1]} are so close that filling "
                f"{self.name} at that step exceeds the limit of {limits.SAMPLES:,} samples. "
                "Merge those two samples, or drop one."
            )
        # Where the samples lie on the grid but for rounding, keep them to the last bit.
        position = (t - t[0]) / gap
        on_grid = np.abs(position - position.round()) < 1e-6 + 1e-9 * position
        grid = t[0] + gap * np.arange(int(round(steps) if on_grid[-1] else steps) + 1)
        kept = position[on_grid].round().astype(np.intp)
        grid[kept] = t[on_grid]
        y = interpolate(t, self.y, grid)
        y[kept] = self.y[on_grid]

        dates = None
        if self.dates is not None:
            counts, _, date = calendar(self.dates)
            dates = date(np.arange(y.size) * np.diff(counts).min())
            dates[kept] = self.dates[on_grid]
        note = tr("Interpolated samples: {new} of {N}.", new=y.size - kept.size, N=y.size)
        return replace(
            self, y=y, t=None, ntime=grid, Ts=gap, dates=dates, notes=(*self.notes, note)
        )
