"""Finding the faulty line, marking it and telling of it, through the installed command."""

import json

import handed_in
import pytest
from classmates import PY_TREND, before, files, write
from handed_in import folders

SLIPS = folders("slips")
octave = pytest.mark.octave


@pytest.fixture
def check(islab, tmp_path):
    def check(texts, *options, code=1):
        put = handed_in.write if isinstance(next(iter(texts.values())), bytes) else write
        put(tmp_path / "work", texts)
        return islab("check", "work", *options, code=code).stdout

    return check


@pytest.fixture
def marked(check):
    def marked(texts, routines, *options):
        said = check(texts, "--routines", routines, "--json", "--no-plot", *options)
        return json.loads(said)["routines"]

    return marked


def slip(number):
    return next(texts for name, texts in SLIPS.items() if name.startswith(f"s{number:02}"))


@octave
@pytest.mark.parametrize(
    ("number", "routine", "line", "mend"),
    [
        (3, "trend", 19, "ysta = y - yT;"),
        (5, "seasonal", 24, "Y = reshape(ysta(1:L*P), P, L);"),
        (7, "seasonal", 23, "L = floor(N/P);"),
        (8, "seasonal", 13, "yS = extinde(ysta, P);"),
        (11, "stochastic", 7, "for n = k+1:N"),
        (12, "stochastic", 6, "s = 0;"),
    ],
)
def test_a_slip_is_found_at_its_line_and_costs_a_quarter(marked, number, routine, line, mend):
    result = marked(slip(number), routine)[routine]
    [repair] = result["repairs"]
    assert (repair["file"], repair["line"], repair["after"]) == (f"{routine}.m", line, mend)
    assert result["mark"] == max(75, result["outputs_mark"])


@octave
def test_a_search_for_the_worst_model_takes_two_edits(marked):
    result = marked(slip(18), "trend,seasonal,stochastic,ts_predict")["ts_predict"]
    assert [(r["line"], r["after"]) for r in result["repairs"]] == [
        (6, "PQ = -Inf;"),
        (26, "if q > PQ"),
    ]
    assert result["mark"] == 50


@pytest.mark.parametrize(
    ("routine", "right", "wrong"),
    [
        ("trend", "np.arange(1.0, len(y) + 1)", "np.arange(1.0, len(y))"),
        ("seasonal", "np.argmin(V) + 2", "np.argmax(V) + 2"),
        ("seasonal", "for P in range(2, N // 2 + 1)])", "for P in range(2, N // 2 + 1)]"),
        ("stochastic", "/ (N - k)", "/ N"),
        ("stochastic", "e, lambda2, v - e, a", "lambda2, e, v - e, a"),
    ],
)
def test_python_is_mended_too(marked, routine, right, wrong):
    [repair] = marked(files("py", (right, wrong)), routine)[routine]["repairs"]
    assert wrong in repair["before"] and right in repair["after"]


def test_two_slips_cost_two_quarters(marked):
    texts = files("py", ("/ (N - k)", "/ N"), ("[1, *a])[:N]", "[1, *a])[1:N]"))
    result = marked(texts, "stochastic")["stochastic"]
    assert sorted(repair["line"] for repair in result["repairs"]) == [29, 33]
    assert (result["mark"], result["outputs_mark"]) == (50, 0)


def test_a_slip_is_not_paid_for_again_in_ts_predict(marked, tmp_path):
    texts = files("py", ("r[0] + a @ r[1:]", "r[0] - a @ r[1:]"))
    noise, prediction = marked(texts, "stochastic,ts_predict").values()
    # lambda2 is one output in four, and sigma2 carries a quarter of ts_predict.
    assert (noise["mark"], prediction["mark"], prediction["outputs_mark"]) == (75, 100, 75)
    assert not prediction["repairs"]
    write(tmp_path, {"strict.toml": "slip = 1"})
    for options in (["--rubric", "strict.toml"], ["--no-repair"]):
        assert marked(texts, "stochastic,ts_predict", *options)["ts_predict"]["mark"] == 75


@octave
def test_nor_is_a_known_mistake_that_no_edit_mends(marked):
    noise, prediction = marked(slip(24), "stochastic,ts_predict").values()
    assert (noise["repairs"], noise["mark"], prediction["mark"]) == ([], 0, 100)


