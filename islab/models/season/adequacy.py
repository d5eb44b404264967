"""The fast path of `seasonal`: the criterion V of a uniform series, for all periods at once.

The definition is `whittaker_robinson`, in seasonal.py. Nothing here is needed to understand it.
"""

import numpy as np
from numpy.typing import NDArray

from islab.models.inputs import Vector
from islab.models.noise.levinson import lagged_products
from islab.models.season.grid import MAX_RESAMPLED, Grid

Counts = NDArray[np.intp]

_MAX_CURVE = 250_000
_LONG = 5000  # samples
_BATCH = 2**17  # values, which stay in the processor's cache


def column_means(Ysta: Vector) -> Vector:
    """`Ysta.mean(axis=0)`, as a product, which is faster."""
    L = len(Ysta)
    return np.ones(L) @ Ysta / L


def coefficients(x: Vector, P: int) -> Vector:
    """The seasonal coefficients (4.14): the column means of x's whole periods."""
    L = x.size // P
    return column_means(x[: L * P].reshape(L, P))


def curve_limit(grid: Grid) -> int:
    """The largest M for which V is computed. The work grows as M², and interpolating adds to it."""
    return _MAX_CURVE if grid.mostly_filled else MAX_RESAMPLED


def uniform_adequacy(x: Vector) -> Vector:
    """V[P] for P = 2..N/2, without building yS.

    With N = L·P + R, let T be the column totals of all N samples, S those of the L whole periods,
    and z the last R samples. Expanding the square gives

        V[P] = Σx² − (ΣT² − Σz²)/L + (S1² + ... + SR²)/L²

    and ΣT² = r(0) + 2·Σ r(kP), with r the autocorrelation, so one FFT serves every period. Only
    the first R columns are left to add up.
    """
    N = x.size
    x = x - x.sum() / N  # V does not change, and the terms above cancel less
    P = np.arange(2, N // 2 + 1)
    L, R = np.divmod(N, P)

    # The lags P, 2P, ..., LP of every period, in one long vector.
    starts = L.cumsum() - L
    k = np.arange(1, L.sum() + 1) - starts.repeat(L)
    lags = k * P.repeat(L)
    r = lagged_products(x, N)
    T2 = r[0] + 2 * np.add.reduceat(r[lags], starts)

    tail_energies = np.concatenate([[0.0], (x[::-1] ** 2).cumsum()])  # of the last 0, 1, ...
    z2 = tail_energies[R]
    S2 = _in_batches(x, P, L, R) if N < _LONG else _one_by_one(x, P, L, R)
    V: Vector = r[0] - (T2 - z2) / L + S2 / L**2
    return V


def _one_by_one(x: Vector, P: Counts, L: Counts, R: Counts) -> Vector:
    """S1² + ... + SR² for each period."""
    ones = np.ones(x.size // 2)
    S2 = []
    for period, rows, rest in zip(P.tolist(), L.tolist(), R.tolist(), strict=True):
        matrix = x[: rows * period].reshape(rows, period)
        S = ones[:rows] @ matrix[:, :rest]
        S2.append(S.dot(S))
    return np.array(S2)


def _in_batches(x: Vector, P: Counts, L: Counts, R: Counts) -> Vector:
    """The same for a short series, where a numpy call per period costs more than its sums.

    Neighbouring periods have matrices of about one size, so they are padded and stacked.
    """
    N = x.size
    padded = np.concatenate([x, np.zeros(N)])
    # A view in which shifted[n] is x[n:] followed by zeros; shifted[N] is all zeros.
    shifted = np.ndarray((N + 1, N), float, padded, strides=padded.strides * 2)
    ends = N - R  # of the whole periods

    parts, first = [], 0
    while first < P.size:
        # The batches start small, because the shortest periods differ most in their rows.
        batch = slice(first, first + min(2 * first + 8, _BATCH // N))
        width = max(R[batch].tolist()) + 1

        starts = np.arange(L[first])[:, None] * P[batch]  # of each row of each period's matrix
        starts[starts >= ends[batch]] = N  # a matrix with fewer rows gets rows of zeros
        S = shifted[starts, :width].sum(axis=0).ravel()  # `width` totals for each period

        # Cut each period's totals after the first R, and keep the sums of the first pieces.
        cuts = np.arange(0, S.size, width).repeat(2)
        cuts[1::2] += R[batch]
        parts.append(np.add.reduceat(S * S, cuts)[::2])
        first = batch.stop
    return np.where(R > 0, np.concatenate(parts), 0.0)  # reduceat has no empty sums
