"""The one comparison behind the parity tests, `islab compare` and the grader."""

from dataclasses import dataclass

import numpy as np

from islab.models.inputs import Vector

TOLERANCE = 1e-9


@dataclass(frozen=True)
class Difference:
    """How one output stands against its reference."""

    name: str
    expected: Vector
    found: Vector | None  # None: absent, or not an array of real numbers
    tolerance: float
    scale: float
    gaps: Vector | None  # |found − expected|, flat; None where the shapes do not match

    @property
    def largest(self) -> float:
        return np.inf if self.gaps is None else float(self.gaps.max(initial=0))

    @property
    def relative(self) -> float:
        return self.largest / (self.scale or 1)

    @property
    def agrees(self) -> bool:
        return self.largest <= self.tolerance * self.scale

    @property
    def worst(self) -> int | None:
        """The flat index, from 0, of the largest difference."""
        return int(self.gaps.argmax()) if self.gaps is not None and self.gaps.any() else None

    @property
    def first(self) -> int | None:
        """The flat index, from 0, of the first difference beyond the tolerance."""
        if self.gaps is None or self.agrees:
            return None
        return int(np.argmax(self.gaps > self.tolerance * self.scale))


def compare(
    name: str, expected: object, found: object, tolerance: float = TOLERANCE, floor: float = 0.0
) -> Difference:
    """Compare within `tolerance` of the output's scale; an int must match exactly.

    The scale is the largest expected magnitude, or `floor` if that is larger: a residual that is
    only rounding has no scale of its own. Rows and columns count as the same vector.
    """
    reference, values, gaps = np.asarray(expected, dtype=np.float64), _real(found), None
    if values is not None and _extent(values) == _extent(reference):
        with np.errstate(all="ignore"):
            gaps = np.abs(values.ravel() - reference.ravel())
        gaps[np.isnan(gaps)] = np.inf
    scale = max(float(np.abs(reference).max(initial=0)), floor)
    tolerance = 0.0 if isinstance(expected, int) else tolerance
    return Difference(name, reference, values, tolerance, scale, gaps)


def _real(value: object) -> Vector | None:
    try:
        array = np.asarray(value)
    except ValueError:  # ragged
        return None
    return array.astype(np.float64) if array.dtype.kind in "biuf" else None


def _extent(array: Vector) -> tuple[int, ...]:
    return array.squeeze().shape if array.size else (0,)
