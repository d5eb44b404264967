"""Lab 8B: the seasonal component (slides 8.2, book 4.3).

`whittaker_robinson` is the slides' loop, steps ① to ⑤, and `seasonal` is the algorithm around it.
For evenly spaced samples, adequacy.py computes the same curve faster.
"""

import numpy as np
from numpy.typing import ArrayLike

from islab._errors import IslabError
from islab.language import named, on_command_line, tr
from islab.models.inputs import Vector, choice, real, vector, whole
from islab.models.interpolate import INTERPOLATORS, interpolate_periodic
from islab.models.season import period_choice
from islab.models.season.adequacy import coefficients, column_means, curve_limit, uniform_adequacy
from islab.models.season.grid import Grid, make_grid
from islab.models.season.result import Season
from islab.models.season.schuster import periodogram

__all__ = ["Season", "seasonal"]


def whittaker_robinson(ysta: Vector, tau: Vector, x: Vector, interp: str) -> Vector:
    """The adequacy criterion V of each period P = 2..M/2.

    ysta is sampled at the instants tau, and x is ysta resampled at 1..M. If the sampling is
    uniform, then tau is 1..M and x is ysta itself.
    """
    M = x.size
    V = []
    for P in range(2, M // 2 + 1):
        L = M // P  # the number of whole periods
        Ysta = x[: L * P].reshape(L, P)  # ① the signal matrix, with P columns (4.13)
        c = column_means(Ysta)  # ② the seasonal coefficients (4.14)
        yS = interpolate_periodic(c, tau, interp)  # ③ interpolated, and ④ extended periodically
        error = ysta - yS
        V.append(error @ error)  # ⑤ the adequacy criterion, Σ (ysta − yS)² (4.16)
    return np.array(V)


def seasonal(
    ysta: ArrayLike,
    *,
    t: ArrayLike | None = None,
    Ts: float | None = None,
    interp: str = "spline",
    method: str = "wr",
    xi: float = 0.25,
    y: ArrayLike | None = None,
    period: int | None = None,
) -> Season:
    """Find the seasonal component by Whittaker-Robinson: `v, yS, P, V = seasonal(ysta)`.

    For each period P from 2 to floor(M/2), the series is laid out with one period in each row.
    The means of the columns, repeated, give yS, and V[P] = sum((ysta - yS)^2). The period with the
    least V is kept if that V is below xi*sum(ysta^2). M is N, unless the series has to be
    resampled.

    Parameters
    ----------
    ysta : array_like
        The stationarised series, N >= 4 samples.
    t : array_like, optional
        The N instants of a non-uniform series, which is then resampled at M points.
    Ts : float, optional
        The resampling step, in which P is counted. It is the smallest gap in t by default.
    interp : {"spline", "linear"}, default "spline"
        How a non-uniform series is interpolated. The spline is the course's.
    method : {"wr", "schuster", "combined"}, default "wr"
        How P is chosen: at the least V, at the periodogram's peak, or by the book's rule for
        reconciling the two.
    xi : float, default 0.25
        The largest share of the energy that the season may leave unexplained.
    y : array_like, optional
        The raw series. "schuster" and "combined" then test against its energy (4.30).
    period : int, optional
        A period known beforehand, which is used without any test.

    Returns
    -------
    v : ndarray, N values
        The coloured noise, ysta - yS.
    yS : ndarray, N values
        The seasonal component, which is all zeros if P = 0.
    P : int
        The period, in samples or in steps of Ts. It is 0 if the series has no season.
    V : ndarray, floor(M/2) - 1 values
        The adequacy criterion of each period; V[0] belongs to P = 2. It is empty if `period` was
        imposed on a series too long to search.

    See Also
    --------
    Season : The result, with its attributes, such as `base_period`, and `.plot()`.
    trend : The stage before, which gives ysta.
    stochastic : The next stage, which takes v.
    schuster : The periodogram.
    find_period : Looks for the true period, where the least V often lies at a multiple of it.

    Examples
    --------
    >>> from islab import seasonal
    >>> v, yS, P, V = seasonal([2, -1, -1, 2, -1, -1, 2, -1, -1])
    >>> P, V.round(2)
    (3, array([18.  ,  0.  , 15.75]))
    """
    ysta = vector(ysta, "ysta", at_least=4, timed=t is not None)
    choice(interp, "interp", *INTERPOLATORS)
    choice(method, "method", "wr", "schuster", "combined")
    xi = real(xi, "xi", 0, 1, above=True)
    grid = make_grid(ysta.size, t, Ts)
    if period is not None:
        period = whole(period, "period", 2, grid.M // 2, tr("the series must hold two periods"))
    y = None if y is None else _raw_series(y, ysta.size)

    # Initialisation: the energies, and the series resampled uniformly at M points.
    E = float(ysta @ ysta)
    E0, symbol = E, "E"
    if y is not None and method != "wr":
        E0, symbol = y.size * float(y.var()), "E0"
    x = grid.resample(ysta, interp)

    # Steps ① to ⑤: the adequacy criterion of every period.
    if curve_limit(grid) >= grid.M:
        V = _adequacy(ysta, x, grid, interp)
    elif period is not None:
        V = np.empty(0)
    else:
        raise _too_long(grid)

    # The best period P0, and whether it explains enough of the energy.
    if period is not None:
        P0, accepted = period, True
    elif method == "wr":
        P0 = period_choice.minimiser(V, E)
        accepted = V[P0 - 2] < xi * E
    else:
        spectrum = periodogram(ysta, grid)
        P0 = spectrum.Pf if method == "schuster" else period_choice.combined(V, E, spectrum)
        if P0 > grid.M // 2:  # the series does not hold two such periods
            P0 = 0
        accepted = P0 > 0 and V[P0 - 2] <= xi * E0

    # The seasonal component, and the coloured noise.
    if accepted:
        P, yS = P0, interpolate_periodic(coefficients(x, P0), grid.tau, interp)
    else:
        P, yS = 0, np.zeros(ysta.size)
    v = ysta - yS

    t = None if t is None else vector(t, "t", timed=True)
    test = {"xi": xi, "tested": P0, "energy": E0, "energy_symbol": symbol}
    return Season(v, yS, P, V).carrying(t=t, Ts=Ts, **test)


def _adequacy(ysta: Vector, x: Vector, grid: Grid, interp: str) -> Vector:
    """What `whittaker_robinson` gives, by the fastest way that these instants allow."""
    if not grid.mostly_filled:
        return whittaker_robinson(ysta, grid.tau, x, interp)
    V = uniform_adequacy(x)
    if not grid.uniform:  # take out the errors at the few nodes that were filled in
        gaps = np.setdiff1d(np.arange(1, grid.M + 1), grid.tau).astype(np.intp)
        V -= whittaker_robinson(x[gaps - 1], gaps.astype(float), x, interp)
    return V.clip(min=0)  # rounding can leave a perfect fit just below zero


def _raw_series(y: ArrayLike, N: int) -> Vector:
    y = vector(y, "y", timed=True)
    if y.size != N:
        raise IslabError(
            tr("y has {count} samples and ysta {N}. Pass ysta's own y.", count=y.size, N=N)
        )
    return y


def _too_long(grid: Grid) -> IslabError:
    return IslabError(
        tr(
            "Trying every period of {M} points would take too long (the limit is {limit}). "
            "Keep a part of the series, or impose the period with {option} in lab 8B: "
            "{finder} finds it at any length.",
            M=grid.M,
            limit=curve_limit(grid),
            option=named("period") if on_command_line() else "seasonal(period=...)",
            finder="islab forecast" if on_command_line() else "find_period()",
        )
    )
