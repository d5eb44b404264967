"""Dates as whole numbers of steps: months or parts of them, working days, or a fixed length."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from islab.language import later, tr
from islab.series.steps import Counts, steps

Dates = NDArray[np.datetime64]

_HOUR, _DAY, _MONTH = np.timedelta64(1, "h"), np.timedelta64(1, "D"), np.timedelta64(1, "M")
_MONTH_END = 30  # as a day counted from 0
_MONTHS = ((12, later("years")), (3, later("quarters")), (1, later("months")))
_PARTS_OF_A_MONTH = {2: later("half months"), 3: later("thirds of a month")}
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
    """The coarsest grid that holds some dates, or nearly: a holiday may move one a little."""

    counts: Counts  # steps from the first date to each
    step: str  # in words: "months", "15 minutes"
    date: Callable[[Counts], Dates]  # the date so many steps after the first


def calendar(dates: Dates) -> Calendar:
    """The grid of two or more strictly increasing dates."""
    dates = dates.astype(np.promote_types(dates.dtype, "M8[D]"))  # a month has no length in hours
    if dates[-1] - dates[0] < (dates.size - 2) * 12 * _HOUR:  # several a day
        return _fixed(dates)
    candidates = [dates.astype("M8[D]")]
    nearest = (dates + 12 * _HOUR).astype("M8[D]")
    if np.ptp(dates - nearest) <= _HOUR:  # local midnights, written in UTC, fall on the eve
        candidates.append(nearest)
    for days in candidates:
        if (days[1:] > days[:-1]).all():
            for grid in (_monthly, _parts_of_months, _working_days):
                if found := grid(days, dates - days):
                    return found
    return _fixed(dates)


def coarsest(dates: Dates) -> Dates:
    """In days if all are midnights, else in seconds if that loses nothing."""
    for unit in ("D", "s"):
        rounded = dates.astype(f"M8[{unit}]")
        if ((rounded == dates) | np.isnat(dates)).all():
            return rounded
    return dates


def ends_within_a_month(dates: Dates) -> bool:
    """Monthly quotes, dated on the 1st, often end with that of the day of the download."""
    if dates.size <= 12 or dates[-1].astype("M8[M]") != dates[-2]:
        return False
    months = np.arange(dates[0].astype("M8[M]"), dates[-1].astype("M8[M]") + 1)
    return months.size == dates.size - 1 and bool((months == dates[:-1]).all())


def _monthly(days: Dates, clock: Any) -> Calendar | None:
    months = days.astype("M8[M]")
    elapsed = (months - months[0]).astype(np.int64)
    if not np.diff(elapsed).all():
        return None
    day = (days - months).astype(np.int64)
    anchor = _MONTH_END if (days == _on_day(months, _MONTH_END)).all() else int(day.max())
    if (days != _on_day(months, anchor)).any():
        # "The last working day of the month" wanders a little. So does "every 30 days", evenly.
        if np.ptp(day) > 6 or np.ptp(np.diff(days).astype(np.int64)) == 0:
            return None
        anchor = int(day.min() if day.min() < 15 else day.max())
    step = int(np.gcd.reduce(elapsed))

    def date(counts: Counts) -> Dates:
        found: Dates = _on_day(months[0] + counts * step * _MONTH, anchor) + clock[-1]
        return found

    return Calendar(elapsed // step, _in_words(step, _MONTHS), date)


def _parts_of_months(days: Dates, clock: Any) -> Calendar | None:
    """The same two or three days of every month, such as the 1st and the 15th."""
    months = days.astype("M8[M]")
    day = (days - months).astype(np.int64)
    if (late := day >= 27).any():  # the 30th and the month's end both come early in February
        at_end = (days[late] == _on_day(months[late], _MONTH_END)).all()
        day[late] = _MONTH_END if at_end else day.max()
    anchors, part = np.unique(day, return_inverse=True)
    parts = anchors.size
    if parts not in _PARTS_OF_A_MONTH or days.size <= parts:
        return None
    counts = (months - months[0]).astype(np.int64) * parts + part - part[0]
    spread = np.diff(anchors, append=anchors[0] + 30).min() >= 20 / parts
    evenly = np.ptp(np.diff(days).astype(np.int64)) == 0
    if evenly or not spread or np.diff(counts).min() < 1 or np.median(np.diff(counts)) != 1:
        return None

    def date(counts: Counts) -> Dates:
        month, which = np.divmod(counts + part[0], parts)
        found: Dates = _on_day(months[0] + month * _MONTH, anchors[which]) + clock[-1]
        return found

    return Calendar(counts, tr(_PARTS_OF_A_MONTH[parts]), date)


def _on_day(months: Any, day: Any) -> Any:
    """That day of each month, counted from 0, or the last day of a month that is too short."""
    return np.minimum(months + day * _DAY, (months + _MONTH) - _DAY)


def _working_days(days: Dates, clock: Any) -> Calendar | None:
    # Two weekends without a sample are a rule; one may be an accident.
    if days[-1] - days[0] < 14 * _DAY or np.ptp(clock) > _HOUR or not np.is_busday(days).all():
        return None
    counts = np.busday_count(days[0], days).astype(np.int64)
    if np.median(np.diff(counts)) != 1:
        return None
    return Calendar(counts, tr("working days"), lambda n: np.busday_offset(days[0], n) + clock[-1])


def _fixed(dates: Dates) -> Calendar:
    elapsed = (dates - dates[0]).astype("m8[us]").astype(np.int64)
    usual, near = steps(elapsed)
    if ends_within_a_month(dates):  # whose step is not 728 hours
        near = None
    step = int(np.gcd.reduce(elapsed) if near is None else usual)
    counts = elapsed // step if near is None else near
    if (elapsed != counts * step).any():  # a logger that is never quite on time means 10 minutes
        mean = elapsed[-1] / counts[-1]
        rounded = (round(mean / size) * size for size, _ in _MICROSECONDS)
        step = next(
            (r for r in rounded if abs(r - mean) <= mean * min(0.02, 0.3 / counts[-1])), step
        )

    def date(wanted: Counts) -> Dates:
        shift: Counts | int = 0
        if (shifts := elapsed - counts * step).any():
            shift = _lasting(shifts, step)[np.searchsorted(counts, wanted, side="right") - 1]
        found: Dates = dates[0] + (wanted * step + shift).astype("m8[us]")
        return found.astype(dates.dtype)

    return Calendar(counts, _in_words(step, _MICROSECONDS), date)


def _lasting(shifts: Counts, step: int) -> Counts:
    """How far off the grid the dates stay after each one: a holiday passes, summer time lasts."""
    padded = np.concatenate([np.zeros(4, np.int64), shifts])
    recent = np.sort(np.lib.stride_tricks.sliding_window_view(padded, 5))[:, 2]
    hour = 3600 * 10**6
    return np.where((np.abs(shifts - recent) == hour) & (step >= 12 * hour), shifts, recent)


def _in_words(step: int, units: tuple[tuple[int, str], ...]) -> str:
    size, name = next(unit for unit in units if step % unit[0] == 0)
    return tr(name) if step == size else f"{step // size} {tr(name)}"
