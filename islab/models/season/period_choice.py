"""Reading a period off the curves V and S (book 4.3.2)."""

import numpy as np
from numpy.typing import NDArray

from islab.models.inputs import Vector
from islab.models.season.schuster import Periodogram

TIE = 1e-12  # of the energy: values of V this close are equal but for rounding


def minimiser(V: Vector, E: float) -> int:
    """The smallest period at which V is least."""
    return int(np.argmax(V.min() + TIE * E >= V)) + 2


def combined(V: Vector, E: float, spectrum: Periodogram) -> int:
    """The book's rule for reconciling the two methods; 0 where it finds no season."""
    Pt, Pf, S = minimiser(V, E), spectrum.Pf, spectrum.S
    if _flat(V) and _flat(S):
        return 0
    if _close(Pt, Pf):
        return Pt
    if max(Pt, Pf) % min(Pt, Pf) == 0:
        return min(Pt, Pf)

    dips, peaks = _peaks(-V) + 2, _peaks(S)
    for m in peaks[np.argsort(-S[peaks], kind="stable")][:5]:
        period = int(spectrum.periods[m] + 0.5)
        if near := [int(P) for P in dips if _close(P, period)]:
            return min(near, key=lambda P: abs(P - period))
    return 0


def base_period(P: int, V: Vector, N: int, E: float) -> int:
    """The divisor of P that explains the series best for its number of coefficients (by BIC).

    A multiple of the true period has more coefficients, so it always fits a little better.
    """
    if not 0 < P < V.size + 2 or E == 0:
        return P
    divisors = np.array([d for d in range(2, P + 1) if P % d == 0])
    bic = N * np.log(V[divisors - 2] / E + TIE) + divisors * np.log(N)
    return int(divisors[bic.argmin()])


def _flat(curve: Vector) -> bool:
    return bool(np.abs(curve - curve.mean()).max() <= 0.1 * curve.mean())


def _close(P: int, Q: int) -> bool:
    return 10 * abs(P - Q) <= max(P, Q)


def _peaks(curve: Vector) -> NDArray[np.intp]:
    """Indices of the local maxima; an end counts, and so does the first point of a plateau."""
    padded = np.concatenate([[-np.inf], curve, [-np.inf]])
    return np.flatnonzero((curve > padded[:-2]) & (curve >= padded[2:]))
