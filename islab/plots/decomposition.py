"""The figures of labs 8A and 8B."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from islab.language import tr
from islab.models.season.schuster import Periodogram
from islab.models.season.seasonal import Season
from islab.models.trend import Trend
from islab.plots.sheet import Panel, Rows, line, over_time, whole_ticks, write_on
from islab.plots.style import BLUE, GREEN, GREY, ORANGE, caption
from islab.series import Series


def trend_rows(series: Series, fit: Trend) -> Rows:
    def with_trend(ax: Axes) -> None:
        line(ax, series, fit.ysta + fit.yT, tr("series"), BLUE)
        name = tr("trend yT, degree {p}", p=fit.theta.size - 1)
        line(ax, series, fit.yT, name, ORANGE, linewidth=2, marker=None)
        over_time(ax, series, tr("The series and its trend"))

    def stationarised(ax: Axes) -> None:
        ax.axhline(0, color=GREY, linewidth=0.8)
        line(ax, series, fit.ysta, "ysta = y − yT", BLUE)
        over_time(ax, series, tr("Stationarised series"))

    return [[with_trend], [stationarised]]


def season_rows(series: Series, season: Season, spectrum: Periodogram | None) -> Rows:
    v, yS, P, V = season
    ysta = v + yS

    def criterion(ax: Axes) -> None:
        best = int(V.argmin()) if not P or V[P - 2] > V.min() + 1e-12 * V.max() else P - 2
        ax.plot(season.periods, V, color=BLUE, label="V[P]")
        ax.plot(best + 2, V[best], "o", color=ORANGE, label=tr("minimum, P = {P}", P=best + 2))
        E, energy = season.energy_symbol, season.energy
        name = f"{E}/4" if season.xi == 0.25 else f"{season.xi:g}·{E}"
        ax.axhline(season.xi * energy, color=GREY, ls="--", label=tr("threshold {name}", name=name))
        if P and best + 2 != P:
            ax.plot(P, V[P - 2], "s", color=GREEN, label=tr("chosen, P = {P}", P=P))
        elif (base := season.base_period) != P:
            ax.plot(base, V[base - 2], "s", color=GREEN, label=tr("base period, {P}", P=base))
        ax.margins(x=0.03)
        ax.set_ylim(bottom=-0.03 * V.max() or None)
        whole_ticks(ax)
        caption(ax, tr("Adequacy criterion"), tr("period P [samples]"), tr("squared error V"))

    def component(ax: Axes) -> None:
        line(ax, series, ysta, tr("stationarised series"), BLUE)
        name = f"yS, P = {P}" if P else tr("yS = 0 (no season)")
        line(ax, series, yS, name, ORANGE, marker=None)
        over_time(ax, series, tr("Seasonal component"))

    def noise(ax: Axes) -> None:
        line(ax, series, v, "v = ysta − yS", GREEN)
        write_on(ax, tr("variance λ² = {value:.6g}", value=np.mean(v**2)))
        over_time(ax, series, tr("Coloured noise"))

    curves: list[Panel] = [criterion] if V.size else []
    curves += [partial(periodogram_panel, spectrum)] if spectrum else []
    return [curves, [component], [noise]] if curves else [[component], [noise]]


def periodogram_panel(spectrum: Periodogram, ax: Axes) -> None:
    periods, S = spectrum.periods, spectrum.S
    ax.vlines(periods, 0, S, color=BLUE, label="S = a² + b²")
    name = tr("maximum, Pf = {P}", P=spectrum.Pf)
    ax.plot(periods[S.argmax()], S.max(), "o", color=ORANGE, label=name)
    ax.set_xscale("log")
    ax.margins(x=0.03)
    ax.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if S.size < 500 else (1,)))
    ax.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    ax.xaxis.set_minor_formatter(NullFormatter())
    caption(ax, tr("Schuster's periodogram"), tr("period P [samples]"), tr("power S"))
