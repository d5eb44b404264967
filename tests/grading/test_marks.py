"""One student at a time: correct styles, each known mistake and each misbehaviour."""

import shutil
import sys
import time
from dataclasses import replace
from pathlib import Path

import pytest
from classmates import (
    M_TREND,
    MISBEHAVIOURS,
    MISTAKES,
    PY_TREND,
    STYLES,
    before,
    edited,
    files,
    write,
)
from handed_in import folders

from islab.grading.assignment.cases import hidden_cases, public_cases
from islab.grading.assignment.routines import select
from islab.grading.assignment.rubric import Rubric, Terms
from islab.grading.collect.files import listed
from islab.grading.examiner import Examiner
from islab.grading.execute.sandbox import strongest_sandbox
from islab.grading.feedback.explanation import as_lines, findings
from islab.grading.feedback.pages import feedback_page
from islab.octave.records import TWIN

pytestmark = pytest.mark.filterwarnings("ignore::islab.IslabWarning")
both = pytest.mark.parametrize("language", ["py", pytest.param("m", marks=pytest.mark.octave)])
# The share of all outputs of all cases. Of trend's eight cases, one has degree 0; of seasonal's
# nine, three have no season.
SPOILT = {"time from 0": 7 / 24, "descending": 7 / 24, "output order": 2 / 3, "unknown": 1 / 3}
SPOILT |= {"one period": 6 / 36, "no test": 9 / 36, "v zero": 3 / 36}
SPOILT |= {"divided by N": 1, "sign": 1 / 4, "lambda": 1 / 4, "sigma": 1 / 4}


@pytest.fixture(scope="module")
def examiner():
    cases = [*public_cases(), *hidden_cases(0)]
    return Examiner(select(None), cases, Rubric(), strongest_sandbox(10))


@pytest.fixture
def examine(examiner, tmp_path):
    def examine(texts, routines=None, timeout=10, **changes):
        sandbox = replace(changes.pop("sandbox", examiner.sandbox), timeout=timeout)
        one = replace(examiner, routines=select(routines), sandbox=sandbox, **changes)
        with listed(write(tmp_path, texts), skip=Path()) as entries:
            return one.examine(entries)

    return examine


def grades(report):
    return [mark.grade for mark in report.marks]


@both
@pytest.mark.parametrize("style", STYLES)
def test_any_correct_form_earns_full_marks(examine, language, style):
    if style == "library" and language == "m" and not Path("/usr/share/octave/packages").exists():
        pytest.skip("Octave's signal package is not installed")
    [mark] = examine(edited(language, STYLES[style]), STYLES[style][0]).marks
    assert (mark.grade, findings(mark)) == (100, [])


@both
@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_mistake_is_named_alone_and_costs_the_outputs_it_spoils(examine, language, mistake):
    routine, words, *_ = MISTAKES[mistake]
    [mark] = examine(edited(language, MISTAKES[mistake]), routine).marks
    [finding] = findings(mark)
    assert words in finding
    if mistake in SPOILT:
        assert mark.grade == round(100 * (1 - SPOILT[mistake]), 2)
    else:  # it depends on the data of each case
        assert mark.grade < 100


@both
@pytest.mark.parametrize("misbehaviour", MISBEHAVIOURS)
def test_a_misbehaviour_costs_only_its_routine(examine, language, misbehaviour):
    texts = edited(language, MISBEHAVIOURS[misbehaviour])
    report = examine(texts, "trend,stochastic", 0.5 if misbehaviour == "endless" else 10)
    assert grades(report) == [0, 100]
    assert MISBEHAVIOURS[misbehaviour][1] in findings(report.marks[0])[0]


@both
def test_credit_is_per_output_and_per_case(examine, language):
    edit = {
        "py": before(PY_TREND, "    while p == 4: pass"),
        "m": before(M_TREND, "if p == 4, exit; end"),
    }
    texts = files(language, edit[language], MISTAKES["output order"][2 + (language == "m")])
    # One output in three is in its place, in seven cases of the eight.
    assert grades(examine(texts, "trend", 0.5)) == [round(100 / 3 * 7 / 8, 2)]


def test_two_mistakes_at_once(examine):
    texts = files("py", MISTAKES["divided by N"][2], MISTAKES["sign"][2])
    [mark] = examine(texts, "stochastic").marks
    assert [mistake.name for mistake in mark.mistakes] == ["divided by N", "sign"]


def test_a_known_mistake_is_named_beside_an_unknown_one(examine):
    texts = files("py", MISTAKES["divided by N"][2], ("v - e, a", "v - e + 1, a"))
    [mark] = examine(texts, "stochastic").marks
    assert [mistake.name for mistake in mark.mistakes] == ["divided by N"]
    assert "yAR" in findings(mark)[1]


