"""Lecture 9: estimating MA and ARMA models."""

import math
import sys
from collections.abc import Iterable
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from islab._errors import warn
from islab.language import named, on_command_line, tr
from islab.models.inputs import Vector, evenly_sampled, real, whole
from islab.models.noise.arma_fit import least_squares_arma
from islab.models.result import Result


class _ArmaOutputs(NamedTuple):
    phi: Vector
    theta: Vector
    mu: float
    e: Vector
    lambda2: float


class Arma(Result, _ArmaOutputs):
    """What `arma` returns. It unpacks as `phi, theta, mu, e, lambda2`.

    Attributes
    ----------
    phi, theta : ndarray, p and q values
        The AR and the MA coefficients.
    mu : float
        The mean.
    e : ndarray, N values
        The errors of the one-step-ahead predictions.
    lambda2 : float
        The mean of e^2.
    y : ndarray, N values
        The series.
    converged : bool
        Whether the search for the coefficients settled. `arma` warns if it did not.

    See Also
    --------
    arma : Computes it.

    Examples
    --------
    >>> from islab import arma
    >>> arma([8, 4, 2, 1], 1, 0, mu=0).converged
    True
    """

    y: Vector
    converged: bool = True


class Ma(
    Result, NamedTuple("Ma", [("theta", Vector), ("mu", float), ("e", Vector), ("lambda2", float)])
):
    """What `ma` returns. It unpacks as `theta, mu, e, lambda2`.

    Attributes
    ----------
    theta : ndarray, q values
        The MA coefficients.
    mu : float
        The mean.
    e : ndarray, N values
        The errors of the one-step-ahead predictions.
    lambda2 : float
        The mean of e^2.
    y : ndarray, N values
        The series.

    See Also
    --------
    ma : Computes it.

    Examples
    --------
    >>> from islab import ma
    >>> ma([14, 13, 8, 13], 1).mu
    12.0
    """

    y: Vector


def arma(y: ArrayLike, p: int, q: int, *, mu: float | None = None) -> Arma:
    """Fit a stationary, invertible ARMA model: `phi, theta, mu, e, lambda2 = arma(y, p, q)`.

    With x = y - mu, the model is

        x[t] = phi_1*x[t-1] + ... + phi_p*x[t-p] + e[t] + theta_1*e[t-1] + ... + theta_q*e[t-q].

    Its coefficients minimise sum(e^2), from zero initial conditions.

    Parameters
    ----------
    y : array_like
        The series, N evenly spaced samples.
    p : int
        The AR order.
    q : int
        The MA order. The sum p + q must be below N.
    mu : float, optional
        The mean, if it is known. It is the mean of y by default.

    Returns
    -------
    phi : ndarray, p values
        The AR coefficients. Their sign is the opposite of lab 8C's: phi = -theta_AR.
    theta : ndarray, q values
        The MA coefficients.
    mu : float
        The mean.
    e : ndarray, N values
        The errors of the one-step-ahead predictions.
    lambda2 : float
        The mean of e^2, which estimates the variance of the white noise.

    See Also
    --------
    Arma : The result, with its attributes and `.plot()`.
    arma_predict : Predicts with the model.
    ma : The same without an AR part.
    stochastic : Lab 8C's AR model.

    Examples
    --------
    >>> from islab import arma
    >>> phi, theta, mu, e, lambda2 = arma([8, 4, 2, 1], 1, 0, mu=0)
    >>> phi.round(6)
    array([0.5])
    """
    y = evenly_sampled(y, "y", at_least=2)
    p, q = _orders(y.size, p, q)
    if mu is not None:
        mu = real(mu, "mu", -math.inf, math.inf)
    fit = fit_arma(y, p, q, mu)
    if not fit.converged:
        warn(
            tr(
                "ARMA({p}, {q}) did not converge. The data may not support it: try lower orders.",
                p=p,
                q=q,
            )
        )
    return fit


def ma(y: ArrayLike, q: int) -> Ma:
    """Fit an invertible MA model: `theta, mu, e, lambda2 = ma(y, q)`.

    The model is y[t] = mu + e[t] + theta_1*e[t-1] + ... + theta_q*e[t-q], which is that of
    `arma` with p = 0.

    Parameters
    ----------
    y : array_like
        The series, N evenly spaced samples.
    q : int
        The order, below N.

    Returns
    -------
    theta : ndarray, q values
        The MA coefficients.
    mu : float
        The mean of y.
    e : ndarray, N values
        The errors of the one-step-ahead predictions.
    lambda2 : float
        The mean of e^2, which estimates the variance of the white noise.

    See Also
    --------
    Ma : The result, with `.plot()`.
    arma_predict : Predicts with the model.
    moving_average : Smooths a series, which is a different thing with a similar name.

    Examples
    --------
    >>> from islab import ma
    >>> theta, mu, e, lambda2 = ma([14, 13, 8, 13], 1)
    >>> mu
    12.0
    """
    fit = arma(y, 0, q)
    return Ma(fit.theta, fit.mu, fit.e, fit.lambda2).carrying(y=fit.y)


def bic_table(y: Vector, ps: Iterable[int], qs: Iterable[int]) -> dict[tuple[int, int], float]:
    """BIC = N·ln(lambda2) + (p + q)·ln N, for each pair of orders (p, q)."""
    N, table = y.size, {}
    for p, q in product(ps, qs):
        fit = fit_arma(y, *_orders(N, p, q))
        lambda2 = max(fit.lambda2, sys.float_info.min)  # a constant series leaves no error
        table[p, q] = N * math.log(lambda2) + (p + q) * math.log(N)
    return table


def _orders(N: int, p: int, q: int) -> tuple[int, int]:
    name = "na" if on_command_line() else "p"  # in lab 8C, p is the trend's degree
    why = tr("below the number of samples, {N}", N=N)
    p = whole(p, name, 0, N - 1, why)
    why = tr("together with {other}, {why}", other=named(name), why=why)
    return p, whole(q, "q", 0, N - 1 - p, why)


def fit_arma(y: Vector, p: int, q: int, mu: float | None = None) -> Arma:
    """`arma`, without its checks and its warning."""
    if mu is None:
        mu = float(y[0] + (y - y[0]).mean())  # exact for a constant series
    centred = y - mu
    scale = float(np.abs(centred).max())
    if p + q == 0 or scale == 0:  # nothing to estimate
        phi, theta, e, converged = np.zeros(p), np.zeros(q), centred, True
    else:
        a, theta, scaled_e, converged = least_squares_arma(centred / scale, p, q)
        phi, e = -a, scale * scaled_e
    lambda2 = float(np.mean(e**2))
    return Arma(phi, theta, mu, e, lambda2).carrying(y=y, converged=converged)
