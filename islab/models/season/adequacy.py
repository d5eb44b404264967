"""The adequacy criterion V[P] of Whittaker and Robinson (4.16), for all periods at once."""

import numpy as np
from numpy.typing import NDArray

from islab.models.inputs import Vector
from islab.models.interpolate import interpolate_periodic
from islab.models.noise.levinson import lagged_products
from islab.models.season.grid import MAX_RESAMPLED, Grid

Counts = NDArray[np.intp]

_MAX_CURVE = 250_000
_LONG = 5000  # samples
_BATCH = 2**17  # values, which stay in the processor's cache


def coefficients(x: Vector, P: int) -> Vector:
    """The seasonal coefficients (4.14): column means of x's whole periods, one period a row."""
    L = x.size // P
    return np.ones(L) @ x[: L * P].reshape(L, P) / L


def curve_limit(grid: Grid) -> int:
    """The largest M for which V is computed: the work grows as M², faster when interpolating."""
    return _MAX_CURVE if _mostly_filled(grid) else MAX_RESAMPLED


def adequacy(ysta: Vector, x: Vector, grid: Grid, interp: str) -> Vector:
    """V[P] = Σ (ysta − yS)² for P = 2..M/2, where x is ysta resampled on `grid`."""
    if not _mostly_filled(grid):
        return _by_definition(x, grid.tau, ysta, interp)
    V = _uniform(x)
    if not grid.uniform:  # the nodes that were filled in do not count
        gaps = np.setdiff1d(np.arange(1, x.size + 1), grid.tau).astype(np.intp)
        V -= _by_definition(x, gaps.astype(float), x[gaps - 1], interp)
    return V.clip(min=0)


def _mostly_filled(grid: Grid) -> bool:
    return 2 * grid.tau.size > grid.M and grid.on_nodes


def _by_definition(x: Vector, tau: Vector, values: Vector, interp: str) -> Vector:
    errors = (
        values - interpolate_periodic(coefficients(x, P), tau, interp)
        for P in range(2, x.size // 2 + 1)
    )
    return np.array([error @ error for error in errors])


def _uniform(x: Vector) -> Vector:
    """The same curve without building yS.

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

    r = lagged_products(x, N)
    starts, each = L.cumsum() - L, P.repeat(L)
    k = np.arange(1, each.size + 1) - starts.repeat(L)  # 1..L for each period in turn
    T2 = r[0] + 2 * np.add.reduceat(r[k * each], starts)

    z2 = np.concatenate([[0.0], (x[::-1] ** 2).cumsum()])[R]
    S2 = (_in_batches if N < _LONG else _one_by_one)(x, P, L, R)
    V: Vector = r[0] - (T2 - z2) / L + S2 / L**2
    return V


def _one_by_one(x: Vector, P: Counts, L: Counts, R: Counts) -> Vector:
    """S1² + ... + SR² for each period."""
    ones = np.ones(x.size // 2)
    totals = (
        ones[:rows] @ x[: rows * period].reshape(rows, period)[:, :rest]
        for period, rows, rest in zip(P.tolist(), L.tolist(), R.tolist(), strict=True)
    )
    return np.array([S.dot(S) for S in totals])


def _in_batches(x: Vector, P: Counts, L: Counts, R: Counts) -> Vector:
    """The same for a short series, where a numpy call per period costs more than its sums.

    Neighbouring periods have tables of about one size, so they are padded and stacked.
    """
    N = x.size
    padded = np.concatenate([x, np.zeros(N)])
    rows = np.ndarray((N + 1, N), float, padded, strides=(8, 8))  # rows[n] is x[n:], rows[N] zeros
    parts, first, ends = [], 0, N - R
    while first < P.size:
        batch = slice(first, first + min(2 * first + 8, _BATCH // N))
        starts, width = np.arange(L[first])[:, None] * P[batch], max(R[batch].tolist()) + 1
        starts[starts >= ends[batch]] = N
        S = rows[starts, :width].sum(axis=0).ravel()
        edges = np.arange(0, S.size, width).repeat(2)  # of the first R totals of each period
        edges[1::2] += R[batch]
        parts.append(np.add.reduceat(S * S, edges)[::2])
        first = batch.stop
    return np.where(R, np.concatenate(parts), 0.0)
