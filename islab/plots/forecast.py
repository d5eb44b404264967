"""The figure of a forecast."""

from functools import partial
from statistics import NormalDist

from matplotlib.axes import Axes

from islab.language import tr
from islab.models.forecasting.forecast import Forecast
from islab.plots.sheet import Rows, band, over_time, recent
from islab.plots.style import BLUE
from islab.series import Series


def forecast_rows(series: Series, result: Forecast) -> Rows:
    ypred, lower, upper, model = result
    future = series.future(ypred.size)

    def fan(count: int, title: str, ax: Axes) -> None:
        recent(ax, series, count)
        ax.plot(future, ypred, ".-", color=BLUE, label=tr("prediction"), markersize=4)
        # The inner bands are the interval scaled by normal quantiles.
        z = NormalDist().inv_cdf
        inner = [level for level in (0.8, 0.5) if level < result.level]
        for level in [result.level, *inner]:
            share = z(0.5 + level / 2) / z(0.5 + result.level / 2)
            name = ", ".join(f"{100 * each:g}%" for each in [*inner[::-1], level])
            label = tr("intervals: {levels}", levels=name) if level == result.level else ""
            below, above = share * (lower - ypred), share * (upper - ypred)
            band(ax, future, ypred + below, ypred + above, label, BLUE)
        over_time(ax, series, title)

    N, context = series.y.size, max(3 * ypred.size, 3 * result.period, 20)
    rows: Rows = [[partial(fan, N, model)]]
    return [*rows, [partial(fan, context, tr("The last part"))]] if 2 * context < N else rows