def test_the_rubric_sets_the_cost_of_a_slip(marked, tmp_path):
    write(tmp_path, {"kind.toml": "slip = 0.1\n[stochastic]\npoints = 20"})
    texts = files("py", ("/ (N - k)", "/ N"))
    assert marked(texts, "stochastic", "--rubric", "kind.toml")["stochastic"]["mark"] == 18


def test_work_with_nothing_in_it_gains_nothing(marked):
    echo = {"trend.py": "def trend(y, p):\n    return y, 0 * y, [0] * (p + 1)\n"}
    result = marked(echo, "trend")["trend"]
    assert (result["repairs"], result["mark"]) == ([], 0)


def test_candidates_that_misbehave_cost_only_themselves(marked):
    """Each guard is one edit away from a loop, a flood, a vast array or the end of the process."""
    traps = """\
    import os
    while p < 0: pass
    while p < 0: os.write(1, b"x" * 10**6)
    if p < 0: np.ones(10**11)
    if p < 0: os._exit(0)
    if p < 0: trend(y, p)"""
    texts = files("py", before(PY_TREND, traps), ("y - yT, yT, theta", "y, yT, theta"))
    first, second = (marked(texts, "trend")["trend"] for _ in range(2))
    assert first == second
    assert [repair["after"] for repair in first["repairs"]] == ["return y - yT, yT, theta"]


@octave
def test_so_do_they_in_octave(marked):
    traps = """\
while p < 0, y = y + 0; end
for k = 1:1/(p + 1), y = y + 0; end
if p < 0, y = ones(1e6); end
if p < 0, exit; end"""
    texts = files("m", before("y = y(:);\nt", traps), ("ysta = y - yT;", "ysta = y;"))
    [repair] = marked(texts, "trend")["trend"]["repairs"]
    assert repair["after"] == "ysta = y - yT;"


@octave
@pytest.mark.parametrize("number", [22, 23])
def test_a_test_that_is_there_is_not_called_missing(check, number):
    said = check(slip(number), "--routines", "seasonal", "--no-plot")
    assert "missing" not in said and "no known mistake" not in said
    assert "seasonal.m, line" in said


def test_the_page_and_the_terminal_show_the_edit_and_a_hint_does_not(check, tmp_path):
    texts = files("py", ("np.sum(ysta**2) / 4:", "np.sum(ysta**2) * 4:  # <b>"))
    said = check(texts, "--routines", "seasonal")
    assert "-  21 |     if V.min() >= np.sum(ysta**2) * 4" in said
    assert "+     |     if V.min() >= np.sum(ysta**2) / 4" in said
    page = (tmp_path / "islab-out/check.html").read_text(encoding="utf-8")
    assert "<mark>/</mark> 4" in page and "# &lt;b&gt;" in page

    said = check(texts, "--routines", "seasonal", "--hint")
    page = (tmp_path / "islab-out/check.html").read_text(encoding="utf-8")
    assert "labs.py, line 21" in said and "labs.py, line 21" in page
    assert "/ 4" not in said + page and "should be" not in said + page


@pytest.mark.parametrize(
    ("wrong", "words"),
    [
        ("-yT", "opposite sign"),
        ("yT[::-1]", "reverse order"),
        ("yT * len(y)", "is scaled"),
        ("yT + y[0]", "plus one constant"),
        ("np.roll(yT, 1)", "one position late"),
    ],
)
def test_without_a_repair_the_first_wrong_stage_and_its_relation_are_given(check, wrong, words):
    texts = files("py", ("y - yT, yT, theta", f"y - yT, {wrong}, theta"))
    said = check(texts, "--routines", "trend", "--no-repair", "--no-plot")
    assert "The first result that goes wrong is yT. Those before it are right: theta." in said
    assert words in said and "yT[0] is" in said


def test_a_figure_that_fails_does_not_hide_the_slip(marked):
    draws = before(PY_TREND, "    import matplotlib.pyplot as plt\n    plt.plot(y, y[1:])")
    texts = files("py", draws, ("y - yT, yT, theta", "yT - y, yT, theta"))
    [repair] = marked(texts, "trend")["trend"]["repairs"]
    assert repair["after"] == "return y - yT, yT, theta"
