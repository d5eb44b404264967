"""The lab scripts as a student runs them: asked for nts, with no arguments."""

import io
import runpy
import sys

import numpy as np
import pytest
from matplotlib import pyplot
from numpy.testing import assert_allclose

from islab import load_series
from islab._files import bundled


@pytest.fixture
def script(tmp_path, monkeypatch):
    """Run one, and return its variables and the axes of the figure that it showed."""
    shown = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(pyplot, "show", lambda: shown.append(pyplot.gcf()))
    monkeypatch.setattr(sys, "argv", ["script"])

    def run(lab, nts):
        monkeypatch.setattr(sys, "stdin", io.StringIO(f"{nts}\n"))
        variables = runpy.run_path(str(bundled("labs") / f"ISLAB_{lab}.py"), run_name="__main__")
        return variables, shown.pop().axes

    with pyplot.rc_context():
        yield run
    pyplot.close("all")


@pytest.mark.parametrize("nts", [2, 15])
@pytest.mark.parametrize(
    ("lab", "call", "curve"),
    [
        ("8A", "ysta, yT, theta = trend(", "ysta"),
        ("8B", "v, yS, P, V = seasonal(ysta", "v"),
        ("8C", "e, lambda2, yAR, theta_AR = stochastic(v, na)", "e"),
        ("8D", "e, PQ = ts_predict(y, K", "ypred"),
    ],
)
def test_a_script_calls_its_routine_and_draws_as_the_slides_demand(script, lab, call, curve, nts):
    assert call in (bundled("labs") / f"ISLAB_{lab}.py").read_text(encoding="utf-8")
    variables, axes = script(lab, nts)
    lines = [line for ax in axes for line in ax.lines]
    assert any(np.array_equal(line.get_ydata(), variables[curve]) for line in lines)
    for ax in axes:
        assert all([ax.get_title(), ax.get_xlabel(), ax.get_ylabel(), ax.get_legend()])
        assert all(ax.viewLim.contains(*corner) for corner in ax.dataLim.corners())


@pytest.mark.parametrize(
    ("lab", "printed", "drawn"),
    [("8B", "P = 72;", "variance 388.177"), ("8D", "p = 1, P = 0, na = 33", "PQ = 90.33")],
)
def test_the_airline_series_gives_its_known_results(script, capsys, lab, printed, drawn):
    _, axes = script(lab, 2)
    assert printed in capsys.readouterr().out
    assert drawn in axes[-1].get_title()


def test_lab_8a_gives_the_shipped_stationarised_series(script):
    for nts in range(1, 16):
        shipped = load_series(bundled("STdata") / f"ST{nts}_sta.m").y
        assert_allclose(script("8A", nts)[0]["ysta"], shipped, atol=1e-8)
        pyplot.close("all")


def test_the_students_own_files_come_first(script, tmp_path):
    (tmp_path / "ST2_sta.M").write_text("ysta = [2 -1 -1 2 -1 -1 2 -1 -1];", encoding="utf-8")
    assert script("8B", 2)[0]["P"] == 3
    (tmp_path / "ST3.M").write_text("y = [1 5 5 1 1 5 5 1]; label = '$\\frac$';", encoding="utf-8")
    variables, axes = script("8B", 3)
    assert variables["P"] == 4
    axes[0].figure.savefig(io.BytesIO(), dpi=20)  # mathtext would choke on that label


def test_a_wrong_number_gets_a_message(script):
    with pytest.raises(SystemExit, match="1 to 15"):
        script("8A", 99)
