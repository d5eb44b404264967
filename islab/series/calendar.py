"""Dates as whole numbers of steps: months, working days, or a fixed length of time."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from islab.language import later, tr

Dates = NDArray[np.datetime64]
Counts = NDArray[np.int64]

_DAY = np.timedelta64(1, "D")
_MONTHS = ((12, later("years")), (3, later("quarters")), (1, later("months")))
_MICROSECONDS = (
    (7 * 86400 * 10**6, later("weeks")),
    (86400 * 10**6, later("days")),
    (3600 * 10**6, later("hours")),
    (60 * 10**6, later("minutes")),
    (10**6, later("seconds")),
    (1000, "ms"),
    (1, "µs"),
)


class Calendar(NamedTuple):
    """The coarsest grid that holds some dates."""

    counts: Counts  # steps from the first date to each
    step: str  # in words: "months", "15 minutes"
    date: Callable[[Counts], Dates]  # the date so many steps after the first


def calendar(dates: Dates) -> Calendar:
    """The grid of two or more strictly increasing dates."""
    return _monthly(dates) or _working_days(dates) or _fixed(dates)


def _monthly(dates: Dates) -> Calendar | None:
    months, days = dates.astype("M8[M]"), dates.astype("M8[D]")
    elapsed = (months - months[0]).astype(np.int64)
    if not np.diff(elapsed).all():
        return None
    day = (days - months).astype(np.int64)
    anchor = 30 if (days == _on_day(months, 30)).all() else int(day.max())
    if (days != _on_day(months, anchor)).any():
        # "The last working day of the month" wanders a little. So does "every 30 days", evenly.
        if np.ptp(day) > 6 or np.ptp(np.diff(days).astype(np.int64)) == 0:
            return None
        anchor = int(day.min() if day.min() < 15 else day.max())
    step = int(np.gcd.reduce(elapsed))
    clock = dates[-1] - days[-1]

    def date(counts: Counts) -> Dates:
        found: Dates = _on_day(months[0] + counts * step, anchor) + clock
        return found

    return Calendar(elapsed // step, _in_words(step, _MONTHS), date)


def _on_day(months: Any, day: int) -> Any:
    """That day of each month, counted from 0, or the last day of a month that is too short."""
    return np.minimum(months + day * _DAY, (months + 1) - _DAY)


def _working_days(dates: Dates) -> Calendar | None:
    days = dates.astype("M8[D]")
    clock = dates - days
    # Two weekends without a sample are a rule; one may be an accident.
    if days[-1] - days[0] < 14 * _DAY or (clock != clock[0]).any() or not np.is_busday(days).all():
        return None
    counts = np.busday_count(days[0], days).astype(np.int64)
    if np.median(np.diff(counts)) != 1:
        return None
    return Calendar(counts, tr("working days"), lambda n: np.busday_offset(days[0], n) + clock[0])


def _fixed(dates: Dates) -> Calendar:
    elapsed = (dates - dates[0]).astype("m8[us]").astype(np.int64)
    step = int(np.gcd.reduce(elapsed))
    length = np.timedelta64(step, "us")
    return Calendar(
        elapsed // step,
        _in_words(step, _MICROSECONDS),
        lambda n: (dates[0] + n * length).astype(dates.dtype),
    )


def _in_words(step: int, units: tuple[tuple[int, str], ...]) -> str:
    size, name = next(unit for unit in units if step % unit[0] == 0)
    return tr(name) if step == size else f"{step // size} {tr(name)}"
