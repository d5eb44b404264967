import io

import numpy as np
import pytest
from matplotlib import pyplot
from numpy.testing import assert_allclose, assert_array_equal

import islab

pytestmark = pytest.mark.filterwarnings("ignore::islab.IslabWarning")
Y = islab.load_series(4).y
ODD = islab.Series(
    y=Y,
    dates=np.arange("1974-01", "1980-01", dtype="M8[M]"),
    label="$\\frac$ 'a'\n5%",
    unit="$_$",
    yunit="_hidden $x^$",
)
RESULTS = {
    "trend": lambda: islab.trend(Y, 1),
    "seasonal": lambda: islab.seasonal(Y - Y.mean()),
    "no season": lambda: islab.seasonal(0 * Y),
    "schuster": lambda: islab.schuster(Y),
    "stochastic": lambda: islab.stochastic(Y, 3),
    "levinson_durbin": lambda: islab.levinson_durbin([4, 2, 1], 2),
    "ts_predict": lambda: islab.ts_predict(Y, 1, 0, 1),
    "moving_average": lambda: islab.moving_average(Y, 3),
    "exp_smoothing": lambda: islab.exp_smoothing(Y),
    "holt_winters": lambda: islab.holt_winters(Y, 12, 6),
    "ma": lambda: islab.ma(Y, 1),
    "arma_predict": lambda: islab.arma_predict(Y, [0.5], [], 2000, 3),
    "forecast": lambda: islab.forecast(Y, 6),
}


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


@pytest.mark.parametrize("name", RESULTS)
def test_every_result_is_drawn_with_captions_that_stay_text(name):
    figure = islab.plot(RESULTS[name](), ODD)
    figure.savefig(io.BytesIO(), dpi=30)  # mathtext would choke on these labels
    for ax in figure.axes:
        if ax.get_label() != "<colorbar>":
            assert all([ax.get_title("left"), ax.get_xlabel(), ax.get_ylabel()])


def test_lab_8b_shows_what_the_slides_demand():
    ysta = islab.trend(Y, 1).ysta
    season = islab.seasonal(ysta)
    criterion, _, component, noise = islab.plot(season).axes
    curve, minimum, threshold, *_ = criterion.lines
    assert_array_equal(curve.get_xydata().T, [np.arange(2, 37), season.V])
    assert minimum.get_xydata().tolist() == [[36, season.V.min()]]
    assert threshold.get_ydata()[0] == pytest.approx(ysta @ ysta / 4)
    assert_array_equal(component.lines[1].get_ydata(), season.yS)
    assert "23497.5" in noise.texts[0].get_text()


def test_the_tube_is_three_sigma_wide_on_each_side():
    best, ahead = islab.ts_predict(Y, 4, 1, 2), islab.arma_predict(Y, [0.5], [], 2000, 4)
    for result, panel in ((best, 1), (ahead, 0)):
        [tube] = islab.plot(result).axes[panel].collections
        edges = result.ypred + np.outer([-3, 3], np.sqrt(result.sigma2))
        assert_allclose(np.unique(tube.get_paths()[0].vertices[:, 1]), np.unique(edges))


def test_what_cannot_be_drawn_says_why():
    with pytest.raises(islab.IslabError, match="whole result"):
        islab.plot("v")
    with pytest.raises(islab.IslabError, match="own series"):
        islab.plot(islab.trend(Y[:9], 1), ODD)
    with pytest.raises(islab.IslabError, match="load_series"):
        islab.plot(islab.trend(Y, 1), Y)


def test_a_result_prints_briefly():
    assert repr(islab.trend(np.arange(1000), 0)).splitlines() == [
        "Trend",
        "  ysta  = [-499.5 -498.5 -497.5 -496.5 -495.5 ...] (1000 values)",
        "  yT    = [499.5 499.5 499.5 499.5 499.5 ...] (1000 values)",
        "  theta = [499.5]",
    ]
