"""Reading a period off the curves V and S (book 4.3.2)."""

import numpy as np
from numpy.typing import NDArray

from islab.models.inputs import Vector
from islab.models.season.schuster import Periodogram

TIE = 1e-12  # of the energy: values of V this close are equal but for rounding


def minimiser(V: Vector, E: float) -> int:
    """The smallest period at which V is least."""
    is_least = V.min() + TIE * E >= V
    return int(is_least.argmax()) + 2  # the first True; V[0] belongs to P = 2


def combined(V: Vector, E: float, spectrum: Periodogram) -> int:
    """The book's rule for reconciling the two methods; 0 where it finds no season."""
    Pt, Pf, S = minimiser(V, E), spectrum.Pf, spectrum.S
    if _flat(V) and _flat(S):
        return 0
    if _close(Pt, Pf):
        return Pt
    if max(Pt, Pf) % min(Pt, Pf) == 0:
        return min(Pt, Pf)

    # Look for a local minimum of V near one of the five highest peaks of S.
    dips = _peaks(-V) + 2
    peaks = _peaks(S)
    highest_first = peaks[np.argsort(-S[peaks], kind="stable")]
    for m in highest_first[:5]:
        period = int(spectrum.periods[m] + 0.5)
        near = [int(P) for P in dips if _close(P, period)]
        if near:
            return min(near, key=lambda P: abs(P - period))
    return 0


def base_period(P: int, V: Vector, N: int, E: float) -> int:
    """The divisor of P that explains the series best for its number of coefficients (by BIC).

    A multiple of the true period has more coefficients, so it always fits a little better.
    """
    has_V = 2 <= P < V.size + 2
    if not has_V or E == 0:
        return P
    divisors = np.array([d for d in range(2, P + 1) if P % d == 0])
    bic = N * np.log(V[divisors - 2] / E + TIE) + divisors * np.log(N)
    return int(divisors[bic.argmin()])


def _flat(curve: Vector) -> bool:
    """Whether the whole curve lies within 10% of its mean."""
    return bool(np.abs(curve - curve.mean()).max() <= 0.1 * curve.mean())


def _close(P: int, Q: int) -> bool:
    """Whether two periods differ by at most 10% of the larger."""
    return 10 * abs(P - Q) <= max(P, Q)


def _peaks(curve: Vector) -> NDArray[np.intp]:
    """Indices of the local maxima; an end counts, and so does the first point of a plateau."""
    padded = np.concatenate([[-np.inf], curve, [-np.inf]])
    before, after = padded[:-2], padded[2:]
    return np.flatnonzero((curve > before) & (curve >= after))
