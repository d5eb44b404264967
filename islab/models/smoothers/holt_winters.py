"""Lecture 9: triple exponential smoothing."""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from islab._errors import IslabError
from islab.language import named, on_command_line, tr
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
    """What `holt_winters` returns. It unpacks as `s, b, c, xpred, params`.

    Attributes
    ----------
    s, b, c : ndarray
        The N levels, the N slopes and the N seasonal terms.
    xpred : ndarray
        The K predictions.
    params : ndarray
        The three factors [alpha, beta, gamma], as given or as estimated.
    x : ndarray
        The N samples.
    errors : ndarray
        The one-step-ahead errors of the last N - L samples, or N - 1 in the lecture's variant.
    sse : float
        The sum of their squares.

    See Also
    --------
    holt_winters : Makes one.

    Examples
    --------
    >>> holt_winters([1, 5, 3, 7, 5, 9], 2).c.round(6)
    array([-1.5,  1.5, -1.5,  1.5, -1.5,  1.5])
    """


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

    Parameters
    ----------
    x : array_like
        The series, N evenly spaced samples that hold two whole seasons or more.
    L : int
        The season's length.
    K : int, default 1
        How many values to predict.
    alpha, beta, gamma : float, optional
        The factors of the level, the slope and the season, in [0, 1]. Those left out are chosen
        to minimise the squared one-step-ahead errors.
    mode : {"additive", "multiplicative"}, default "additive"
        How the season enters. The multiplicative mode needs positive data.
    variant : {"winters", "lecture"}, default "winters"
        "winters" starts at t = L, from a line through the means of the first two seasons.
        "lecture" is the printed version: it starts as `holt` does, with a neutral season, and its
        additive c also subtracts b[t−1], which biases it.

    Returns
    -------
    s : ndarray
        The N levels.
    b : ndarray
        The N slopes, in units of x for each sample.
    c : ndarray
        The N seasonal terms: differences from the level, or ratios to it.
    xpred : ndarray
        The K predictions.
    params : ndarray
        The three factors [alpha, beta, gamma], as given or as estimated.

    See Also
    --------
    holt : The same without a season.
    find_period : Finds L.
    forecast : Chooses the model itself, and gives intervals.

    Examples
    --------
    >>> holt_winters([1, 5, 3, 7, 5, 9], 2, 2).xpred.round(6)
    array([ 7., 11.])
    """
    x, K = evenly_sampled(x, "x"), horizon(K)
    L = whole(L, "L" if on_command_line() else tr("The season's length L"), 2)
    if x.size < 2 * L:
        raise IslabError(
            tr(
                "Holt-Winters needs two whole seasons, {needed} samples, and there are {N}. "
                "Give a smaller {L}, or smooth without a season.",
                needed=2 * L,
                N=x.size,
                L=named("L"),
            )
        )
    additive = choice(mode, "mode", "additive", "multiplicative") == "additive"
    printed = choice(variant, "variant", "winters", "lecture") == "lecture"
    if not additive and x.min() <= 0:
        n = int(np.argmax(x <= 0))
        raise IslabError(
            tr(
                "The multiplicative mode needs positive data, and the series holds {value:g} at "
                "position {n}. Use {additive}.",
                value=x[n],
                n=n + 1,
                additive=_additive_mode(),
            )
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

    params = estimate(steps, x.size, L, alpha=alpha, beta=beta, gamma=gamma)
    if not np.isfinite(squared_error(steps, params)):
        raise IslabError(
            tr(
                "The recursion diverges, or its level reaches zero. "
                "Try smaller factors, or {additive}.",
                additive=_additive_mode(),
            )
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
            tr(
                "The second season is so far from the first that the starting level is not "
                "positive. Use {additive}, on the logarithms if the growth is exponential.",
                additive=_additive_mode(),
            )
        )
    return s, b, x[:L] - s if additive else x[:L] / s


def _additive_mode() -> str:
    return "--mode additive" if on_command_line() else 'mode="additive"'
