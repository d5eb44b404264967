import json
import os

import pytest
from scipy.io import loadmat, savemat

from islab.octave.records import TWIN

NO_OCTAVE = {"OCTAVE_EXECUTABLE": os.devnull}


def test_without_octave_everything_agrees_with_the_records(islab):
    printed = json.loads(islab("compare", "--all", "--json", **NO_OCTAVE).stdout)
    assert printed["agrees"]
    assert "Octave was not found. Compared with runs recorded" in printed["how"]
    assert len({(each["lab"], each["series"]) for each in printed["outputs"]}) == 6 * 15


def test_an_unrecorded_run_needs_octave(islab):
    done = islab("compare", "8B", 3, "--period", 5, code=2, **NO_OCTAVE)
    assert "not among the recorded" in done.stderr


@pytest.mark.octave
def test_live(islab, tmp_path):
    said = islab("compare", "8B", 3, "--period", 5).stdout
    assert "run in Octave" in said
    assert "All outputs agree" in said
    assert (tmp_path / "islab-out/ST3_8B_compare.png").exists()


@pytest.mark.octave
def test_the_users_own_routine(islab, tmp_path):
    mine = "function [ysta, yT, theta] = trend(y, p)\nt = 0:numel(y) - 1; theta = polyfit(t, y, p);"
    mine += "\nyT = polyval(theta, t); ysta = y - yT;\nend"
    (tmp_path / "trend.m").write_text(mine, encoding="utf-8")
    printed = json.loads(islab("compare", "8A", 2, "--using", ".", "--json", code=1).stdout)
    verdicts = {each["output"]: each["agrees"] for each in printed["outputs"]}
    assert verdicts == {"ysta": True, "yT": True, "theta": False}
    assert "has no seasonal.m" in islab("compare", "8B", 2, "--using", ".", code=2).stderr
    islab("compare", "8C", 2, "--using", TWIN, "--no-plot")


@pytest.mark.parametrize("lab", ["8D", "smooth", "arma"])
def test_what_a_lab_saves_agrees_with_it(islab, lab):
    islab(lab, 4, "--no-plot", "--save", "r.mat")
    assert "All outputs agree" in islab("compare", lab, 4, "--against", "r.mat", "--no-plot").stdout


def test_a_difference_is_located(islab, tmp_path):
    islab("8B", 3, "--no-plot", "--save", "r.mat")
    saved = loadmat(tmp_path / "r.mat")
    saved["v"][0, 41] += 1e-6
    savemat(tmp_path / "theirs.mat", {"v": saved["v"].T, "P": 228, "V": saved["V"][0, 1:]})
    said = islab("compare", "8B", 3, "--against", "theirs.mat", code=1).stdout
    rows = {line.split()[0]: line.split() for line in said.splitlines() if line.startswith("  ")}
    assert (rows["v"][-2:], rows["P"][-1]) == (["42", "DIFFERS"], "agrees")
    assert rows["V"][-2:] == ["shapes", "differ"]
    assert "not compared: yS" in said
