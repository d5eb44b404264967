"""Prediction intervals: the model's own errors, and room for the blemishes to come back."""

import numpy as np

from islab.models.forecasting.blemishes.mend import Mended
from islab.models.forecasting.families import MEMORY, Projection
from islab.models.inputs import Vector

_MISREAD = 0.25  # the chance that a doubtful end of the series was what it seemed not to be


def bounds(projection: Projection, mended: Mended, level: float) -> tuple[Vector, Vector]:
    """The lower and the upper bounds, each of which is passed with probability (1 - level) / 2."""
    from scipy.special import stdtrit

    ypred, deviation, scale, _ = projection
    N, tail = mended.y.size, (1 - level) / 2
    # One outlier or shift is an accident. From the second on, they are a habit of the series.
    events = sum(blemish.kind in ("outlier", "stretch") for blemish in mended.blemishes)
    outliers = mended.outliers if events > 1 else np.empty(0)
    shifts = mended.shifts if mended.shifts.size > 1 else np.empty(0)
    wander = shifts @ shifts / N * np.arange(1, ypred.size + 1)

    def margin(side: int) -> Vector:
        beyond = np.sort(side * outliers[side * outliers > 0])[::-1]
        # Rare outliers use up a part of the tail. Common ones must fit inside the bound.
        allowed = int(tail * N)
        reach = beyond[allowed] if beyond.size > allowed else 0.0
        quantile = stdtrit(min(N, MEMORY) - 2, 1 - max(tail - beyond.size / N, tail / 4))
        usual = scale.restore(scale.apply(ypred) + side * quantile * deviation) - ypred
        doubt = max(side * mended.doubt, 0.0) * (tail < _MISREAD)
        return np.asarray(np.hypot(np.hypot(usual, quantile * np.sqrt(wander)), max(reach, doubt)))

    return ypred - margin(-1), ypred + margin(1)
