"""From values and their instants, as any file gives them, to a Series: order, gaps, uniformity."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from islab._errors import IslabError
from islab.language import tr
from islab.models.inputs import Vector, vector
from islab.series import limits
from islab.series.calendar import calendar, ends_within_a_month
from islab.series.reading.text import option
from islab.series.series import Series
from islab.series.steps import steps

Instants = NDArray[Any]  # numbers or dates


def sampled(
    y: Vector, when: Instants, notes: list[str], *, fill: bool, Ts: float | None = None
) -> Series:
    """The series of `y` at `when`. NaN in `y` marks a missing sample.

    `Ts` is the step that the file declares, if it does; NaN declares the series non-uniform.
    """
    limits.check_samples(y.size)
    is_dated = when.dtype.kind == "M"
    checked = np.where(np.isnat(when), np.nan, 0) if is_dated else when
    vector(checked, tr("the time axis"), at_least=0, mend=tr("Give every sample an instant."))
    y, when = _oldest_first(y, when, fill, notes)
    if (missing := np.isnan(y)).any():
        notes.append(
            tr(
                "Samples without a value, left out: {count}. The first is number {first}.",
                count=int(missing.sum()),
                first=int(missing.argmax()) + 1,
            )
        )
        y, when = y[~missing], when[~missing]
    if fill and is_dated and ends_within_a_month(when):
        notes.append(
            tr(
                "The last sample, of {date}, was left out: the others are a month apart, and its "
                "month has one already.",
                date=when[-1],
            )
        )
        y, when = y[:-1], when[:-1]
    y = vector(y, tr("the series"), at_least=2, mend=tr("Correct that value or remove it."))

    fields: dict[str, Any] = {}
    ntime = when
    if is_dated:
        ntime, step = _counted(when, notes)
        fields, Ts = {"dates": when, "unit": tr("Time [{step}]", step=step)}, None
    if Ts is not None and np.isnan(Ts):
        return Series(y=y, t=ntime, **fields)
    if _is_even(ntime, notes):
        mean = float(ntime[-1] - ntime[0]) / (y.size - 1)
        agrees = Ts is not None and abs(Ts - mean) <= 1e-9 * mean
        return Series(y=y, ntime=ntime, Ts=Ts if Ts and agrees else mean, **fields)
    _describe_gaps(np.diff(ntime), when, notes)
    return Series(y=y, t=ntime, **fields)


def _oldest_first(
    y: Vector, when: Instants, fill: bool, notes: list[str]
) -> tuple[Vector, Instants]:
    if (when[1:] > when[:-1]).all():
        return y, when
    if not (when[1:] >= when[:-1]).all():
        if (when[1:] <= when[:-1]).all():
            notes.append(tr("The file lists the newest sample first; the order was reversed."))
        else:
            notes.append(tr("The samples were out of order, and were sorted by time."))
    order = np.argsort(when, kind="stable")
    y, when = y[order], when[order]
    is_first = np.concatenate([[True], when[1:] != when[:-1]])
    if is_first.all():
        return y, when

    # An instant that is repeated with its value, or with none, loses nothing by being merged.
    [starts] = np.nonzero(is_first)
    low, high = np.fmin.reduceat(y, starts), np.fmax.reduceat(y, starts)
    [clashes] = np.nonzero(low < high)
    rare = clashes.size <= max(1, starts.size / 100) and starts.size >= 20
    if 2 * starts.size <= y.size and not clashes.size:
        clashes = np.nonzero(np.diff(starts, append=y.size) > 1)[0]  # too many to be slips
    if clashes.size and not (rare and fill):
        n = starts[clashes[0]]
        fault = tr(
            "samples {first} and {second} have the same instant, {instant}.",
            first=order[n] + 1,
            second=order[n + 1] + 1,
            instant=_shown(when[n]),
        )
        if rare:  # such as the hour that comes twice when summer time ends
            mend = tr("Drop one, or use {option} to take their mean.", option=option("fill", True))
        else:
            mend = tr(
                "Keep one row for each instant, or choose other instants with {option}.",
                option=option("time"),
            )
        raise IslabError(f"{fault} {mend}")
    notes.append(
        tr(
            "Samples merged with another of the same instant: {count}. The first is at {instant}.",
            count=y.size - starts.size,
            instant=_shown(when[is_first.argmin()]),
        )
    )
    ends = np.append(starts[1:], y.size)
    for n in clashes:
        low[n] = np.nanmean(y[starts[n] : ends[n]])
    return low, when[starts]


def _counted(dates: Instants, notes: list[str]) -> tuple[Vector, str]:
    """The dates as numbers of steps, and the step in words."""
    counts, step, date = calendar(dates)
    if step == tr("working days"):
        notes.append(tr("No date falls on a weekend, so time is counted in working days."))
    if (off := date(counts) != dates).any():
        notes.append(
            tr(
                "Time is counted in {step}, although some dates are a little off that step, "
                "such as {date}.",
                step=step,
                date=dates[off.argmax()],
            )
        )
    return counts.astype(np.float64), step


def _is_even(ntime: Vector, notes: list[str]) -> bool:
    """Whether the instants are evenly spaced, up to the decimals they were written with."""
    step = (ntime[-1] - ntime[0]) / (ntime.size - 1)
    stray = np.abs(ntime - np.linspace(ntime[0], ntime[-1], ntime.size)).max()
    noise = 4 * np.spacing(np.abs(ntime).max())
    if stray <= min(max(1e-6 * step, noise), step / 8):
        return True
    # Months written as 1949.08, 1949.17, 1949.25 are uniform. Whole numbers are never rounded.
    decimals = next((d for d in range(10) if np.abs(ntime - ntime.round(d)).max() <= noise), 0)
    rounded = decimals and stray < 0.99 * 10.0**-decimals <= step / 8
    # As fractions of a year, months and days also differ in length.
    if not rounded and 1500 < ntime[0] < ntime[-1] < 2500 and step < 0.6:
        counts = steps(ntime).counts
        rounded = counts is not None and counts[-1] == ntime.size - 1
    if rounded:
        notes.append(tr("The instants are evenly spaced but for rounding, and count as uniform."))
    return bool(rounded)


def _describe_gaps(gaps: Vector, when: Instants, notes: list[str]) -> None:
    n = int(gaps.argmax())
    notes.append(
        tr(
            "The sampling is not uniform: the widest gap is from {start} to {end}.",
            start=_shown(when[n]),
            end=_shown(when[n + 1]),
        )
    )
    if gaps.size < 10:
        return
    # A step is the same gap five times running; yearly figures that become monthly have two.
    runs = np.lib.stride_tricks.sliding_window_view(gaps, 5)
    [steady] = np.nonzero(runs.max(axis=1) < 1.2 * runs.min(axis=1))
    if steady.size and (other := np.abs(np.log(gaps[steady] / gaps[steady[0]])) > 0.4).any():
        n = steady[other.argmax()]
        notes.append(
            tr(
                "The step changes at {instant}, from {before:.4g} to {after:.4g}.",
                instant=_shown(when[n]),
                before=gaps[steady[0]],
                after=gaps[n],
            )
        )


def _shown(instant: Any) -> str:
    return str(instant) if isinstance(instant, np.datetime64) else f"{instant:.12g}"
