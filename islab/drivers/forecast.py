"""`forecast` as a lab: the values after the data, and how far to trust them."""

from collections.abc import Sequence

from islab._errors import warn
from islab.drivers.lab import Lab, time_table, times
from islab.drivers.output import csv_text
from islab.drivers.stages import Source
from islab.language import tr
from islab.models.forecasting.forecast import Forecast, backtest, describe, forecast_quietly
from islab.plots.time_axis import as_shown, timeline


def forecast_lab(
    source: Source,
    horizon: int,
    period: float | Sequence[float] | None,
    level: float,
    robust: bool = True,
) -> Lab:
    series = source.uniform()
    shipped = timeline(series)
    dates = shipped.dates(series.ntime) if shipped else series.dates
    result = forecast_quietly(series.y, horizon, period, level, robust, dates)
    ypred, lower, upper, _ = result
    if result.blemishes:
        warn(describe(result.blemishes, lambda n: as_shown(series, series.axis[n : n + 1])[0]))

    future = series.future(horizon)
    rows = zip(times(future), ypred.tolist(), lower.tolist(), upper.tolist(), strict=True)
    outputs = result._asdict() | {
        "period": result.period,
        "level": level,
        "time": times(future),
        "periods": list(result.periods),
        "set_aside": times(series.axis[result.set_aside]),
        "shifts": times(series.axis[result.shifts]),
    }
    return Lab(
        "forecast",
        tr("Forecast"),
        series,
        [],
        outputs,
        (result,),
        {
            tr("period P"): ", ".join(f"{P:g}" for P in result.periods) or tr("none"),
            tr("interval"): f"{100 * level:g}%",
        },
        [_record(result, robust)],
        time_table(future, {tr("predicted"): ypred, tr("lower"): lower, tr("upper"): upper}),
        {f"{series.name}_forecast.csv": csv_text([("time", "ypred", "lower", "upper"), *rows])},
    )


def _record(result: Forecast, robust: bool) -> str:
    """The model, and how it did on past values."""
    past = backtest(result.y, result.ypred.size, result.periods, robust)
    if past is None:
        return tr(
            "Used {model}; the series is too short to test it on past data.", model=result.model
        )
    return tr(
        "Used {model}; in {count} predictions of past values its mean error was {error:.4g}, "
        "against {naive:.4g} for repeating {what}.",
        model=result.model,
        count=past.count,
        error=past.error,
        naive=past.naive_error,
        what=tr("the last season") if result.periods else tr("the last value"),
    )
