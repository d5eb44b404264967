"""What every family of models returns, and how several predictions become one."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from islab.models.inputs import Vector

# Errors with a smaller variance are rounding: all exact fits tie, and the simplest wins.
EXACT = 1e-26


class Prediction(NamedTuple):
    """The next K values, the variances of their errors, and how well the model fitted."""

    mean: Vector
    variance: Vector
    aic: float
    name: str


def aicc(variance: float, N: int, parameters: int) -> float:
    """Akaike's criterion, corrected for short series, from the one-step error variance."""
    penalty = 2 * parameters * N / max(N - parameters - 2, 1)
    return N * math.log(max(variance, EXACT)) + penalty


def akaike_weights(aic: Sequence[float] | Vector, doubt: float = 1.0) -> Vector:
    """Weights ∝ exp(-AIC / (2·doubt)); a large `doubt` evens them unless the evidence is strong."""
    weights = np.exp((np.min(aic) - np.asarray(aic)) / (2 * doubt))
    weights[weights < 0.01] = 0  # or a rejected model's trend would still rule the far future
    return weights / weights.sum()


def blend(predictions: Sequence[Prediction], doubt: float = 1.0) -> Prediction:
    """The mixture with Akaike weights. Disagreement between the models adds to its variance."""
    means, variances, aic, names = zip(*predictions, strict=True)
    weights = akaike_weights(aic, doubt)
    mean = weights @ means
    variance = weights @ (variances + (means - mean) ** 2)
    return Prediction(mean, variance, min(aic), names[weights.argmax()])
