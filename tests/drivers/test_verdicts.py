"""What `islab compare` prints, on differences that are planted."""

import json

import numpy as np
import pytest
from scipy.io import savemat

from islab.drivers import compare, verdicts
from islab.drivers.labs import lab_8a
from islab.drivers.stages import Source
from islab.octave.runner import Failure

T = np.arange(1.0, 5.0)
YSTA = np.array([1.0, -1, -1, 1])  # orthogonal to 1 and t, so the trend is 10 + 10·t


@pytest.fixture
def against(tmp_path):
    (tmp_path / "y.m").write_text(f"y = {(10 + 10 * T + YSTA).tolist()};", encoding="utf-8")

    def run(**variables):
        savemat(tmp_path / "theirs.mat", variables)
        return compare.with_file(lab_8a(Source(str(tmp_path / "y.m")), 1), tmp_path / "theirs.mat")

    return run


def test_a_difference_has_its_size_and_place(against):
    run = against(ysta=YSTA, yT=[20, 30, 42, 50], theta=[10, 10, 0])
    _, ysta, yT, theta = (line.split() for line in verdicts.details(run))
    assert (ysta[-1], yT) == ("agrees", ["yT", "4", "1x4", "2", "0.04", "3", "DIFFERS"])
    assert theta == ["theta", "2", "1x3", "-", "-", "-", "shapes", "differ"]
    assert verdicts.conclusion([run]) == "Outputs that differ: 2 of 3."
    assert verdicts.overview([run])[1].split()[-3:] == ["DIFFERS", "yT", "theta"]
    assert json.loads(verdicts.as_json([run]))["outputs"][1]["relative"] == pytest.approx(0.04)


def test_the_conclusion_gives_the_largest_difference_of_all_runs(against):
    runs = [against(yT=[20, 30, 40, 50 + gap], theta=[10, 10]) for gap in (5e-10, 2e-8, 1e-9)]
    assert verdicts.conclusion(runs) == (
        "All outputs agree (6); the largest difference is 4e-10 of an output's scale."
    )


def test_a_routine_that_did_not_run_does_not_agree(against):
    run = against(ysta=YSTA)
    assert run.agrees
    run.add(run.lab.calls[0], Failure("error", "no such function"))
    assert not json.loads(verdicts.as_json([run]))["agrees"]
    assert verdicts.conclusion([run]) == "Octave could not run trend: no such function"
