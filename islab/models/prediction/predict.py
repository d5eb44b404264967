"""Lab 8D: choosing the model that predicts the held-out samples best.

`predict_with` is the definition, for one degree and one order. `ts_predict` needs it for every
pair, and gets the same numbers faster from search.py, which shares the work between them.
"""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from islab._errors import IslabError
from islab.language import named, on_command_line, tr
from islab.models.inputs import Vector, choice, instants, vector, whole
from islab.models.noise.arma import arma
from islab.models.noise.stochastic import ar_free_response, stochastic
from islab.models.prediction.quality import lab_quality, quality
from islab.models.prediction.result import Prediction
from islab.models.prediction.search import search, season_at
from islab.models.season.grid import make_grid
from islab.models.season.seasonal import seasonal
from islab.models.trend import fit_trend, trend

__all__ = ["Prediction", "ts_predict"]


def predict_with(y: Vector, t: Vector, K: int, p: int, na: int) -> tuple[Vector, Vector, float]:
    """ypred, sigma2 and PQ of the model of degree p and order na."""
    N = y.size - K
    y, held_out = y[:N], y[N:]  # ① hold out the last K samples
    t, t_next = t[:N], t[N:]

    ysta, trend_curve = fit_trend(y, t, p)  # ② model the rest, as in labs 8A, 8B and 8C
    v, _, P, _ = seasonal(ysta, t=t)
    _, lambda2, _, theta_AR = stochastic(v, na)

    yT_next = trend_curve(t_next)  # ③ extrapolate each component
    yS_next = season_at(t_next, ysta, P, make_grid(N, t, None))
    v_next = ar_free_response([*v[-na:], *np.zeros(K)], theta_AR)[na:]
    ypred = yT_next + yS_next + v_next

    impulse = [*np.zeros(na - 1), 1, *np.zeros(K - 1)]
    alpha = ar_free_response(impulse, theta_AR)[na - 1 :]  # the impulse response of 1/A(q)
    sigma2 = lambda2 * np.cumsum(alpha**2)  # ④ the variance of each prediction's error

    PQ = lab_quality(y, held_out - ypred, np.sqrt(sigma2))  # ⑤ the quality of the prediction
    return ypred, sigma2, float(PQ)


