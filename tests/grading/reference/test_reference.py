"""Grading against the instructor's own solution."""

import json
import shutil

import numpy as np
import pytest
from classmates import PY_TREND, before, files, write
from scipy.io import loadmat

from islab import load_series

OVER_N = ("/ (N - k)", "/ N")
HOLT = """
def holt(y, K, alpha, beta):
    level, slope = y[0], y[1] - y[0]
    for value in y[1:]:
        previous = level
        level = alpha * value + (1 - alpha) * (level + slope)
        slope = beta * (level - previous) + (1 - beta) * slope
    ypred = [level + k * slope for k in range(1, K + 1)]
    return ypred, level
"""


@pytest.fixture
def graded(islab, tmp_path):
    def graded(reference, students, *options):
        write(tmp_path / "mine", reference)
        for name, texts in students.items():
            write(tmp_path / "class" / name, texts)
        said = islab("grade", "class", "--reference", "mine", *options).stdout
        results = json.loads((tmp_path / "islab-out/results.json").read_bytes())["students"]
        return said, {each["student"]: each["routines"] for each in results}

    return graded


def test_who_follows_the_reference_earns_100_and_who_follows_the_book_does_not(graded):
    students = {"follower": files("py", OVER_N), "book": files("py")}
    said, results = graded(files("py", OVER_N), students)
    assert "The reference's stochastic differs from islab's" in said
    assert "The reference's trend agrees with islab's" in said
    assert [each["mark"] for each in results["follower"].values()] == [100] * 4
    noise = results["book"]["stochastic"]
    assert (noise["outputs_mark"], noise["mark"], noise["mistakes"]) == (0, 75, [])
    assert "/ N " in noise["repairs"][0]["after"]


@pytest.mark.octave
def test_the_function_line_gives_the_order_and_the_names(graded):
    line = ("[ysta, yT, theta] = trend(y, p)", "[coef, yT, rest] = trend(p, y)")
    source = files("m", ("ysta = y - yT;", "rest = y - yT; coef = theta;"), line)["trend.m"]
    same = files("py", ("trend(y, p)", "trend(p, y)"), ("y - yT, yT, theta", "theta, yT, y - yT"))
    said, results = graded(
        {"trend.m": source},
        {"same": same, "book": files("py")},
        *("--routines", "trend,seasonal", "--no-repair"),
    )
    assert "has no seasonal, so islab's stands in" in said
    assert [each["mark"] for each in results["same"].values()] == [100, 100]
    assert results["book"]["trend"]["mark"] < 50


def test_a_case_that_the_reference_cannot_do_is_dropped(graded):
    reference = files("py", before(PY_TREND, "    y = y * np.nan if p == 4 else y"))
    student = files("py", before(PY_TREND, "    assert p != 4"))
    said, results = graded(reference, {"a": student}, "--routines", "trend")
    assert "fails on 1 of 8 cases, which were dropped" in said
    assert results["a"]["trend"]["mark"] == 100


def test_a_routine_beyond_the_four(graded, tmp_path):
    write(tmp_path, {"rubric.toml": '[holt]\ncalls = ["holt(ST2(1:40), 3, 0.3, 0.1)"]'})
    slipped = HOLT.replace("range(1, K + 1)", "range(K)")
    students = {"right": {"holt.py": HOLT}, "slip": {"holt.py": slipped}}
    _, results = graded(
        {"holt.py": HOLT}, students, "--rubric", "rubric.toml", "--routines", "holt"
    )
    assert results["right"]["holt"]["mark"] == 100
    wrong = results["slip"]["holt"]
    assert (wrong["outputs_mark"], wrong["mark"], wrong["repairs"][0]["line"]) == (50, 75, 8)


@pytest.mark.skipif(not shutil.which("bwrap"), reason="needs bubblewrap")
def test_submissions_cannot_read_it(graded, tmp_path):
    thief = f"exec(open({str(tmp_path / 'mine/labs.py')!r}).read())\nown = trend\n"
    thief += "def trend(y, p):\n    return own(y, p)\n"
    _, results = graded(files("py"), {"thief": {"trend.py": thief}}, "--routines", "trend")
    assert results["thief"]["trend"]["mark"] == 0


def test_the_answer_key_has_the_reference_s_outputs_and_goes_on_from_them(islab, tmp_path):
    centred = (
        "def trend(y, p):\n    rest = y - y.mean()\n    yT = y - rest\n    theta = [y.mean()]\n"
    )
    write(tmp_path, {"mine/trend.py": centred + "    return rest, yT, theta\n"})
    islab("reference", "--reference", "mine", "--out", "key")
    first, second = (loadmat(tmp_path / f"key/ST2_8{lab}.mat") for lab in "AB")
    y = load_series(2).y
    np.testing.assert_allclose(first["rest"][0], y - y.mean())
    np.testing.assert_allclose((second["v"] + second["yS"])[0], y - y.mean())
