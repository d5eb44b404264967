import warnings

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import islab
from islab import language
from islab.models.inputs import choice, real, vector, whole

Y = np.array([3, 7, 4, 1, 4, 9, 5, 3, 6, 10, 8, 4, 7, 12, 9, 6])
CALLS = {
    "trend": (2,),
    "seasonal": (),
    "schuster": (),
    "stochastic": (2,),
    "ar_free_response": ([0.5],),
    "ts_predict": (2, 2, 3),
    "moving_average": (3,),
    "exp_smoothing": (),
    "holt": (),
    "holt_winters": (4,),
    "arma": (1, 1),
    "ma": (1,),
    "arma_predict": ([0.5], [], 6),
    "find_period": (),
    "forecast": (2,),
}


def outputs(name, y):
    result = getattr(islab, name)(y, *CALLS[name])
    return result if isinstance(result, tuple) else (result,)


@pytest.mark.parametrize("name", CALLS)
def test_any_kind_of_vector_gives_the_same_plain_outputs(name):
    frozen = Y.astype(float)
    frozen.flags.writeable = False
    labelled = pd.Series(Y, index=range(50, 66))
    for y in (Y.tolist(), Y[:, None], Y[None], Y.astype(np.uint8), Y.astype("f4"), labelled):
        for found, expected in zip(outputs(name, y), outputs(name, frozen), strict=True):
            assert_array_equal(found, expected)
            assert type(found) in (int, float, str) or (found.dtype, found.ndim) == (np.float64, 1)


@pytest.mark.parametrize("name", CALLS)
@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_gap_is_located(name, bad):
    with pytest.raises(islab.IslabError, match=r"position 4 .* pass t"):
        outputs(name, np.where(np.arange(16) == 3, bad, Y))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: islab.trend(Y, 16), "from 0 to 15"),
        (lambda: islab.trend(Y, 1.5), "whole number"),
        (lambda: islab.trend(Y.reshape(4, 4), 1), "4x4 matrix"),
        (lambda: islab.trend(Y * 1j, 1), "real numbers"),
        (lambda: islab.trend(islab.load_series(1), 1), "pass its .y"),
        (lambda: islab.trend(Y, 1, t=Y), "increase strictly"),
        (lambda: islab.trend(Y, 1, t=[1, 2]), "2 instants for 16"),
        (lambda: islab.seasonal([1, 2, 3]), "too few samples"),
        (lambda: islab.seasonal(Y, method="fft"), "'wr' or"),
        (lambda: islab.seasonal(Y, period=9), "two periods"),
        (lambda: islab.stochastic(Y, 16), "from 1 to 15"),
        (lambda: islab.ts_predict(Y, 13), "horizon K"),
        (lambda: islab.holt(Y, 1, 1.5), r"alpha must be a number in \[0, 1\]"),
        (lambda: islab.forecast(Y, 3, level=95), "level"),
    ],
)
def test_errors_name_the_cause(call, words):
    with pytest.raises(islab.IslabError, match=words):
        call()


@pytest.mark.parametrize(
    "check",
    [
        lambda: whole(0, "K", 1),
        lambda: real(2, "K", 0, 1),
        lambda: choice("c", "K", "a", "b"),
        lambda: vector("text", "K"),
    ],
)
def test_errors_speak_the_users_language_and_name_the_option(monkeypatch, check):
    monkeypatch.setattr(language, "_options", {"K": "--horizon"})
    monkeypatch.setattr(language, "_chosen", "ro")
    with pytest.raises(islab.IslabError, match=r"^--horizon trebuie să fie"):
        check()


MONTHS = pd.date_range("2020-01-01", periods=17, freq="MS")


@pytest.mark.parametrize("name", CALLS)
def test_every_routine_warns_of_dates_that_run_backwards(name):
    with pytest.warns(islab.IslabWarning, match="oldest to the newest.*load_series") as caught:
        outputs(name, pd.Series(Y, MONTHS[:0:-1]))
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "index", [MONTHS, MONTHS.to_period(), MONTHS.tz_localize("UTC"), MONTHS.strftime("%Y-%m")]
)
def test_a_missing_date_is_a_warning(index):
    with pytest.warns(islab.IslabWarning, match="from 2020-03-01 to 2020-05-01.*fill=True"):
        islab.holt(pd.Series(Y, index.delete(3)))


@pytest.mark.parametrize("step", ["h", "D", "B", "W", "SMS", "ME", "QS", "YE"])
def test_regular_dates_are_no_warning(step):
    dates = pd.date_range("2021-10-30 20:00", periods=16, freq=step, tz="Europe/Bucharest")
    with warnings.catch_warnings(action="error"):
        assert vector(pd.Series(Y, list(dates)), "y").tolist() == Y.tolist()
        assert vector(pd.Series(Y, dates[::-1]), "y", timed=True).tolist() == Y.tolist()
