"""The course's two interpolators (slides 8.2.2 to 8.2.5)."""

import numpy as np
from numpy.typing import ArrayLike

from islab.language import tr
from islab.models.inputs import Vector, choice, instants, vector

INTERPOLATORS = ("spline", "linear")


def interpolate(t: ArrayLike, y: ArrayLike, tq: ArrayLike, method: str = "spline") -> Vector:
    """Evaluate a curve through the nodes (t, y) at other instants: `yq = interpolate(t, y, tq)`.

    The spline is the course's, not SciPy's or MATLAB's. Between two nodes it is the cubic with
    their values and slopes. The slope at an inner node is
    tan(w1*atan(left slope) + w2*atan(right slope)), where w1 = right gap / both gaps and
    w2 = 1 - w1. An end node takes the slope towards its only neighbour.

    Parameters
    ----------
    t : array_like
        The nodes' instants, strictly increasing.
    y : array_like
        The nodes' values, two or more.
    tq : array_like
        The instants wanted, in any order.
    method : {"spline", "linear"}, default "spline"
        The course's cubic spline, or straight lines.

    Returns
    -------
    yq : ndarray, one value for each of tq
        The curve at tq. Before the first node and after the last, it keeps that node's value.

    See Also
    --------
    seasonal : Resamples a non-uniform series in this way.

    Examples
    --------
    >>> from islab import interpolate
    >>> interpolate([1, 2, 4, 7], [0, 3, 1, 2], [1.5, 3, 5]).round(4)
    array([1.7947, 2.2497, 1.0267])
    """
    y = vector(y, "y", at_least=2, timed=True)
    t = instants(t, y.size)
    tq = vector(tq, "tq", at_least=0, mend=tr("Drop it."), timed=True).clip(t[0], t[-1])
    if choice(method, "method", *INTERPOLATORS) == "linear":
        return np.asarray(np.interp(tq, t, y))

    gap = np.diff(t)
    chord = np.diff(y) / gap
    w1 = gap[1:] / (gap[:-1] + gap[1:])
    inner = _node_slope(chord[:-1], chord[1:], w1)
    slope = np.concatenate([chord[:1], inner, chord[-1:]])

    n = np.searchsorted(t, tq, side="right").clip(max=t.size - 1) - 1  # the node before each tq
    u = (tq - t[n]) / gap[n]  # the way to the next node, from 0 to 1
    return _hermite(u, y[n], y[n + 1], slope[n] * gap[n], slope[n + 1] * gap[n])


def interpolate_periodic(c: Vector, tau: Vector, method: str) -> Vector:
    """Values at `tau` of the curve of period P through c at 1..P; its slopes wrap around."""
    node = np.floor(tau)
    u = tau - node  # the way to the next node, from 0 to 1
    n = (node.astype(np.intp) - 1) % c.size  # the periodic extension: node P + 1 is node 1 again
    if not u.any():  # uniform sampling needs no interpolation
        return c[n]

    ring = np.concatenate([c[-1:], c, c[:2]])  # c, with its neighbours in the periods around it
    here, following = c[n], ring[n + 2]
    if method == "linear":
        return here + u * (following - here)
    chord = np.diff(ring)
    slope = _node_slope(chord[:-1], chord[1:], 0.5)
    return _hermite(u, here, following, slope[n], slope[n + 1])


def _node_slope(left: Vector, right: Vector, w1: Vector | float) -> Vector:
    return np.tan(w1 * np.arctan(left) + (1 - w1) * np.arctan(right))


def _hermite(u: Vector, y0: Vector, y1: Vector, d0: Vector, d1: Vector) -> Vector:
    """The cubic on [0, 1] with these end values and slopes.

    Written out because the period search builds one spline per candidate, and setting up SciPy's
    costs more than evaluating this.
    """
    rise = y1 - y0
    line = (1 - u) * y0 + u * y1
    bend = (1 - u) * (d0 - rise) - u * (d1 - rise)
    return line + u * (1 - u) * bend
