"""From Moodle's download to the upload, through the installed command."""

import csv
import io
import signal
import subprocess
import sys
import zipfile

import pytest
from classmates import MISBEHAVIOURS, MISTAKES, edited, files, write
from scipy.io import loadmat

from islab import IslabError
from islab.grading.assignment.rubric import read_rubric
from islab.grading.collect.files import Upload, listed
from islab.grading.collect.students import find_students, unwrapped
from islab.grading.feedback.sheets import Worksheet

RIGHT = files("py")["labs.py"]
WRONG = edited("py", MISTAKES["sign"])["labs.py"]
SHEET = (
    "\ufeffIdentificator,Nume complet,Stare,Notă,Nota maximă,Modificat,Comentarii feedback\n"
    'Participant 11,Ștefan Țurcanu,"Trimis, pentru notare",,"10,00",-,\n'
    'Participant 12,Ana Pop,Trimis,,"10,00",-,Vezi mesajul meu.\n'
    'Participant 13,Ion Dinu,Nimic,"4,00","10,00",-,\n'
)


def zipped(texts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in texts.items():
            archive.writestr(name, text)
    return buffer.getvalue()


def table(path):
    return list(csv.reader(io.StringIO(path.read_text(encoding="utf-8-sig"))))


def test_from_download_to_upload(islab, tmp_path):
    download = {
        "Ștefan Țurcanu_11_assignsubmission_file/tema.zip": zipped({"lab/main.py": WRONG}),
        "Ana Pop_12_assignsubmission_file_/lab.py": RIGHT,
        "=1+1 <b>_14_assignsubmission_file/a.py": "from islab import *",
        "Ion Dinu_13_assignsubmission_file/lab.py": RIGHT,
        "Eva_15_assignsubmission_file/tema.pdf": "",
    }
    (tmp_path / "class.zip").write_bytes(zipped(download))
    rubric = "total = 10\n[trend]\npoints = 1\n[stochastic]\npoints = 4"
    write(
        tmp_path,
        {"sheet.csv": SHEET, "rubric.toml": rubric, "own.csv": "\n".join("3141592653" * 4)},
    )
    arguments = ["grade", "class.zip", "--out", "out", "--routines", "stochastic,trend"]
    done = islab(
        *arguments, "--rubric", "rubric.toml", "--worksheet", "sheet.csv", "--data", "own.csv"
    )

    assert "[5/5]" in done.stderr
    assert "Protection:" in done.stdout
    assert "which was kept, for: Ion Dinu." in done.stdout
    assert "no row of their own for: =1+1 <b>, Eva." in done.stdout
    assert table(tmp_path / "out/grades.csv") == [
        ["student", "trend", "stochastic", "total"],
        ["'=1+1 <b>", "0", "0", "0"],
        ["Ana Pop", "1", "4", "10"],
        ["Eva", *["needs a person"] * 3],
        ["Ion Dinu", "1", "4", "10"],
        ["Ștefan Țurcanu", "1", "3", "8"],
    ]
    expected, filled = table(tmp_path / "sheet.csv"), table(tmp_path / "out/worksheet.csv")
    assert "sign of theta_AR" in filled[1][-1]
    expected[1][3], expected[1][-1], expected[2][3] = "8,00", filled[1][-1], "10,00"
    assert filled == expected

    index = (tmp_path / "out/index.html").read_text(encoding="utf-8")
    assert "=1+1 &lt;b&gt;" in index
    assert "sign of theta_AR" in index
    page = (tmp_path / "out/feedback/Ștefan Țurcanu.html").read_text(encoding="utf-8")
    assert "data:image/png" in page


@pytest.mark.parametrize(
    "layout",
    [
        ["Ana Pop/a/trend.m", "Ion Dinu/trend.m"],
        ["class/Ana Pop/trend.m", "class/Ion Dinu/trend.m", "__MACOSX/class/._x"],
        ["Ana Pop.zip", "Ion Dinu.zip"],
        ["Ana Pop_1_assignsubmission_file_trend.m", "Ion Dinu_2_assignsubmission_file_my_work.zip"],
    ],
)
def test_layouts(tmp_path, layout):
    texts = {name: zipped({"trend.m": "%"}) if ".zip" in name else "%" for name in layout}
    (tmp_path / "class.zip").write_bytes(zipped(texts))
    with listed(tmp_path / "class.zip", skip=tmp_path) as entries:
        students = find_students(unwrapped(entries), [])
        assert [student.name for student in students] == ["Ana Pop", "Ion Dinu"]
        for student in students:
            (upload := Upload()).add(student.entries)
            assert [path.name for path in upload.files] == ["trend.m"]


def test_a_zip_neither_escapes_nor_expands(tmp_path):
    texts = {"../../up.m": "%", "/root.m": "%", "C:\\drive.m": "%", "huge.m": " " * 2**26}
    (tmp_path / "a.zip").write_bytes(zipped(texts))
    with listed(tmp_path / "a.zip", skip=tmp_path) as entries:
        (upload := Upload()).add(entries)
    assert sorted(map(str, upload.files)) == ["C_/drive.m", "root.m", "up.m"]
    assert upload.problems == ["huge.m is too large and was left out."]


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_keeps_its_grades(command, tmp_path, how):
    endless = edited("py", MISBEHAVIOURS["endless"])["labs.py"]
    write(tmp_path, {"class/Ana/a.py": RIGHT, "class/Bob/a.py": endless})
    with subprocess.Popen(
        [command, "grade", "class", "--routines", "trend"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a CI shell ignores it
    ) as run:
        next(line for line in run.stderr if b"[1/2]" in line)
        run.send_signal(how)
        assert run.wait() == 130
    rows = table(tmp_path / "islab-out/grades.csv")[1:]
    assert rows == [["Ana", "100", "100"], ["Bob", "not run", "not run"]]
    assert (tmp_path / "islab-out/index.html").exists()


@pytest.mark.parametrize("language", ["python", pytest.param("matlab", marks=pytest.mark.octave)])
def test_a_skeleton_runs_and_is_not_overwritten_once_edited(islab, tmp_path, language):
    islab("starter", "work", "--language", language, "--lang", "ro")
    said = islab("check", "work", "--no-plot", code=1).stdout
    assert said.count("0 / 100") == said.count("It stopped with an error.") == 4

    suffix = {"python": "py", "matlab": "m"}[language]
    solution = RIGHT if language == "python" else files("m")["trend.m"]
    write(tmp_path, {f"work/trend.{suffix}": solution})
    assert "trend: 100 / 100" in islab("check", "work", "--routines", "trend").stdout
    assert "edited" in islab("starter", "work", "--language", language, code=2).stderr


def test_the_answer_key(islab, tmp_path):
    islab("reference", "--out", "key")
    assert loadmat(tmp_path / "key/ST2_8B.mat")["P"] == 72
    header, first, *rest = table(tmp_path / "key/ST2_8B.csv")
    assert (header[:4], first[2], len(rest)) == (["v", "yS", "P", "V"], "72", 143)
    summary = table(tmp_path / "key/summary.csv")
    assert (len(summary), summary[3][:4], summary[3][7:10]) == (
        16,
        ["3", "468", "2", "228"],
        ["5", "216", "87"],
    )


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["grade", "nowhere"], "There is no nowhere"),
        (["grade", "one"], "islab check"),
        (["grade", "one/a.py"], "not a folder or a sound zip"),
        (["reference", "--data", "one"], "holds no series"),
        (["check", "one", "--routines", "sesonal"], "takes some of"),
    ],
)
def test_bad_input(islab, tmp_path, arguments, words):
    write(tmp_path, {"one/a.py": RIGHT})
    assert words in islab(*arguments, code=2).stderr


@pytest.mark.parametrize(
    ("read", "text", "words"),
    [
        (read_rubric, "[trend]\npoint = 3", "'point' is not a key"),
        (read_rubric, "tolerance = -1", "above 0"),
        (read_rubric, "[trend", "line 1|end of document"),
        (Worksheet, "name,mark\nAna,3", "Maximum Grade"),
    ],
)
def test_bad_files(tmp_path, read, text, words):
    with pytest.raises(IslabError, match=words):
        read(write(tmp_path, {"file": text}) / "file")
