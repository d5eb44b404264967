"""Each lab's own options. `islab LAB` and `islab compare LAB` both take them."""

from collections.abc import Callable
from dataclasses import replace
from typing import Annotated, Literal

from typer import Option

from islab.drivers.lab import Lab
from islab.drivers.labs import lab_8a, lab_8b, lab_8c, lab_8d
from islab.drivers.lecture import arma_lab, smooth_lab
from islab.drivers.stages import Source
from islab.models.inputs import choice

_USUAL_DEGREE = "a shipped series' own, else 1"
Degree = Annotated[int | None, Option(help="Degree p of the trend.", show_default=_USUAL_DEGREE)]
NewDegree = Annotated[int | None, Option(help="Redo lab 8A with this degree, not load its file.")]
Method = Annotated[Literal["wr", "schuster", "combined"], Option(help="How to choose the period.")]
KnownPeriod = Annotated[int | None, Option(help="Impose a known period, without a test.")]
Order = Annotated[int | None, Option(help="Order na of the AR model.", show_default="min(10, N/4)")]
HeldOut = Annotated[int, Option(help="How many samples K to hold out and predict.")]
Horizon = Annotated[int, Option(help="How many values K to predict after the data.")]
Period = Annotated[int | None, Option(help="The season's length.", show_default="found")]
Xi = Annotated[float, Option(help="Share of the energy that a season may leave.")]
Interp = Annotated[
    Literal["spline", "linear"], Option(help="Interpolation of a non-uniform series.")
]
Step = Annotated[
    float | None, Option("--ts", "--Ts", help="Resampling step.", show_default="the smallest gap")
]
MaOrder = Annotated[int, Option(help="Order nc of an MA part, for ARMA noise.")]
Covariance = Annotated[
    Literal["auto", "unbiased", "biased"],
    Option(help="Divide by N - k (unbiased), by N (biased), or by N only if unstable."),
]
MaxDegree = Annotated[int | None, Option(help="Highest degree Pmax.", show_default="10")]
MaxOrder = Annotated[int | None, Option(help="Highest AR order Na.", show_default="min(100, N/4)")]
MaxMaOrder = Annotated[int, Option(help="Highest MA order Nc. Slow, unless --max-order is small.")]
Criterion = Annotated[Literal["lab", "composite"], Option(help="Definition of PQ.")]
Weights = Annotated[tuple[float, float, float], Option(help="Weights of the composite criterion.")]
Factor = Annotated[float | None, Option(help="Smoothing factor.", show_default="estimated")]


def trend(
    source: Source,
    degree: Degree = None,
    method: Annotated[
        Literal["qr", "balanced"], Option(help="QR, or the book's normal equations.")
    ] = "qr",
) -> Lab:
    """Fit the trend, and save the stationarised series for lab 8B."""
    return lab_8a(source, degree, method)


def seasonal(
    source: Source,
    degree: NewDegree = None,
    method: Method = "wr",
    period: KnownPeriod = None,
    xi: Xi = 0.25,
    interp: Interp = "spline",
    ts: Step = None,
) -> Lab:
    """Find the seasonal component, and save the coloured noise for lab 8C."""
    return lab_8b(source, degree, method, period, xi, interp, ts)


def stochastic(
    source: Source,
    degree: NewDegree = None,
    order: Order = None,
    ma_order: MaOrder = 0,
    covariance: Covariance = "auto",
) -> Lab:
    """Model the coloured noise as an AR or ARMA process."""
    return lab_8c(source, degree, order, ma_order, covariance)


def predict(
    source: Source,
    horizon: HeldOut = 5,
    max_degree: MaxDegree = None,
    max_order: MaxOrder = None,
    max_ma_order: MaxMaOrder = 0,
    method: Method = "wr",
    criterion: Criterion = "lab",
    weights: Weights = (0.45, 0.2, 0.35),
) -> Lab:
    """Choose the degree and order that predict the last samples best."""
    return lab_8d(source, horizon, max_degree, max_order, max_ma_order, method, criterion, weights)


def all_four(
    source: Source,
    degree: Degree = None,
    method: Annotated[
        list[str] | None,
        Option(
            help="qr or balanced for the trend; wr, schuster or combined for the period. "
            "Give the option twice to choose both.",
            show_default="qr, wr",
        ),
    ] = None,
    period: KnownPeriod = None,
    xi: Xi = 0.25,
    interp: Interp = "spline",
    ts: Step = None,
    order: Order = None,
    ma_order: MaOrder = 0,
    covariance: Covariance = "auto",
    horizon: HeldOut = 5,
    max_degree: MaxDegree = None,
    max_order: MaxOrder = None,
    max_ma_order: MaxMaOrder = 0,
    criterion: Criterion = "lab",
    weights: Weights = (0.45, 0.2, 0.35),
) -> list[Lab]:
    """Write labs 8A to 8D as one HTML page, from these options and not from saved stages."""
    of_trend, of_period = "qr", "wr"
    for name in method or []:
        choice(name, "method", "qr", "balanced", "wr", "schuster", "combined")
        if name in ("qr", "balanced"):
            of_trend = name
        else:
            of_period = name
    a = lab_8a(source, degree, of_trend)
    b = lab_8b(replace(source, ysta=a.outputs["ysta"]), None, of_period, period, xi, interp, ts)
    c = lab_8c(replace(source, v=b.outputs["v"]), None, order, ma_order, covariance)
    d = lab_8d(source, horizon, max_degree, max_order, max_ma_order, of_period, criterion, weights)
    return [a, b, c, d]


def smooth(
    source: Source,
    horizon: Horizon = 12,
    period: Period = None,
    alpha: Factor = None,
    beta: Factor = None,
    gamma: Factor = None,
    mode: Annotated[
        Literal["additive", "multiplicative"], Option(help="How the season enters Holt-Winters.")
    ] = "additive",
    variant: Annotated[
        Literal["winters", "lecture"], Option(help="Winters' recursion, or the printed one.")
    ] = "winters",
    window: Annotated[
        int | None, Option(help="Length of the moving average.", show_default="the period, or 5")
    ] = None,
) -> Lab:
    """Simple, double and triple exponential smoothing, side by side."""
    return smooth_lab(source, horizon, period, alpha, beta, gamma, mode, variant, window)


def arma(
    source: Source,
    horizon: Horizon = 12,
    order: Annotated[
        int | None, Option("--order", "-p", help="AR order p.", show_default="by BIC")
    ] = None,
    ma_order: Annotated[
        int | None, Option("--ma-order", "-q", help="MA order q.", show_default="by BIC")
    ] = None,
    max_order: Annotated[int, Option(help="Highest p and q that BIC tries.")] = 3,
) -> Lab:
    """Fit an ARMA model and predict with it."""
    return arma_lab(source, horizon, order, ma_order, max_order)


# Those that have a MATLAB twin.
LABS: dict[str, Callable[..., Lab]] = {
    "8A": trend,
    "8B": seasonal,
    "8C": stochastic,
    "8D": predict,
    "smooth": smooth,
    "arma": arma,
}
