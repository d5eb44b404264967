"""What `seasonal` returns."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from islab.models.inputs import Vector
from islab.models.result import Result
from islab.models.season import period_choice


class Season(
    Result, NamedTuple("Season", [("v", Vector), ("yS", Vector), ("P", int), ("V", Vector)])
):
    """What `seasonal` returns. It unpacks as `v, yS, P, V`.

    Attributes
    ----------
    v : ndarray, N values
        The coloured noise, ysta - yS.
    yS : ndarray, N values
        The seasonal component.
    P : int
        The period, or 0 if the series has no season.
    V : ndarray, floor(M/2) - 1 values
        The adequacy criterion of each candidate period.
    periods : ndarray of int
        The candidate that each value of V belongs to: 2, 3, ...
    base_period : int
        The period of which P is a multiple, such as 12 where monthly data give P = 72.
    tested : int
        The period that the method proposed, even if the test then refused it. It is 0 if the
        method proposed none, and P if the period was imposed.
    energy : float
        The energy that the test used: it compares V at `tested` with xi*energy.
    energy_symbol : {"E", "E0"}
        Which energy that is. "E" is sum(ysta^2), and "E0" the energy of y about its mean (4.29).
    t : ndarray or None
        The instants, if they were passed.
    Ts : float or None
        The resampling step, if it was passed.
    xi : float
        The threshold of the test.

    See Also
    --------
    seasonal : Computes it.

    Examples
    --------
    >>> from islab import load_series, seasonal, trend
    >>> season = seasonal(trend(load_series(2).y, 2).ysta)
    >>> season.P, season.base_period
    (72, 12)
    """

    t: Vector | None = None
    Ts: float | None = None
    xi: float = 0.25
    tested: int = 0
    energy: float = 0.0
    energy_symbol: str = "E"

    @property
    def periods(self) -> NDArray[np.intp]:
        """The candidate that each value of V belongs to: 2, 3, ..."""
        return np.arange(2, self.V.size + 2)

    @property
    def base_period(self) -> int:
        """The period of which P is a multiple: 12 where monthly data give P = 72."""
        ysta = self.v + self.yS
        return period_choice.base_period(self.P, self.V, ysta.size, float(ysta @ ysta))
