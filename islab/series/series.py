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
from islab.series import limits
from islab.series.calendar import Dates, calendar
from islab.series.steps import steps


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Series:
    """A time series with its axis and its labels, as `load_series` returns it.

    The names are those of the course's data files. To build one yourself, give `y` and any of the
    other attributes as keywords.

    Attributes
    ----------
    y : ndarray
        The N samples, oldest first.
    t : ndarray or None
        The N instants to pass to the routines, or None when the sampling is uniform. Dates are
        counted in their natural step, so a missing month leaves a gap of 2.
    label : str
        What the series is.
    unit : str
        The caption of the time axis.
    yunit : str
        The caption of the value axis.
    ntime : ndarray
        The time axis as N numbers.
    Ts : float
        The step of `ntime`, or NaN when the sampling is not uniform.
    dates : ndarray or None
        The time axis as N datetime64 values, if the series has dates.
    name : str
        The file's name without its extension.
    path : Path or None
        The file that the series was read from.
    variable : str
        The variable or column that `y` was read from.
    notes : tuple of str
        What the reader did or assumed, as sentences for the user.

    See Also
    --------
    load_series : Read a series from a file or from pandas.

    Examples
    --------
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
        y = vector(self.y, "y", timed=self.t is not None)
        t = None if self.t is None else instants(self.t, y.size)
        if t is None and not 0 < self.Ts < math.inf:
            raise IslabError(
                tr("Ts must be positive, not {Ts}. If it varies, give t instead.", Ts=self.Ts)
            )
        ntime = vector(self.ntime, "ntime", at_least=0)
        if not ntime.size:
            ntime = self.Ts * np.arange(float(y.size)) if t is None else t
        dates = None if self.dates is None else np.asarray(self.dates, dtype="datetime64")
        if any(axis is not None and axis.size != y.size for axis in (ntime, dates)):
            raise IslabError(
                tr("ntime and dates must have one value for each of {N} samples.", N=y.size)
            )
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
        """Continue the axis, at the step that the series usually has.

        Parameters
        ----------
        K : int
            The number of steps.

        Returns
        -------
        ndarray
            The K dates or numbers that follow the last value of `axis`.
        """
        ahead = np.arange(1, horizon(K) + 1)
        if self.dates is not None:
            counts, _, date = calendar(self.dates)
            return date(counts[-1] + ahead * round(steps(counts).usual))
        step = self.Ts if self.t is None else steps(self.ntime).usual
        return np.asarray(self.ntime[-1] + ahead * step)

    def filled(self) -> "Series":
        """Interpolate over the gaps, at the step that the series usually has.

        A sample that is a little off its step keeps its value. The curve through the samples is
        MATLAB's `pchip`, so a new value always lies between those of its two neighbours.

        Returns
        -------
        Series
            A uniform series, whose last notes say what was interpolated. A series that is uniform
            already is returned as it is.

        Examples
        --------
        >>> Series(y=[1, 2, 4, 5], t=[0, 1, 3, 4]).filled().y
        array([1., 2., 3., 4., 5.])
        """
        if self.t is None:
            return self
        from scipy.interpolate import PchipInterpolator

        grid = None if self.dates is None else calendar(self.dates)
        t = self.t if grid is None else grid.counts.astype(np.float64)
        places, step = _places(t)
        in_words = f"{step:g}" if grid is None else f"{step:g} × {grid.step}"
        first, last = math.ceil(places[0]), math.floor(places[-1])
        if last - first >= limits.SAMPLES:
            raise IslabError(
                tr(
                    "Filling {name} at its usual step, {step}, exceeds the limit of {limit:,} "
                    "samples. Keep a part of it that has no long gaps.",
                    name=self.name,
                    step=in_words,
                    limit=limits.SAMPLES,
                )
            )
        wanted = np.arange(first, last + 1)
        on_grid = places == places.round()
        kept = places[on_grid].astype(np.intp) - first
        y = PchipInterpolator(places, self.y)(wanted)
        y[kept] = self.y[on_grid]  # to the last bit
        ntime = np.interp(wanted, places, self.t)
        Ts = float(ntime[-1] - ntime[0]) / (y.size - 1)

        dates = None
        if grid is not None and self.dates is not None:
            dates = grid.date(np.interp(wanted, places, t).round().astype(np.int64))
            dates[kept] = self.dates[on_grid]
        notes = [tr("Interpolated samples: {new} of {N}.", new=y.size - kept.size, N=y.size)]
        if not on_grid.all():
            notes.append(
                tr(
                    "The series was resampled at its usual step, {step}. Samples that lay between "
                    "the steps, and served only to interpolate: {count}.",
                    step=in_words,
                    count=places.size - kept.size,
                )
            )
        return replace(
            self, y=y, t=None, ntime=ntime, Ts=Ts, dates=dates, notes=(*self.notes, *notes)
        )


def _places(t: Vector) -> tuple[Vector, float]:
    """The instants counted in their usual step, and that step. Whole numbers are on the grid."""
    step, counts = steps(t)
    if counts is not None:
        return counts.astype(np.float64), step
    origin = t[np.abs(np.diff(t) - step).argmin()]  # the first sample may be a stray one
    places = (t - origin) / step
    nearest = places.round()
    exact = np.abs(places - nearest) < 1e-6 + 1e-9 * np.abs(places)
    snapped = np.where(exact, nearest, places)
    return snapped if (np.diff(snapped) > 0).all() else places, step
