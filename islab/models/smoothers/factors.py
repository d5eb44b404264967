"""Estimating smoothing factors by least squared one-step-ahead error."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np

from islab._errors import warn
from islab.language import tr
from islab.models.inputs import Vector, real

# The recursions are plain arithmetic, so a factor may be a float, an array (a whole grid in one
# pass) or a complex number (for derivatives). Each step yields its error, then its state.
Factor = Any
Recursion = Callable[..., Iterator[tuple[Any, ...]]]

# Dense near the ends: a factor's effect changes fastest there, and the minima are narrow.
_LEVELS = np.array([0, 0.003, 0.01, 0.025, 0.05, 0.1, 0.17, 0.27, 0.4, 0.55, 0.7, 0.85, 0.96, 1])
_STARTS = 4
_MAX_STEPS = 200
_OPENING = 2000  # samples on which a long series is searched,
_SEASONS = 8  # or this many seasons if that is more
_GROWTH = 10  # a very long one is first refined on one sample in so many, from its start


def squared_error(steps: Recursion, factors: Sequence[Factor]) -> Any:
    total = 0.0
    try:
        with np.errstate(all="ignore"):
            for step in steps(*factors):
                total += step[0] * step[0]
    except ZeroDivisionError:  # a multiplicative level of exactly 0
        return math.inf
    return total


def estimate(steps: Recursion, N: int, L: int = 1, **given: float | None) -> list[float]:
    """The factors in order, those given as None chosen in [0, 1], for N samples with season L.

    The error has several local minima, so each of the best dips of a grid starts a descent. That
    takes hundreds of passes. A long series is searched on its opening, and refined on the whole.
    """
    factors = [None if f is None else real(f, name, 0, 1) for name, f in given.items()]

    def complete(free: Sequence[Factor]) -> list[Factor]:
        rest = iter(free)
        return [next(rest) if factor is None else factor for factor in factors]

    def first(count: int) -> Recursion:
        """The recursion over so many steps, as a function of the free factors."""
        return lambda *free: islice(steps(*complete(free)), count)

    if not (n := factors.count(None)):
        return complete([])
    opening = max(_OPENING, _SEASONS * L)
    if 3 * opening >= N:
        return complete(_minima(first(N), n)[0])

    # The opening may be unlike the rest, so middling factors compete with its minima.
    starts = [*_minima(first(opening), n), [0.2] * n]
    if opening < N // _GROWTH:
        starts = [_refined(first(N // _GROWTH), start) for start in starts]
    distinct = {tuple(np.round(start, 3)): start for start in starts}.values()
    best = min(distinct, key=lambda start: _finite(squared_error(first(N), start)))
    return complete(_refined(first(N), best))


def _minima(steps: Recursion, n: int) -> list[list[float]]:
    """The local minima of the squared error over n factors, the lowest first."""
    from scipy.optimize import minimize

    grid = np.array(np.meshgrid(*[_LEVELS] * n, indexing="ij"))
    points = grid.reshape(n, -1)
    surface = _finite(np.zeros(points.shape[1]) + squared_error(steps, list(points)))
    least = surface.min()
    if not 0 < least < np.inf:
        return [points[:, surface.argmin()].tolist()]

    def objective(x: Vector) -> tuple[float, Vector]:
        """The error's logarithm, which has no units, and its gradient by the complex step."""
        nudged = (x + 1e-30j * np.eye(n)).tolist()
        values = np.array([squared_error(steps, point) for point in nudged]) / least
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
        ranked = sorted(descents, key=lambda descent: descent.fun)
    if ranked[0].nit >= _MAX_STEPS:
        warn(tr("The smoothing factors did not converge. Fix one or more of them."))
    return [descent.x.tolist() for descent in ranked]


def _refined(steps: Recursion, start: list[float]) -> list[float]:
    """The minimum near `start` by Gauss and Newton's method, which needs few passes."""
    from scipy.optimize import least_squares

    size = math.sqrt(_finite(squared_error(steps, start)))
    if not 0 < size < math.inf:
        return start

    def errors(x: Vector) -> Vector:
        found = np.array([step[0] for step in steps(*x.tolist())]) / size
        return np.asarray(np.nan_to_num(found, nan=1e3).clip(-1e3, 1e3))  # it may diverge

    try:
        with np.errstate(all="ignore"):
            fit = least_squares(
                errors, start, bounds=(0, 1), method="dogbox", x_scale="jac", ftol=1e-6
            )
    except ZeroDivisionError:
        return start
    return list(fit.x.tolist())


def _finite(errors: Any) -> Any:
    """Infinity for NaN, so that a diverging recursion ranks last."""
    return np.where(np.isfinite(errors), errors, np.inf)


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