def test_an_unknown_mistake_shows_where_it_starts(examine):
    _, lines = as_lines(examine(edited("py", MISTAKES["unknown"]), "trend"))
    # numpy.polyfit gives 124.2104053 for the trend of series 2 at t = 7.
    assert "    yT[6] is 125.21041, and should be 124.21041." in lines


@pytest.mark.octave
def test_the_twin_scores_100_and_is_recognised(examine):
    twin = {str(path.relative_to(TWIN)): path.read_text("utf-8") for path in TWIN.rglob("*.m")}
    report = examine(twin)
    assert (grades(report), report.copied) == ([100] * 4, True)


@pytest.mark.octave
def test_files_are_found_at_any_depth_and_in_any_case(examine):
    texts = files("m")
    places = ["a/b/TREND.M", "Lab 8B/Seasonal.m", "stochastic (1).m", "final/ts_predict.m"]
    names = ["trend.m", "seasonal.m", "stochastic.m", "ts_predict.m"]
    assert grades(examine(dict(zip(places, map(texts.get, names), strict=True)))) == [100] * 4


def test_a_script_around_the_functions_does_no_harm(examine):
    script = "\nwhile 1:\n try: nts = int(input()); break\n except: pass\n"
    script += "\nnts = int(input('nts = '))\nprint(trend(np.loadtxt('ST1.txt'), 1))\nexit()\n"
    texts = {"tema/main.py": "from helpers import np\n" + files("py")["labs.py"] + script}
    assert grades(examine(texts | {"tema/helpers.py": "import numpy as np"})) == [100] * 4


def test_the_rubric_can_demand_the_same_choice(examine):
    rubric = Rubric(terms={"ts_predict": Terms(same_choice=True)})
    assert grades(examine(files("py"), "ts_predict", rubric=rubric)) == [100]
    [mark] = examine(files("py", ("best[-1] < PQ", "p == 1")), "ts_predict", rubric=rubric).marks
    assert mark.grade < 60
    assert "another has a higher PQ" in findings(mark)[0]


@both
def test_a_missing_toolbox_needs_a_person(examine, language):
    edit = {
        "py": before(PY_TREND, "    import no_such_package"),
        "m": before(M_TREND, "y = iddata(y);"),
    }
    report = examine(files(language, edit[language]), "trend,seasonal")
    assert [*grades(report), report.grade] == ["needs a person", 100, "needs a person"]


@pytest.mark.octave
@pytest.mark.parametrize(
    ("line", "grade"),
    [
        ('title("Degree " + p + " fitted");', 100),
        ("x = summ(y);", 100),  # nothing uses x
        ("y = y + 0 * sum(y, 'all');", 100),
        ("y = summ(y);", "needs a person"),
        ("y = yy;", 0),
    ],
)
def test_what_only_matlab_runs_is_no_silent_zero(examine, line, grade):
    assert grades(examine(files("m", before(M_TREND, line)), "trend")) == [grade]


@pytest.mark.octave
def test_an_arguments_block_does_no_harm(examine):
    block = "trend(y, p)\narguments\n  y (:, 1) double\n  p (1, 1) {mustBeInteger} = 1\nend\n"
    texts = {"trend.m": files("m")["trend.m"].replace("trend(y, p)\n", block)}
    assert grades(examine(texts, "trend")) == [100]


def test_a_single_zero_stands_for_no_season(examine):
    assert grades(examine(files("py", ("ysta, np.zeros(N), 0", "ysta, 0, 0")), "seasonal")) == [100]


def test_a_mistake_that_another_case_refutes_is_not_named(examine):
    [mark] = examine(files("py", ("**2) / 4", "**2) / 3")), "seasonal").marks
    assert findings(mark) == ["Begin with V, which differs in a way that matches no known mistake."]


def test_forgetting_to_hold_out_is_named(examine):
    edit = "    N, best = len(y) - K", "    y = np.append(y, y[-K:])\n    N, best = len(y) - K"
    [mark] = examine(files("py", edit), "ts_predict").marks
    assert [mistake.name for mistake in mark.mistakes] == ["no hold-out"]


def test_the_final_version_is_among_those_tried(examine):
    drafts = {f"draft{n}/trend.py": "def trend(y, p): pass" for n in range(4)}
    assert grades(examine(drafts | {"z/Final.py": files("py")["labs.py"]}, "trend")) == [100]


def test_without_octave_matlab_is_not_run(examine, examiner):
    texts = {
        "trend.m": files("m")["trend.m"],
        "b.py": files("py")["labs.py"].replace("def tr", "def _"),
    }
    report = examine(texts, "trend,seasonal", sandbox=replace(examiner.sandbox, octave=None))
    assert grades(report) == ["not run", 100]


