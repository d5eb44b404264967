"""MATLAB's classdef objects. mat-io writes these files: none was saved by MATLAB itself."""

import sys

import numpy as np
import pandas as pd
import pytest
import scipy.io

from islab import IslabError, load_series

pytestmark = pytest.mark.filterwarnings("ignore:The .future.infer_string. option")

MONTHS = pd.date_range("2020-11", periods=4, freq="MS", name="Time")
Y = np.array([[5.0], [3], [8], [4]])
CLOCK = np.array([[0.0], [0.1], [0.3], [0.7]])


@pytest.fixture
def saved(tmp_path):
    # Importing mat-io changes how pandas stores text, which must not reach other tests.
    with pd.option_context("future.infer_string", pd.get_option("future.infer_string")):
        matio = pytest.importorskip("matio")

        def saved(version="v7", **variables):
            matio.save_to_mat(str(tmp_path / "a.mat"), variables, version=version)
            return tmp_path / "a.mat"

        yield saved


def timeseries():
    from matio.utils.matclass import MatlabOpaque

    return MatlabOpaque(properties={"Data_": Y}, classname="timeseries", type_system="MCOS")


@pytest.mark.parametrize("version", ["v7", "v7.3"])
def test_a_timetable(saved, version):
    series = load_series(saved(version, TT=pd.DataFrame({"Sales": Y[:, 0]}, MONTHS)))
    assert (series.y.tolist(), series.variable) == ([5, 3, 8, 4], "TT.Sales")
    assert (series.dates == MONTHS).all()


def test_a_datetime_beside_a_vector(saved):
    series = load_series(saved(when=MONTHS.to_numpy()[::-1, None], x=Y))
    assert (series.y.tolist(), str(series.future(1)[0])) == ([4, 8, 3, 5], "2021-03-01")
    assert series.notes[:2] == (
        "The series is the variable x.",
        "The instants are the variable when.",
    )


def test_dates_that_mat_io_gets_wrong_are_not_used(saved):
    early = np.array([["1659-01"], ["1659-02"], ["1659-03"], ["1659-04"]], "M8[M]")
    series = load_series(saved(when=early, x=Y))
    assert series.dates is None
    assert "could not be read: when." in series.notes[1]


def test_without_the_extra_the_message_names_it(saved, monkeypatch):
    path = saved(T=pd.DataFrame({"Sales": Y[:, 0]}))
    monkeypatch.setitem(sys.modules, "matio", None)
    with pytest.raises(IslabError, match=r"could not be read: T\..*islab\[mat\]"):
        load_series(path)


def test_simulinks_clock_is_never_the_series(saved):
    with pytest.raises(IslabError, match=r"time axis: tout .* could not be read: a, b\."):
        load_series(saved(a=timeseries(), b=timeseries(), tout=CLOCK))


def test_simulinks_structure_with_time(tmp_path):
    simout = {"time": CLOCK, "signals": {"values": Y, "dimensions": 1}, "blockName": "m/Out"}
    scipy.io.savemat(tmp_path / "a.mat", {"simout": simout, "tout": CLOCK})
    series = load_series(tmp_path / "a.mat")
    assert (series.y.tolist(), series.t.tolist()) == ([5, 3, 8, 4], [0, 0.1, 0.3, 0.7])
    assert series.notes[0] == "The series is the variable simout.signals.values."
