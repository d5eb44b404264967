"""Lab 8C: the random component as an autoregressive process (book 4.4)."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from islab._errors import warn
from islab.models.inputs import Vector, choice, evenly_sampled, vector, whole
from islab.models.noise.levinson import lagged_products, recursion
from islab.models.result import Result

_STABLE = 1 - 1e-10  # a reflection coefficient must stay below this


class Noise(
    Result,
    NamedTuple("Noise", [("e", Vector), ("lambda2", float), ("yAR", Vector), ("theta_AR", Vector)]),
):
    """`e, lambda2, yAR, theta_AR`. The attribute `covariance` names the estimator that was used."""

    covariance: str = "unbiased"
    stable: bool = True


def stochastic(v: ArrayLike, na: int, *, covariance: str = "auto") -> Noise:
    """AR model of the coloured noise: `e, lambda2, yAR, theta_AR = stochastic(v, na)`.

    v[n] + a1·v[n−1] + ... + a_na·v[n−na] = e[n] (4.32), from zero initial conditions.
    theta_AR = [a1 .. a_na] and the variance lambda2 come from Levinson-Durbin on
    r[k] = Σ v[n]·v[n−k] / (N − k), with no mean removed (4.41). yAR = v − e (4.33).

    Args:
        v: the coloured noise, N samples.
        na: the order, from 1 to N − 1.
        covariance: "unbiased" divides by N − k, as the book does, which can give an unstable
            model; "biased" divides by N, which cannot. "auto" takes the first if it is stable,
            and otherwise the second, with a warning.

    >>> stochastic([1, 0.5, 0.25, 0.125], 1).theta_AR.round(4)
    array([-0.6588])
    """
    v = vector(v, "v", at_least=2, mend="Drop it, and pass t to trend and seasonal.")
    na = whole(na, "The order na", 1, v.size - 1, f"below the {v.size} samples")
    choice(covariance, "covariance", "auto", "unbiased", "biased")
    stable = True
    for model in ar_models(v, na, covariance):
        theta_AR, lambda2, used = model
        stable &= used == "biased" or bool(abs(theta_AR[-1]) < _STABLE)
    if covariance == "auto" and used == "biased":
        warn(f"The book's covariance gives an unstable AR({na}); it was divided by N instead.")
    elif not stable:
        warn(f"The book's covariance gives an unstable AR({na}); lambda2 is then no variance.")
    e = whiten(v, theta_AR)
    return Noise(e, lambda2, v - e, theta_AR).carrying(covariance=used, stable=stable)


def ar_models(v: Vector, Na: int, covariance: str) -> Iterator[tuple[Vector, float, str]]:
    """theta_AR, lambda2 and the estimator used, for the orders 1..Na, in at most two passes."""
    products, N = lagged_products(v, Na), v.size
    done = 0
    if covariance != "biased":
        for a, lambda2 in recursion(products / (N - np.arange(Na + 1))):
            if covariance == "auto" and abs(a[-1]) >= _STABLE:
                break
            yield a, lambda2, "unbiased"
            done += 1
    if done < Na:
        for a, lambda2 in islice(recursion(products / N), done, None):
            yield a, lambda2, "biased"


def whiten(v: Vector, theta_AR: Vector) -> Vector:
    """e = A(q)·v."""
    return np.convolve(v, np.concatenate([[1.0], theta_AR]))[: v.size]


def ar_free_response(v: ArrayLike, theta_AR: ArrayLike) -> Vector:
    """The model left to itself (4.42): `yAR = ar_free_response(v, theta_AR)`.

    The first na values are v's; then yAR[n] = −a1·yAR[n−1] − ... − a_na·yAR[n−na].

    Args:
        v: the coloured noise; the result has its length.
        theta_AR: [a1 .. a_na], without the leading 1.

    >>> ar_free_response([8, 1, 1, 1], [-0.5])
    array([8., 4., 2., 1.])
    """
    from scipy.signal import lfilter, lfiltic

    a = vector(theta_AR, "theta_AR", mend="Estimate the model again.")
    yAR = evenly_sampled(v, "v", at_least=a.size)
    A = np.concatenate([[1.0], a])
    if yAR.size > a.size:
        state = lfiltic([1.0], A, yAR[a.size - 1 :: -1])
        yAR[a.size :] = lfilter([1.0], A, np.zeros(yAR.size - a.size), zi=state)[0]
    return yAR
