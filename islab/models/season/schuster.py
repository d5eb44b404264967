"""Schuster's periodogram (book 4.3.2)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from islab._errors import IslabError
from islab.models.inputs import Vector, vector
from islab.models.result import Result
from islab.models.season.grid import MAX_RESAMPLED, Grid, make_grid


class Periodogram(
    Result, NamedTuple("Periodogram", [("Pf", int), ("S", Vector), ("a", Vector), ("b", Vector)])
):
    """`Pf, S, a, b`. The first element of S, a and b belongs to the harmonic m = 1."""

    @property
    def periods(self) -> Vector:
        """The period 2H/m of each harmonic, in steps of Ts."""
        return 2 * self.S.size / np.arange(1.0, self.S.size + 1)


def schuster(
    ysta: ArrayLike, *, t: ArrayLike | None = None, Ts: float | None = None
) -> Periodogram:
    """Periodogram and dominant period: `Pf, S, a, b = schuster(ysta)`.

    For m = 1..H, H = floor(M/2), a·sin(ωτ) + b·cos(ωτ) with ω = mπ/H is fitted to ysta by least
    squares, one harmonic at a time. S = a² + b² (4.24), and Pf is 2H/m0, rounded, at its first
    maximum m0 (4.27).

    Args:
        ysta: the stationarised series, 4 samples or more.
        t: the instants, 1..N by default.
        Ts: the step in which periods are counted, the smallest gap by default.

    >>> schuster([1, 0, -1, 0, 1, 0, -1, 0]).Pf
    4
    """
    ysta = vector(ysta, "ysta", at_least=4)
    return periodogram(ysta, make_grid(ysta.size, t, Ts))


def periodogram(ysta: Vector, grid: Grid) -> Periodogram:
    N, H = ysta.size, grid.M // 2
    along, twice = _sums(ysta, grid, H)
    ys, yc = along.imag, along.real
    ss, cc, sc = (N - twice.real) / 2, (N + twice.real) / 2, twice.imag / 2

    # Where sine and cosine are not independent (at ω = π the sine vanishes) the normal matrix G
    # has rank one, and its pseudo-inverse is G/N².
    det = ss * cc - sc**2
    regular = det > 1e-12 * N**2
    det = np.where(regular, det, N**2)
    a = np.where(regular, cc * ys - sc * yc, ss * ys + sc * yc) / det
    b = np.where(regular, ss * yc - sc * ys, sc * ys + cc * yc) / det
    S = a**2 + b**2
    m0 = int(np.argmax(S.max() * (1 - 1e-12) <= S)) + 1
    return Periodogram(int(2 * H / m0 + 0.5), S, a, b)


def _sums(ysta: Vector, grid: Grid, H: int) -> NDArray[np.complex128]:
    """Two rows, Σ ysta·exp(iωτ) and Σ exp(2iωτ), with a column for each harmonic."""
    m = np.arange(1, H + 1)
    if grid.on_nodes:  # every harmonic repeats after 2H nodes, so the sums are a DFT
        node = grid.tau.astype(np.intp) % (2 * H)
        folded = [np.bincount(node, ysta, 2 * H), np.bincount(node, minlength=2 * H)]
        along, count = np.fft.fft(folded).conj()
        return np.array([along[m], count[2 * m % (2 * H)]])
    if grid.M > MAX_RESAMPLED:
        raise IslabError(
            f"The periodogram of irregular instants stops at {MAX_RESAMPLED:,} steps, and these "
            f"span {grid.M:,}. Give a larger Ts, or interpolate to even instants first."
        )
    waves = (np.exp(1j * omega * grid.tau) for omega in m * np.pi / H)
    return np.array([(wave @ ysta, wave @ wave) for wave in waves]).T
