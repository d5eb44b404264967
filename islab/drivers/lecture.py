"""The lecture's methods as labs: smoothing and ARMA."""

from typing import Any

import numpy as np

from islab._errors import IslabError
from islab.drivers.lab import Lab, figures, time_table, times
from islab.drivers.remarks.noise import describe_whiteness
from islab.drivers.stages import Source
from islab.language import tr
from islab.models.forecasting.find_period import find_period
from islab.models.inputs import whole
from islab.models.noise.arma import arma, bic_table
from islab.models.noise.arma_predict import arma_predict
from islab.models.smoothers.holt_winters import holt_winters
from islab.models.smoothers.smoothing import exp_smoothing, holt, moving_average
from islab.octave.call import Call


def smooth_lab(
    source: Source,
    horizon: int = 12,
    period: int | None = None,
    alpha: float | None = None,
    beta: float | None = None,
    gamma: float | None = None,
    mode: str = "additive",
    variant: str = "winters",
    window: int | None = None,
) -> Lab:
    series = source.uniform()
    x, K = series.y, horizon
    L = find_period(x) if period is None else period
    w = (L or 5) if window is None else window
    smoothers: dict[str, Call[Any]] = {
        tr("simple"): Call(exp_smoothing, x, K, alpha),
        "Holt": Call(holt, x, K, alpha, beta),
    }
    remarks = []
    if L or gamma is not None or (mode, variant) != ("additive", "winters"):
        if not L:
            raise IslabError(
                tr("No season was found for Holt-Winters. Give its length with --period.")
            )
        smoothers["Holt-Winters"] = Call(
            holt_winters, x, L, K, alpha, beta, gamma, mode=mode, variant=variant
        )
    else:
        remarks.append(tr("No season was found; give --period to add Holt-Winters."))
    results = {name: call.result for name, call in smoothers.items()}
    average = Call(moving_average, x, w)

    # The smoothers start at different samples; only those that all of them predict are fair.
    common = min(result.errors.size for result in results.values())
    rms = {name: np.sqrt(np.mean(fit.errors[-common:] ** 2)) for name, fit in results.items()}
    facts = {tr("season's length L"): str(L)} if L else {}
    for name, fit in results.items():
        factors = zip("αβγ", np.atleast_1d(fit[-1]), strict=False)
        facts[name] = ", ".join(f"{letter} = {value:.4g}" for letter, value in factors)
        facts[name] += "; " + tr("RMS error {rms:.6g}", rms=rms[name])
    best = min(rms, key=lambda name: rms[name])
    remarks.append(tr("The smallest one-step-ahead error: {best}.", best=best))

    future = series.future(K)
    outputs: dict[str, Any] = {
        call.name: call.outputs | {"sse": call.result.sse} for call in smoothers.values()
    }
    return Lab(
        "smooth",
        tr("Exponential smoothing"),
        series,
        [*smoothers.values(), average],
        outputs | {average.name: average.outputs, "L": L, "w": w, "time": times(future)},
        (*results.values(), average.result),
        facts,
        remarks,
        time_table(future, {name: fit.xpred for name, fit in results.items()}),
    )


def arma_lab(
    source: Source,
    horizon: int = 12,
    order: int | None = None,
    ma_order: int | None = None,
    max_order: int = 3,
) -> Lab:
    series = source.uniform()
    y, p, q = series.y, order, ma_order
    remarks, tables = [], []
    if p is None or q is None:
        # With fewer than 5 samples a coefficient, the criterion rewards fitting the noise.
        tried = range(min(whole(max_order, "--max-order", 0), y.size // 10) + 1)
        tables = [bic_table(y, tried if p is None else [p], tried if q is None else [q])]
        p, q = min(tables[0], key=tables[0].__getitem__)
        remarks.append(
            tr(
                "ARMA({p}, {q}) has the lowest BIC of those tried ({n}).",
                p=p,
                q=q,
                n=len(tables[0]),
            )
        )
    fit = Call(arma, y, p, q)
    phi, theta, mu, e, lambda2 = fit.result
    ahead = Call(arma_predict, y, phi, theta, mu, horizon)
    ypred, sigma2, _ = ahead.result

    facts = {tr("orders p, q"): f"{p}, {q}", "phi": figures(phi), "theta": figures(theta)}
    facts |= {tr("mean μ"): figures(mu), tr("variance λ²"): figures(lambda2)}
    future = series.future(horizon)
    return Lab(
        "arma",
        tr("ARMA model"),
        series,
        [fit, ahead],
        {"p": p, "q": q} | fit.outputs | ahead.outputs | {"time": times(future)},
        (fit.result, ahead.result, *tables),
        {caption: value for caption, value in facts.items() if value},
        [*remarks, describe_whiteness(e)],
        time_table(future, {tr("predicted"): ypred, "3σ": 3 * np.sqrt(sigma2)}),
    )
