"""The course's two interpolators (slides 8.2.2 to 8.2.5)."""

import numpy as np
from numpy.typing import ArrayLike

from islab.models.inputs import Vector, choice, instants, vector

INTERPOLATORS = ("spline", "linear")


def interpolate(t: ArrayLike, y: ArrayLike, tq: ArrayLike, method: str = "spline") -> Vector:
    """Values at `tq` of a curve through the nodes (t, y): `yq = interpolate(t, y, tq)`.

    The spline is the course's, not SciPy's or MATLAB's: a cubic Hermite whose slope at an inner
    node is tan(w1·atan(left slope) + w2·atan(right slope)), w1 = right gap / both gaps, and at
    an end node the one-sided slope. Outside the nodes the end values are held.

    Args:
        t: the nodes' instants, strictly increasing.
        y: the nodes' values, two or more.
        tq: the instants wanted, in any order.
        method: "spline" or "linear".

    >>> interpolate([1, 2, 4, 7], [0, 3, 1, 2], [1.5, 3, 5]).round(4)
    array([1.7947, 2.2497, 1.0267])
    """
    y = vector(y, "y", at_least=2)
    t = instants(t, y.size)
    tq = vector(tq, "tq", at_least=0, mend="Drop it.").clip(t[0], t[-1])
    if choice(method, "method", *INTERPOLATORS) == "linear":
        return np.asarray(np.interp(tq, t, y))

    gap = np.diff(t)
    chord = np.diff(y) / gap
    inner = _node_slope(chord[:-1], chord[1:], gap[1:] / (gap[:-1] + gap[1:]))
    slope = np.concatenate([chord[:1], inner, chord[-1:]])
    n = np.searchsorted(t, tq, side="right").clip(max=t.size - 1) - 1
    return _hermite((tq - t[n]) / gap[n], y[n], y[n + 1], slope[n] * gap[n], slope[n + 1] * gap[n])


def interpolate_periodic(c: Vector, tau: Vector, method: str) -> Vector:
    """Values at `tau` of the curve of period P through c at 1..P; its slopes wrap around."""
    node = np.floor(tau)
    u = tau - node
    n = (node.astype(np.intp) - 1) % c.size
    if not u.any():
        return c[n]
    ring = np.concatenate([c[-1:], c, c[:2]])  # c[n] is ring[n + 1]
    if method == "linear":
        return c[n] + u * (ring[n + 2] - c[n])
    chord = np.diff(ring)
    slope = _node_slope(chord[:-1], chord[1:], 0.5)
    return _hermite(u, c[n], ring[n + 2], slope[n], slope[n + 1])


def _node_slope(left: Vector, right: Vector, w1: Vector | float) -> Vector:
    return np.tan(w1 * np.arctan(left) + (1 - w1) * np.arctan(right))


def _hermite(u: Vector, y0: Vector, y1: Vector, d0: Vector, d1: Vector) -> Vector:
    """The cubic on [0, 1] with these end values and slopes.

    Written out because the period search builds one spline per candidate, and setting up SciPy's
    costs more than evaluating this.
    """
    rise = y1 - y0
    return (1 - u) * y0 + u * y1 + u * (1 - u) * ((1 - u) * (d0 - rise) - u * (d1 - rise))
