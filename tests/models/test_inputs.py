import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import islab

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