@pytest.mark.parametrize("isolated", [True, False])
@pytest.mark.parametrize(
    "source", ["from islab import trend", "import islab\ndef trend(y, p): return islab.trend(y, p)"]
)
def test_calling_islab_earns_nothing(examine, examiner, source, isolated):
    sandbox = examiner.sandbox if isolated else replace(examiner.sandbox, bubblewrap=None)
    [mark] = examine({"trend.py": source}, "trend", sandbox=sandbox).marks
    assert (mark.grade, findings(mark)) == (0, ["It calls islab instead of computing the result."])


def test_feedback_holds_nothing_of_a_hidden_case(examine, examiner):
    report = examine(
        {"trend.py": "def trend(y, p): raise ValueError(f'<{y.flat[0]:.4f}>')"}, "trend"
    )
    page = feedback_page("Ana", report)
    for case in examiner.cases:
        if case.routine.name == "trend":
            assert (f"&lt;{case.series[0]:.4f}&gt;" in page) == case.public


@pytest.mark.skipif(not shutil.which("bwrap"), reason="bubblewrap is not installed")
def test_bubblewrap_hides_files_and_the_network(examine, examiner, tmp_path):
    if not examiner.sandbox.bubblewrap:
        pytest.skip("bubblewrap cannot start here")
    secrets = [str(TWIN / "trend.m"), str(tmp_path / "labs.py"), __file__]
    check = (
        f"    import os, socket; assert not any(map(os.path.exists, {secrets}))\n"
        "    assert 'eth0' not in dict(socket.if_nameindex()).values()"
    )
    assert grades(examine(files("py", before(PY_TREND, check)), "trend")) == [100]


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize("isolated", [True, False])
def test_no_process_is_left_behind(examine, examiner, isolated):
    sandbox = examiner.sandbox if isolated else replace(examiner.sandbox, bubblewrap=None)
    edit = before(PY_TREND, "    import subprocess; subprocess.Popen(['sleep', '61.234'])")
    assert grades(examine(files("py", edit), "trend", sandbox=sandbox)) == [100]
    deadline = time.monotonic() + 10  # a killed process only dies when it is next scheduled
    while any(b"61.234" in command_of(path) for path in Path("/proc").glob("[0-9]*")):
        assert time.monotonic() < deadline
        time.sleep(0.05)


def command_of(process):
    try:
        return (process / "cmdline").read_bytes()
    except OSError:
        return b""


@pytest.mark.octave
@pytest.mark.parametrize(("name", "most"), [("w4_no_prediction", 40), ("w3_no_search", 60)])
def test_ts_predict_is_marked_on_its_prediction_and_its_search(examine, name, most):
    texts = {file: code.decode() for file, code in folders("worthless")[name].items()}
    assert examine(texts, "ts_predict").grade <= most


def test_returning_parts_of_another_model_than_the_chosen_one_is_wrong(examine):
    last = ("    return best", "    return *best[:9], a, *best[10:]")
    assert 90 < examine(files("py", last), "ts_predict").grade < 100


def test_ts_predict_does_not_pay_for_the_leading_one_of_stochastic(examine):
    report = examine(edited("py", STYLES["leading one"]), "stochastic,ts_predict")
    assert grades(report) == [100, 100]
    assert "drop the 1" in findings(report.marks[1])[0]


def test_weights_share_out_a_routine_s_points(examine):
    terms = {"trend": Terms(weights={"yT": 8})}
    report = examine(edited("py", MISTAKES["unknown"]), "trend", rubric=Rubric(terms=terms))
    assert report.grade == 20


@pytest.mark.parametrize(("further", "value"), [("K", "0"), ("ntime", "1:N")])
def test_a_further_input_is_supplied_where_its_meaning_is_plain(examine, further, value):
    use = before(PY_TREND, f"    assert np.size({further}) in (1, len(y))")
    report = examine(files("py", ("def trend(y, p)", f"def trend(y, p, {further})"), use), "trend")
    assert report.grade == 100
    assert f"{further} = {value}" in "".join(list(as_lines(report))[1])


def test_otherwise_it_needs_a_person(examine):
    texts = files("py", ("def trend(y, p)", "def trend(y, p, mode)"))
    [mark] = examine(texts, "trend").marks
    assert mark.grade == "needs a person" and "mode" in findings(mark)[0]


def test_what_one_routine_leaves_behind_neither_costs_the_next_nor_shows_in_its_feedback(examine):
    stash = before(PY_TREND, "    np.left = 'behind'")
    uses = ("    N = len(v)", "    N = len(v) + hasattr(np, 'left')")
    assert grades(examine(files("py", stash, uses), "trend,stochastic")) == [100, 100]
    tells = ("    N = len(v)", "    raise ValueError(getattr(np, 'left', 'clean'))")
    *_, told = as_lines(examine(files("py", stash, tells), "trend,stochastic"))
    assert "ValueError: clean" in told[-1]
