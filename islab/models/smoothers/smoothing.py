"""Lecture 9: the moving average, and simple and double exponential smoothing."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from islab.language import on_command_line, tr
from islab.models.inputs import Vector, evenly_sampled, horizon, whole
from islab.models.result import Result
from islab.models.smoothers.factors import Factor, estimate, squared_error


class Smoothed(Result):
    """What the results of the three smoothers share.

    Attributes
    ----------
    x : ndarray
        The N samples that were smoothed.
    errors : ndarray
        The one-step-ahead errors of the last samples: those that the recursion predicts.
    sse : float
        The sum of their squares, which estimation minimises.
    """

    x: Vector
    errors: Vector

    @property
    def sse(self) -> float:
        """The sum of squared one-step-ahead errors, which estimation minimises."""
        return float(self.errors @ self.errors)


class ExpSmoothing(
    Smoothed, NamedTuple("ExpSmoothing", [("s", Vector), ("xpred", Vector), ("alpha", float)])
):
    """What `exp_smoothing` returns. It unpacks as `s, xpred, alpha`.

    Attributes
    ----------
    s : ndarray
        The N smoothed values.
    xpred : ndarray
        The K predictions.
    alpha : float
        The factor, as given or as estimated.
    x : ndarray
        The N samples.
    errors : ndarray
        The N - 1 one-step-ahead errors, from the second sample on.
    sse : float
        The sum of their squares.

    See Also
    --------
    exp_smoothing : Makes one.

    Examples
    --------
    >>> result = exp_smoothing([2, 4, 9], alpha=0.5)
    >>> result.errors, result.sse
    (array([2., 6.]), 40.0)
    """


class Holt(
    Smoothed,
    NamedTuple("Holt", [("s", Vector), ("b", Vector), ("xpred", Vector), ("params", Vector)]),
):
    """What `holt` returns. It unpacks as `s, b, xpred, params`.

    Attributes
    ----------
    s, b : ndarray
        The N levels and the N slopes.
    xpred : ndarray
        The K predictions.
    params : ndarray
        The two factors [alpha, beta], as given or as estimated.
    x : ndarray
        The N samples.
    errors : ndarray
        The N - 1 one-step-ahead errors, from the second sample on.
    sse : float
        The sum of their squares.

    See Also
    --------
    holt : Makes one.

    Examples
    --------
    >>> holt([1, 3, 4, 8], 1, 1, 1).errors
    array([ 0., -1.,  3.])
    """


def moving_average(x: ArrayLike, w: int) -> Vector:
    """The mean of the last w samples, fewer at the start: `s = moving_average(x, w)`.

    Parameters
    ----------
    x : array_like
        The series, N evenly spaced samples.
    w : int
        The window's length.

    Returns
    -------
    s : ndarray
        The N means. Each ends at its own sample, so it lags behind a trend.

    See Also
    --------
    exp_smoothing : A mean of all the past, in which recent samples weigh more.

    Examples
    --------
    >>> moving_average([2, 4, 9, 5], 2)
    array([2. , 3. , 6.5, 7. ])
    """
    x = evenly_sampled(x, "x")
    w = min(whole(w, "w" if on_command_line() else tr("The window w"), 1), x.size)
    s: Vector = np.convolve(x, np.ones(w))[: x.size] / np.arange(1, x.size + 1).clip(max=w)
    return s


def exp_smoothing(x: ArrayLike, K: int = 1, alpha: float | None = None) -> ExpSmoothing:
    """Exponential smoothing: `s, xpred, alpha = exp_smoothing(x, K, alpha)`.

    s[0] = x[0] and s[t] = α·x[t] + (1 − α)·s[t−1]. Every prediction is the last s.

    Parameters
    ----------
    x : array_like
        The series, N ≥ 2 evenly spaced samples.
    K : int, default 1
        How many values to predict.
    alpha : float, optional
        The factor, in [0, 1]. By default, the one that minimises Σ (x[t+1] − s[t])².

    Returns
    -------
    s : ndarray
        The N smoothed values.
    xpred : ndarray
        The K predictions, all equal.
    alpha : float
        The factor, as given or as estimated.

    See Also
    --------
    holt : Also follows a slope.
    holt_winters : Also follows a slope and a season.

    Examples
    --------
    >>> exp_smoothing([2, 4, 9], alpha=0.5).s
    array([2., 3., 6.])
    """
    x, K = evenly_sampled(x, "x", at_least=2), horizon(K)
    steps = partial(_simple, (x - x[0]).tolist())
    [alpha] = estimate(steps, x.size, alpha=alpha)
    errors, s = np.array(list(steps(alpha))).T
    s = x[0] + np.concatenate([[0], s])
    return ExpSmoothing(s, np.full(K, s[-1]), alpha).carrying(x=x, errors=errors)


def error_curve(x: Vector, alphas: Vector) -> Vector:
    """`exp_smoothing`'s sum of squared errors at each of `alphas`."""
    return np.full(alphas.size, squared_error(partial(_simple, (x - x[0]).tolist()), [alphas]))


def holt(x: ArrayLike, K: int = 1, alpha: float | None = None, beta: float | None = None) -> Holt:
    """Double exponential smoothing: `s, b, xpred, params = holt(x, K, alpha, beta)`.

    From s[0] = x[0] and b[0] = x[1] − x[0]:

        s[t] = α·x[t] + (1 − α)·(s[t−1] + b[t−1])
        b[t] = β·(s[t] − s[t−1]) + (1 − β)·b[t−1]

    and the prediction m steps ahead is s + m·b.

    Parameters
    ----------
    x : array_like
        The series, N ≥ 2 evenly spaced samples.
    K : int, default 1
        How many values to predict.
    alpha, beta : float, optional
        The factors of the level and of the slope, in [0, 1]. Those left out are chosen to
        minimise the squared one-step-ahead errors.

    Returns
    -------
    s : ndarray
        The N levels.
    b : ndarray
        The N slopes, in units of x for each sample.
    xpred : ndarray
        The K predictions.
    params : ndarray
        The two factors [alpha, beta], as given or as estimated.

    See Also
    --------
    exp_smoothing : The level alone.
    holt_winters : Also follows a season.

    Examples
    --------
    >>> holt([1, 3, 5, 7], 2).xpred
    array([ 9., 11.])
    """
    x, K = evenly_sampled(x, "x", at_least=2), horizon(K)
    steps = partial(_double, (x - x[0]).tolist())
    params = estimate(steps, x.size, alpha=alpha, beta=beta)
    errors, s, b = np.array(list(steps(*params))).T
    s, b = x[0] + np.concatenate([[0], s]), np.concatenate([[x[1] - x[0]], b])
    xpred = s[-1] + b[-1] * np.arange(1, K + 1)
    return Holt(s, b, xpred, np.array(params)).carrying(x=x, errors=errors)


# The recursions below are the lecture's, rearranged around the one-step error.


def _simple(x: list[float], alpha: Factor) -> Iterator[tuple[Factor, Factor]]:
    s = x[0]
    for sample in x[1:]:
        error = sample - s
        s = s + alpha * error
        yield error, s


def _double(x: list[float], alpha: Factor, beta: Factor) -> Iterator[tuple[Factor, Factor, Factor]]:
    s, b = x[0], x[1] - x[0]
    for sample in x[1:]:
        error = sample - s - b
        s, b = s + b + alpha * error, b + alpha * beta * error
        yield error, s, b
