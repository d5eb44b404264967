"""Which figure belongs to which results."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from islab._errors import IslabError
from islab.language import tr
from islab.models.forecasting.forecast import Forecast
from islab.models.inputs import Vector
from islab.models.noise.arma import Arma, Ma
from islab.models.noise.arma_predict import ArmaPrediction
from islab.models.noise.levinson import Levinson
from islab.models.noise.stochastic import Noise
from islab.models.prediction.predict import Prediction
from islab.models.season.schuster import Periodogram, schuster
from islab.models.season.seasonal import Season
from islab.models.smoothers.smoothing import Smoothed
from islab.models.trend import Trend
from islab.plots import decomposition, forecast, noise, prediction
from islab.plots.sheet import Rows, line, over_time
from islab.plots.style import BLUE
from islab.series import Series


def rows_for(series: Series | None, first: Any, *more: Any) -> Rows:
    """The panels for a routine's result; a lab adds the `more` that it computed beside it."""

    def on(y: Vector, t: Vector | None = None) -> Series:
        """The series to take axis and captions from; without one, the instants."""
        if series is None:
            ntime = np.arange(1.0, y.size + 1) if t is None else t
            return Series(y=y, t=t, ntime=ntime)
        if series.y.size != y.size:
            raise IslabError(
                tr(
                    "The series has {N} samples, and the result was computed from {other}. "
                    "Pass the result's own series, or none.",
                    N=series.y.size,
                    other=y.size,
                )
            )
        return series

    def extra(kind: type, default: Any = None) -> Any:
        return next((each for each in more if isinstance(each, kind)), default)

    match first:
        case Trend():
            return decomposition.trend_rows(on(first.ysta + first.yT, first.t), first)
        case Season():
            ysta, spectrum = first.v + first.yS, extra(Periodogram)
            if spectrum is None and first.V.size:
                spectrum = schuster(ysta, t=first.t, Ts=first.Ts)
            return decomposition.season_rows(on(ysta, first.t), first, spectrum)
        case Periodogram():
            return [[partial(decomposition.periodogram_panel, first)]]
        case Noise():
            return noise.noise_rows(on(first.e), first, extra(np.ndarray, np.empty(0)))
        case Levinson():
            return noise.levinson_rows(first)
        case Prediction():
            y = np.concatenate([first.ysta + first.yT, first.held_out])
            return prediction.prediction_rows(on(y, first.t), first)
        case Smoothed():
            fits = [each for each in (first, *more) if isinstance(each, Smoothed)]
            return prediction.smoothing_rows(on(first.x), fits, extra(np.ndarray))
        case Ma():
            return rows_for(series, Arma(np.empty(0), *first).carrying(y=first.y))
        case Arma():
            return noise.arma_rows(on(first.y), first, extra(ArmaPrediction), extra(dict, {}))
        case ArmaPrediction():
            return [[partial(noise.arma_panel, on(first.y), first.yfit, first, tr("ARMA model"))]]
        case Forecast():
            return forecast.forecast_rows(on(first.y), first)
        case Series():
            return [[partial(_values, first, first.y)]]
        case np.ndarray() if first.ndim == 1:
            return [[partial(_values, on(first), first)]]
    raise IslabError(
        tr(
            "Cannot plot a {kind}. Pass a routine's whole result, as in "
            "plot(seasonal(ysta)), or a series.",
            kind=type(first).__name__,
        )
    )


def _values(series: Series, values: Vector, ax: Axes) -> None:
    line(ax, series, values, "", BLUE)
    over_time(ax, series, series.label)
