"""Test programs, run for real and marked."""

import io
import tomllib
from functools import cache
from pathlib import Path, PurePosixPath
from threading import Event

import pytest
from matplotlib.image import imread

from islab._files import bundled
from islab.grading.assignment.routines import PROGRAMS
from islab.grading.execute.sandbox import strongest_sandbox
from islab.grading.marking.marks import Mark, Pending
from islab.grading.programs.examine import has_program, mark_program

HERE = Path(__file__).parent
RIGHT = tomllib.loads((HERE / "right.toml").read_text(encoding="utf-8"))
ROUTINES = {p.name: p.read_text(encoding="utf-8") for p in (HERE.parent / "student").glob("*.*")}
SLIDES, PYPLOT = RIGHT["8B_slides.m"], RIGHT["8B_pyplot.py"]
octave = pytest.mark.octave


@cache
def sandbox(timeout):
    return strongest_sandbox(timeout)


def marked(texts, name="ISLAB_8B", timeout=10):
    """With right routines beside the program, unless `texts` replaces one or gives it as None."""
    files = {PurePosixPath(k): text.encode() for k, text in (ROUTINES | texts).items() if text}
    return mark_program(files, Mark(PROGRAMS[name], 100), sandbox(timeout), Event())


def faults(mark):
    return [check.sentence for check in mark.checks if not check.passed]


def edited(source, old, new):
    assert old in source
    return source.replace(old, new)


@pytest.mark.parametrize(
    "style", [pytest.param(key, marks=[octave] * key.endswith(".m")) for key in RIGHT]
)
def test_a_right_program_earns_100(style):
    name = f"ISLAB_{style[:2]}"
    mark = marked({name + Path(style).suffix: RIGHT[style]}, name)
    assert (mark.grade, mark.remark) == (100, ""), faults(mark)
    assert mark.drawn


@octave
@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("legend('y_{sta}', 'y_S')", "legend show", "has 2 curves, and no legend"),
        ("num2str(lambda)", "num2str(sqrt(lambda))", "gives the variance of v. Here it is 23497.5"),
        ("plot(ntime, v)", "plot(ntime, v); plot(ntime, yS/4)", "No curve is the coloured noise"),
        ("1.2*min(v) 1.2*max(v)", "-50 50", "limits that cut off its data"),
        ("title('Zgomotul colorat')", "", "Graph 2 needs a title."),
        ("num2str(nts) '_sta'", "'5_sta'", "Asked for series 4, it used series 5."),
    ],
)
def test_one_fault_costs_one_of_seven_requirements(old, new, told):
    mark = marked({"ISLAB_8B.m": edited(SLIDES, old, new)})
    assert mark.grade == pytest.approx(600 / 7, abs=0.01)
    assert told in faults(mark)[0]


def test_python_is_told_its_faults_too():
    source = edited(PYPLOT, 'f"ST{nts}_sta.m"', "nts")
    source = edited(source, '["ysta", "yS"]', "")
    source = edited(source, "from labs import", "from islab import")
    source = edited(source, 'plt.axhline(0, color="k")', "plt.ylim(-1e6, 1e6)")
    told = faults(marked({"ISLAB_8B.py": source}))
    parts = ["still has its trend", "It calls islab.seasonal", "so wide", "no legend"]
    assert all(part in sentence for part, sentence in zip(parts, told, strict=True))


@octave
def test_its_own_error_ends_it_where_matlab_would():
    mark = marked({"ISLAB_8B.m": edited(SLIDES, "plot(ntime, v)", "plot(1:10, v)")})
    assert not mark.pending
    assert "ISLAB_8B.m:17: plot: x has 10 values and y has 72" in faults(mark)[0]
    assert len(mark.drawn) == 1


HEADER = "function [v, yS, P, V] = seasonal(ysta)\n"


@octave
@pytest.mark.parametrize(
    "routine",
    [
        None,
        HEADER + "x = ysta(0);",
        HEADER + "v = ysta(1:60); yS = 1:12; P = 12; V = 1;",
        HEADER + "v = ysta / 2; yS = v; P = 2; V = 1; figure; plot(v); hold on; plot(ysta);",
        HEADER + "while true, end",
    ],
    ids=["absent", "crashes", "wrong sizes", "wrong, and draws badly", "hangs"],
)
def test_a_routine_s_mistake_is_not_the_program_s(routine):
    timeout = 1 if routine and "while" in routine else 10
    assert marked({"ISLAB_8B.m": SLIDES, "seasonal.m": routine}, timeout=timeout).grade == 100


