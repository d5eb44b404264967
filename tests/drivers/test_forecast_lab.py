"""Every number and conclusion that `islab forecast` prints, on series whose future is known."""

import json
import re
import sys
from statistics import NormalDist

import numpy as np
import pytest
from matplotlib import pyplot
from numpy.testing import assert_allclose

from islab import IslabWarning, forecast
from islab.cli import main

PATTERN = [30, 0, 10, 70]
EXACT = 100 + 2 * np.arange(44) + np.resize(PATTERN, 44)  # 40 samples, and their future


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run a command in this process on y, monthly from January 2001; return both streams."""
    monkeypatch.chdir(tmp_path)

    def run(y, options="", command="forecast", code=0, step="M"):
        dates = np.datetime64("2001-01-01", step) + np.arange(len(y))
        rows = "".join(f"{date},{value}\n" for date, value in zip(dates, y, strict=True))
        (tmp_path / "sales.csv").write_text("date,sales\n" + rows, encoding="utf-8")
        words = ["islab", command, "sales.csv", "--no-plot", *options.split()]
        monkeypatch.setattr(sys, "argv", words)
        with pytest.raises(SystemExit, match=f"^{code}$"):
            main()
        return capsys.readouterr()

    return run


def fact(text, caption):
    return re.search(rf"^  {caption}  +(.*)$", text, re.MULTILINE)[1]


def table(text):
    """The dates, and the predicted values with their lower and upper bounds."""
    assert re.search(r"time +predicted +lower +upper", text)
    rows = [line.split() for line in text.splitlines() if re.match(r" +20\d\d-", line)]
    return [row[0][:7] for row in rows], *np.array([row[1:] for row in rows], float).T


def record(text):
    found = re.search(
        r"in (\d+) predictions .* was (\S+), against (\S+) for repeating (.*)\.", text
    )
    return int(found[1]), float(found[2]), float(found[3]), found[4]


def test_a_line_with_a_season(run):
    text, warned = run(EXACT[:40], "--horizon 4")
    assert (fact(text, "period P"), fact(text, "interval"), warned) == ("4", "95%", "")
    dates, *columns = table(text)
    assert dates == ["2004-05", "2004-06", "2004-07", "2004-08"]
    assert_allclose(columns, [EXACT[40:]] * 3)
    assert "+ season(4)" in text
    # Five origins of four values. The model is exact, and the last season is 4 x 2 too low.
    assert record(text) == (20, pytest.approx(0, abs=1e-6), 8, "the last season")


def test_a_line_without_one(run):
    text, _ = run(10 + 3 * np.arange(30), "--horizon 3")
    assert fact(text, "period P") == "none"
    assert_allclose(table(text)[1], [100, 103, 106])
    # The last value is 3, 6 and 9 too low.
    assert record(text) == (15, pytest.approx(0, abs=1e-6), 6, "the last value")


def test_the_record_on_past_values_is_made_without_seeing_them(run):
    """Only the last value leaves the line, by 10: one error in five, and 13 for the naive one."""
    text, _ = run([*range(10, 97, 3), 107], "--horizon 1 --no-robust")
    assert record(text)[:3] == (5, pytest.approx(10 / 5), pytest.approx((4 * 3 + 13) / 5))


def test_too_short_for_a_record(run):
    assert "too short to test it on past data" in run([3, 5, 4, 6, 5, 7], "--period 1").out


@pytest.mark.parametrize("level", [0.5, 0.8, 0.95])
def test_the_bounds_for_white_noise_are_its_quantiles(run, level):
    y = np.random.default_rng(0).normal(0, 5, 600).round(3)
    text, _ = run(y, f"--horizon 2 --level {level}")
    assert fact(text, "interval") == f"{round(100 * level)}%"
    _, ypred, lower, upper = table(text)
    half = NormalDist(0, y.std()).inv_cdf((1 + level) / 2)
    assert_allclose(ypred, y.mean(), atol=1)
    assert_allclose([upper - ypred, ypred - lower], half, rtol=0.03)


def test_the_json_and_the_saved_table_hold_what_is_printed(run, tmp_path):
    y = np.random.default_rng(0).normal(EXACT[:40]).round(3)
    _, *printed = table(run(y, "--horizon 3").out)
    outputs = json.loads(run(y, "--horizon 3 --json").out)
    assert_allclose([outputs[name] for name in ("ypred", "lower", "upper")], printed, rtol=1e-5)
    assert [outputs[name] for name in ("period", "periods", "level")] == [4, [4], 0.95]
    saved = tmp_path / "islab-out" / "sales_forecast.csv"
    columns = np.loadtxt(saved, delimiter=",", skiprows=1, usecols=(1, 2, 3), unpack=True)
    assert_allclose(columns, printed, rtol=1e-5)


def spoilt():
    y = EXACT[:40].copy()
    y[25:] += 500
    y[[13, 39]] *= 9
    return y


def test_what_was_set_aside_is_told_once_by_its_date(run):
    text, warned = run(spoilt(), "--horizon 4")
    assert re.fullmatch(
        r"Warning: Set aside: an outlier at 2002-02\S*; a shift of level after 2003-01\S*; "
        r"the last value, at 2004-04\S*\. .* wider\. .* use --no-robust\.\n",
        warned,
    )
    assert_allclose(table(text)[1], EXACT[40:] + 500, rtol=1e-3)
    outputs = json.loads(run(spoilt(), "--json").out)
    assert [date[:7] for date in outputs["set_aside"]] == ["2002-02", "2004-04"]
    assert [date[:7] for date in outputs["shifts"]] == ["2003-02"]


def test_no_robust_sets_nothing_aside(run, tmp_path):
    text, warned = run(spoilt(), "--json --no-robust --save all.mat")
    assert (json.loads(text)["set_aside"], warned) == ([], "")
    assert (tmp_path / "all.mat").exists()


def test_the_chart_marks_what_was_set_aside():
    y = spoilt()
    with pytest.warns(IslabWarning):
        figure = forecast(y, 4).plot()
    lines = {line.get_label(): line for line in figure.axes[0].lines}
    pyplot.close(figure)
    assert lines["set aside"].get_xydata().tolist() == [[14, y[13]], [40, y[39]]]
    assert lines["shift of level"].get_xdata()[0] == 26
    assert lines["as mended"].get_ydata()[13] == pytest.approx(EXACT[13] + 500, rel=1e-3)


@pytest.mark.parametrize("options", ["", "--period 7,365.25"])
def test_two_seasons(run, options):
    days = np.arange(1100)
    y = 100 + 30 * np.sin(2 * np.pi * days / 365.25) + 15 * (days % 7 > 4)
    noise = np.random.default_rng(0).normal(size=1096)
    text, _ = run((y[:1096] + noise).round(3), f"--horizon 4 {options}", step="D")
    assert fact(text, "period P") == "7, 365.25"
    assert_allclose(table(text)[1], y[1096:], atol=1)


@pytest.mark.parametrize(
    ("command", "options", "code", "words"),
    [
        ("forecast", "--period 7;12", 2, "--period trebuie să fie un număr sau mai multe"),
        ("forecast", "--period 1.5", 2, "--period trebuie să fie cel puțin 2"),
        ("forecast", "--period 30", 0, "acest sezon nu este folosit"),
        ("forecast", "--level 95", 2, "--level trebuie să fie"),
        ("forecast", "", 0, "o valoare aberantă la 2002-02"),
        ("smooth", "--period 30", 2, "o valoare mai mică pentru --period"),
        ("smooth", "--period 1", 2, "--period trebuie să fie"),
        ("smooth", "--window 0", 2, "--window trebuie să fie"),
        ("smooth", "--period 4 --mode multiplicative", 2, "Folosiți --mode additive"),
    ],
)
def test_messages_are_translated_and_name_options(run, command, options, code, words, monkeypatch):
    monkeypatch.setattr("islab.language._chosen", None)  # and back to English after the test
    assert words in run(spoilt() - 110, f"{options} --lang ro", command, code).err
