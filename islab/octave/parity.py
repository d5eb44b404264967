"""What "the same numbers" means for each output of each routine."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from islab._errors import IslabError
from islab.models.noise.arma_predict import arma_predict
from islab.octave.call import Call
from islab.octave.comparison import TOLERANCE, Difference, compare

# Two optimisers stop at different digits, so an estimate is judged by the error that it reaches.
OBJECTIVE = 1e-3
_SMOOTHERS = {"exp_smoothing": 2, "holt": 2, "holt_winters": 3}  # where their factors start
_EPS = float(np.finfo(float).eps)


def judge(call: Call[Any], theirs: Mapping[str, Any]) -> list[Difference]:
    """Each of `theirs` against Python's result of the same call."""
    expected, found, tolerances = call.outputs, dict(theirs), _tolerances(call)
    # If their estimate cannot be used, it is compared with ours like any other output.
    with suppress(IslabError, KeyError):
        if call.name in _SMOOTHERS and None in call.args[_SMOOTHERS[call.name] :]:
            expected, found = _given_their_factors(call, found)
        elif call.name in ("arma", "ma"):
            expected = _given_their_model(call, found)
    # A residual that is only rounding has no scale of its own; it takes it from the data.
    floor = 1e-4 * float(np.abs(call.args[0]).max())
    return [
        compare(
            name,
            value,
            found[name],
            tolerances.get(name, TOLERANCE),
            floor if name in ("ysta", "v") else 0.0,
        )
        for name, value in expected.items()
        if name in found
    ]


def _given_their_factors(
    call: Call[Any], theirs: dict[str, Any]
) -> tuple[dict[str, Any], dict[str, Any]]:
    *_, name = call.outputs
    factors, start = np.ravel(theirs.pop(name)).tolist(), _SMOOTHERS[call.name]
    if len(factors) != len(call.args[start:]):
        raise KeyError(name)
    again = Call(call.routine, *call.args[:start], *factors, **call.options)
    return again.outputs | {"sse": call.result.sse}, theirs | {"sse": again.result.sse}


def _given_their_model(call: Call[Any], theirs: dict[str, Any]) -> dict[str, Any]:
    y, mu = np.ravel(call.args[0]), call.result.mu
    phi = theirs["phi"] if call.name == "arma" else []
    if (np.size(phi), np.size(theirs["theta"])) != (0, *call.args[1:])[-2:]:
        raise KeyError("theta")
    e = y - arma_predict(y, phi, theirs["theta"], mu).yfit
    return {"mu": mu, "e": e, "lambda2": call.result.lambda2}


def _tolerances(call: Call[Any]) -> dict[str, float]:
    """The outputs for which conditioning forbids 1e-9."""
    if call.name in _SMOOTHERS:
        return {"sse": OBJECTIVE}
    if call.name in ("arma", "ma"):
        return {"lambda2": OBJECTIVE}
    if call.options.get("Nc") and call.result.theta_MA.size:
        return dict.fromkeys(("ypred", "sigma2", "yAR", "theta_AR", "e", "PQ"), OBJECTIVE)
    if call.options.get("method") == "balanced":
        # Normal equations lose as many digits as their matrix's condition number has.
        t = np.ravel(call.options.get("t", np.arange(1, call.result.yT.size + 1)))
        condition = np.linalg.cond(np.vander(t / np.abs(t).max(), call.result.theta.size)) ** 2
        return dict.fromkeys(call.outputs, max(TOLERANCE, 10 * _EPS * float(condition)))
    return {}