@pytest.mark.parametrize("name", ["ISLAB_8B", "ISLAB_8D"])
def test_the_project_s_own_script_lacks_only_a_routine_of_its_own(name):
    script = (bundled("labs") / f"{name}.py").read_text(encoding="utf-8")
    [fault] = faults(marked({f"{name}.py": script}, name))
    assert "Of islab, it may use load_series" in fault


@octave
@pytest.mark.parametrize("name", ["ISLAB_8B", "ISLAB_8D"])
def test_the_project_s_own_twin_earns_100(name):
    folder = bundled("matlab_reference")
    texts = {p.relative_to(folder).as_posix(): p.read_text("utf-8") for p in folder.rglob("*.m")}
    assert marked(texts, name).grade == 100


def test_an_absent_python_routine_is_stood_in_for():
    mark = marked({"lab_8b (2).py": PYPLOT, "labs.py": None})
    assert mark.grade == 100
    assert "islab's seasonal" in mark.remark


@octave
def test_what_octave_lacks_needs_a_person_only_where_points_are_at_stake():
    mark = marked({"ISLAB_8B.m": edited(SLIDES, "plot(ntime, v)", "comet9(ntime, v)")})
    assert mark.grade == Pending.PERSON
    assert "ISLAB_8B.m:17" in mark.remark and "comet9" in mark.remark
    mark = marked({"ISLAB_8B.m": edited(SLIDES, "figure(2)", "figure(2), fig_look(2, 1.5)")})
    assert mark.grade == 100
    assert "fig_look" in mark.remark


def test_a_missing_package_needs_a_person():
    mark = marked({"ISLAB_8B.py": "import plotly9\n" + PYPLOT})
    assert mark.grade == Pending.PERSON
    assert "plotly9" in mark.remark


@octave
def test_it_may_load_what_the_earlier_lab_saved():
    first = "eval(['ST' num2str(input('nts: '))]); ysta = trend(y, 2); save mine.mat"
    second = edited(SLIDES, "eval(['ST' num2str(nts) '_sta']);", "load mine")
    assert marked({"ISLAB_8A.m": first, "ISLAB_8B.m": second}).grade == 100


@octave
def test_the_course_s_own_series_come_before_the_shipped():
    own = "y = [5 1 8 2 9 4 7 3 9 1 6 2 8 5 7 1 9 3 6 4]; ntime = 0:19; Ts = 1;\n"
    own += "label = 'a'; unit = 'b'; yunit = 'c';"
    source = edited(SLIDES, "[v, yS", "eval(['ST' num2str(nts)]); ysta(y > 99); [v, yS")
    mark = marked({"ISLAB_8B.m": source, "date/ST4.m": own})
    assert (mark.grade, mark.remark) == (100, "")


def test_a_figure_is_redrawn_whatever_its_texts_and_size():
    more = "plt.text(1e9, 0, '$\\\\oops{ <b> \\0' * 9999)\nplt.gcf().set_size_inches(500, 500)\n"
    mark = marked({"ISLAB_8B.py": edited(PYPLOT, "plt.tight_layout()\n", more)})
    assert mark.grade == 100
    assert max(imread(io.BytesIO(mark.drawn[0])).shape) <= 1200


def test_finding():
    assert marked({}).grade == 0
    assert marked({"main.py": PYPLOT}).grade == 100
    assert marked({"main.py": edited(PYPLOT, "plt.legend", "list")}).grade == Pending.PERSON
    names = ["a/ISLAB_8B.m", "islab8c_Ana.py", "Lab 8D (2).m", "lab8both.m", "ST8.m", "8B.txt"]
    assert [has_program({PurePosixPath(name): b""}) for name in names] == [True] * 3 + [False] * 3


def test_check_shows_the_figures_and_the_reasons_of_a_program_that_is_alone(islab, tmp_path):
    (tmp_path / "work").mkdir()
    (tmp_path / "work/ISLAB_8B.py").write_text(PYPLOT.replace("plt.legend", "list"), "utf-8")
    said = islab("check", "work", "--routines", "seasonal,ISLAB_8B", "--out", "o", code=1).stdout
    assert "seasonal: 0 / 100" in said and "ISLAB_8B: 85.71 / 100" in said
    page = (tmp_path / "o" / "check.html").read_text(encoding="utf-8")
    assert "no legend" in page and "A figure that your program drew" in page
