"""Labs 8A to 8D."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from islab.drivers.lab import Lab, figures, time_table, times
from islab.drivers.remarks.noise import describe_whiteness, noise_facts
from islab.drivers.remarks.search import Search
from islab.drivers.remarks.season import describe_season
from islab.drivers.stages import Source, stage_script
from islab.language import tr
from islab.models.inputs import Vector, whole
from islab.models.noise.arma import arma
from islab.models.noise.stochastic import Noise, stochastic
from islab.models.prediction.predict import ts_predict
from islab.models.season.schuster import schuster
from islab.models.season.seasonal import seasonal
from islab.models.trend import trend
from islab.octave.call import Call
from islab.series import Series


def lab_8a(source: Source, degree: int | None = None, method: str = "qr") -> Lab:
    series = source.raw()
    p = source.default_degree() if degree is None else degree
    call = Call(trend, series.y, p, t=series.t, method=method)
    ysta, _, theta = call.result

    if p == 0:
        remarks = [tr("A trend of degree 0 is the mean, so the series is only centred.")]
    else:
        share = 1 - ysta.var() / (series.y.var() or 1)
        remarks = [tr("The trend explains {share:.1%} of the series' variance.", share=share)]
    if method != "qr":
        gap = np.abs(ysta - trend(series.y, p, t=series.t).ysta).max()
        remarks.append(tr("The normal equations differ from QR by up to {gap:.2g}.", gap=gap))
    return Lab(
        "8A",
        tr("Lab 8A: the trend"),
        series,
        [call],
        call.outputs,
        (call.result,),
        {tr("samples N"): str(ysta.size), tr("degree p"): str(p), "theta": figures(theta, 11)},
        remarks,
        files=_sta_file(series, ysta, p),
    )


def _sta_file(raw: Series, ysta: Vector, p: int) -> dict[str, str]:
    return {f"{raw.name}_sta.m": stage_script(raw, "ysta", ysta, p)}


def lab_8b(
    source: Source,
    degree: int | None = None,
    method: str = "wr",
    period: int | None = None,
    xi: float = 0.25,
    interp: str = "spline",
    Ts: float | None = None,
) -> Lab:
    series, y = source.stationarised(degree)
    ysta, t, y = series.y, series.t, None if method == "wr" else y
    call = Call(seasonal, ysta, t=t, Ts=Ts, interp=interp, method=method, xi=xi, y=y, period=period)
    season = call.result
    calls: list[Call[Any]] = [call]
    variance = float(np.mean(season.v**2))
    outputs = call.outputs | {"base_period": season.base_period, "lambda2_v": variance}
    facts = {tr("period P"): str(season.P), tr("variance of v"): figures(variance)}
    if season.V.size:  # otherwise the series is too long for either curve
        calls.append(spectrum := Call(schuster, ysta, t=t, Ts=Ts))
        outputs |= spectrum.outputs
        facts[tr("periodogram's period Pf")] = str(spectrum.result.Pf)
    files = {f"{series.name}_v.m": stage_script(series, "v", season.v)}
    if degree is not None:  # lab 8A was redone, and lab 8C must start from that one too
        files = _sta_file(source.raw(), ysta, degree) | files
    return Lab(
        "8B",
        tr("Lab 8B: the seasonal component"),
        series,
        calls,
        outputs,
        tuple(each.result for each in calls),
        facts,
        [tr("The period was imposed, without a test.")] if period else describe_season(season),
        files=files,
    )


def lab_8c(
    source: Source,
    degree: int | None = None,
    order: int | None = None,
    ma_order: int = 0,
    covariance: str = "auto",
) -> Lab:
    series = source.coloured_noise(degree)
    v = series.y
    na = max(1, min(10, v.size // 4)) if order is None else order
    call: Call[Any]
    if ma_order:
        whole(na, "na", 0, v.size - 1)  # arma calls it p, which here is the degree
        call = Call(arma, v, na, ma_order, mu=0.0)
        phi, theta_MA, _, e, lambda2 = call.result
        noise = Noise(e, lambda2, v - e, -phi)
    else:
        call = Call(stochastic, v, na, covariance=covariance)
        noise, theta_MA = call.result, np.empty(0)

    facts = noise_facts(noise.theta_AR, theta_MA, noise.lambda2)
    remarks = [describe_whiteness(noise.e)]
    if not noise.stable:
        remarks = [tr("The model is unstable. Try a lower order, or --covariance auto.")]
    elif v.any():
        share = 1 - (noise.e @ noise.e) / (v @ v)
        remarks.insert(0, tr("The model predicts {share:.1%} of the noise's energy.", share=share))
    if covariance == "auto" and noise.covariance == "biased":
        facts[tr("covariance")] = tr("divided by N, for stability")
    outputs = noise._asdict() | {"theta_MA": theta_MA}
    title = tr("Lab 8C: the random component")
    return Lab("8C", title, series, [call], outputs, (noise, theta_MA), facts, remarks)


def lab_8d(
    source: Source,
    horizon: int = 5,
    max_degree: int | None = None,
    max_order: int | None = None,
    max_ma_order: int = 0,
    method: str = "wr",
    criterion: str = "lab",
    weights: Sequence[float] = (0.45, 0.2, 0.35),
) -> Lab:
    series = source.raw()
    if max_degree is None:
        max_degree = max(0, min(10, series.y.size - horizon - 1))
    call = Call(
        ts_predict,
        *(series.y, horizon, max_degree, max_order),
        t=series.t,
        Nc=max_ma_order,
        method=method,
        criterion=criterion,
        weights=tuple(weights),
    )
    best = call.result
    axis, tube, error = series.axis[-horizon:], 3 * np.sqrt(best.sigma2), best.held_out - best.ypred
    inside = int(np.sum((np.abs(error) <= tube) | np.isclose(best.ypred, best.held_out, 1e-12, 0)))
    facts = {
        tr("horizon K"): str(horizon),
        tr("degree p"): str(best.theta.size - 1),
        tr("period P"): str(best.P0),
        **noise_facts(best.theta_AR, best.theta_MA, best.lambda2),
        tr("prediction quality PQ"): f"{best.PQ:.3f}",
    }
    search = Search(best, series.y, method)
    remarks = [
        *search.describe(),
        tr("Held-out samples inside the 3σ tube: {inside} of {K}.", inside=inside, K=horizon),
        tr("PQ is optimistic, because the held-out samples also chose the model."),
    ]
    columns = {tr("actual"): best.held_out, tr("predicted"): best.ypred, tr("error"): error}
    return Lab(
        "8D",
        tr("Lab 8D: the prediction"),
        series,
        [call],
        call.outputs | {"lambda2": best.lambda2, "theta_MA": best.theta_MA, "time": times(axis)},
        (best,),
        facts,
        remarks,
        time_table(axis, {**columns, "3σ": tube}),
        ranking=search.ranking(),
    )
