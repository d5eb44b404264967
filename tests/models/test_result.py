"""What every result can do: draw itself, show in a notebook and be pickled."""

import base64
import pickle
import pickletools
import re

import numpy as np
import pytest
from matplotlib import pyplot

import islab
from islab.models.result import Result

Y = [3, 7, 4, 1, 4, 9, 5, 3, 6, 10, 8, 4, 7, 12, 9, 6]
CALLS = {
    "Trend": lambda: islab.trend(Y, 1),
    "Season": lambda: islab.seasonal(islab.trend(Y, 1).ysta),
    "Periodogram": lambda: islab.schuster(Y),
    "Noise": lambda: islab.stochastic(Y, 1),
    "Levinson": lambda: islab.levinson_durbin([4, 2, 1], 2),
    "Prediction": lambda: islab.ts_predict(Y, 2, 2, 3),
    "ExpSmoothing": lambda: islab.exp_smoothing(Y),
    "Holt": lambda: islab.holt(Y),
    "HoltWinters": lambda: islab.holt_winters(Y, 4),
    "Arma": lambda: islab.arma(Y, 1, 1),
    "Ma": lambda: islab.ma(Y, 1),
    "ArmaPrediction": lambda: islab.arma_predict(Y, [0.5], [], 6),
    "Forecast": lambda: islab.forecast(Y, 2),
}


@pytest.fixture(autouse=True)
def no_open_figures():
    pyplot.close("all")
    yield
    pyplot.close("all")


def descendants(kind):
    return {kind}.union(*map(descendants, kind.__subclasses__()))


def test_every_kind_of_result_is_exported():
    kinds = {kind.__name__ for kind in descendants(Result) if issubclass(kind, tuple)}
    assert CALLS.keys() <= kinds <= set(islab.__all__)


@pytest.mark.parametrize("name", CALLS)
def test_a_result_draws_itself(name):
    result = CALLS[name]()
    assert type(result) is getattr(islab, name)
    assert any(ax.has_data() for ax in result.plot().axes)


def test_the_series_gives_the_figure_its_title_and_axis():
    series = islab.Series(y=Y, label="Bicycles", ntime=np.arange(2000, 2016))
    figure = islab.trend(Y, 1).plot(series)
    assert figure.get_suptitle() == "Bicycles"
    assert figure.axes[0].lines[0].get_xdata()[0] == 2000


def test_a_notebook_gets_a_table_and_a_picture_and_no_open_figure():
    page = CALLS["Season"]()._repr_html_()
    assert re.findall(r"<th [^>]*>(\w+)</th>", page) == ["v", "yS", "P", "V"]
    assert ">8</td>" in page
    picture = re.search(r'src="data:image/png;base64,([^"]+)"', page)[1]
    assert base64.b64decode(picture).startswith(b"\x89PNG")
    assert not pyplot.get_fignums()


def test_text_stays_text_and_a_result_that_cannot_be_drawn_keeps_its_table():
    page = CALLS["Forecast"]()._replace(model="<script>&")._repr_html_()
    assert "&lt;script&gt;&amp;" in page
    assert "<script>" not in page


@pytest.mark.parametrize("name", CALLS)
def test_a_pickle_keeps_the_attributes_and_names_no_internal_module(name):
    result = CALLS[name]()
    stored = pickle.dumps(result)
    copy = pickle.loads(stored)
    assert type(copy) is type(result)
    np.testing.assert_equal((tuple(copy), vars(copy)), (tuple(result), vars(result)))
    texts = [text for _, text, _ in pickletools.genops(stored) if isinstance(text, str)]
    assert [text for text in texts if text.startswith("islab")] == ["islab"]
