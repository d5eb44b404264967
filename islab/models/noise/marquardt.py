"""Nonlinear least squares by Levenberg and Marquardt.

Not SciPy's: where there are several minima the steps decide which one is reached, and MATLAB
must be able to take the same steps.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from islab.models.inputs import Vector

_MAX_STEPS = 1000


class Descent(NamedTuple):
    u: Vector
    e: Vector
    converged: bool


def marquardt(
    errors: Callable[[Vector], Vector], jacobian: Callable[[Vector, Vector], Vector], u: Vector
) -> Descent:
    """Minimise Σ errors(u)², starting from u. `jacobian` is given u and its errors."""
    e = errors(u)
    damping, identity = 1e-4, np.eye(u.size)
    for _ in range(_MAX_STEPS):
        J, sse = jacobian(u, e), e @ e
        curvature, slope = J.T @ J, J.T @ e

        # Shorten the step until it does not raise the error.
        while sse > 1e-30 and damping < 1e12:
            # Damping in units of the error makes the steps independent of the data's units.
            damped = curvature + damping * sse * identity
            trial = u - np.linalg.lstsq(damped, slope, rcond=None)[0]
            found = errors(trial)
            damping *= 4
            if found @ found <= sse:
                break
        else:  # the fit is exact, or no step helps
            return Descent(u, e, True)

        u, e = trial, found
        damping = max(damping / 12, 1e-12)
        if sse - e @ e <= 1e-11 * sse:
            return Descent(u, e, True)
    return Descent(u, e, False)
