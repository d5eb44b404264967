"""What `ts_predict` returns."""

from typing import NamedTuple

from islab.models.inputs import Vector
from islab.models.result import Result


class _PredictionOutputs(NamedTuple):
    ypred: Vector
    sigma2: Vector
    yT: Vector
    theta: Vector
    ysta: Vector
    yS: Vector
    P0: int
    v: Vector
    yAR: Vector
    theta_AR: Vector
    e: Vector
    PQ: float


class Prediction(Result, _PredictionOutputs):
    """What `ts_predict` returns. It unpacks as the twelve outputs from `ypred` to `PQ`.

    Attributes
    ----------
    ypred, sigma2 : ndarray, K values
        The predictions of the held-out samples, and the variances of their errors.
    yT, ysta : ndarray, N values
        The trend, and the stationarised series.
    theta : ndarray, p + 1 values
        The trend's coefficients.
    yS, v : ndarray, N values
        The seasonal component, and the coloured noise.
    P0 : int
        The period, or 0 if the model has no season.
    yAR, e : ndarray, N values
        The part of v that the noise model predicts, and the white noise.
    theta_AR : ndarray, na values
        The AR coefficients.
    PQ : float
        The quality of the prediction, from 0 to 100.
    held_out : ndarray, K values
        The samples that ypred predicts.
    t : ndarray or None
        The instants of all N + K samples, if they were passed.
    lambda2 : float
        The variance of the white noise.
    theta_MA : ndarray, nc values
        The coefficients [c1 .. c_nc] of A(q)*v = C(q)*e. It is empty for AR noise.
    PQ_grid : ndarray, (Pmax + 1) by Na
        The best PQ of each degree (the rows, from 0) and AR order (the columns, from 1).

    See Also
    --------
    ts_predict : Computes it.

    Examples
    --------
    >>> from islab import ts_predict
    >>> best = ts_predict([3, 7, 4, 1, 4, 9, 5, 3, 6, 10, 8, 4, 7, 12, 9, 6], 2, 2, 3)
    >>> best.held_out, best.PQ_grid.shape
    (array([9., 6.]), (3, 3))
    """

    held_out: Vector
    t: Vector | None = None
    lambda2: float
    theta_MA: Vector
    PQ_grid: Vector
