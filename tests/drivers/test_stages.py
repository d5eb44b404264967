"""A series is never paired with a stage that was made from other data."""

import os
import time

import numpy as np
import pytest
from numpy.testing import assert_allclose

from islab import load_series
from islab.drivers.labs import lab_8a, lab_8b
from islab.drivers.stages import Source

MINE, OTHER = np.random.default_rng(0).normal(size=(2, 309))  # as long as the shipped ST9


@pytest.fixture
def source(tmp_path):
    return lambda: Source("9", out=tmp_path, data=tmp_path)


def save(path, name, values):
    path.write_text(f"{name} = {values.tolist()};", encoding="utf-8")


def run(lab, source, *options):
    for name, text in lab(source, *options).files.items():
        (source.out / name).write_text(text, encoding="utf-8")


def residual(y, p):
    t = np.arange(y.size)
    return y - np.polyval(np.polyfit(t, y, p), t)


def test_the_users_series_does_not_get_the_shipped_sta(source, tmp_path):
    save(tmp_path / "st9.M", "y", MINE)
    assert_allclose(source().stationarised()[0].y, residual(MINE, 1))


def test_a_saved_stage_is_used_until_its_series_changes(source, tmp_path):
    save(tmp_path / "ST9.m", "y", MINE)
    run(lab_8a, source(), 3)
    assert_allclose(source().stationarised()[0].y, residual(MINE, 3))
    save(tmp_path / "ST9.m", "y", OTHER)
    assert_allclose((fresh := source()).stationarised()[0].y, residual(OTHER, 1))
    assert "made from other data" in fresh.notes[0]


@pytest.mark.parametrize(("origin", "p"), [(MINE, 2), (OTHER, 1)])
def test_a_sta_from_matlab_is_used_if_it_fits(source, tmp_path, origin, p):
    save(tmp_path / "ST9.m", "y", MINE)
    save(tmp_path / "ST9_sta.m", "ysta", residual(origin, 2).round(6))
    assert_allclose(source().stationarised()[0].y, residual(MINE, p), atol=1e-6)


def test_a_sta_alone_is_not_given_the_shipped_series(source, tmp_path):
    save(tmp_path / "ST9_sta.m", "ysta", MINE)
    ysta, y = source().stationarised()
    assert (ysta.y.tolist(), y) == (MINE.tolist(), None)


def test_the_noise_follows_the_latest_trend(source):
    run(lab_8b, source(), None, "wr", 11)
    y = load_series(9).y
    assert source().coloured_noise().y.std() < 0.9 * residual(y, 1).std()
    run(lab_8a, source(), 2)
    assert_allclose(source().coloured_noise().y, residual(y, 2))


@pytest.mark.parametrize(("newest", "p"), [("ST9_sta.m", 2), ("out/ST9_sta.m", 3)])
def test_of_two_fitting_stages_the_newer_is_used(tmp_path, newest, p):
    (tmp_path / "out").mkdir()
    save(tmp_path / "ST9.m", "y", MINE)
    save(tmp_path / "ST9_sta.m", "ysta", residual(MINE, 2))
    save(tmp_path / "out/ST9_sta.m", "ysta", residual(MINE, 3))
    os.utime(tmp_path / newest, (time.time() + 60,) * 2)
    ysta, _ = Source("9", out=tmp_path / "out", data=tmp_path).stationarised()
    assert_allclose(ysta.y, residual(MINE, p))


def test_a_sta_of_nearly_the_same_data_is_not_used(source, tmp_path):
    save(tmp_path / "ST9.m", "y", MINE)
    save(tmp_path / "ST9_sta.m", "ysta", residual(MINE + 0.001 * OTHER, 2))
    assert_allclose(source().stationarised()[0].y, residual(MINE, 1))
