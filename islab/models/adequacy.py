"""The adequacy criterion V[P] of Whittaker and Robinson (4.16), for all periods at once."""

import numpy as np

from islab.models.grid import MAX_RESAMPLED, Grid
from islab.models.inputs import Vector
from islab.models.interpolate import interpolate_periodic

_MAX_CURVE = 250_000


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
    x = x - x.mean()  # V does not change, and the terms above cancel less
    P = np.arange(2, N // 2 + 1)
    L, R = np.divmod(N, P)

    size = 1 << (2 * N).bit_length()
    spectrum = np.fft.rfft(x, size)
    r = np.fft.irfft(spectrum.real**2 + spectrum.imag**2, size)
    starts = L.cumsum() - L
    k = np.arange(1, L.sum() + 1) - starts.repeat(L)  # 1..L for each period in turn
    T2 = r[0] + 2 * np.add.reduceat(r[k * P.repeat(L)], starts)

    z2 = np.concatenate([[0.0], (x[::-1] ** 2).cumsum()])[R]
    ones = np.ones(N // 2)
    totals = (
        ones[:rows] @ x[: N - rest].reshape(rows, -1)[:, :rest]
        for rows, rest in zip(L.tolist(), R.tolist(), strict=True)
    )
    S2 = np.array([S.dot(S) for S in totals])
    V: Vector = r[0] - (T2 - z2) / L + S2 / L**2
    return V
