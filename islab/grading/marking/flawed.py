"""The reference routines, with mistakes put in on request."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from islab.grading.assignment.cases import Case
from islab.grading.assignment.composition import Answer, by_recursion, composed
from islab.grading.marking.mistakes import Flaw
from islab.models.inputs import Vector
from islab.models.noise.stochastic import stochastic, whiten
from islab.models.season.adequacy import coefficients
from islab.models.season.seasonal import seasonal
from islab.models.trend import trend

Flaws = frozenset[Flaw]


@lru_cache(maxsize=8192)  # a class makes the same mistakes on the same cases
def answer(case: Case, numbers: tuple[int, ...], flaws: Flaws = frozenset()) -> Answer:
    """The outputs by name. For ts_predict, `numbers` are K and the chosen degree and order."""
    with np.errstate(all="ignore"):
        return _ROUTINES[case.routine.name](flaws, case.series, *numbers)


def _trend(flaws: Flaws, y: Vector, p: int) -> Answer:
    t = np.arange(y.size) if Flaw.TIME_FROM_0 in flaws else None
    ysta, yT, theta = trend(y, p, t=t)
    return {"ysta": ysta, "yT": yT, "theta": theta[::-1] if Flaw.DESCENDING in flaws else theta}


def _seasonal(flaws: Flaws, ysta: Vector) -> Answer:
    N, E = ysta.size, ysta @ ysta
    V = seasonal(ysta).V
    if Flaw.PARTIAL_PERIOD in flaws:
        errors = [ysta - np.resize(_with_partial(ysta, P), N) for P in range(2, N // 2 + 1)]
        V = np.square(errors).sum(axis=1)
    if Flaw.V_MEAN in flaws:
        V, E = V / N, E / N
    elif Flaw.V_MEAN_AGAINST_E in flaws:
        V = V / N

    if V.min() >= E / 4 and Flaw.NO_TEST not in flaws:
        v = np.zeros(N) if Flaw.V_ZERO in flaws else ysta
        return {"v": v, "yS": np.zeros(N), "P": 0, "V": V}

    P = int(V.argmin()) + 2 + (Flaw.P_HIGH_IN_YS in flaws) - (Flaw.P_LOW_IN_YS in flaws)
    partial = flaws & {Flaw.PARTIAL_PERIOD, Flaw.PARTIAL_PERIOD_IN_YS}
    period = _with_partial(ysta, P) if partial else coefficients(ysta, P)
    yS = np.resize(period, N)
    P += (Flaw.P_HIGH in flaws) - (Flaw.P_LOW in flaws)
    return {"v": ysta - yS, "yS": period if Flaw.ONE_PERIOD in flaws else yS, "P": P, "V": V}


def _with_partial(ysta: Vector, P: int) -> Vector:
    phase = np.arange(ysta.size) % P
    return np.bincount(phase, ysta) / np.bincount(phase)


def _stochastic(flaws: Flaws, v: Vector, na: int) -> Answer:
    centred = v - v.mean()
    for_yAR = centred if Flaw.MEAN_OUT_OF_V in flaws else v
    for_e = centred if Flaw.MEAN_OUT_OF_E in flaws else for_yAR
    for_r = centred if Flaw.MEAN_OUT_OF_R in flaws else for_e
    covariance = "biased" if Flaw.BIASED in flaws else "unbiased"
    orders = range(1, na + 1) if flaws & {Flaw.ALL_MODELS, Flaw.ALL_VARIANCES} else [na]
    models = [stochastic(for_r, order, covariance=covariance) for order in orders]

    a = -models[-1].theta_AR if Flaw.SIGN_IN_E in flaws else models[-1].theta_AR
    e = whiten(for_e, a)
    yAR = by_recursion(v[:na], a, v.size) if Flaw.FREE_RESPONSE in flaws else for_yAR - e
    theta_AR, lambda2 = a, np.array(models[-1].lambda2)
    if Flaw.ALL_MODELS in flaws:
        theta_AR = np.array([np.pad(m.theta_AR, (0, na - m.theta_AR.size)) for m in models])
    if Flaw.ALL_VARIANCES in flaws:
        lambda2 = np.array([model.lambda2 for model in models])
    return {
        "e": e,
        "lambda2": np.sqrt(lambda2) if Flaw.LAMBDA_ROOT in flaws else lambda2,
        "yAR": yAR,
        "theta_AR": -theta_AR if Flaw.SIGN in flaws else theta_AR,
    }


def _ts_predict(flaws: Flaws, y: Vector, K: int, p: int, na: int) -> Answer:
    fitted = _trend(flaws, y if Flaw.NO_HOLD_OUT in flaws else y[:-K], p)
    season = _seasonal(flaws, fitted["ysta"])
    noise = _stochastic(flaws - {Flaw.ALL_MODELS, Flaw.ALL_VARIANCES}, season["v"], na)
    model = composed(fitted | season | noise, y[-K:], noise["theta_AR"])
    if Flaw.SIGMA_ROOT in flaws:
        model["sigma2"] = np.sqrt(model["sigma2"])
    return model


_ROUTINES: dict[str, Callable[..., Answer]] = {
    "trend": _trend,
    "seasonal": _seasonal,
    "stochastic": _stochastic,
    "ts_predict": _ts_predict,
}
