"""Box and Cox's power scales, on which a series' swings no longer grow with its level."""

import math

import numpy as np

from islab.models.inputs import Vector

_LARGEST_LOG = 300  # keeps far bounds finite


class Scale:
    """z = (y^power - 1) / power, shifted and scaled to mean 0 and range 1.

    Power 0 is the logarithm. Power 1 is y itself, and alone allows zeros and negative values.
    """

    def __init__(self, y: Vector, power: float) -> None:
        from scipy.special import boxcox

        self.power = power
        self._unit = float(np.abs(y).mean())
        self._relative = y / self._unit
        z = self._relative if power == 1 else boxcox(self._relative, power)
        self._centre, self._range = float(z.mean()), float(np.ptp(z))
        self.z = (z - self._centre) / self._range

    def restore(self, z: Vector) -> Vector:
        """Values of z in the units of y."""
        from scipy.special import inv_boxcox

        z = self._centre + self._range * z
        if self.power == 0:
            z = np.exp(z.clip(max=_LARGEST_LOG))
        elif self.power != 1:
            z = np.asarray(inv_boxcox(z.clip(min=-1 / self.power), self.power))
        return self._unit * z

    def log_slopes(self) -> Vector:
        """log dz/dy at each sample of a positive y; likelihoods compare only with these added."""
        return (self.power - 1) * np.log(self._relative) - math.log(self._range)