def ts_predict(
    y: ArrayLike,
    K: int = 5,
    Pmax: int = 10,
    Na: int | None = None,
    *,
    t: ArrayLike | None = None,
    Nc: int = 0,
    method: str = "wr",
    criterion: str = "lab",
    weights: ArrayLike = (0.45, 0.2, 0.35),
) -> Prediction:
    """Predict the last K samples from the N before them, with the best of many models.

    Each degree p and order na gives a model y = yT + yS + yAR + e of the first N samples, whose
    components are extrapolated. The model with the highest quality PQ wins; of those within 1e-9
    of it, the one with the lowest degree, and then the lowest order. PQ is optimistic, because
    the samples on which it is measured also chose the model.

    Parameters
    ----------
    y : array_like
        The series, N + K samples.
    K : int, default 5
        How many samples to hold out and predict.
    Pmax : int, default 10
        The highest degree to try.
    Na : int, optional
        The highest AR order to try. It is min(100, floor(N/4)) by default.
    t : array_like, optional
        The instants of all N + K samples, for a non-uniform series.
    Nc : int, default 0
        The highest MA order to try. Each ARMA model needs an optimisation, so keep Na small.
    method : {"wr", "schuster", "combined"}, default "wr"
        How `seasonal` chooses the period.
    criterion : {"lab", "composite"}, default "lab"
        The definition of PQ: the lab's, or that of the course's later edition.
    weights : array_like, default (0.45, 0.2, 0.35)
        The weights of the three terms of "composite". They are scaled to add up to 1.

    Returns
    -------
    ypred : ndarray, K values
        The predictions of the held-out samples.
    sigma2 : ndarray, K values
        The variances of their errors. That of step k is lambda2 times the sum of the squares of
        the first k values of the noise filter's impulse response. The confidence tube reaches
        3*sqrt(sigma2) to each side of ypred.
    yT : ndarray, N values
        The trend.
    theta : ndarray, p + 1 values
        The trend's coefficients [a0 .. ap], so the chosen degree is len(theta) - 1.
    ysta : ndarray, N values
        The stationarised series, y - yT.
    yS : ndarray, N values
        The seasonal component.
    P0 : int
        The period, or 0 if the model has no season.
    v : ndarray, N values
        The coloured noise, ysta - yS.
    yAR : ndarray, N values
        The part of v that the noise model predicts, v - e.
    theta_AR : ndarray, na values
        The AR coefficients [a1 .. a_na], so the chosen order is len(theta_AR).
    e : ndarray, N values
        The white noise.
    PQ : float
        The quality of the prediction, from 0 to 100.

    See Also
    --------
    Prediction : The result, with its attributes, such as `PQ_grid`, and `.plot()`.
    trend, seasonal, stochastic : The three stages of each model.
    forecast : Predicts the values that come after the data.

    Examples
    --------
    >>> from islab import ts_predict
    >>> best = ts_predict([3, 7, 4, 1, 4, 9, 5, 3, 6, 10, 8, 4, 7, 12, 9, 6], 2, 2, 3)
    >>> best.ypred.round(2), best.P0, round(best.PQ, 2)
    (array([8.88, 5.94]), 4, 97.08)
    """
    y = vector(y, "y", at_least=5, timed=t is not None)
    every_t = instants(t, y.size)
    K, Pmax, Na, Nc = _checked_sizes(y.size, K, Pmax, Na, Nc)
    choice(criterion, "criterion", "lab", "composite")
    weights = _checked_weights(weights)

    # Step ①, and then steps ② to ⑤ for every model.
    N = y.size - K
    y, held_out = y[:N], y[N:]
    t_fit, t_next = every_t[:N], every_t[N:]
    score = partial(quality, y, held_out, criterion, weights)
    tried = search(y, t_fit, t_next, Pmax, Na, Nc, method, score)

    # The first model that is as good as any, but for rounding.
    winners = np.argwhere(tried.PQ.max() - 1e-9 <= tried.PQ)
    p, row, nc = winners[0].tolist()
    best, na = (p, row, nc), row + 1
    ypred, sigma2, PQ = tried.ypred[best].copy(), tried.sigma2[best].copy(), float(tried.PQ[best])

    # Its components.
    ysta, yT, theta = trend(y, p, t=t_fit)
    v, yS, P0, _ = tried.seasons[p]
    if nc == 0:
        e, lambda2, _, theta_AR = stochastic(v, na)
        theta_MA = np.empty(0)
    else:
        phi, theta_MA, _, e, lambda2 = arma(v, na, nc, mu=0)
        theta_AR = -phi
    yAR = v - e

    return Prediction(ypred, sigma2, yT, theta, ysta, yS, P0, v, yAR, theta_AR, e, PQ).carrying(
        held_out=held_out,
        t=None if t is None else every_t,
        lambda2=lambda2,
        theta_MA=theta_MA,
        PQ_grid=tried.PQ.max(axis=2),
    )


def _checked_sizes(count: int, K: int, Pmax: int, Na: int | None, Nc: int) -> tuple[int, ...]:
    """K, Pmax, Na and Nc, for a series of `count` samples."""
    why = tr("4 of the {count} samples must remain to fit", count=count)
    K = whole(K, "K" if on_command_line() else tr("The horizon K"), 1, count - 4, why)
    N = count - K
    why = tr("below the number of samples that are fitted, {N}", N=N)
    Pmax = whole(Pmax, "Pmax", 0, N - 1, why)
    Na = whole(min(100, N // 4) if Na is None else Na, "Na", 1, N - 1, why)
    why = tr("together with {other}, {why}", other=named("Na"), why=why)
    return K, Pmax, Na, whole(Nc, "Nc", 0, N - 1 - Na, why)


def _checked_weights(weights: ArrayLike) -> Vector:
    """The three weights, scaled to add up to 1."""
    weights = vector(weights, "weights", mend=tr("Give three numbers."))
    if weights.size != 3 or weights.min() < 0 or not weights.any():
        name = named("weights")
        raise IslabError(
            tr("{name} must be three numbers, none negative and not all zero.", name=name)
        )
    return weights / float(weights.sum())
