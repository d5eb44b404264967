"""From values and their instants, as any file gives them, to a Series: order, gaps, uniformity."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from islab._errors import IslabError
from islab.language import tr
from islab.models.inputs import Vector, vector
from islab.series import limits
from islab.series.calendar import calendar
from islab.series.series import Series


def sampled(y: Vector, when: NDArray[Any], notes: list[str], *, Ts: float | None = None) -> Series:
    """The series of `y` at `when` (numbers or dates). NaN in `y` marks a missing sample.

    `Ts` is the step that the file declares, if it does; NaN declares the series non-uniform.
    """
    limits.check_samples(y.size)
    if when.dtype.kind != "M":
        when = vector(when, "the time axis", at_least=0, mend="Give every sample an instant.")
    y, when = _oldest_first(y, when, notes)
    if (missing := np.isnan(y)).any():
        notes.append(
            tr(
                "Samples without a value, left out: {count}. The first is number {first}.",
                count=int(missing.sum()),
                first=int(missing.argmax()) + 1,
            )
        )
        y, when = y[~missing], when[~missing]
    y = vector(y, "the series", at_least=2, mend="Correct that value or remove it.")

    if when.dtype.kind == "M":
        counts, step, _ = calendar(when)
        ntime, Ts = counts.astype(np.float64), None
        fields: dict[str, Any] = {"dates": when, "unit": tr("Time [{step}]", step=step)}
        if step == tr("working days"):
            notes.append(tr("No date falls on a weekend, so time is counted in working days."))
    else:
        ntime, fields = when, {}
    if Ts is not None and np.isnan(Ts):
        return Series(y=y, t=ntime, **fields)
    if _is_even(ntime, notes):
        mean = float(ntime[-1] - ntime[0]) / (y.size - 1)
        agrees = Ts is not None and abs(Ts - mean) <= 1e-9 * mean
        return Series(y=y, ntime=ntime, Ts=Ts if Ts and agrees else mean, **fields)
    n = int(np.diff(ntime).argmax())
    notes.append(
        tr(
            "The sampling is not uniform: the widest gap is from {start} to {end}.",
            start=_shown(when[n]),
            end=_shown(when[n + 1]),
        )
    )
    return Series(y=y, t=ntime, **fields)


def _oldest_first(y: Vector, when: NDArray[Any], notes: list[str]) -> tuple[Vector, NDArray[Any]]:
    if (when[1:] > when[:-1]).all():
        return y, when
    order = np.argsort(when, kind="stable")
    ordered = when[order]
    if (same := ordered[1:] == ordered[:-1]).any():
        n = int(same.argmax())
        raise IslabError(
            f"samples {order[n] + 1} and {order[n + 1] + 1} have the same instant, "
            f"{_shown(ordered[n])}. Merge them or drop one; or choose other instants with --time, "
            "or --time none if the rows are even and oldest first."
        )
    if (when[1:] < when[:-1]).all():
        notes.append(tr("The file lists the newest sample first; the order was reversed."))
    else:
        notes.append(tr("The samples were out of order, and were sorted by time."))
    return y[order], ordered


def _is_even(ntime: Vector, notes: list[str]) -> bool:
    """Whether the instants are evenly spaced, up to the decimals they were written with."""
    step = (ntime[-1] - ntime[0]) / (ntime.size - 1)
    stray = np.abs(ntime - np.linspace(ntime[0], ntime[-1], ntime.size)).max()
    noise = 4 * np.spacing(np.abs(ntime).max())
    if stray <= min(max(1e-6 * step, noise), step / 8):
        return True
    # Months written as 1949.08, 1949.17, 1949.25 are uniform. Whole numbers are never rounded.
    decimals = next((d for d in range(10) if np.abs(ntime - ntime.round(d)).max() <= noise), 0)
    if decimals and stray < 0.99 * 10.0**-decimals <= step / 8:
        notes.append(tr("The instants are evenly spaced but for rounding, and count as uniform."))
        return True
    return False


def _shown(instant: Any) -> str:
    return str(instant) if isinstance(instant, np.datetime64) else f"{instant:.12g}"
