"""The model of a clean series: a scale, the seasons, and a blend of families for the rest."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from islab.models.forecasting.autoregression import autoregression
from islab.models.forecasting.prediction import akaike_weights
from islab.models.forecasting.scale import Scale, is_positive
from islab.models.forecasting.season import seasons
from islab.models.forecasting.smoothers import smoothers
from islab.models.inputs import Vector

MEMORY = 2000  # the families see this many of the last samples
_DOUBT = 10  # one-step fit says little about far forecasts, so differences in AIC count a tenth
_SCALE_DOUBT = 3
_FLOOR = 0.05  # of the least sample: a line may cross zero, which no power scale can show
# Added to the AIC of Theta, growth, drift, ETS and AR. Growth and AR go far wrong when they are
# wrong, so they must earn their place.
_HANDICAPS = np.array([0, 60, 0, 0, 20])


class Projection(NamedTuple):
    """The next K values, and their errors as deviations on `scale`."""

    ypred: Vector
    deviation: Vector
    scale: Scale
    name: str


def project(y: Vector, periods: Sequence[float], K: int) -> Projection:
    """Take the seasons out of y, blend the families on the rest, and put the seasons back."""
    scale = Scale(y, _power(y, periods))
    z = scale.apply(y)
    pattern = seasons(z, periods, K)
    rest = scale.restore(z - pattern.past)[-MEMORY:]

    positive = is_positive(y) and is_positive(rest)
    plain, logs = Scale(rest, 1), Scale(rest, 0 if positive else 1)
    x = plain.apply(rest)
    families = [*smoothers(x, logs.apply(rest), K), autoregression(x, K)]
    means, variances, aic, names = zip(*families, strict=True)
    weights = akaike_weights(aic + _HANDICAPS, _DOUBT)
    paths = np.vstack([logs.restore(np.array(means[:2])), plain.restore(np.array(means[2:]))])
    if scale.power != 1:
        paths = paths.clip(min=_FLOOR * rest.min())
    mean = scale.apply(weights @ paths)

    # Deviations are averaged, not variances, which one vague family would dominate.
    deviation = weights @ np.sqrt(variances) * np.ptp(rest) / np.ptp(y)
    disagreement = weights @ (scale.apply(paths) - mean) ** 2
    variance = (deviation**2 + disagreement) / (1 - pattern.leverage) + pattern.variance

    used = [name for name, weight in zip(names, weights, strict=True) if weight]
    name = used[0] if len(used) == 1 else f"mix({', '.join(used)})"
    if pattern.future.any():
        name += f" + season({', '.join(f'{P:g}' for P in periods)})"
    if scale.power != 1:
        name += f", Box-Cox({scale.power:g})"
    return Projection(scale.restore(mean + pattern.future), np.sqrt(variance), scale, name)


def _power(y: Vector, periods: Sequence[float]) -> float:
    """A power between 0 (logarithms) and 1 (y as it is), nearer the one that fits better."""
    if not is_positive(y):
        return 1.0
    aic = []
    for power in (0, 1):
        z = Scale(y, power).apply(y)
        pattern = seasons(z, periods, 1)
        x = (z - pattern.past)[-MEMORY:]
        aic.append(autoregression(x, 1).aic - 2 * x.size * math.log(1 - pattern.leverage))
    return round(float(akaike_weights(aic, _SCALE_DOUBT)[1]), 1)
