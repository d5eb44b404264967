"""Box and Cox's power scales, on which a series' swings no longer grow with its level."""

import numpy as np

from islab.models.inputs import Vector

_LARGEST_LOG = 300  # keeps far bounds finite
_SMALLEST = 1e-28  # of the largest sample; anything less counts as zero
_WIDE = 1.5  # over a smaller ratio of values, the logarithm is nearly a straight line


def is_positive(y: Vector) -> bool:
    """Whether y may take a power other than 1."""
    return bool(y.min() > _SMALLEST * y.max() > 0)


class Scale:
    """z = (y^power - 1) / power, in such units that y has a range of about 1.

    Power 0 is the logarithm. Power 1 is y itself, and alone allows zeros and negative values.
    All the scales of one series have the same slope at its geometric mean, so errors and
    likelihoods compare across them as they are.
    """

    def __init__(self, y: Vector, power: float) -> None:
        self.power = power
        self._centre = float(np.exp(np.log(y).mean()) if is_positive(y) else y.mean())
        self._range = float(np.ptp(y)) or 1.0

    def apply(self, y: Vector) -> Vector:
        """Values of y on this scale."""
        if self.power == 1:
            return (y - self._centre) / self._range
        logs = np.log(np.maximum(y / self._centre, _SMALLEST**2))
        z: Vector = np.expm1(self.power * logs) / self.power if self.power else logs
        return z * (self._centre / self._range)

    def restore(self, z: Vector) -> Vector:
        """Values of z in the units of y."""
        if self.power == 1:
            return self._centre + self._range * z
        logs = z * (self._range / self._centre)
        if self.power:
            logs = np.log1p(np.maximum(self.power * logs, 1e-16 - 1)) / self.power
        return self._centre * np.exp(np.minimum(logs, _LARGEST_LOG))


def logs_are_steadier(y: Vector) -> bool:
    """Whether the logarithms of y swing more evenly than y does."""
    if not is_positive(y) or y.max() < _WIDE * y.min():
        return False
    return _unevenness(np.log(y)) < _unevenness(y)


def _unevenness(y: Vector) -> float:
    """How much the swings of y differ between its thirds, from 0 to 1."""
    swings = [third.std() for third in np.array_split(np.diff(y), 3)]
    return float(np.ptp(swings) / (max(swings) or 1))
