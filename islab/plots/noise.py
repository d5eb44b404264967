"""The figures of lab 8C and of ARMA models."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes

from islab.language import tr
from islab.models.inputs import Vector
from islab.models.noise.arma import Arma
from islab.models.noise.arma_predict import ArmaPrediction
from islab.models.noise.levinson import Levinson
from islab.models.noise.stochastic import Noise
from islab.models.noise.whiteness import whiteness
from islab.plots.sheet import Panel, Rows, band, line, over_time, whole_ticks, write_on
from islab.plots.style import BLUE, GREEN, GREY, ORANGE, caption
from islab.series import Series


def noise_rows(series: Series, noise: Noise, theta_MA: Vector) -> Rows:
    e, lambda2, yAR, theta_AR = noise
    model = f"ARMA({theta_AR.size}, {theta_MA.size})" if theta_MA.size else f"AR({theta_AR.size})"

    def component(ax: Axes) -> None:
        line(ax, series, e + yAR, tr("coloured noise v"), BLUE)
        line(ax, series, yAR, f"yAR, {model}", ORANGE, marker=None)
        over_time(ax, series, tr("Random component"))

    white = partial(_white_noise, series, e, lambda2)
    return [[component], [white], [partial(_correlation, e), partial(_poles, theta_AR, theta_MA)]]


def arma_rows(
    series: Series, fit: Arma, ahead: ArmaPrediction | None, bic: dict[tuple[int, int], float]
) -> Rows:
    checks: list[Panel] = [partial(_correlation, fit.e), partial(_poles, -fit.phi, fit.theta)]
    title = tr("ARMA({p}, {q}) model", p=fit.phi.size, q=fit.theta.size)
    white = partial(_white_noise, series, fit.e, fit.lambda2)
    return [
        [partial(arma_panel, series, fit.y - fit.e, ahead, title)],
        [white, partial(_orders, bic)] if len(bic) > 1 else [white],
        checks,
    ]


def arma_panel(
    series: Series, yfit: Vector, ahead: ArmaPrediction | None, title: str, ax: Axes
) -> None:
    line(ax, series, series.y, tr("series"), GREY)
    line(ax, series, yfit, tr("one step ahead"), BLUE, marker=None)
    if ahead:
        future, tube = series.future(ahead.ypred.size), 3 * np.sqrt(ahead.sigma2)
        ax.plot(future, ahead.ypred, ".-", color=ORANGE, label=tr("prediction"))
        band(ax, future, ahead.ypred - tube, ahead.ypred + tube, tr("3σ tube"), ORANGE)
    over_time(ax, series, title)


def levinson_rows(models: Levinson) -> Rows:
    def by_order(values: Vector, title: str, name: str, ax: Axes) -> None:
        ax.plot(np.arange(1, values.size + 1), values, "o-", color=BLUE)
        whole_ticks(ax)
        caption(ax, title, tr("order na"), name)

    variances = partial(by_order, models.lambda2, tr("White noise"), tr("variance λ²"))
    return [[variances, partial(by_order, models.k, tr("Reflection coefficients"), "k")]]


def _white_noise(series: Series, e: Vector, lambda2: float, ax: Axes) -> None:
    line(ax, series, e, tr("residual e"), GREEN)
    write_on(ax, tr("variance λ² = {value:.6g}", value=lambda2))
    over_time(ax, series, tr("White noise"))


def _correlation(e: Vector, ax: Axes) -> None:
    rho, limit = whiteness(e)
    lags = np.arange(1, rho.size + 1)
    ax.axhspan(-limit, limit, color=GREY, alpha=0.18, linewidth=0, label=tr("95% whiteness band"))
    ax.vlines(lags, 0, rho, color=GREEN)
    ax.plot(lags, rho, ".", color=GREEN)
    ax.set_xlim(0, rho.size + 1)
    whole_ticks(ax)
    caption(ax, tr("Autocorrelation of e"), tr("lag [samples]"), tr("autocorrelation"))


def _poles(a: Vector, c: Vector, ax: Axes) -> None:
    circle = np.exp(1j * np.linspace(0, 2 * np.pi, 200))
    ax.plot(circle.real, circle.imag, color=GREY, label=tr("unit circle"))
    for polynomial, marker, color, name in (
        (a, "x", ORANGE, tr("poles")),
        (c, "o", BLUE, tr("zeros")),
    ):
        if polynomial.size:
            roots = np.roots([1, *polynomial])
            ax.plot(roots.real, roots.imag, marker, color=color, fillstyle="none", label=name)
    ax.set_aspect("equal", adjustable="datalim")
    caption(ax, tr("Poles of the model"), tr("real part"), tr("imaginary part"))


def _orders(bic: dict[tuple[int, int], float], ax: Axes) -> None:
    least = min(bic.values())
    for (p, q), value in bic.items():
        color, weight = (ORANGE, "bold") if value == least else (GREY, "normal")
        ax.text(q, p, f"{value - least:.1f}", ha="center", va="center", color=color, weight=weight)
    ps, qs = (sorted(set(orders)) for orders in zip(*bic, strict=True))
    ax.set(xticks=qs, yticks=ps, xlim=(qs[0] - 0.5, qs[-1] + 0.5), ylim=(ps[-1] + 0.5, ps[0] - 0.5))
    ax.grid(False)
    caption(ax, tr("BIC above the lowest"), tr("MA order q"), tr("AR order p"))
