import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.holtwinters import Holt

from islab import (
    IslabError,
    IslabWarning,
    exp_smoothing,
    holt,
    holt_winters,
    load_series,
    moving_average,
)

FROM_R = Path(__file__).with_name("holt_winters.csv").read_text(encoding="utf-8").splitlines()[1:]
SEASONS = {7: 4, 8: 10, 9: 11, 11: 4, 12: 4, 13: 4, 15: 52}  # otherwise 12
SMOOTHERS = [exp_smoothing, holt, lambda x: holt_winters(x, 4)]


@pytest.mark.parametrize("line", FROM_R, ids=lambda line: line[:5])
def test_holt_winters_against_r(line):
    n, mode, L, *numbers = line.split(",")
    fit = holt_winters(load_series(n).y, int(L), int(L) + 2, 0.3, 0.1, 0.2, mode=mode)
    assert_allclose([fit.sse, fit.s[-1], fit.b[-1], *fit.xpred], np.array(numbers, float), 1e-9)


def test_the_simpler_ones_against_pandas_and_statsmodels():
    x = load_series(11).y
    assert_allclose(moving_average(x, 7), pd.Series(x).rolling(7, min_periods=1).mean())
    assert_allclose(exp_smoothing(x, 1, 0.3).s, pd.Series(x).ewm(alpha=0.3, adjust=False).mean())
    start = {"initial_level": x[0], "initial_trend": x[1] - x[0]}
    theirs = Holt(x[1:], initialization_method="known", **start).fit(0.3, 0.1, optimized=False)
    s, b, xpred, _ = holt(x, 4, 0.3, 0.1)
    assert_allclose([s[1:], b[1:]], [theirs.level, theirs.trend])
    assert_allclose(xpred, theirs.forecast(4))


def test_the_printed_recursion_is_biased():
    x = 2 * np.arange(2000) + np.resize([3, -1, 0, -2], 2000)
    assert holt_winters(x, 4, 1, 0.3, 0.1, 0.5).b[-1] == pytest.approx(2)
    printed = holt_winters(x, 4, 1, 0.3, 0.1, 0.5, variant="lecture")
    assert printed.b[-1] == pytest.approx(2.28, abs=0.01)


def least_on_a_grid(x, kind, L):
    """The lecture's recursions as printed, at every point of a dense grid."""
    count, points = {"simple": (1, 2001), "holt": (2, 151)}.get(kind, (3, 31))
    axes = [np.linspace(0, 1, points)] * count + [[0.0]] * (3 - count)
    alpha, beta, gamma = np.meshgrid(*axes)
    less, plus = (np.divide, np.multiply) if kind == "multiplicative" else (np.subtract, np.add)
    if count < 3:
        L, s, b, c = 1, x[0], (x[1] - x[0]) * (count - 1), [0.0]
    else:
        b = (x[L : 2 * L].mean() - x[:L].mean()) / L
        line = x[:L].mean() + b * (np.arange(L) - (L - 1) / 2)
        s, c = line[-1], list(less(x[:L], line))
    sse = 0
    with np.errstate(all="ignore"):
        for t in range(L, x.size):
            sse = sse + (x[t] - plus(s + b, c[t % L])) ** 2
            s, before = alpha * less(x[t], c[t % L]) + (1 - alpha) * (s + b), s
            b = beta * (s - before) + (1 - beta) * b
            c[t % L] = gamma * less(x[t], s) + (1 - gamma) * c[t % L]
    return np.nanmin(sse)


@pytest.mark.parametrize("n", range(1, 16))
def test_estimates_are_as_good_as_a_dense_grid(n):
    x, L = load_series(n, fill=True).y, SEASONS.get(n, 12)
    fits = {"simple": exp_smoothing(x), "holt": holt(x), "additive": holt_winters(x, L)}
    if x.min() > 0:
        fits["multiplicative"] = holt_winters(x, L, mode="multiplicative")
    for kind, fit in fits.items():
        assert fit.sse <= 1.001 * least_on_a_grid(x, kind, L), kind


@pytest.mark.parametrize("smoother", SMOOTHERS)
@pytest.mark.parametrize(("unit", "offset"), [(1e-9, 0), (1e9, 0), (1, 1e9)])
def test_estimates_do_not_depend_on_the_units(smoother, unit, offset):
    x = load_series(7).y
    assert_allclose(smoother(offset + unit * x)[-1], smoother(x)[-1], atol=1e-5)


@pytest.mark.parametrize("smoother", SMOOTHERS)
@pytest.mark.parametrize("slope", [0, 0.1])
def test_a_constant_and_a_ramp(smoother, slope):
    x = 7 + slope * np.arange(25)
    lag = slope if smoother is exp_smoothing else 0
    assert_allclose(smoother(x[:-1]).xpred, x[-1] - lag)


def test_what_holt_winters_cannot_do():
    with pytest.raises(IslabError, match="two whole seasons"):
        holt_winters(np.arange(12), 12)
    with pytest.raises(IslabError, match="holds 0 at position 3"):
        holt_winters([1, 2, 0, 4, 5, 6], 2, mode="multiplicative")


def test_a_fit_that_does_not_converge_warns(monkeypatch):
    monkeypatch.setattr(sys.modules["islab.models.smoothers.factors"], "_MAX_STEPS", 1)
    with pytest.warns(IslabWarning, match="did not converge"):
        holt_winters(load_series(2).y, 12)


@pytest.mark.parametrize("opening", ["like the rest", "constant", "noisier"])
@pytest.mark.parametrize("kind", ["simple", "holt", "additive", "multiplicative"])
def test_a_long_series_fits_as_well_as_by_a_search_on_all_of_it(kind, opening, monkeypatch):
    rng = np.random.default_rng(0)
    x = 200 + rng.normal(0, 0.5, 1200).cumsum() + np.resize([6, -2, 1, -5], 1200)
    x += rng.normal(size=1200)
    x[:100] = {"constant": x[100], "noisier": x[:100] + rng.normal(0, 5, 100)}.get(opening, x[:100])
    simpler = {"simple": exp_smoothing, "holt": holt}
    smoother = simpler.get(kind, lambda x: holt_winters(x, 4, mode=kind))
    searched = smoother(x).sse
    monkeypatch.setattr("islab.models.smoothers.factors._OPENING", 100)
    assert smoother(x).sse <= 1.001 * searched  # the mark that the search meets against a grid
