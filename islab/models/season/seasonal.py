"""Lab 8B: the seasonal component (slides 8.2, book 4.3)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from islab._errors import IslabError
from islab.models.inputs import Vector, choice, real, vector, whole
from islab.models.interpolate import INTERPOLATORS, interpolate_periodic
from islab.models.result import Result
from islab.models.season import period_choice
from islab.models.season.adequacy import adequacy, coefficients, curve_limit
from islab.models.season.grid import make_grid
from islab.models.season.schuster import periodogram


class Season(
    Result, NamedTuple("Season", [("v", Vector), ("yS", Vector), ("P", int), ("V", Vector)])
):
    """`v, yS, P, V`. The attributes `t`, `Ts` and `xi` are as they were passed."""

    t: Vector | None = None
    Ts: float | None = None
    xi: float = 0.25
    tested: int = 0  # the period put to the test,
    energy: float = 0.0  # the energy that it was tested against,
    energy_symbol: str = "E"  # and what the book calls that energy

    @property
    def periods(self) -> NDArray[np.intp]:
        """The candidate that each value of V belongs to: 2, 3, ..."""
        return np.arange(2, self.V.size + 2)

    @property
    def base_period(self) -> int:
        """The period of which P is a multiple: 12 where monthly data give P = 72."""
        ysta = self.v + self.yS
        return period_choice.base_period(self.P, self.V, ysta.size, float(ysta @ ysta))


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
    """Seasonal component by Whittaker-Robinson: `v, yS, P, V = seasonal(ysta)`.

    For each P in 2..floor(M/2) the series is laid out one period a row; the column means, repeated,
    are yS, and V[P] = Σ (ysta − yS)². V's first element belongs to P = 2. The least V gives P, if
    it is below xi·Σ ysta²; otherwise P = 0 and yS = 0. The coloured noise is v = ysta − yS.

    Args:
        ysta: the stationarised series, 4 samples or more.
        t: the instants of a non-uniform series, which is resampled at M points.
        Ts: the resampling step, in which P is counted; the smallest gap by default.
        interp: "spline" (the course's) or "linear", for non-uniform series.
        method: how P is chosen: "wr" (the least V), "schuster" (the periodogram's peak) or
            "combined" (the book's rule).
        xi: the largest share of the energy that the season may leave unexplained.
        y: the raw series; "schuster" and "combined" then test against its energy (4.30).
        period: a period known beforehand, which is used without any test.

    >>> v, yS, P, V = seasonal([2, -1, -1, 2, -1, -1, 2, -1, -1])
    >>> P, V.round(2)
    (3, array([18.  ,  0.  , 15.75]))
    """
    # Initialisation: the energy, and the series resampled uniformly.
    ysta = vector(ysta, "ysta", at_least=4)
    choice(interp, "interp", *INTERPOLATORS)
    choice(method, "method", "wr", "schuster", "combined")
    xi = real(xi, "xi", 0, 1, above=True)
    grid = make_grid(ysta.size, t, Ts)
    if period is not None:
        period = whole(period, "period", 2, grid.M // 2, "the series must hold two periods")
    E = E0 = float(ysta @ ysta)
    energy = "E"
    if y is not None:
        y = vector(y, "y")
        if y.size != ysta.size:
            raise IslabError(f"y has {y.size} samples and ysta {ysta.size}. Pass ysta's own y.")
        if method != "wr":
            energy, E0 = "E0", y.size * float(y.var())
    x = grid.resample(ysta, interp)

    # The adequacy criterion, for every period.
    if curve_limit(grid) >= grid.M:
        V = adequacy(ysta, x, grid, interp)
    elif period is not None:
        V = np.empty(0)
    else:
        raise IslabError(
            f"Trying every period of {grid.M:,} points would take too long (the limit is "
            f"{curve_limit(grid):,}). Keep a part of the series, or impose the period in lab 8B: "
            "find_period() finds it at any length."
        )

    # The best period, and whether it explains enough.
    if period is not None:
        P0, accepted = period, True
    elif method == "wr":
        P0 = period_choice.minimiser(V, E)
        accepted = V[P0 - 2] < xi * E
    else:
        spectrum = periodogram(ysta, grid)
        P0 = spectrum.Pf if method == "schuster" else period_choice.combined(V, E, spectrum)
        P0 = P0 if grid.M // 2 >= P0 else 0
        accepted = P0 > 0 and V[P0 - 2] <= xi * E0
    P = P0 if accepted else 0

    # The seasonal component, extended periodically, and the coloured noise.
    yS = interpolate_periodic(coefficients(x, P), grid.tau, interp) if P else np.zeros(ysta.size)
    return Season(ysta - yS, yS, P, V).carrying(
        t=None if t is None else vector(t, "t"),
        Ts=Ts,
        xi=xi,
        tested=P0,
        energy=E0,
        energy_symbol=energy,
    )
