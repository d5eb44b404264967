"""Schuster's periodogram (book 4.3.2)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from islab._errors import IslabError
from islab.language import named, tr
from islab.models.inputs import Vector, vector
from islab.models.result import Result
from islab.models.season.grid import MAX_RESAMPLED, Grid, make_grid


class Periodogram(
    Result, NamedTuple("Periodogram", [("Pf", int), ("S", Vector), ("a", Vector), ("b", Vector)])
):
    """What `schuster` returns. It unpacks as `Pf, S, a, b`.

    Attributes
    ----------
    Pf : int
        The dominant period.
    S : ndarray, H values
        The periodogram, a^2 + b^2. S[0] belongs to the harmonic m = 1.
    a, b : ndarray, H values
        The amplitudes of each harmonic's sine and cosine.
    periods : ndarray, H values
        The period 2H/m of each harmonic, in steps of Ts.

    See Also
    --------
    schuster : Computes it.

    Examples
    --------
    >>> from islab import schuster
    >>> schuster([1, 0, -1, 0, 1, 0, -1, 0]).periods.round(2)
    array([8.  , 4.  , 2.67, 2.  ])
    """

    @property
    def periods(self) -> Vector:
        """The period 2H/m of each harmonic, in steps of Ts."""
        return 2 * self.S.size / np.arange(1.0, self.S.size + 1)


def schuster(
    ysta: ArrayLike, *, t: ArrayLike | None = None, Ts: float | None = None
) -> Periodogram:
    """Compute the periodogram and the dominant period: `Pf, S, a, b = schuster(ysta)`.

    For each m from 1 to H = floor(M/2), the harmonic a*sin(w*n) + b*cos(w*n), with w = m*pi/H, is
    fitted to ysta by least squares. n is the time in steps of Ts, counted from 1, and M is the
    number of steps, which is N for a uniform series.

    Parameters
    ----------
    ysta : array_like
        The stationarised series, N >= 4 samples.
    t : array_like, optional
        The N instants, strictly increasing. They are 1..N by default.
    Ts : float, optional
        The step in which periods are counted. It is the smallest gap in t by default.

    Returns
    -------
    Pf : int
        The dominant period: 2H/m0, rounded, where m0 is the first harmonic with the highest S
        (4.27).
    S : ndarray, H values
        The periodogram, a^2 + b^2 (4.24). S[0] belongs to m = 1.
    a : ndarray, H values
        The amplitude of each harmonic's sine.
    b : ndarray, H values
        The amplitude of each harmonic's cosine.

    See Also
    --------
    Periodogram : The result, with its `periods` and `.plot()`.
    seasonal : Uses Pf with `method="schuster"` or `method="combined"`.

    Examples
    --------
    >>> from islab import schuster
    >>> Pf, S, a, b = schuster([1, 0, -1, 0, 1, 0, -1, 0])
    >>> Pf, S.round(2)
    (4, array([0., 1., 0., 0.]))
    """
    ysta = vector(ysta, "ysta", at_least=4, timed=t is not None)
    return periodogram(ysta, make_grid(ysta.size, t, Ts))


def periodogram(ysta: Vector, grid: Grid) -> Periodogram:
    N, H = ysta.size, grid.M // 2

    # The normal equations of each harmonic: [[ss, sc], [sc, cc]]·[a, b] = [ys, yc], where
    # ys = Σ ysta·sin, sc = Σ sin·cos, and so on. The double angle gives the matrix.
    along, twice = _sums(ysta, grid, H)
    ys, yc = along.imag, along.real
    ss = (N - twice.real) / 2
    cc = (N + twice.real) / 2
    sc = twice.imag / 2

    # Where sine and cosine are not independent (at ω = π the sine vanishes) the normal matrix G
    # has rank one, and its pseudo-inverse is G/N².
    det = ss * cc - sc**2
    regular = det > 1e-12 * N**2
    det = np.where(regular, det, N**2)
    a = np.where(regular, cc * ys - sc * yc, ss * ys + sc * yc) / det
    b = np.where(regular, ss * yc - sc * ys, sc * ys + cc * yc) / det
    S = a**2 + b**2

    is_highest = S.max() * (1 - 1e-12) <= S  # but for rounding
    m0 = int(is_highest.argmax()) + 1
    Pf = int(2 * H / m0 + 0.5)
    return Periodogram(Pf, S, a, b)


def _sums(ysta: Vector, grid: Grid, H: int) -> NDArray[np.complex128]:
    """Two rows, Σ ysta·exp(iωτ) and Σ exp(2iωτ), with a column for each harmonic."""
    m = np.arange(1, H + 1)
    if grid.on_nodes:  # every harmonic repeats after 2H nodes, so the sums are a DFT
        node = grid.tau.astype(np.intp) % (2 * H)
        totals = np.bincount(node, weights=ysta, minlength=2 * H)
        counts = np.bincount(node, minlength=2 * H)
        of_totals, of_counts = np.fft.fft([totals, counts]).conj()
        return np.array([of_totals[m], of_counts[2 * m % (2 * H)]])
    if grid.M > MAX_RESAMPLED:
        raise IslabError(
            tr(
                "The periodogram of irregular instants stops at {limit} steps, and these span "
                "{M}. Give a larger {option}, or interpolate to even instants first.",
                limit=MAX_RESAMPLED,
                M=grid.M,
                option=named("Ts"),
            )
        )
    waves = (np.exp(1j * omega * grid.tau) for omega in m * np.pi / H)
    return np.array([(wave @ ysta, wave @ wave) for wave in waves]).T
