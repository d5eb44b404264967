"""Estimating smoothing factors by least squared one-step-ahead error."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from islab._errors import warn
from islab.models.inputs import Vector, real

# The recursions are plain arithmetic, so a factor may be a float, an array (a whole grid in one
# pass) or a complex number (for derivatives). Each step yields its error, then its state.
Factor = Any
Recursion = Callable[..., Iterator[tuple[Any, ...]]]

# Dense near the ends: a factor's effect changes fastest there, and the minima are narrow.
_LEVELS = np.array([0, 0.003, 0.01, 0.025, 0.05, 0.1, 0.17, 0.27, 0.4, 0.55, 0.7, 0.85, 0.96, 1])
_STARTS = 4
_MAX_STEPS = 200


def squared_error(steps: Recursion, factors: Sequence[Factor]) -> Any:
    total = 0.0
    try:
        with np.errstate(all="ignore"):
            for step in steps(*factors):
                total += step[0] * step[0]
    except ZeroDivisionError:  # a multiplicative level of exactly 0
        return math.inf
    return total


def estimate(steps: Recursion, **given: float | None) -> list[float]:
    """The factors in order, those given as None chosen in [0, 1].

    The error has several local minima, so each of the best dips of a grid starts a descent.
    """
    factors = [None if f is None else real(f, name, 0, 1) for name, f in given.items()]

    def complete(free: Sequence[Factor]) -> list[Factor]:
        rest = iter(free)
        return [next(rest) if factor is None else factor for factor in factors]

    if not (n := factors.count(None)):
        return complete([])
    from scipy.optimize import minimize

    grid = np.array(np.meshgrid(*[_LEVELS] * n, indexing="ij"))
    points = grid.reshape(n, -1)
    surface = np.zeros(points.shape[1]) + squared_error(steps, complete(list(points)))
    surface[~np.isfinite(surface)] = np.inf
    least = surface.min()
    if not 0 < least < np.inf:
        return complete(points[:, surface.argmin()].tolist())

    def objective(x: Vector) -> tuple[float, Vector]:
        """The error's logarithm, which has no units, and its gradient by the complex step."""
        nudged = (x + 1e-30j * np.eye(n)).tolist()
        values = np.array([squared_error(steps, complete(point)) for point in nudged]) / least
        value = values[0].real + 1e-30
        if not np.isfinite(values).all():
            return 1e3, np.zeros(n)
        return math.log(value), values.imag * 1e30 / value

    options: Any = {"ftol": 1e-10, "gtol": 1e-6, "maxiter": _MAX_STEPS}
    descents = (
        minimize(objective, x, jac=True, method="L-BFGS-B", bounds=[(0, 1)] * n, options=options)
        for x in points.T[_dips(surface.reshape(grid.shape[1:]))]
    )
    with np.errstate(all="ignore"):
        best = min(descents, key=lambda descent: descent.fun)
    if best.nit >= _MAX_STEPS:
        warn("The smoothing factors did not converge. Fix one or more of them.")
    return complete(best.x.tolist())


def _dips(surface: Vector) -> list[int]:
    """Flat indices of the lowest local minima; a plateau counts once."""
    lowest = np.isfinite(surface)
    for axis in range(surface.ndim):
        rise = np.diff(surface.clip(max=1e300), axis=axis, prepend=np.inf, append=np.inf)
        rise[np.abs(rise) < 1e-9 * surface.min()] = 0
        lowest &= (np.delete(rise, -1, axis) <= 0) & (np.delete(rise, 0, axis) >= 0)
    where = np.flatnonzero(lowest)
    _, first = np.unique(np.log(surface.flat[where] / surface.min()).round(8), return_index=True)
    return [int(index) for index in where[first[:_STARTS]]]
