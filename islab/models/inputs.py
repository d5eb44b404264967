"""Turning what users pass into what the formulas need, or saying why that cannot be done."""

import math
import numbers
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from islab._errors import IslabError

Vector = NDArray[np.float64]

_LARGEST = 1e140  # sums of squares must not overflow


def vector(
    values: ArrayLike, name: str, *, at_least: int = 1, mend: str = "Drop that sample and pass t."
) -> Vector:
    """A fresh 1-D float64 copy of a list, row, column or pandas Series."""
    try:
        given = np.asarray(values)
        if given.dtype.kind not in "biufO":
            raise TypeError
        x = given.astype(np.float64)
    except (TypeError, ValueError):
        hint = f" For a Series, pass its .y as {name}." if hasattr(values, "yunit") else ""
        raise IslabError(f"{name} must be a vector of real numbers.{hint}") from None
    if sum(size > 1 for size in x.shape) > 1:
        shape = "x".join(map(str, x.shape))
        raise IslabError(f"{name} is a {shape} matrix. Pass one row or one column of it.")
    x = x.ravel()
    if type(values).__name__ == "MaskedArray":  # by name, as numpy.ma is slow to import
        x[np.ma.getmaskarray(np.asanyarray(values)).ravel()] = np.nan
    if x.size < at_least:
        raise IslabError(f"{name} has too few samples: {x.size}, and {at_least} are needed.")
    usable = np.abs(x) <= _LARGEST
    if not usable.all():
        n = int(usable.argmin())
        if np.isfinite(x[n]):
            mend = "Its square overflows: express the data in a larger unit."
        value = "NaN" if np.isnan(x[n]) else f"{x[n]:g}".replace("inf", "Inf")
        raise IslabError(f"{name} holds {value} at position {n + 1} (index {n}). {mend}")
    return x


def evenly_sampled(values: ArrayLike, name: str, *, at_least: int = 1) -> Vector:
    """`vector`, for the routines that take no instants."""
    mend = "This routine needs every sample: drop it and pass t to interpolate() to fill the gap."
    return vector(values, name, at_least=at_least, mend=mend)


def instants(t: ArrayLike | None, N: int) -> Vector:
    """N strictly increasing instants; 1..N when none are given."""
    if t is None:
        return np.arange(1.0, N + 1)
    if getattr(getattr(t, "dtype", None), "kind", "") == "M":
        raise IslabError("t holds dates. Pass numbers, such as the days since the first one.")
    t = vector(t, "t", mend="Drop that sample from the series and from t.")
    if t.size != N:
        raise IslabError(f"t has {t.size} instants for {N} samples. Give one for each sample.")
    rising = np.diff(t) > 0
    if not rising.all():
        n = int(rising.argmin()) + 1
        raise IslabError(
            f"t must increase strictly, but {t[n]:g} follows {t[n - 1]:g} at position {n + 1}. "
            "Sort the samples and merge repeated instants."
        )
    return t


def whole(value: Any, name: str, low: int, high: int | None = None, why: str = "") -> int:
    """An int in low..high. 3.0 is accepted, as MATLAB has no other kind of 3."""
    if not (_is_real(value) and value == int(value)):
        raise IslabError(f"{name} must be a whole number, not {value!r}.")
    if value < low or (high is not None and value > high):
        span = f"at least {low}" if high is None else f"from {low} to {high}"
        raise IslabError(f"{name} must be {span}{why and f' ({why})'}, not {int(value)}.")
    return int(value)


def horizon(K: Any) -> int:
    """A number of steps to predict; the bound keeps a slip of the finger from filling memory."""
    return whole(K, "The horizon K", 1, 1_000_000)


def real(value: Any, name: str, low: float, high: float, *, above: bool = False) -> float:
    """A float in [low, high], or in (low, high] with `above`."""
    if not (_is_real(value) and low <= value <= high) or (above and value == low):
        span = f"{'(' if above else '['}{low:g}, {high:g}{')' if high == math.inf else ']'}"
        raise IslabError(f"{name} must be a number in {span}, not {value!r}.")
    return float(value)


def choice(value: Any, name: str, *allowed: str) -> str:
    if not isinstance(value, str) or value not in allowed:
        raise IslabError(f"{name} must be {' or '.join(map(repr, allowed))}, not {value!r}.")
    return value


def _is_real(value: Any) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool) and math.isfinite(value)
