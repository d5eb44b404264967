"""The step that some instants usually have, and how many such steps lie between them."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Counts = NDArray[np.int64]


class Steps(NamedTuple):
    usual: float
    counts: Counts | None  # from the first instant to each; None if some lie between the steps


def steps(t: NDArray[Any]) -> Steps:
    """The steps of two or more increasing numbers, each of which may be a little off its place.

    >>> steps(np.array([0, 7, 13, 21, 28, 42]))
    Steps(usual=7.0, counts=array([0, 1, 2, 3, 4, 6]))
    """
    gaps = np.diff(t).astype(np.float64)
    if gaps.min() == gaps.max():
        return Steps(float(gaps[0]), np.arange(t.size, dtype=np.int64))
    single = _single_steps(np.sort(gaps))
    usual = float(single[(single.size - 1) // 2])
    # The mean serves instants that are all rounded, as are days written as fractions of a year.
    for step in (usual, float(single.mean())):
        whole = (gaps / step).round()
        off = np.abs(gaps / step - whole)
        near = np.median(off) <= 0.1 and (off > 0.3).mean() <= 0.02 and off.max() < 0.45
        if near and whole.min() >= 1 and whole.sum() < 2**53:
            return Steps(usual, np.concatenate([[0], whole.cumsum()]).astype(np.int64))
    return Steps(usual, None)


def _single_steps(gaps: NDArray[np.float64]) -> NDArray[np.float64]:
    """Of the sorted gaps, those with no sample missing in them and no stray one at an end."""
    typical = gaps[(gaps.size - 1) // 3]  # below the median, as missing samples only widen gaps
    sizes, repeats = np.unique((gaps / typical).round(6), return_counts=True)
    if repeats.max() > max(1, gaps.size / 10):
        typical *= min(1, sizes[repeats.argmax()]) or 1  # where most samples are missing
    is_single: NDArray[np.bool_] = (gaps > 0.6 * typical) & (gaps < 1.49 * typical)
    return gaps[is_single]
