"""Turning what users pass into what the formulas need, or saying why that cannot be done.

A `name` is the argument's name in Python, and is shown as its option on the command line. The
caller translates `why` and `mend`.
"""

import inspect
import math
import numbers
import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from islab._errors import IslabError, IslabWarning
from islab.language import named, on_command_line, tr

Vector = NDArray[np.float64]

_LARGEST = 1e140  # sums of squares must not overflow


def vector(
    values: ArrayLike, name: str, *, at_least: int = 1, mend: str = "", timed: bool = False
) -> Vector:
    """A fresh 1-D float64 copy of a list, row, column or pandas Series.

    `timed` says that the instants are given apart, so that a pandas index does not matter.
    """
    name = named(name)
    try:
        given = np.asarray(values)
        if given.dtype.kind not in "biufO":
            raise TypeError
        x = given.astype(np.float64)
    except (TypeError, ValueError):
        fault = tr("{name} must be a vector of real numbers.", name=name)
        if hasattr(values, "yunit"):
            fault += " " + tr("For a Series, pass its .y as {name}.", name=name)
        raise IslabError(fault) from None
    if sum(size > 1 for size in x.shape) > 1:
        shape = "x".join(map(str, x.shape))
        raise IslabError(
            tr("{name} is a {shape} matrix. Pass one row or one column.", name=name, shape=shape)
        )
    x = x.ravel()
    if type(values).__name__ == "MaskedArray":  # by name, as numpy.ma is slow to import
        x[np.ma.getmaskarray(np.asanyarray(values)).ravel()] = np.nan
    if x.size < at_least:
        raise IslabError(
            tr(
                "{name} has too few samples: {count}, and {needed} are needed.",
                name=name,
                count=x.size,
                needed=at_least,
            )
        )
    _check_finite(x, name, mend)
    if not timed and (dates := _date_index(values)) is not None:
        _check_dates(dates, name)
    return x


def evenly_sampled(values: ArrayLike, name: str, *, at_least: int = 1) -> Vector:
    """`vector`, for the routines that take no instants."""
    mend = tr(
        "This routine needs every sample: drop it and pass t to interpolate() to fill the gap."
    )
    return vector(values, name, at_least=at_least, mend=mend)


def instants(t: ArrayLike | None, N: int) -> Vector:
    """N strictly increasing instants; 1..N when none are given."""
    if t is None:
        return np.arange(1.0, N + 1)
    if getattr(getattr(t, "dtype", None), "kind", "") == "M":
        raise IslabError(tr("t holds dates. Pass numbers, such as the days since the first one."))
    t = vector(t, "t", mend=tr("Drop that sample from the series and from t."), timed=True)
    if t.size != N:
        raise IslabError(
            tr("t has {count} instants for {N} samples. Give one for each.", count=t.size, N=N)
        )
    rising = np.diff(t) > 0
    if not rising.all():
        n = int(rising.argmin()) + 1
        raise IslabError(
            tr(
                "t must increase strictly, but {value:g} follows {previous:g} at position {n}. "
                "Sort the samples and merge repeated instants.",
                value=t[n],
                previous=t[n - 1],
                n=n + 1,
            )
        )
    return t


def whole(value: Any, name: str, low: int, high: int | None = None, why: str = "") -> int:
    """An int in low..high. 3.0 is accepted, as MATLAB has no other kind of 3."""
    if not (_is_real(value) and value == int(value)):
        raise _must_be(name, tr("a whole number"), value)
    if value < low or (high is not None and value > high):
        if high is None:
            span = tr("at least {low}", low=low)
        else:
            span = tr("from {low} to {high}", low=low, high=high)
        raise _must_be(name, f"{span} ({why})" if why else span, int(value))
    return int(value)


def horizon(K: Any) -> int:
    """A number of steps to predict; the bound keeps a slip of the finger from filling memory."""
    return whole(K, "K" if on_command_line() else tr("The horizon K"), 1, 1_000_000)


