"""Right solutions, in the styles that students write, earn 100."""

from importlib.util import find_spec
from pathlib import Path, PurePosixPath

import pytest
from handed_in import folders, tables, write

from islab.grading.assignment.cases import public_cases
from islab.grading.assignment.routines import ROUTINES
from islab.grading.assignment.rubric import Rubric
from islab.grading.collect.files import listed
from islab.grading.examiner import Examiner
from islab.grading.execute.sandbox import strongest_sandbox
from islab.grading.feedback.explanation import as_lines

pytestmark = [pytest.mark.octave, pytest.mark.filterwarnings("ignore::islab.IslabWarning")]
CORRECT = folders("correct")
FRESH = folders("fresh")
PLAIN = CORRECT["m01_loops"]


@pytest.fixture(scope="module")
def cases():
    return public_cases()


@pytest.fixture
def examine(cases, tmp_path):
    def examine(files, routines, helpers=None):
        given = {PurePosixPath(name): source for name, source in (helpers or {}).items()}
        marked = [ROUTINES[name] for name in routines]
        examiner = Examiner(marked, cases, Rubric(), strongest_sandbox(10), given=given)
        with listed(write(tmp_path, files), skip=Path()) as entries:
            report = examiner.examine(entries)
        told = "\n".join(line for lines in as_lines(report) for line in lines)
        return [mark.grade for mark in report.marks], told

    return examine


@pytest.mark.parametrize("name", CORRECT)
def test_a_right_solution_earns_100(examine, name):
    if "pandas" in name and not find_spec("pandas"):
        pytest.skip("pandas is not installed")
    files = CORRECT[name]
    routines = [r for r in ROUTINES if files is PLAIN or files.get(f"{r}.m") != PLAIN[f"{r}.m"]]
    helpers = folders("helpers")["helpers"] if name == "m14_course_globals" else None
    grades, told = examine(files, routines, helpers)
    assert grades == [100] * len(routines), told


@pytest.mark.parametrize("name", FRESH)
def test_so_does_one_in_another_style(examine, name):
    routines = [r for r in ROUTINES if f"{r}.m" in tables("fresh")[name]]
    grades, told = examine(FRESH[name], routines)
    assert grades == [100] * len(routines), told


def test_a_further_input_is_told_of_or_needs_a_person(examine):
    source = PLAIN["trend.m"].replace(b"(y, p)", b"(y, p, K)\np = p + K;")
    grades, told = examine({"trend.m": source}, ["trend"])
    assert grades == [100]
    assert "islab supplied its further inputs: K = 0" in told
    grades, told = examine({"trend.m": source.replace(b"K", b"offset")}, ["trend"])
    assert grades == ["needs a person"]
    assert "not plain: offset" in told


def test_a_wrong_solution_in_recent_matlab_is_still_wrong(examine):
    source = FRESH["recent_functions"]["seasonal.m"].replace(b"min(V)", b"max(V)")
    [grade], _ = examine({"seasonal.m": source}, ["seasonal"])
    assert grade < 70


def test_without_the_courses_helpers_it_needs_a_person(examine):
    grades, told = examine(CORRECT["m14_course_globals"], ["seasonal"])
    assert grades == ["needs a person"]
    assert "define vectorize" in told


def test_ts_predict_does_not_pay_for_the_leading_one_of_stochastic(examine):
    """This stochastic returns [1 a1 .. a_na], and its ts_predict expects the course's form."""
    grades, told = examine(CORRECT["m17_lsq_variants"], ["stochastic", "ts_predict"])
    assert grades == [100, 100]
    assert "drop the 1" in told


PYTHON_TREND = """import numpy as np
{top}
def trend(y, p):
    t = np.arange(1, len(y) + 1)
    theta = np.polyfit(t, y, p)
    yT = np.polyval(theta, t)
    {line}
    return y - yT, yT, theta[::-1]
"""


@pytest.mark.parametrize(
    ("top", "line", "grade"),
    [
        ("import nosuch, math", "yT = yT * math.cos(0)", 100),
        ("from nosuch import score", "s = score(y, yT); print(s); np.save('no/such', t)", 100),
        ("", "if input('Plot?') == 'y': print(t[999])", 100),
        ("from numba import njit\n@njit(cache=True)\ndef f(x): return x", "yT = f(yT)", 100),
        ("import nosuch\n@nosuch.fast\ndef f(x): return x", "yT = f(yT)", "needs a person"),
        ("", "yT = np.float_of_another_version(yT)", "needs a person"),
        ("", "parts = [yT]; parts.append(t[999]); yT = sum(parts)", 0),
    ],
)
def test_in_python_too_only_what_an_output_needs_can_cost_a_mark(examine, top, line, grade):
    source = PYTHON_TREND.format(top=top, line=line)
    grades, told = examine({"trend.py": source.encode()}, ["trend"])
    assert grades == [grade], told
