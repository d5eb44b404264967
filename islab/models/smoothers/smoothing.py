"""Lecture 9: the moving average, and simple and double exponential smoothing."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from islab.models.inputs import Vector, evenly_sampled, horizon, whole
from islab.models.result import Result
from islab.models.smoothers.factors import Factor, estimate, squared_error


class Smoothed(Result):
    """Attributes: `x`, the series, and `errors`, the one-step-ahead errors of its last samples."""

    x: Vector
    errors: Vector

    @property
    def sse(self) -> float:
        """The sum of squared one-step-ahead errors, which estimation minimises."""
        return float(self.errors @ self.errors)


class ExpSmoothing(
    Smoothed, NamedTuple("ExpSmoothing", [("s", Vector), ("xpred", Vector), ("alpha", float)])
):
    """`s, xpred, alpha`."""


class Holt(
    Smoothed,
    NamedTuple("Holt", [("s", Vector), ("b", Vector), ("xpred", Vector), ("params", Vector)]),
):
    """`s, b, xpred, params`, where params = [alpha, beta]."""


def moving_average(x: ArrayLike, w: int) -> Vector:
    """The mean of the last w samples, fewer at the start: `s = moving_average(x, w)`.

    Args:
        x: the series.
        w: the window's length.

    >>> moving_average([2, 4, 9, 5], 2)
    array([2. , 3. , 6.5, 7. ])
    """
    x = evenly_sampled(x, "x")
    w = min(whole(w, "The window w", 1), x.size)
    s: Vector = np.convolve(x, np.ones(w))[: x.size] / np.arange(1, x.size + 1).clip(max=w)
    return s


def exp_smoothing(x: ArrayLike, K: int = 1, alpha: float | None = None) -> ExpSmoothing:
    """Exponential smoothing: `s, xpred, alpha = exp_smoothing(x, K, alpha)`.

    s[0] = x[0] and s[t] = α·x[t] + (1 − α)·s[t−1]. Every prediction is the last s.

    Args:
        x: the series, two samples or more.
        K: how many values to predict.
        alpha: the factor, in [0, 1]; None minimises Σ (x[t+1] − s[t])².

    >>> exp_smoothing([2, 4, 9], alpha=0.5).s
    array([2., 3., 6.])
    """
    x, K = evenly_sampled(x, "x", at_least=2), horizon(K)
    steps = partial(_simple, (x - x[0]).tolist())
    [alpha] = estimate(steps, alpha=alpha)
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

    Args:
        x: the series, two samples or more.
        K: how many values to predict.
        alpha: the level's factor, in [0, 1]; None minimises the squared one-step-ahead errors.
        beta: the slope's factor, likewise.

    >>> holt([1, 3, 5, 7], 2).xpred
    array([ 9., 11.])
    """
    x, K = evenly_sampled(x, "x", at_least=2), horizon(K)
    steps = partial(_double, (x - x[0]).tolist())
    params = estimate(steps, alpha=alpha, beta=beta)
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
