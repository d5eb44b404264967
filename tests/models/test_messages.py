"""The routines' errors and warnings: in Romanian, and in the command line's words."""

import numpy as np
import pandas as pd
import pytest

import islab
from islab.language import set_language, set_options

Y = np.array([3.0, 7, 4, 1, 4, 9, 5, 3, 6, 10, 8, 4, 7, 12, 9, 6])
T = np.arange(16.0)
OPTIONS = {
    "p": "--degree",
    "na": "--order",
    "q": "--ma-order",
    "K": "--horizon",
    "Pmax": "--max-degree",
    "Na": "--max-order",
    "Nc": "--max-ma-order",
    "Ts": "--ts",
    "period": "--period",
    "method": "--method",
    "weights": "--weights",
}
# A slip, the option that its message names, and some of its Romanian.
SLIPS = [
    (lambda: islab.trend(Y, 16), "--degree", "sub numărul de eșantioane, 16"),
    (lambda: islab.trend(Y, 15, t=1e30 * T, method="balanced"), "--method", "Ecuațiile normale"),
    (lambda: islab.seasonal(Y, period=9), "--period", "două perioade"),
    (lambda: islab.seasonal(np.zeros(300_000)), "--period", "ar dura prea mult"),
    (lambda: islab.seasonal(Y, Ts=9), "--ts", "prea puține puncte: 3"),
    (lambda: islab.seasonal(Y, Ts=1e-9), "--ts", "intervalul tipic, 1"),
    (lambda: islab.seasonal(Y, t=[-1e-9, *T[:-1]]), "--ts", "eșantioanele 1 și 2"),
    (lambda: islab.stochastic(Y, 16), "--order", "sub numărul de eșantioane, 16"),
    (lambda: islab.arma(Y, 16, 0), "--order", "sub numărul de eșantioane, 16"),
    (lambda: islab.arma(Y, 8, 8), "--ma-order", "împreună cu p"),
    (lambda: islab.ts_predict(Y, 13), "--horizon", "4 trebuie să rămână"),
    (lambda: islab.ts_predict(Y, 5, 11), "--max-degree", "folosite la estimare, 11"),
    (lambda: islab.ts_predict(Y, 5, 1, 11), "--max-order", "folosite la estimare, 11"),
    (lambda: islab.ts_predict(Y, 5, 1, 6, Nc=5), "--max-ma-order", "împreună cu Na"),
    (lambda: islab.ts_predict(Y, weights=[1, -1, 1]), "--weights", "trei numere"),
]


@pytest.fixture(autouse=True)
def back_to_english_and_python():
    yield
    set_language(None)
    set_options(None)


def message_of(slip):
    with pytest.raises(islab.IslabError) as caught:
        slip()
    return str(caught.value)


@pytest.mark.parametrize(("slip", "option", "romanian"), SLIPS)
def test_an_error_speaks_to_whoever_made_the_slip(slip, option, romanian):
    assert "--" not in message_of(slip)
    set_language("ro")
    assert romanian in message_of(slip)
    set_options(OPTIONS)
    assert option in message_of(slip)
    assert "()" not in message_of(slip)


def test_a_warning_is_translated_and_points_at_the_users_line():
    set_language("ro")
    with pytest.warns(islab.IslabWarning, match="instabil; de aceea") as caught:
        islab.ts_predict([8, 6, 0, 3, 8, 5, 0], 1, 0, 5)  # the warning is that of `stochastic`
    assert {warning.filename for warning in caught} == {__file__}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "call",
    [
        lambda y, t: islab.trend(y, 1, t=t),
        lambda y, t: islab.seasonal(y, t=t, y=y),
        lambda y, t: islab.schuster(y, t=t),
        lambda y, t: islab.ts_predict(y, 2, 1, 1, t=t),
        lambda y, t: islab.interpolate(t, y, [1.5]),
    ],
)
def test_gaps_in_a_date_index_need_no_warning_when_t_is_given(call):
    days = T + 30 * (T > 8)
    dated = pd.Series(Y, index=pd.Timestamp("2020-01-01") + pd.to_timedelta(days, unit="D"))
    np.testing.assert_equal(tuple(call(dated, days)), tuple(call(Y, days)))
