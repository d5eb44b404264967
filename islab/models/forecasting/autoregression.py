"""The course's model: a constant or a straight line, plus an autoregression."""

import numpy as np

from islab.models.forecasting.prediction import EXACT, Outlook, aicc, blend
from islab.models.inputs import Vector

_MAX_ORDER = 12


def autoregression(y: Vector, K: int) -> Outlook:
    """The blend of an autoregression around the mean and one around a line."""
    return blend([_around_trend(y, K, degree) for degree in (0, 1)])


def _around_trend(y: Vector, K: int, degree: int) -> Outlook:
    from scipy.signal import lfilter

    N = y.size
    basis = (np.arange(N + K) - (N - 1) / 2) ** np.arange(degree + 1)[:, None]
    basis /= np.linalg.norm(basis[:, :N], axis=1, keepdims=True)  # orthonormal over the data
    trend = basis[:, :N] @ y @ basis
    x = y - trend[:N]
    aic, noise, A = _burg(x, degree + 1)

    # Feeding the filter zeros after a signal's own innovations continues that signal.
    innovations = np.zeros((degree + 3, N + K))
    innovations[:-1, :N] = lfilter(A, [1.0], np.vstack([x, basis[:, :N]]))
    innovations[-1, N] = 1
    future = lfilter([1.0], A, innovations)[:, N:]
    continued, echo, impulse = future[0], future[1:-1], future[-1]

    # The trend is uncertain too, and its error counts as far as the filter does not follow it.
    trend_variance = min(noise / max(A.sum() ** 2, EXACT), x @ x)
    variance = noise * np.cumsum(impulse**2)
    variance += trend_variance * ((basis[:, N:] - echo) ** 2).sum(axis=0)
    name = f"{'trend+' * degree}AR({A.size - 1})"
    return Outlook(trend[N:] + continued, variance, aic, name)


def _burg(x: Vector, spent: int) -> tuple[float, float, Vector]:
    """AICc, noise variance and polynomial of the best order, `spent` parameters being used up.

    Burg's recursion is stable like Yule-Walker's, without its bias on persistent series.
    """
    N = x.size
    forward = backward = x
    A, mse = np.ones(1), float(x @ x) / N
    fits = [(aicc(mse, N, spent), mse * N / (N - spent), A)]
    for parameters in range(spent + 1, spent + 1 + min(_MAX_ORDER, N // 5)):
        f, b = forward[1:], backward[:-1]
        k = float(-2 * (f @ b) / (f @ f + b @ b + EXACT))
        forward, backward = f + k * b, b + k * f
        A = np.append(A, 0.0)
        A += k * A[::-1]
        mse *= max(1 - k * k, 0)
        fits.append((aicc(mse, N, parameters), mse * N / (N - parameters), A))
    return min(fits, key=lambda fit: fit[0])
