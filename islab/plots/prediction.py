"""The figures of lab 8D and of the smoothers."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from islab.language import tr
from islab.models.inputs import Vector
from islab.models.prediction.predict import Prediction
from islab.models.smoothers.holt_winters import HoltWinters
from islab.models.smoothers.smoothing import ExpSmoothing, Holt, error_curve
from islab.plots.sheet import Panel, Rows, band, line, over_time, recent, whole_ticks
from islab.plots.style import BLUE, GREEN, GREY, ORANGE, caption
from islab.series import Series


def prediction_rows(series: Series, best: Prediction) -> Rows:
    K, p, na = best.ypred.size, best.theta.size - 1, best.theta_AR.size
    axis, tube = series.axis[-K:], 3 * np.sqrt(best.sigma2)

    def whole(ax: Axes) -> None:
        line(ax, series, series.y, tr("series"), GREY)
        line(ax, series, best.yT + best.yS + best.yAR, "yT + yS + yAR", BLUE, marker=None)
        ax.plot(axis, best.ypred, ".-", color=ORANGE, label=tr("prediction"), markersize=3)
        title = tr("The chosen model: p = {p}, P = {P}, na = {na}", p=p, P=best.P0, na=na)
        over_time(ax, series, title)

    def zoom(ax: Axes) -> None:
        recent(ax, series, K + max(10, 2 * K))
        band(ax, axis, best.ypred - tube, best.ypred + tube, tr("3σ tube"), ORANGE)
        ax.plot(axis, best.held_out, "o", color="black", label=tr("held-out samples"), ms=4.5)
        ax.plot(axis, best.ypred, "D-", color=ORANGE, label=tr("prediction"), ms=4.5)
        over_time(ax, series, tr("Prediction of the last samples, K = {K}", K=K))

    def quality(ax: Axes) -> None:
        degrees, orders = best.PQ_grid.shape
        extent = (0.5, orders + 0.5, -0.5, degrees - 0.5)
        image = ax.imshow(best.PQ_grid, origin="lower", aspect="auto", extent=extent)
        ax.figure.colorbar(image, label="PQ [%]", pad=0.02)
        name = tr("best, PQ = {PQ:.2f}", PQ=best.PQ)
        ax.plot(na, p, "*", color=ORANGE, mec="white", ms=15, label=name, clip_on=False)
        ax.grid(False)
        whole_ticks(ax)
        ax.yaxis.set_major_locator(MaxNLocator(6, integer=True, min_n_ticks=1))
        caption(ax, tr("Prediction quality"), tr("order na"), tr("degree p"))

    return [[whole], [zoom], [quality]]


def smoothing_rows(series: Series, fits: list[Any], average: Vector | None) -> Rows:
    """One panel a smoother, two by two, and the simple one's error as a function of α."""
    titles: dict[type, str] = {
        ExpSmoothing: tr("Simple smoothing"),
        Holt: tr("Double smoothing (Holt)"),
        HoltWinters: tr("Triple smoothing (Holt-Winters)"),
    }

    def smoother(fit: Any, ax: Axes) -> None:
        line(ax, series, series.y, tr("series"), GREY, linewidth=0.9)
        line(ax, series, fit.s, tr("level s"), BLUE, marker=None)
        if average is not None and isinstance(fit, ExpSmoothing):
            line(ax, series, average, tr("moving average"), GREEN, marker=None)
        future = series.future(fit.xpred.size)
        ax.plot(future, fit.xpred, ".-", color=ORANGE, label=tr("prediction"), markersize=3)
        over_time(ax, series, titles[type(fit)])

    def error(fit: ExpSmoothing, ax: Axes) -> None:
        alphas = np.linspace(0, 1, 201)
        ax.plot(alphas, error_curve(fit.x, alphas), color=BLUE)
        ax.plot(fit.alpha, fit.sse, "o", color=ORANGE, label=f"α = {fit.alpha:.4g}")
        ax.margins(x=0.03)
        caption(ax, tr("Error of simple smoothing"), "α", tr("squared one-step errors"))

    panels: list[Panel] = [partial(smoother, fit) for fit in fits]
    panels += [partial(error, fit) for fit in fits if isinstance(fit, ExpSmoothing)]
    return [panels[n : n + 2] for n in range(0, len(panels), 2)]
