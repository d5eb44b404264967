"""What every family of models returns, and how several predictions become one."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from islab.models.inputs import Vector

# Errors with a smaller variance are rounding: all exact fits tie, and the simplest wins.
EXACT = 1e-26


class Outlook(NamedTuple):
    """The next K values, the variances of their errors, and how well the model fitted."""

    mean: Vector
    variance: Vector
    aic: float
    name: str


def aicc(mse: float, N: int, parameters: int) -> float:
    """Akaike's criterion, corrected for short series, from the mean square one-step error."""
    return N * math.log(max(mse, EXACT)) + 2 * parameters * N / max(N - parameters - 2, 1)


def akaike_weights(aic: Sequence[float] | Vector, doubt: float = 1.0) -> Vector:
    """Weights ∝ exp(-AIC / (2·doubt)); a large `doubt` evens them unless the evidence is strong."""
    weights: Vector = np.exp((np.min(aic) - np.asarray(aic)) / (2 * doubt))
    weights[weights < 0.01] = 0  # or a rejected model's trend would still rule the far future
    weights /= weights.sum()
    return weights


def blend(predictions: Sequence[Outlook], doubt: float = 1.0) -> Outlook:
    """The average with Akaike weights, named after its best member.

    Deviations are averaged, not variances, which one vague member would dominate. Disagreement
    between the members is added.
    """
    means, variances, aic, names = zip(*predictions, strict=True)
    weights = akaike_weights(aic, doubt)
    mean = weights @ means
    variance = (weights @ np.sqrt(variances)) ** 2 + weights @ (means - mean) ** 2
    return Outlook(mean, variance, min(aic), names[weights.argmax()])