def real(value: Any, name: str, low: float, high: float, *, above: bool = False) -> float:
    """A float in [low, high], or in (low, high] with `above`."""
    if not (_is_real(value) and low <= value <= high) or (above and value == low):
        span = f"{'(' if above else '['}{low:g}, {high:g}{')' if high == math.inf else ']'}"
        raise _must_be(name, tr("a number in {span}", span=span), value)
    return float(value)


def choice(value: Any, name: str, *allowed: str) -> str:
    if not isinstance(value, str) or value not in allowed:
        raise _must_be(name, tr(" or ").join(map(repr, allowed)), value)
    return value


def _must_be(name: str, what: str, value: Any) -> IslabError:
    return IslabError(
        tr("{name} must be {what}, not {value}.", name=named(name), what=what, value=repr(value))
    )


def _is_real(value: Any) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool) and math.isfinite(value)


def _check_finite(x: Vector, name: str, mend: str) -> None:
    usable = np.abs(x) <= _LARGEST
    if usable.all():
        return
    n = int(usable.argmin())
    if np.isfinite(x[n]):
        mend = tr("Its square overflows: express the data in a larger unit.")
    fault = tr(
        "{name} holds {value} at position {position} (index {index}).",
        name=name,
        value="NaN" if np.isnan(x[n]) else f"{x[n]:g}".replace("inf", "Inf"),
        position=n + 1,
        index=n,
    )
    raise IslabError(f"{fault} {mend or tr('Drop that sample and pass t.')}")


def _date_index(values: Any) -> NDArray[np.datetime64] | None:
    """The dates that index a pandas object, unless pandas itself knows them to be regular."""
    index = getattr(values, "index", None)
    kind = getattr(index, "inferred_type", "")
    if index is None or kind not in ("datetime64", "datetime", "date", "period", "string"):
        return None
    if kind == "datetime64" and index.freq is not None and index.is_monotonic_increasing:
        return None
    try:
        if kind == "period":
            index = index.to_timestamp()
        elif kind == "string" and not index.str.fullmatch(r"\d{4}-\d\d(-\d\d[ T\d:]*)?").all():
            return None
        if getattr(index, "tz", None):  # days are regular on the local clock, and hours in UTC
            daily = (index == index.normalize()).all()
            index = index.tz_localize(None) if daily else index.tz_convert(None)
        dates = np.array(index, dtype="M8[us]")
    except (TypeError, ValueError):
        return None
    return dates if dates.size > 1 and not np.isnat(dates).any() else None


def _check_dates(dates: NDArray[np.datetime64], name: str) -> None:
    """The routines take the samples as evenly spaced and oldest first, whatever their index."""
    gaps = np.diff(dates).astype(np.int64)
    if (gaps <= 0).any():
        _warn_the_caller(
            tr(
                "The dates of {name} do not run from the oldest to the newest, but its samples "
                "were used in the order given. Pass islab.load_series({name}).y, which sorts them.",
                name=name,
            )
        )
        return
    days = dates.astype("M8[D]")
    working_days = np.busday_count(days[:-1], days[1:])
    if np.is_busday(days).all() and working_days.min() == 1:
        gaps = working_days  # a weekend is no gap
    if gaps.max() > 1.5 * np.sort(gaps)[(gaps.size - 1) // 2]:
        n = int(gaps.argmax())
        start, end = np.datetime_as_string(dates[n : n + 2], unit="auto")
        _warn_the_caller(
            tr(
                "The dates of {name} have gaps, the widest from {start} to {end}, but its samples "
                "were taken as evenly spaced. Pass islab.load_series({name}, fill=True).y, which "
                "fills the gaps.",
                name=name,
                start=start,
                end=end,
            )
        )


def _warn_the_caller(message: str) -> None:
    """Point at the user's line, however deep inside islab the check was made."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("islab."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, IslabWarning, stacklevel=level)
