"""The real dates of the shipped series, whose files count time from 0 as the course's do.

They are only for showing: the routines, JSON and the saved files keep the numbers.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from islab.models.inputs import Vector
from islab.series import Series, is_shipped

# The first and the last sample of each, and the step between samples in the dates' own unit.
_SPANS = {
    "ST1": ("1920-01", "1939-12", 1),
    "ST2": ("1949-01", "1960-12", 1),
    "ST3": ("1959-01", "1997-12", 1),
    "ST4": ("1974-01", "1979-12", 1),
    "ST5": ("1973-01", "1978-12", 1),
    "ST6": ("1969-01", "1984-12", 1),
    "ST7": ("1960-01", "1986-10", 3),
    "ST8": ("1821", "1934", 1),
    "ST9": ("1700", "2008", 1),
    "ST10": ("1950-01", "2010-12", 1),
    "ST11": ("1871", "1970", 1),
    "ST12": ("1875", "1972", 1),
    "ST13": ("1959-01", "2009-07", 3),
    "ST14": ("1995-01", "2016-05", 1),
    "ST15": ("1958-03-29", "1967-12-30", 7),
}
_YEAR_0 = np.datetime64("0000-01")
_MONTHS_BETWEEN_TICKS = (1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200)


class Timeline(NamedTuple):
    """Dates at even steps, the first of which is at ntime = 0."""

    first: Any  # a datetime64
    step: Any  # a timedelta64 in the same unit

    def dates(self, ntime: ArrayLike) -> NDArray[np.datetime64]:
        return np.asarray(self.first + np.rint(ntime).astype(np.int64) * self.step)

    def ticks(self, low: float, high: float, most: int) -> tuple[Vector, list[str]]:
        """At most so many round dates between two values of ntime: their places, and their text."""
        ends = self.dates([low - 1, high + 1]).astype("M8[M]")
        start, stop = (ends - _YEAR_0).astype(np.int64)
        for months in _MONTHS_BETWEEN_TICKS:
            dates = _YEAR_0 + (months * np.arange(start // months, stop // months + 1)).astype(
                "m8[M]"
            )
            in_own_unit = dates.astype(self.first.dtype)
            places = (in_own_unit - self.first) / self.step
            shown = (low <= places) & (places <= high) & (in_own_unit == dates)
            if shown.sum() <= most:
                break
        years_only = months >= 12 or self.first.dtype == "M8[Y]"
        texts = dates[shown].astype("M8[Y]" if years_only else "M8[M]").astype(str)
        return places[shown], texts.tolist()


def timeline(series: Series) -> Timeline | None:
    """The dates of a shipped series; None for any other, and for one given another time axis."""
    if series.path is None or not is_shipped(series.path):
        return None
    first, last, step = _SPANS[series.path.stem.removesuffix("_sta")]
    start: Any = np.datetime64(first)
    found = Timeline(start, np.array(step, dtype=start.dtype.str.replace("M8", "m8")))
    return found if found.dates(series.ntime[-1]) == np.datetime64(last) else None


def as_shown(series: Series, axis: NDArray[Any]) -> list[str]:
    """Values of the series' axis, past or future, as a reader should see them."""
    if dated := timeline(series):
        axis = dated.dates(axis)
    return list(axis.astype(str)) if axis.dtype.kind == "M" else [f"{t:.10g}" for t in axis]
