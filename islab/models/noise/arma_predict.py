"""Lecture 9: predicting with a given ARMA model."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from islab._errors import IslabError
from islab.language import tr
from islab.models.inputs import Vector, evenly_sampled, horizon, vector
from islab.models.result import Result


class ArmaPrediction(
    Result, NamedTuple("ArmaPrediction", [("ypred", Vector), ("sigma2", Vector), ("yfit", Vector)])
):
    """What `arma_predict` returns. It unpacks as `ypred, sigma2, yfit`.

    Attributes
    ----------
    ypred, sigma2 : ndarray, K values
        The predictions after the data, and the variances of their errors.
    yfit : ndarray, N values
        The prediction of each sample from those before it.
    y : ndarray, N values
        The series.

    See Also
    --------
    arma_predict : Computes it.

    Examples
    --------
    >>> from islab import arma_predict
    >>> arma_predict([8, 4], [0.5], [], 0, 2).ypred
    array([2., 1.])
    """

    y: Vector


def arma_predict(
    y: ArrayLike, phi: ArrayLike, theta: ArrayLike, mu: ArrayLike, K: int = 1
) -> ArmaPrediction:
    """Predict with an ARMA model: `ypred, sigma2, yfit = arma_predict(y, phi, theta, mu, K)`.

    With x = y - mu, the model is

        x[t] = phi_1*x[t-1] + ... + phi_p*x[t-p] + e[t] + theta_1*e[t-1] + ... + theta_q*e[t-q].

    The errors e are taken as zero before the first sample and after the last.

    Parameters
    ----------
    y : array_like
        The series, N evenly spaced samples.
    phi : array_like
        The AR coefficients, which may be empty.
    theta : array_like
        The MA coefficients, which may be empty.
    mu : float or array_like
        The mean. A local mean has N + K values, or N, and then its last value is kept.
    K : int, default 1
        How many values to predict.

    Returns
    -------
    ypred : ndarray, K values
        The predictions of the values after the data.
    sigma2 : ndarray, K values
        The variances of their errors. That of step k is mean((y - yfit)^2) times the sum of the
        squares of the first k values of the model's impulse response.
    yfit : ndarray, N values
        The prediction of each sample from those before it.

    See Also
    --------
    ArmaPrediction : The result, with `.plot()`.
    arma, ma : Estimate phi, theta and mu.
    moving_average : Gives a local mean.

    Examples
    --------
    The lecture's table, for an MA(1) model:

    >>> from islab import arma_predict
    >>> ypred, sigma2, yfit = arma_predict([14, 13, 8, 14], [], [0.5], 12)
    >>> yfit, ypred
    (array([12., 13., 12., 10.]), array([14.]))
    """
    y, K = evenly_sampled(y, "y"), horizon(K)
    N = y.size
    mend = tr("Estimate the model again.")
    a = -vector(phi, "phi", at_least=0, mend=mend)
    c = vector(theta, "theta", at_least=0, mend=mend)
    mu = vector(mu, "mu", mend=tr("Give a finite mean."), timed=True)
    if mu.size not in (1, N, N + K):
        sizes = {"count": mu.size, "N": N, "both": N + K}
        raise IslabError(tr("mu has {count} values. Give 1, N = {N}, or N + K = {both}.", **sizes))
    mu = np.pad(mu, (0, N + K - mu.size), mode="edge")

    # The model is A(q)·(y − μ) = C(q)·e. Find e, and run the model on with no further errors.
    e = filtered(a, c, y - mu[:N])
    continued = filtered(c, a, np.concatenate([e, np.zeros(K)]))
    ypred = mu[N:] + continued[N:]

    impulse = np.concatenate([[1.0], np.zeros(K - 1)])
    psi = filtered(c, a, impulse)
    with np.errstate(over="ignore", invalid="ignore"):
        sigma2 = np.mean(e**2) * np.cumsum(psi**2)
    if not np.isfinite([ypred, sigma2]).all():
        raise IslabError(tr("The prediction overflows: pass a stationary, invertible model."))
    return ArmaPrediction(ypred, sigma2, y - e).carrying(y=y)


def filtered(top: Vector, bottom: Vector, x: Vector) -> Vector:
    """x through (1 + top)/(1 + bottom), polynomials in q⁻¹, from zero initial conditions."""
    from scipy.signal import lfilter

    numerator = np.concatenate([[1.0], top])
    denominator = np.concatenate([[1.0], bottom])
    return np.asarray(lfilter(numerator, denominator, x))
