"""Lecture 9: triple exponential smoothing."""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from islab._errors import IslabError
from islab.models.inputs import Vector, choice, evenly_sampled, horizon, whole
from islab.models.smoothers.factors import Factor, estimate, squared_error
from islab.models.smoothers.smoothing import Smoothed


class _HoltWintersOutputs(NamedTuple):
    s: Vector
    b: Vector
    c: Vector
    xpred: Vector
    params: Vector


class HoltWinters(Smoothed, _HoltWintersOutputs):
    """`s, b, c, xpred, params`, where params = [alpha, beta, gamma]."""


def holt_winters(
    x: ArrayLike,
    L: int,
    K: int = 1,
    alpha: float | None = None,
    beta: float | None = None,
    gamma: float | None = None,
    *,
    mode: str = "additive",
    variant: str = "winters",
) -> HoltWinters:
    """Level, slope and season: `s, b, c, xpred, params = holt_winters(x, L, K)`.

        s[t] = α·(x[t] − c[t−L]) + (1 − α)·(s[t−1] + b[t−1])
        b[t] = β·(s[t] − s[t−1]) + (1 − β)·b[t−1]
        c[t] = γ·(x[t] − s[t]) + (1 − γ)·c[t−L]

    The prediction m steps ahead is s + m·b plus the last c of that phase. The multiplicative
    mode divides by c and s where these subtract them, and multiplies the prediction by c.

    Args:
        x: the series, two whole seasons or more.
        L: the season's length.
        K: how many values to predict.
        alpha: the level's factor, in [0, 1]; None minimises the squared one-step-ahead errors.
        beta: the slope's factor, likewise.
        gamma: the season's factor, likewise.
        mode: "additive", or "multiplicative" for positive data.
        variant: "winters" starts at t = L, from a line through the means of the first two
            seasons. "lecture" is the printed version: it starts as `holt` does, with a neutral
            season, and its additive c also subtracts b[t−1], which biases it.

    >>> holt_winters([1, 5, 3, 7, 5, 9], 2, 2).xpred.round(6)
    array([ 7., 11.])
    """
    x, K, L = evenly_sampled(x, "x"), horizon(K), whole(L, "The season's length L", 2)
    if x.size < 2 * L:
        raise IslabError(
            f"Holt-Winters needs two whole seasons, {2 * L} samples, and there are {x.size}. "
            "Give a shorter season, or smooth without one."
        )
    additive = choice(mode, "mode", "additive", "multiplicative") == "additive"
    printed = choice(variant, "variant", "winters", "lecture") == "lecture"
    if not additive and x.min() <= 0:
        n = int(np.argmax(x <= 0))
        raise IslabError(
            f"The multiplicative mode needs positive data, and x holds {x[n]:g} at position "
            f"{n + 1}. Use the additive mode."
        )
    offset = x[0] if additive else 0.0  # a large one would cost digits
    s0, b0, c0 = _start(x - offset, L, additive, printed)
    samples = (x - offset)[s0.size :].tolist()

    def steps(alpha: Factor, beta: Factor, gamma: Factor) -> Iterator[tuple[Factor, ...]]:
        s, b, season = float(s0[-1]), b0, deque(c0.tolist())
        for sample in samples:
            c, expected = season.popleft(), s + b
            if additive:
                error = sample - expected - c
                rise = alpha * error
                c = c + gamma * (error - rise - b if printed else error - rise)
            else:
                error = sample - expected * c
                rise = alpha * error / c
                c = c + gamma * (sample / (expected + rise) - c)
            s, b = expected + rise, b + beta * rise
            season.append(c)
            yield error, s, b, c

    params = estimate(steps, alpha=alpha, beta=beta, gamma=gamma)
    if not np.isfinite(squared_error(steps, params)):
        raise IslabError(
            "The recursion diverges, or its level reaches zero. "
            "Try smaller factors, or the additive mode."
        )
    errors, s, b, c = np.array(list(steps(*params))).T
    s = offset + np.concatenate([s0, s])
    b = np.concatenate([np.full(s0.size, b0), b])
    c = np.concatenate([c0[-s0.size :], c])
    line, season = s[-1] + b[-1] * np.arange(1, K + 1), np.resize(c[-L:], K)
    xpred = line + season if additive else line * season
    return HoltWinters(s, b, c, xpred, np.array(params)).carrying(x=x, errors=errors)


def _start(x: Vector, L: int, additive: bool, printed: bool) -> tuple[Vector, float, Vector]:
    """The levels before the recursion starts, the slope, and the L seasonal terms."""
    if printed:
        return x[:1], float(x[1] - x[0]), np.full(L, 0.0 if additive else 1.0)
    first = x[:L].mean()
    b = float(x[L : 2 * L].mean() - first) / L
    s = first + b * (np.arange(L) - (L - 1) / 2)
    if not additive and s.min() <= 0:
        raise IslabError(
            "The second season is so far from the first that the starting level is not positive. "
            "Use the additive mode, on the logarithms if the growth is exponential."
        )
    return s, b, x[:L] - s if additive else x[:L] / s
