"""Comparing an output in whichever form the course leaves open."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from islab.grading.assignment.cases import Case
from islab.grading.assignment.routines import ROUTINES
from islab.models.inputs import Vector
from islab.octave.comparison import Difference, compare

_COMPONENTS = {"ysta", "yT", "v", "yS", "e", "yAR", "ypred"}


@dataclass(frozen=True)
class Yardstick:
    """The tolerance for one case, whose series reaches the magnitude `scale`."""

    tolerance: float
    scale: float

    def measure(self, name: str, expected: object, found: Vector | None) -> Difference:
        """The difference in the reading of `found` that comes closest."""
        floor = self.scale if name in _COMPONENTS else 1.0 if name == "theta_AR" else 0.0
        if name == "yS" and found is not None and found.size == 1 and not found.any():
            found = np.zeros(np.size(np.asarray(expected)))  # the slides' "yS ≡ 0"
        differences = (
            compare(name, expected, reading, self.tolerance, floor)
            for reading in _readings(name, found)
        )
        return min(differences, key=lambda difference: difference.largest)


def without_leading_one(theta_AR: Vector) -> Vector:
    flat = theta_AR.ravel()
    return flat[1:] if flat.size > 1 and np.isclose(flat[0], 1, rtol=1e-12, atol=0) else flat


def in_plain_form(name: str, value: Vector, case: Case) -> Vector:
    """An instructor's output without what `measure` would overlook in a student's."""
    value, N = value.squeeze(), case.series.size
    if case.routine.name not in ROUTINES or value.ndim > 1:
        return value
    if name == "theta_AR":
        return without_leading_one(value)
    if name == "V" and 0 < value.size - (N // 2 - 1) <= 2:
        return value[-(N // 2 - 1) :]
    if name == "yS" and value.size == 1 and not value.any():
        return np.zeros(N - case.named.get("K", 0))
    return value if name in ("P", "P0", "lambda2") else np.atleast_1d(value)


def _readings(name: str, found: Vector | None) -> Iterator[Vector | None]:
    yield found
    if found is None:
        return
    if found.squeeze().ndim > 1:
        if name == "theta_AR":  # the models of all orders, which only a diagnosis expects
            yield from (found.T, found[:, 1:], found.T[:, 1:])
    elif name == "theta_AR":
        yield without_leading_one(found)
    elif name == "V":  # placeholders, so that V can be indexed by P from 1 or from 0
        yield from (found.ravel()[1:], found.ravel()[2:])
