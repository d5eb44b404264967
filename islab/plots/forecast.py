"""The figure of a forecast."""

from functools import partial
from statistics import NormalDist

import numpy as np
from matplotlib.axes import Axes

from islab.language import tr
from islab.models.forecasting.forecast import Forecast
from islab.plots.sheet import Rows, band, over_time, recent
from islab.plots.style import BLUE, GREEN, ORANGE
from islab.series import Series


def forecast_rows(series: Series, result: Forecast) -> Rows:
    ypred, lower, upper, model = result
    future = series.future(ypred.size)

    def fan(count: int, title: str, ax: Axes) -> None:
        recent(ax, series, count)
        _blemishes(ax, series, result, count)
        ax.plot(future, ypred, ".-", color=BLUE, label=tr("prediction"), markersize=4)
        # The inner bands are the interval scaled by normal quantiles, which blemishes do not obey.
        z = NormalDist().inv_cdf
        inner = [level for level in (0.8, 0.5) if level < result.level and not result.blemishes]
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


def _blemishes(ax: Axes, series: Series, result: Forecast, count: int) -> None:
    """Among the last `count` samples: those set aside, the shifts, and what the model saw."""
    if not result.blemishes:
        return
    axis, first = series.axis, max(series.y.size - count, 0)
    changed = np.isfinite(result.cleaned) & (result.cleaned != series.y)
    if changed[first:].any():
        joined = np.convolve(changed, np.ones(3), "same") > 0  # to the samples on both sides
        mended = np.where(joined, result.cleaned, np.nan)
        ax.plot(axis[first:], mended[first:], "--", color=GREEN, label=tr("as mended"), linewidth=1)
    if (aside := result.set_aside[result.set_aside >= first]).size:
        ax.plot(
            axis[aside], series.y[aside], "x", color=ORANGE, label=tr("set aside"), markersize=6
        )
    for k, n in enumerate(result.shifts[result.shifts >= first]):
        ax.axvline(axis[n], color=ORANGE, linestyle=":", label="" if k else tr("shift of level"))
