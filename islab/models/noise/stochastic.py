"""Lab 8C: the random component as an autoregressive process (book 4.4).

`ar_model` is the book's definition, and `stochastic` adds a way out for an unstable model.
all_orders.py gives the models of all orders at once, for lab 8D.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from islab._errors import warn
from islab.language import tr
from islab.models.inputs import Vector, choice, evenly_sampled, vector, whole
from islab.models.noise.levinson import highest_order, lagged_products
from islab.models.result import Result


def ar_model(v: Vector, na: int, covariance: str) -> "Noise":
    """The AR model of order na. With "auto", it is left unfinished once it proves unstable."""
    N = v.size
    k = np.arange(na + 1)
    divisor = N if covariance == "biased" else N - k
    r = lagged_products(v, na) / divisor  # ① r[k] = Σ v[n]·v[n−k] / (N − k) (4.41)
    theta_AR, lambda2, stable = highest_order(r, give_up=covariance == "auto")  # ② algorithm 4.1
    e = whiten(v, theta_AR)  # ③ the white noise, e = A(q)·v (4.32)
    yAR = v - e  # ④ the part of v that its past predicts (4.33)

    noise = Noise(e, lambda2, yAR, theta_AR)
    if covariance == "biased":
        return noise.carrying(covariance="biased", stable=True)
    return noise.carrying(covariance="unbiased", stable=stable)


def whiten(v: Vector, theta_AR: Vector) -> Vector:
    """e[n] = v[n] + a1·v[n−1] + ... + a_na·v[n−na], where v is zero before its start."""
    A = np.concatenate([[1.0], theta_AR])
    return np.convolve(v, A)[: v.size]


class Noise(
    Result,
    NamedTuple("Noise", [("e", Vector), ("lambda2", float), ("yAR", Vector), ("theta_AR", Vector)]),
):
    """What `stochastic` returns. It unpacks as `e, lambda2, yAR, theta_AR`.

    Attributes
    ----------
    e : ndarray, N values
        The white noise, which the model cannot predict.
    lambda2 : float
        The variance of the white noise.
    yAR : ndarray, N values
        The part of v that the model predicts, v - e.
    theta_AR : ndarray, na values
        The coefficients [a1 .. a_na], without the leading 1.
    covariance : {"unbiased", "biased"}
        The estimator of the autocovariance that was used in the end.
    stable : bool
        Whether the model's poles lie inside the unit circle. It can be False only if
        `covariance="unbiased"` was asked for.

    See Also
    --------
    stochastic : Computes it.

    Examples
    --------
    >>> from islab import stochastic
    >>> noise = stochastic([1, 0.5, 0.25, 0.125], 1)
    >>> noise.covariance, noise.stable
    ('unbiased', True)
    """

    covariance: str = "unbiased"
    stable: bool = True


def stochastic(v: ArrayLike, na: int, *, covariance: str = "auto") -> Noise:
    """Fit an AR model to the coloured noise: `e, lambda2, yAR, theta_AR = stochastic(v, na)`.

    The model is v[n] + a1*v[n-1] + ... + a_na*v[n-na] = e[n] (4.32), from zero initial
    conditions. Its coefficients come from the Levinson-Durbin recursion on the autocovariance
    r[k] = sum(v[n]*v[n-k]) / (N - k), with no mean removed (4.41).

    Parameters
    ----------
    v : array_like
        The coloured noise, N samples.
    na : int
        The order, from 1 to N - 1.
    covariance : {"auto", "unbiased", "biased"}, default "auto"
        "unbiased" divides by N - k, as the book does, which can give an unstable model. "biased"
        divides by N, which cannot. "auto" takes the book's model if it is stable, and otherwise
        the biased one, with a warning.

    Returns
    -------
    e : ndarray, N values
        The white noise, which the model cannot predict.
    lambda2 : float
        The variance of the white noise, as the recursion estimates it.
    yAR : ndarray, N values
        The part of v that the model predicts, v - e (4.33).
    theta_AR : ndarray, na values
        The coefficients [a1 .. a_na], without the leading 1.

    See Also
    --------
    Noise : The result, with its attributes and `.plot()`.
    seasonal : The stage before, which gives v.
    levinson_durbin : The models of all orders up to na.
    arma : The lecture's model, whose coefficients have the opposite sign.

    Examples
    --------
    >>> from islab import stochastic
    >>> e, lambda2, yAR, theta_AR = stochastic([1, 0.5, 0.25, 0.125], 1)
    >>> theta_AR.round(4)
    array([-0.6588])
    """
    v = vector(v, "v", at_least=2, mend=tr("Drop it, and pass t to trend and seasonal."))
    na = whole(na, "na", 1, v.size - 1, tr("below the number of samples, {N}", N=v.size))
    choice(covariance, "covariance", "auto", "unbiased", "biased")

    noise = ar_model(v, na, covariance)
    if noise.stable:
        return noise
    unstable = tr("The book's covariance gives an unstable AR({na})", na=na)
    if covariance == "unbiased":
        warn(tr("{unstable}; lambda2 is then no variance.", unstable=unstable))
        return noise
    warn(tr("{unstable}; it was divided by N instead.", unstable=unstable))
    return ar_model(v, na, "biased")


def ar_free_response(v: ArrayLike, theta_AR: ArrayLike) -> Vector:
    """Let an AR model run with no noise (4.42): `yAR = ar_free_response(v, theta_AR)`.

    Parameters
    ----------
    v : array_like
        The coloured noise, N samples. Only its first na values and its length matter.
    theta_AR : array_like
        The coefficients [a1 .. a_na], without the leading 1.

    Returns
    -------
    yAR : ndarray, N values
        The first na values of v, and then yAR[n] = -a1*yAR[n-1] - ... - a_na*yAR[n-na].

    See Also
    --------
    stochastic : Estimates theta_AR. Its own yAR is v - e, not this response.

    Examples
    --------
    >>> from islab import ar_free_response
    >>> ar_free_response([8, 1, 1, 1], [-0.5])
    array([8., 4., 2., 1.])
    """
    from scipy.signal import lfilter, lfiltic

    a = vector(theta_AR, "theta_AR", mend=tr("Estimate the model again."))
    yAR = evenly_sampled(v, "v", at_least=a.size)
    A, na, N = np.concatenate([[1.0], a]), a.size, yAR.size
    if na < N:
        newest_first = yAR[:na][::-1]
        state = lfiltic([1.0], A, newest_first)
        yAR[na:], _ = lfilter([1.0], A, np.zeros(N - na), zi=state)
    return yAR
