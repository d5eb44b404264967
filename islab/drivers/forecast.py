"""`forecast` as a lab: the values after the data, and how far to trust them."""

from islab.drivers.lab import Lab, time_table, times
from islab.drivers.output import csv_text
from islab.drivers.stages import Source
from islab.language import tr
from islab.models.forecasting.forecast import backtest, forecast


def forecast_lab(source: Source, horizon: int, period: int | None, level: float) -> Lab:
    series = source.uniform()
    result = forecast(series.y, horizon, period=period, level=level)
    ypred, lower, upper, model = result
    past = backtest(series.y, horizon, result.period)
    if past is None:
        remark = tr("Used {model}; the series is too short to test it on past data.", model=model)
    else:
        remark = tr(
            "Used {model}; in {count} predictions of past values its mean error was {error:.4g}, "
            "against {naive:.4g} for repeating {what}.",
            model=model,
            count=past.count,
            error=past.error,
            naive=past.naive_error,
            what=tr("the last season") if result.period > 1 else tr("the last value"),
        )

    future = series.future(horizon)
    rows = zip(times(future), ypred.tolist(), lower.tolist(), upper.tolist(), strict=True)
    return Lab(
        "forecast",
        tr("Forecast"),
        series,
        [],
        result._asdict() | {"period": result.period, "level": level, "time": times(future)},
        (result,),
        {
            tr("period P"): str(result.period) if result.period > 1 else tr("none"),
            tr("interval"): f"{100 * level:g}%",
        },
        [remark],
        time_table(future, {tr("predicted"): ypred, tr("lower"): lower, tr("upper"): upper}),
        {f"{series.name}_forecast.csv": csv_text([("time", "ypred", "lower", "upper"), *rows])},
    )
